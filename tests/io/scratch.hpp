#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

/// A temporary folder that goes away with the object.
class Scratch {
  public:
    Scratch() : path_((std::filesystem::temp_directory_path() / "exquad-XXXXXX").string()) {
        REQUIRE(::mkdtemp(path_.data()) != nullptr);
    }
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    std::string operator/(const std::string& name) const { return path_ + "/" + name; }
    long files() const { return std::distance(std::filesystem::directory_iterator(path_), {}); }

  private:
    std::string path_;
};

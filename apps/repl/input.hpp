#pragma once

#include <optional>
#include <string>

namespace exquad::app {

/// The lines of standard input, each as soon as it is whole, so that another program can hold a
/// dialogue with this one. Encodings and line ends are those of a script.
class InputLines {
  public:
    /// A line without its end, or nothing at the end of input. Throws `Interrupted` at Ctrl-C.
    std::optional<std::string> read();

  private:
    void read_more();

    std::string bytes_;
    std::string text_;
    std::size_t position_ = 0;
    bool at_end_ = false;
};

}  // namespace exquad::app

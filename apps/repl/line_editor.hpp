#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace exquad::app {

/// Reads lines from the terminal: with editing, history and completion if built with libedit.
class LineEditor {
  public:
    /// `names` gives the words that Tab completes.
    explicit LineEditor(std::function<std::vector<std::string>()> names);
    ~LineEditor();
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;

    /// A line without its end, or nothing at the end of input. Throws `Interrupted` at Ctrl-C.
    std::optional<std::string> read(const std::string& prompt);

  private:
    class Terminal;
    std::unique_ptr<Terminal> terminal_;
};

}  // namespace exquad::app

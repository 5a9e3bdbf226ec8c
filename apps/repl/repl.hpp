#pragma once

#include "cli/command.hpp"

namespace exquad::app {

/// Reads statements from standard input until it ends, and goes on after errors. On a terminal it
/// has a banner and a prompt. In a pipe it has neither, and any error shows in the exit status.
ExitStatus run_repl();

}  // namespace exquad::app

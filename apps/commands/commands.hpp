#pragma once

#include "cli/command.hpp"

// Each is defined in the file of its name.
namespace exquad::app {

/// The program without a command: the REPL, or -e.
Command session_command();
Command run_command();
Command paper_command();
Command table_command();
Command check_command();
Command scan_command();
Command refine_command();
Command plot_command();

}  // namespace exquad::app

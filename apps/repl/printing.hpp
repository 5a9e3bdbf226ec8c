#pragma once

#include <string_view>

#include "exquad/lang/interpreter.hpp"

namespace exquad::app {

/// Runs code and prints its values. On a terminal, huge numbers are shortened, visibly.
void run_and_print(Interpreter& interpreter, std::string_view code, const Origin& origin = {});

}  // namespace exquad::app

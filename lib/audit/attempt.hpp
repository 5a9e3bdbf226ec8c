#pragma once

#include <optional>
#include <type_traits>

#include "exquad/support/errors.hpp"

namespace exquad::io {

/// The result of trying out a guess, or nothing if the guess makes no sense: a rule that does not
/// exist, say, or is past a limit.
template <class Task>
std::optional<std::invoke_result_t<Task>> attempt(const Task& task) {
    try {
        return task();
    } catch (const Interrupted&) {
        throw;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace exquad::io

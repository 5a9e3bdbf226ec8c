#pragma once

#include <optional>
#include <type_traits>

#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"

namespace exquad::auditing {

/// The result of trying out a guess, or nothing if the guess makes no sense: a rule that does not
/// exist, say, or is past a limit.
template <class Task>
std::optional<std::invoke_result_t<Task>> attempt(const Task& task) {
    try {
        return task();
    } catch (const Interrupted&) {
        throw;
    } catch (const InternalError&) {
        throw;
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// An audit only tries rules out, and what they warn of is no concern of the user's.
class WithoutWarnings {
  public:
    WithoutWarnings() : scope_(quiet_settings()) {}

  private:
    static Settings quiet_settings() {
        Settings settings = ScopedSettings::current();
        settings.on_warning = nullptr;
        return settings;
    }

    ScopedSettings scope_;
};

}  // namespace exquad::auditing

#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <type_traits>
#include <vector>

// The library's side of `Settings`.
namespace exquad {

/// Throws `Interrupted` if the user asked to stop. Cheap enough for any loop that allocates.
void checkpoint();
/// `checkpoint`, and a report of how far a long loop has come.
void progress(std::size_t done, std::size_t total);
void warn(std::string_view message);

/// When other threads join a loop: once it has proved slow enough to repay them, or from the start.
enum class Start { when_slow, at_once };

/// Calls `task(i)` for each i below `count`. A loop inside another such loop stays on its thread.
/// If tasks throw, the exception of the lowest index comes out, so that not even errors depend on
/// the number of threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task,
                  Start start = Start::when_slow);

template <class Task>
auto parallel_map(std::size_t count, const Task& task, Start start = Start::when_slow) {
    using Result = std::invoke_result_t<Task, std::size_t>;
    static_assert(!std::is_same_v<Result, bool>, "threads would share the words of vector<bool>");
    std::vector<Result> results(count);
    parallel_for(
        count, [&](std::size_t i) { results[i] = task(i); }, start);
    return results;
}

}  // namespace exquad

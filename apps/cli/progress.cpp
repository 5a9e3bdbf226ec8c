#include "cli/progress.hpp"

#include <chrono>
#include <string>
#include <system_error>

#include "cli/console.hpp"

namespace exquad::app {

using namespace std::chrono_literals;

ProgressDisplay::ProgressDisplay() : settings_(reporting_here()) {
    if (!is_terminal(Stream::error)) return;
    try {
        ticker_ = std::thread([this] { tick_until_done(); });
    } catch (const std::system_error&) {
        // With no thread to spare, the work goes on unwatched.
    }
}

ProgressDisplay::~ProgressDisplay() {
    if (!ticker_.joinable()) return;
    {
        const std::lock_guard lock(mutex_);
        done_ = true;
    }
    finished_.notify_one();
    ticker_.join();
    show_status("");
}

Settings ProgressDisplay::reporting_here() {
    Settings settings = ScopedSettings::current();
    if (is_terminal(Stream::error)) {
        settings.on_progress = [this](std::size_t done, std::size_t total) {
            percent_ = done < total ? static_cast<int>(100 * done / total) : -1;
        };
    }
    return settings;
}

void ProgressDisplay::tick_until_done() {
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    for (auto pause = 1000ms; !finished_.wait_for(lock, pause, [&] { return done_; });
         pause = 250ms) {
        const int percent = percent_;
        show_status("working: " + std::to_string((std::chrono::steady_clock::now() - start) / 1s) +
                    " s" + (percent < 0 ? "" : ", " + std::to_string(percent) + "% of this step"));
    }
}

}  // namespace exquad::app

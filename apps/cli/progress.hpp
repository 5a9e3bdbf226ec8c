#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "exquad/support/settings.hpp"

namespace exquad::app {

/// While it lives, work of over a second shows its progress, if standard error is a terminal. A
/// thread of its own keeps the clock going through steps that report nothing.
class ProgressDisplay {
  public:
    ProgressDisplay();
    ~ProgressDisplay();
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;

  private:
    Settings reporting_here();
    void tick_until_done();

    /// Negative until a loop reports.
    std::atomic<int> percent_ = -1;
    ScopedSettings settings_;
    std::mutex mutex_;
    std::condition_variable finished_;
    bool done_ = false;
    std::thread ticker_;
};

}  // namespace exquad::app

#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "exquad/support/settings.hpp"

namespace exquad::fuzz {

/// Interrupts this thread's work after a moment. A short input may rightly ask for hours of it, so
/// the fuzzer's timeout is left to find only the loops that Ctrl-C could not stop.
class Deadline {
  public:
    explicit Deadline(std::chrono::milliseconds allowed = std::chrono::milliseconds(200))
        : settings_({.threads = 1, .stop = &expired_}), watcher_([this, allowed] {
              std::unique_lock lock(mutex_);
              expired_ = !ended_.wait_for(lock, allowed, [&] { return done_; });
          }) {}
    Deadline(const Deadline&) = delete;
    Deadline& operator=(const Deadline&) = delete;
    ~Deadline() {
        {
            const std::lock_guard lock(mutex_);
            done_ = true;
        }
        ended_.notify_one();
        watcher_.join();
    }

  private:
    std::atomic<bool> expired_ = false;
    ScopedSettings settings_;
    std::mutex mutex_;
    std::condition_variable ended_;
    bool done_ = false;
    std::thread watcher_;
};

}  // namespace exquad::fuzz

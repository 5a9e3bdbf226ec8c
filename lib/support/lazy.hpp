#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace exquad {

/// A value that is computed on first use, once, however many threads ask. If the computation
/// throws (it was interrupted, say), the next use tries again.
template <class T>
class Lazy {
  public:
    template <class Compute>
    const T& get(const Compute& compute) const {
        if (!ready_.load(std::memory_order_acquire)) {
            const std::lock_guard lock(mutex_);
            if (!value_) value_.emplace(compute());
            ready_.store(true, std::memory_order_release);
        }
        return *value_;
    }

  private:
    mutable std::atomic<bool> ready_ = false;
    mutable std::mutex mutex_;
    mutable std::optional<T> value_;
};

}  // namespace exquad

#include "support/execution.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"

namespace exquad {
namespace {

thread_local const Settings* innermost = nullptr;

// Starting a thread costs about 50 microseconds.
constexpr std::chrono::microseconds worth_a_thread{150};

/// Hands out the indices of a loop, and keeps its first failure.
class SharedLoop {
  public:
    SharedLoop(std::size_t count, const std::function<void(std::size_t)>& task)
        : count_(count), task_(task), failed_at_(count) {}

    /// Runs one task; false if there is no more to do.
    bool step() {
        const std::size_t index = next_++;
        if (index >= count_) return false;
        try {
            checkpoint();
            task_(index);
            return true;
        } catch (...) {
            stop();
            const std::lock_guard lock(mutex_);
            if (index < failed_at_) {
                failed_at_ = index;
                failure_ = std::current_exception();
            }
            return false;
        }
    }
    void stop() { next_ = count_; }
    std::size_t started() const { return std::min<std::size_t>(next_, count_); }
    void rethrow() const {
        if (failure_) std::rethrow_exception(failure_);
    }

  private:
    std::size_t count_;
    const std::function<void(std::size_t)>& task_;
    std::atomic<std::size_t> next_ = 0;
    std::mutex mutex_;
    std::size_t failed_at_;
    std::exception_ptr failure_;
};

/// Threads that work on a loop; they have all ended when this object has.
class Crew {
  public:
    explicit Crew(SharedLoop& loop) : loop_(loop) {}
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    ~Crew() {
        loop_.stop();
        for (std::thread& thread : threads_) thread.join();
    }

    void hire(std::size_t count, const std::atomic<bool>* stop) {
        try {
            while (threads_.size() < count) {
                threads_.emplace_back([this, stop] {
                    const ScopedSettings alone({.threads = 1, .stop = stop});
                    while (loop_.step()) {
                    }
                });
            }
        } catch (const std::system_error&) {
            // The system has no more threads to give: those we have will do the work.
        }
    }

  private:
    SharedLoop& loop_;
    std::vector<std::thread> threads_;
};

}  // namespace

ScopedSettings::ScopedSettings(Settings settings)
    : settings_(std::move(settings)), outer_(innermost) {
    innermost = &settings_;
}

ScopedSettings::~ScopedSettings() { innermost = outer_; }

const Settings& ScopedSettings::current() {
    static const Settings defaults;
    return innermost != nullptr ? *innermost : defaults;
}

void checkpoint() {
    if (innermost != nullptr && innermost->stop != nullptr &&
        innermost->stop->load(std::memory_order_relaxed)) {
        throw Interrupted();
    }
}

void progress(std::size_t done, std::size_t total) {
    checkpoint();
    if (innermost != nullptr && innermost->on_progress) innermost->on_progress(done, total);
}

void warn(std::string_view message) {
    if (innermost != nullptr && innermost->on_warning) innermost->on_warning(message);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, Start start) {
    if (count == 0) return;
    if (count == 1) return task(0);
    const Settings& settings = ScopedSettings::current();
    SharedLoop loop(count, task);
    {
        Crew crew(loop);
        const ScopedSettings alone({.threads = 1, .stop = settings.stop});
        const auto began = std::chrono::steady_clock::now();
        bool may_hire = settings.threads != 1;
        do {
            if (settings.on_progress) settings.on_progress(loop.started(), count);
            if (may_hire && (start == Start::at_once ||
                             std::chrono::steady_clock::now() - began > worth_a_thread)) {
                may_hire = false;
                const std::size_t wanted =
                    settings.threads != 0 ? settings.threads : std::thread::hardware_concurrency();
                const std::size_t useful = std::min(wanted, count - loop.started());
                if (useful > 1) crew.hire(useful - 1, settings.stop);
            }
        } while (loop.step());
    }
    loop.rethrow();
}

}  // namespace exquad

#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <string_view>

namespace exquad {

/// How work is run and reported. No result ever depends on it.
struct Settings {
    /// The most threads that one call may use; 0 means every core.
    unsigned threads = 0;
    /// Long computations poll this flag, and throw `Interrupted` once it is true.
    const std::atomic<bool>* stop = nullptr;
    /// Hears of results that are right but perhaps not what was meant.
    std::function<void(std::string_view message)> on_warning = nullptr;
    /// Hears how far a long loop has come.
    std::function<void(std::size_t done, std::size_t total)> on_progress = nullptr;
};

/// Applies settings to the calls that this thread makes while the object lives. Callbacks run on
/// this thread alone.
class ScopedSettings {
  public:
    explicit ScopedSettings(Settings settings);
    ~ScopedSettings();
    ScopedSettings(const ScopedSettings&) = delete;
    ScopedSettings& operator=(const ScopedSettings&) = delete;

    /// The settings in force on this thread.
    static const Settings& current();

  private:
    Settings settings_;
    const Settings* outer_;
};

}  // namespace exquad

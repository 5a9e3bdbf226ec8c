#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <utility>

#include "support/lazy.hpp"

namespace exquad {

/// Balls that are wanted again and again at changing precisions, by any number of threads.
/// Precisions are rounded up to a fixed ladder, so an answer never depends on earlier questions.
template <class T>
class PrecisionCache {
  public:
    explicit PrecisionCache(std::function<T(long)> compute) : compute_(std::move(compute)) {}

    /// The value at this precision or a higher one.
    const T& at(long precision) const {
        // Four rungs to each doubling: the words, rounded up to three significant bits.
        const auto words = static_cast<unsigned long>(std::max(precision - 1, 0L) / 64);
        const int shift = std::max(static_cast<int>(std::bit_width(words)) - 3, 0);
        const auto leading = static_cast<long>(words >> shift);
        return rungs_.at(4 * shift + leading).get([&] {
            return compute_(64 * (leading + 1) << shift);
        });
    }

  private:
    std::function<T(long)> compute_;
    std::array<Lazy<T>, 96> rungs_;
};

}  // namespace exquad

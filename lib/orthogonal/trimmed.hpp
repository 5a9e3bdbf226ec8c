#pragma once

#include <algorithm>

#include "numeric/balls/ball.hpp"

namespace exquad {

/// Bits that a midpoint keeps beyond those that are right.
constexpr long kept_bits = 48;

/// Work on moments loses bits steadily, and shorter numbers are quicker.
inline Ball trimmed(const Ball& x) {
    if (x.is_exact()) return x;
    return x.with_precision(std::min(x.precision(), std::max(x.accuracy(), 0L) + kept_bits));
}

}  // namespace exquad

#pragma once

#include <array>

#include "numeric/balls/ball.hpp"

// The one way to take a function of a wide ball. The ball's ends are rounded outward, so the
// interval between them is larger than the ball, and may hold an extremum or a pole that the ball
// does not. A function must therefore be studied on that interval, and here it sees nothing else.
namespace exquad {

/// A ball that holds f over x. `at(point)` encloses f at an exact point. f is monotone but for its
/// extrema and poles, and `landmarks(low, high)` lists its values at all those that may lie between
/// the two exact points, with an indeterminate value for a pole.
template <class At, class Landmarks>
auto image(const Ball& x, const At& at, const Landmarks& landmarks) {
    using Value = decltype(at(x));
    const Ball low = x.lower_end();
    const Ball high = x.upper_end();
    if (!low.is_finite() || !high.is_finite()) return Value::indeterminate();
    Value result = hull(at(low), at(high));
    for (const Value& value : landmarks(low, high)) result = hull(result, value);
    return result;
}

/// The same for a monotone function, whose domain is an interval. Outside it, `at` is
/// indeterminate.
template <class At>
Ball monotone_image(const Ball& x, const At& at) {
    return image(x, at, [](const Ball&, const Ball&) { return std::array<Ball, 0>(); });
}

}  // namespace exquad

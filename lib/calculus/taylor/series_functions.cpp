// Each function satisfies a simple differential equation, which gives each coefficient from those
// before it: y = exp(x) has y' = x' y. The constant term comes from the function of a ball, which
// is tight even where the ball is wide.

#include <utility>

#include "calculus/taylor/series.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/balls/elementary.hpp"

namespace exquad {
namespace {

using Coefficients = std::vector<Ball>;

/// The derivative, one coefficient shorter.
Series slope(const Series& x) {
    Coefficients result;
    for (int k = 1; k < x.size(); ++k) result.push_back(x[k] * k);
    return {std::move(result), x.length() - 1};
}

/// Coefficient k of the y that has y' = rate × factor.
Ball next_coefficient(const Series& rate, const Coefficients& factor, int k) {
    return convolution(rate.stored(), factor, k - 1) / k;
}

/// The y that starts at `value` and has this derivative, where y is a function of x.
Series integrated(Ball value, const Series& derivative, const Series& x) {
    Coefficients result{std::move(value)};
    for (int k = 1; k < x.extent(); ++k) result.push_back(derivative[k - 1] / k);
    return {std::move(result), x.length()};
}

/// The y with y' = x' z and z' = sign × x' y.
Series one_of_pair(Ball y0, Ball z0, int sign, const Series& x) {
    const Series rate = slope(x);
    Coefficients y{std::move(y0)};
    Coefficients z{std::move(z0)};
    for (int k = 1; k < x.extent(); ++k) {
        y.push_back(next_coefficient(rate, z, k));
        z.push_back(sign * next_coefficient(rate, y, k));
    }
    return {std::move(y), x.length()};
}

/// The y with y' = x' z, where z = 1 + sign × y^2.
Series tangent(Ball y0, Ball z0, int sign, const Series& x) {
    const Series rate = slope(x);
    Coefficients y{std::move(y0)};
    Coefficients z{std::move(z0)};
    for (int k = 1; k < x.extent(); ++k) {
        y.push_back(next_coefficient(rate, z, k));
        z.push_back(sign * convolution(y, y, k));
    }
    return {std::move(y), x.length()};
}

Series exponential(const Series& x) {
    const Series rate = slope(x);
    Coefficients y{exp(x[0])};
    for (int k = 1; k < x.extent(); ++k) y.push_back(next_coefficient(rate, y, k));
    return {std::move(y), x.length()};
}

Series one_plus_square(const Series& x) { return pow(x, 2) + Series::constant(1, x.length()); }

/// The derivative of erf(x).
Series erf_slope(const Series& x) {
    Series bell = exponential(-pow(x, 2));
    return slope(x) * (bell *= 2 / sqrt(pi_ball(x[0].working_precision())));
}

/// A step function is constant unless x may meet one of its jumps.
Series step_function(const Ball& value, bool may_jump, const Series& x) {
    return may_jump ? x.with_kink(value) : Series::constant(value, x.length());
}

}  // namespace

Series call(Function function, const Series& x) {
    const Ball& start = x[0];
    switch (function) {
        case Function::exp:
            return exponential(x);
        case Function::log:
            return integrated(log(start), slope(x) / x, x);
        case Function::sin:
        case Function::cos: {
            const SineCosine value = sin_cos(start);
            return function == Function::sin ? one_of_pair(value.sine, value.cosine, -1, x)
                                             : one_of_pair(value.cosine, -value.sine, -1, x);
        }
        case Function::sinh:
            return one_of_pair(sinh(start), cosh(start), 1, x);
        case Function::cosh:
            return one_of_pair(cosh(start), sinh(start), 1, x);
        case Function::tan: {
            const Ball value = tan(start);
            return tangent(value, 1 + pow(value, 2), 1, x);
        }
        case Function::tanh: {
            // Far out, 1 - tanh^2 would be all rounding error.
            const Ball decay = exp(-abs(start).scaled(1));
            return tangent(tanh(start), 4 * decay / pow(1 + decay, 2), -1, x);
        }
        case Function::atan:
            return integrated(atan(start), slope(x) / one_plus_square(x), x);
        case Function::asinh:
            return integrated(asinh(start), slope(x) / pow(one_plus_square(x), Rational(1, 2)), x);
        case Function::erf:
            return integrated(erf(start), erf_slope(x), x);
        case Function::erfc:
            return integrated(erfc(start), -erf_slope(x), x);
        case Function::abs:
            if (start.contains_zero()) return x.with_kink(abs(start));
            return start.is_positive() ? x : -x;
        case Function::sign:
            return step_function(signum(start), start.contains_zero(), x);
        case Function::floor: {
            const Ball value = floor(start);
            return step_function(value, !value.is_exact() || start.overlaps(value), x);
        }
        default:
            throw InternalError("a step calls a function that has no series");
    }
}

Series max(const Series& a, const Series& b) {
    const Ball lead = a[0] - b[0];
    if (lead.contains_zero()) return a.with_kink(max(a[0], b[0]));
    return lead.is_positive() ? a : b;
}

}  // namespace exquad

#include "numeric/binary_rounding.hpp"

#include <limits>

#include "algebra/integer.hpp"
#include "exquad/numeric/rounding.hpp"
#include "numeric/approximations.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad {
namespace {

/// Rounds with no upper bound on the exponent.
Rational nearest_binary(const Rational& x, const BinaryFormat& format) {
    if (x.is_zero()) return x;
    long exponent = bit_length(x.numerator()) - bit_length(x.denominator());
    if (abs(x) >= power_of_two(exponent)) ++exponent;  // Now 2^(exponent - 1) <= |x| < 2^exponent.
    const Rational unit = power_of_two(std::max(exponent, format.min_exponent) - format.precision);
    const Rational units = x / unit;
    return nearest_quotient(units.numerator(), units.denominator()) * unit;
}

Rational nearest_binary(const Expr& x, const BinaryFormat& format) {
    if (const Rational* value = as_rational(x)) return nearest_binary(*value, format);
    for (Approximations approximations(x, format.precision, "the rounding");;) {
        const Ball& ball = approximations.next();
        const long size = ball.magnitude().log2_upper();
        if (size < format.min_exponent - format.precision - 1) return 0;
        if (size > format.max_exponent + 4) {  // The ends may be too large to write out.
            if (ball.accuracy() > 4) return power_of_two(format.max_exponent);
            if (ball.contains_zero() && approximations.is_exactly(0)) return 0;
            continue;
        }
        Rational low = nearest_binary(ball.lower(), format);
        const Rational high = nearest_binary(ball.upper(), format);
        if (low == high) return low;
        const Rational boundary = ball.contains_zero() ? 0 : (low + high) / 2;
        if (const std::optional<int> side = approximations.side_of(boundary)) {
            if (*side == 0) return nearest_binary(boundary, format);
            return *side < 0 ? low : high;
        }
    }
}

}  // namespace

std::optional<Rational> round_to_binary(const Expr& x, const BinaryFormat& format) {
    Rational nearest = nearest_binary(x, format);
    if (bit_length(floor(abs(nearest))) > format.max_exponent) return std::nullopt;
    return nearest;
}

double to_double(const Expr& x) {
    using Double = std::numeric_limits<double>;
    const std::optional<Rational> nearest =
        round_to_binary(x, {Double::digits, Double::min_exponent, Double::max_exponent});
    if (!nearest) return sign(x) * Double::infinity();
    return mpq_class(nearest->numerator(), nearest->denominator()).get_d();
}

}  // namespace exquad

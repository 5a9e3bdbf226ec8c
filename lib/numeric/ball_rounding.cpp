#include "numeric/ball_rounding.hpp"

#include <cmath>

#include "algebra/integer.hpp"

namespace exquad {
namespace {

/// The integer that all of the ball is less than 1/2 from.
std::optional<Integer> proved_nearest(const Ball& x) {
    Integer nearest = nearest_integer(x);
    const Ball distance = x - Ball::dyadic(nearest, 0, x.precision());
    if (distance.magnitude() < Magnitude(1, -1)) return nearest;
    return std::nullopt;
}

/// The powers of ten that the last value needed. In a table, the next mostly needs the same.
class DecimalScales {
  public:
    /// The least and the first too large of the integers with this many digits.
    const std::pair<Integer, Integer>& range(int digits) {
        if (digits != digits_) {
            Integer least = power(10, digits - 1);
            range_ = {least, least * 10};
            digits_ = digits;
        }
        return range_;
    }

    Ball times_power_of_ten(const Ball& x, long exponent, long precision) {
        if (exponent != exponent_ || precision != power_.precision()) {
            power_ = pow(Ball(10, precision), exponent).with_precision(precision);
            exponent_ = exponent;
        }
        return x * power_;
    }

  private:
    int digits_ = 0;
    std::pair<Integer, Integer> range_;
    long exponent_ = 0;
    Ball power_;
};

}  // namespace

std::optional<Decimal> nearest_decimal(const Ball& x, int digits) {
    if (x.is_zero()) return Decimal();
    if (x.contains_zero() || x.accuracy() < 3L * digits) return std::nullopt;
    // Past this, a double is too coarse to propose the decimal exponent.
    constexpr long largest_exponent = 1L << 40;
    const Magnitude size = x.magnitude();
    if (std::abs(size.exponent()) > largest_exponent) return std::nullopt;
    const double bits =
        std::log2(static_cast<double>(size.mantissa())) + static_cast<double>(size.exponent());
    auto exponent = std::lround(std::floor(bits * std::log10(2.0)));

    thread_local DecimalScales scales;
    const auto& [least, beyond] = scales.range(digits);
    const long precision = 10L * digits / 3 + 2 * limb_bits;
    for (int attempt = 0; attempt < 2; ++attempt) {
        const Ball scaled = abs(scales.times_power_of_ten(x, digits - 1 - exponent, precision));
        const std::optional<Integer> nearest = proved_nearest(scaled);
        if (!nearest) return std::nullopt;
        const bool negative = x.midpoint_sign() < 0;
        if (*nearest == beyond) return Decimal{negative, least.get_str(), exponent + 1};
        // Just below a power of ten the steps are ten times finer, so it takes less than 1/20.
        const bool is_too_small =
            *nearest <= least &&
            !(scaled - Ball::dyadic(least, 0, precision) + Ball(1).scaled(-5)).is_positive();
        if (!is_too_small && *nearest < beyond)
            return Decimal{negative, nearest->get_str(), exponent};
        exponent += is_too_small ? -1 : 1;
    }
    return std::nullopt;
}

std::optional<Ball> nearest_in_format(const Ball& x, const BinaryFormat& format) {
    if (x.is_zero()) return x;
    if (x.contains_zero() || x.accuracy() < format.precision) return std::nullopt;
    // The unit is that of the ball's lowest binade. If the ball reaches the next one and rounds to
    // one integer, that is the power of two between them, which is right on both sides.
    const Magnitude least = x.least_magnitude();
    long top = least.exponent() + Magnitude::mantissa_bits;
    if ((abs(x) - Ball(1).scaled(top)).is_nonnegative()) ++top;
    const long unit = std::max(top, format.min_exponent) - format.precision;
    const std::optional<Integer> nearest = proved_nearest(x.scaled(-unit));
    if (!nearest) return std::nullopt;
    return Ball::dyadic(*nearest, unit, format.precision + 1);
}

}  // namespace exquad

#include "numeric/balls/magnitude.hpp"

#include <algorithm>

#include "numeric/balls/limbs.hpp"

namespace exquad {
namespace {

/// Far enough out to overflow or underflow, near enough to add to an exponent.
long clamped(long shift) {
    return std::clamp(shift, -3 * Magnitude::max_exponent, 3 * Magnitude::max_exponent);
}

}  // namespace

Magnitude Magnitude::power_of_two(long exponent) { return Magnitude(1, clamped(exponent)); }

Magnitude Magnitude::upper(const Integer& n, long exponent) {
    return LimbView::of(n).upper_bound(clamped(exponent));
}

Magnitude Magnitude::lower(const Integer& n, long exponent) {
    return LimbView::of(n).lower_bound(clamped(exponent));
}

Magnitude Magnitude::truncated(std::uint64_t value, long exponent) {
    const int excess = static_cast<int>(std::bit_width(value)) - mantissa_bits;
    Magnitude result;
    if (value == 0 || exponent + excess < -max_exponent) return result;
    result.mantissa_ = excess <= 0 ? value << -excess : value >> excess;
    result.exponent_ = std::min(exponent + excess, max_exponent);
    return result;
}

Magnitude Magnitude::scaled(long shift) const {
    return is_finite() ? Magnitude(mantissa_, exponent_ + clamped(shift)) : *this;
}

Magnitude operator/(const Magnitude& a, const Magnitude& b) {
    if (!a.is_finite() || b.is_zero()) return Magnitude::infinity();
    if (a.is_zero() || !b.is_finite()) return {};
    const std::uint64_t quotient = ((a.mantissa_ << Magnitude::mantissa_bits) - 1) / b.mantissa_;
    return Magnitude(quotient + 1, a.exponent_ - b.exponent_ - Magnitude::mantissa_bits);
}

Magnitude lower_difference(const Magnitude& a, const Magnitude& b) {
    if (a <= b) return {};
    if (b.is_zero() || !a.is_finite()) return a;
    const long gap = a.exponent_ - b.exponent_;
    const std::uint64_t wide = b.mantissa_ << Magnitude::mantissa_bits;
    const std::uint64_t part = gap >= 64 ? 1 : ((wide - 1) >> gap) + 1;
    return Magnitude::truncated((a.mantissa_ << Magnitude::mantissa_bits) - part,
                                a.exponent_ - Magnitude::mantissa_bits);
}

Magnitude pow(const Magnitude& base, unsigned long exponent) {
    Magnitude result(1);
    for (int bit = static_cast<int>(std::bit_width(exponent)) - 1; bit >= 0; --bit) {
        result *= result;
        if ((exponent >> bit) % 2 == 1) result *= base;
    }
    return result;
}

}  // namespace exquad

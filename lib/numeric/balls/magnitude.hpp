#pragma once

#include <bit>
#include <compare>
#include <cstdint>

#include "exquad/algebra/rational.hpp"

namespace exquad {

/// A bound on the size of a number: zero, infinity, or 32 bits times a power of two. Operators
/// round up. The few operations that round down, for divisors, say "lower" in their names.
class Magnitude {
  public:
    /// Exponents stay within ±this, so that a sum of a few of them cannot overflow.
    static constexpr long max_exponent = 1L << 60;
    static constexpr int mantissa_bits = 32;

    constexpr Magnitude() = default;
    /// At least value × 2^exponent.
    explicit Magnitude(std::uint64_t value, long exponent = 0) {
        if (value == 0) return;
        const int excess = static_cast<int>(std::bit_width(value)) - mantissa_bits;
        value = excess <= 0 ? value << -excess : ((value - 1) >> excess) + 1;
        const auto carry = static_cast<int>(value >> mantissa_bits);
        exponent_ = exponent + excess + carry;
        mantissa_ = value >> carry;
        if (exponent_ > max_exponent) *this = infinity();
        if (exponent_ < -max_exponent) exponent_ = -max_exponent;
    }
    static Magnitude power_of_two(long exponent);
    static constexpr Magnitude infinity() {
        Magnitude result;
        result.exponent_ = 2 * max_exponent;
        result.mantissa_ = 1;
        return result;
    }
    /// At most value × 2^exponent.
    static Magnitude truncated(std::uint64_t value, long exponent);
    /// At least, and at most, |n| × 2^exponent.
    static Magnitude upper(const Integer& n, long exponent = 0);
    static Magnitude lower(const Integer& n, long exponent = 0);

    bool is_zero() const { return mantissa_ == 0; }
    bool is_finite() const { return exponent_ <= max_exponent; }
    /// A finite value is mantissa × 2^exponent.
    std::uint64_t mantissa() const { return mantissa_; }
    long exponent() const { return exponent_; }
    /// The least k with value ≤ 2^k; beyond ±max_exponent for zero and infinity.
    long log2_upper() const {
        return exponent_ + mantissa_bits - static_cast<long>(mantissa_ == least_mantissa);
    }
    /// The value times 2^shift.
    Magnitude scaled(long shift) const;

    friend Magnitude operator+(const Magnitude& a, const Magnitude& b) {
        const Magnitude& large = a.exponent_ < b.exponent_ ? b : a;
        const Magnitude& small = a.exponent_ < b.exponent_ ? a : b;
        if (small.is_zero() || !large.is_finite()) return large;
        const long gap = large.exponent_ - small.exponent_;
        const std::uint64_t part = gap >= mantissa_bits ? 1 : ((small.mantissa_ - 1) >> gap) + 1;
        return Magnitude(large.mantissa_ + part, large.exponent_);
    }
    /// Infinity stands for "unknown", so it absorbs even zero.
    friend Magnitude operator*(const Magnitude& a, const Magnitude& b) {
        if (!a.is_finite() || !b.is_finite()) return infinity();
        return Magnitude(a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_);
    }
    /// For a bound on a quotient, b must be a lower bound of the divisor.
    friend Magnitude operator/(const Magnitude& a, const Magnitude& b);
    Magnitude& operator+=(const Magnitude& other) { return *this = *this + other; }
    Magnitude& operator*=(const Magnitude& other) { return *this = *this * other; }

    /// At most max(a - b, 0).
    friend Magnitude lower_difference(const Magnitude& a, const Magnitude& b);

    friend bool operator==(const Magnitude&, const Magnitude&) = default;
    friend std::strong_ordering operator<=>(const Magnitude& a, const Magnitude& b) {
        return a.exponent_ != b.exponent_ ? a.exponent_ <=> b.exponent_
                                          : a.mantissa_ <=> b.mantissa_;
    }

  private:
    static constexpr std::uint64_t least_mantissa = std::uint64_t{1} << (mantissa_bits - 1);

    // The mantissa's top bit is set, unless the value is zero or infinite.
    long exponent_ = -2 * max_exponent;
    std::uint64_t mantissa_ = 0;
};

Magnitude pow(const Magnitude& base, unsigned long exponent);

}  // namespace exquad

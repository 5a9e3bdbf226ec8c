#pragma once

#include <algorithm>
#include <cstdlib>

#include "numeric/balls/ball.hpp"

// What the operations on balls share to find their radii.
namespace exquad {

/// The bits that a midpoint keeps. With no precision, sums and products stay exact up to a million.
inline long kept_bits(long precision) { return precision > 0 ? precision : 1L << 20; }

/// An upper bound of a sum of magnitudes and their products, which is rounded only once. The terms
/// are finite.
class ErrorSum {
  public:
    ErrorSum() = default;
    explicit ErrorSum(const Magnitude& x)
        : value_(x.mantissa() << guard_bits), exponent_(x.exponent() - guard_bits) {}

    void add(const Magnitude& x) {
        add_term(x.mantissa() << guard_bits, x.exponent() - guard_bits);
    }
    void add_power_of_two(long exponent) {
        add_term(std::uint64_t{1} << (term_bits - 1), exponent - (term_bits - 1));
    }
    void add_product(const Magnitude& a, const Magnitude& b) {
        constexpr long excess = 2 * Magnitude::mantissa_bits - term_bits;
        add_term(shifted_up(a.mantissa() * b.mantissa(), excess),
                 a.exponent() + b.exponent() + excess);
    }
    Magnitude total() const { return Magnitude(value_, exponent_); }

    /// So many terms cannot overflow the sum.
    static constexpr long most_terms = 1L << 22;

  private:
    static constexpr long term_bits = 40;
    static constexpr long guard_bits = term_bits - Magnitude::mantissa_bits;

    static std::uint64_t shifted_up(std::uint64_t value, long shift) {
        return (value + (std::uint64_t{1} << shift) - 1) >> shift;
    }
    [[gnu::always_inline]] void add_term(std::uint64_t value, long exponent) {
        const bool is_larger = exponent > exponent_;
        const long gap = std::min(std::abs(exponent - exponent_), 63L);
        value_ = (is_larger ? value : value_) + shifted_up(is_larger ? value_ : value, gap);
        exponent_ = std::max(exponent, exponent_);
    }

    std::uint64_t value_ = 0;
    long exponent_ = Magnitude().exponent();
};

/// Adds how far a × b can be from the product of the midpoints.
[[gnu::always_inline]] inline void add_spread_of_product(ErrorSum& error, const Ball& a,
                                                         const Ball& b) {
    if (!a.is_exact()) error.add_product(a.radius(), b.limbs().upper_bound());
    if (b.is_exact()) return;
    error.add_product(b.radius(), a.limbs().upper_bound());
    error.add_product(a.radius(), b.radius());
}

}  // namespace exquad

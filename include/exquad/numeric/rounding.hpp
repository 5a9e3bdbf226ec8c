#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// `nearest` breaks ties to even; `down` and `up` go toward minus and plus infinity.
enum class Rounding { nearest, down, up };

/// The number ±d.ddd × 10^exponent. Trailing zeros are significant, and zero is the one digit "0".
struct Decimal {
    bool negative = false;
    std::string digits = "0";
    long exponent = 0;

    Rational to_rational() const;
    /// "3.1416" or "0.00496"; "5.2451e-4" below 0.001, and "1.20e7" where zeros would be invented.
    std::string to_string() const;

    friend bool operator==(const Decimal&, const Decimal&) = default;
};

std::ostream& operator<<(std::ostream& out, const Decimal& x);

/// x, correctly rounded to a number of significant digits.
Decimal to_decimal(const Expr& x, int digits, Rounding rounding = Rounding::nearest);
/// The same for each item, on several threads.
std::vector<Decimal> to_decimals(const std::vector<Expr>& values, int digits);
/// The nearest double: infinite on overflow, subnormal or zero on underflow.
double to_double(const Expr& x);

/// The fraction with the smallest denominator within `tolerance` of x, ends included.
Rational rationalize(const Expr& x, const Rational& tolerance);

}  // namespace exquad

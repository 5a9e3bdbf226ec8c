#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "exquad/algebra/rational.hpp"

namespace exquad {

/// The ways in which texts differ when they write a decimal number.
struct NumeralSyntax {
    std::string_view points = ".";
    std::string_view exponent_letters = "eE";
    /// If given: the length of the separator that opens this text, such as the _ in 1_000, or 0.
    /// It is asked after each run of digits.
    std::size_t (*separator_length)(std::string_view text) = nullptr;
};

/// A decimal number with no sign, as it was written: 12, .5 or 1.250e-3.
struct Numeral {
    /// All of it, and the exponent with its letter. Both are views of the scanned text.
    std::string_view text;
    std::string_view exponent_text;
    /// The digits from the first that is not zero; empty for zero.
    std::string digits;
    /// The value is digits × 10^last_place.
    long last_place = 0;
    /// The exponent that was written, or 0. One past the limit on exponents stands for any larger.
    long exponent = 0;
    bool has_point = false;

    /// Throws `LimitError` if it is too large.
    Rational value() const;
};

/// The longest numeral that opens the text, if one does.
std::optional<Numeral> scan_numeral(std::string_view text, const NumeralSyntax& syntax = {});

}  // namespace exquad

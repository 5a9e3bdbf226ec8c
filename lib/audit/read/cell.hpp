#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "exquad/algebra/rational.hpp"

// Numbers as people and programs write them.
namespace exquad::io {

/// The number ±digits × 10^last_place.
struct Literal {
    bool negative = false;
    /// Without leading zeros, so none for zero.
    std::string digits;
    long last_place = 0;

    Rational value() const;
};

struct Cell {
    enum class Kind { integer, decimal, fraction, formula };

    Kind kind = Kind::integer;
    /// A part of the text that was read, without a suffix that names the type.
    std::string_view text;
    /// The part of that which is the exponent of a decimal, with its letter.
    std::string_view exponent;
    long line = 0;
    Literal number;
    Literal denominator;

    /// Of any kind but a formula.
    Rational value() const;
};

enum class DecimalMark { point, point_or_comma };

/// Removes a decimal or a fraction from the start of the text, if one is there.
std::optional<Cell> take_number(std::string_view& text, DecimalMark mark = DecimalMark::point);
/// The number or formula that is all of the text, but for spaces, quotes and markup around it.
std::optional<Cell> read_cell(std::string_view text, DecimalMark mark = DecimalMark::point);
/// Whether text that is no number was probably meant as one: "0.38183O05", "NaN".
bool resembles_number(std::string_view text);

/// The bytes of the space that opens the text, Unicode's kinds included; 0 if there is none.
std::size_t space_length(std::string_view text);
std::string_view trimmed(std::string_view text);
/// Without the spaces, quotes and markup around it.
std::string_view unwrapped(std::string_view text);

}  // namespace exquad::io

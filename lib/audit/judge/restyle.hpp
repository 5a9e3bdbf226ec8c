#pragma once

#include <string>

#include "audit/read/cell.hpp"

// Right values, written so that they can take the place of a wrong cell in its file.
namespace exquad::auditing {

/// The number units × 10^place, with the decimal mark and the kind of exponent that the cell has.
std::string restyled(const Integer& units, long place, const Cell& like);
/// A value of a binary type, in place of a hexadecimal literal.
std::string in_hexadecimal(const Rational& value, const Cell& like);
/// A decimal in place of a formula or a name, with the type that the literals in that have.
std::string typed_like(std::string decimal, const Cell& like);
/// An exact value, in place of a fraction or a formula.
std::string restyled(const Expr& value, const Cell& like);

}  // namespace exquad::auditing

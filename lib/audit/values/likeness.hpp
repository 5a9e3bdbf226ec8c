#pragma once

#include "audit/read/cell.hpp"

// How like a written number is to a value that it may stand for.
namespace exquad::auditing {

/// Wide enough for single precision, and for a slip in a late digit.
constexpr double lookup_reach = 2e-7;

/// The first digits of |x|, rounded to so many, which is 15 at most.
std::string leading_digits(double x, std::size_t count, bool is_hexadecimal = false);
/// The change of a cell's value with a unit in its last place; 0 for a formula.
double unit_of(const Cell& cell);
/// The digits of a cell that chance would not supply: few for a simple fraction.
double evidence_of(const Cell& cell);
/// Whether the cell is the value, but for rounding or a slip in a late digit.
bool is_near(const Cell& cell, double value);
/// Whether its digits are those of the value but for one or two slips of the hand, so that it
/// cannot be another number by chance. Signs are ignored.
bool is_mistyped(const Cell& cell, double value);
/// Whether two literals differ only in one digit, or in the order of two, with enough digits after
/// those that rounding and noise are ruled out.
bool differ_by_a_slip(const Literal& a, const Literal& b);
/// Whether it is the value on another cell of a mesh, whose size is a power of ten. It then has the
/// value's digits after a few others.
bool is_moved(const Cell& cell, double value);
/// Whether another of the cells is as far from another of the values, so that both were moved.
bool shares_its_shift(const Cell& cell, double value, const Cells& others,
                      const std::vector<double>& values);
/// Shape functions take a node that is a square root to numbers that differ from it in the first
/// digit. So a slip there is believed only if it is no half, and the node is not there too.
bool may_be_shape_value(const Cell& cell, double node, bool is_node_there);
/// Whether it is the value but for one of the zeros in front, as 0.2081 is 0.0081.
bool has_slip_in_zeros(const Cell& cell, double value);
/// As `is_mistyped`, for exactly one slip in a plain decimal literal, as far as a double can tell.
bool is_one_slip_from(const Cell& cell, double value);

}  // namespace exquad::auditing

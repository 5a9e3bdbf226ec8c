#pragma once

#include <map>

#include "audit/points/proposal.hpp"

// From the wrong entries of a table of points to the places in the text that must change.
namespace exquad::auditing {

/// What a cell should be, where that is not what it is.
struct Correction {
    Expr right;
    bool is_minor = false;
};

using Corrections = std::map<const Cell*, Correction>;

/// The literal that a name such as `1 - 2 * a` draws on, if it draws on just one; else the cell.
inline const Cell* defining_cell(const Cell& cell) {
    return cell.origin != nullptr ? cell.origin : &cell;
}

/// A formula in one name is corrected where that name is defined, unless other uses of the name
/// show that the formula is at fault.
Corrections corrections_of(const Proposal& proposal, const PointVerdict& verdict);
/// The literals inside formulas such as 1 - a - b that repeat one of the table's plain entries, or
/// would but for a slip. Each is corrected as that entry is.
Cells repeated_parts(const Proposal& proposal, Corrections& corrections);
/// Where a family of rules passes through, noise may be put down to any entry. One is no slip if
/// another orbit has the very same digits and is far nearer with them.
void excuse_repeated_values(const Proposal& proposal, Corrections& corrections);
/// There, an exact entry is moved along with the rounded ones. It is no slip if they move more.
void excuse_exact_values(Corrections& corrections);
/// Whether a formula in several literals is wrong by more than their errors explain.
bool is_miswritten(const Cell& formula, const Corrections& corrections);

}  // namespace exquad::auditing

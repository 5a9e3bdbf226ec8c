#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cubature/shape.hpp"
#include "exquad/algebra/rational.hpp"
#include "support/limits.hpp"

// The audit of a table of points in two or three dimensions.
namespace exquad {

/// A number as a table has it. `unit` is its last written place, or 0 for an exact entry such as
/// 1/24. "0.5" has the unit 1/10: the judge knows that trailing zeros get dropped.
struct WrittenNumber {
    Rational value;
    Rational unit;
};
/// A row is a point's coordinates, Cartesian or barycentric, and then its weight.
using PointRows = std::vector<std::vector<WrittenNumber>>;

struct JudgeOptions {
    /// An entry is wrong if it is off by more than this many units in the table's last place.
    Rational tolerance = 50;
    /// Digits past these are not judged, as where the table is declared to hold doubles.
    std::optional<int> most_digits = std::nullopt;
    /// So many wrong values are sought that are large enough to hide the degree. Each costs time on
    /// rows that are no rule at all.
    std::size_t most_gross_slips = 5;
    /// A proof takes time as the cube of its equations. Past this limit, it is not tried.
    const Limit* equations = &limits::moment_equations;
};

/// An entry that is not the rounded true value.
struct WrongEntry {
    /// From 0.
    std::size_t row, column;
    /// Whether it is within the tolerance.
    bool is_minor;
};

struct PointVerdict {
    const elements::Shape* shape = nullptr;
    /// "corners at -1 and 1, weights that sum to 2"
    std::string convention;
    /// The degree that the digits support, but for the wrong entries.
    int degree = -1;
    /// Both are 0 for a table that is exact as it stands.
    int written_digits = 0, right_digits = 0;
    /// Whether a few entries are wrong, which `right_digits` then leaves out.
    bool has_slips = false;
    /// Fewer than those written, if the table is taken to have passed through doubles.
    int judged_digits = 0;
    /// The rule of an exact family that the table stands for, if it is one.
    std::string name;
    /// "fully symmetric", "symmetric under 3 of the 6 symmetries" or "not symmetric".
    std::string symmetry;
    std::vector<std::size_t> negative_rows, outside_rows;
    std::vector<WrongEntry> wrong;
    /// What every entry should be, to many more digits. Empty for a table that is exact.
    std::vector<std::vector<Rational>> right;
    /// Whether an exact rule was proved to lie there. If not, and there is no `problem`, the
    /// entries were compared with numbers that meet every moment equation to more digits than the
    /// table's.
    bool is_proved = false;
    /// The unknowns that the equations leave free, so that a family of rules passes through.
    std::size_t spare_unknowns = 0;
    /// Why the entries could not be checked; empty if they were.
    std::string problem;
};

/// Empty if the rows are no rule on any element. `might_be_cubature` is far quicker.
std::optional<PointVerdict> judge_points(const PointRows& rows, const JudgeOptions& options = {});
/// A first look, which takes microseconds and lets a slip pass. `values` is row after row.
/// If it `is_precise`, all but the slip must be right to five digits.
bool might_be_cubature(std::span<const double> values, std::size_t columns,
                       bool is_precise = false);

}  // namespace exquad

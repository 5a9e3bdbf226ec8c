#pragma once

#include <optional>
#include <vector>

#include "cubature/tables/judge.hpp"

namespace exquad::elements {

/// How precise a table means to be. An entry that is much shorter than the others, such as 0.5 or
/// 1/24, is held to their precision. Coordinates share one last place and weights another, since a
/// table that was moved or scaled has errors of one size in its small entries and its large ones.
class TablePrecision {
  public:
    TablePrecision(const PointRows& rows, std::optional<int> most_digits);

    /// The last place by which an entry is judged. It is never zero.
    const Rational& unit(std::size_t row, std::size_t column) const { return units_[row][column]; }
    bool is_short(const WrittenNumber& entry) const;
    /// The significant digits that the large entries are written with.
    int digits() const { return digits_; }
    int judged_digits() const { return judged_digits_; }
    /// How many digits of the large entries of a column are right, if it has this error.
    double digits_above(const Rational& error, std::size_t column) const;

  private:
    std::vector<std::vector<Rational>> units_;
    double typical_digits_;
    int digits_, judged_digits_;
    Rational largest_coordinate_, largest_weight_;
};

/// The logarithm of |x| to base 10, roughly, for any x but 0.
double rough_log10(const Rational& x);

}  // namespace exquad::elements

#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

class RealRoots;

/// The small table that a rule prints as. A value shows its first digits beside its exact form, and
/// the polynomials of its roots are named p1, p2, ... below the table.
class TextTable {
  public:
    static constexpr int shown_digits = 10;

    void add_text(std::vector<std::string> row) { rows_.push_back(std::move(row)); }
    void add_values(const std::vector<Expr>& row);
    /// Each line has a line break before it, and is indented.
    std::string to_string() const;

  private:
    std::string cell(const Expr& x);

    std::vector<std::vector<std::string>> rows_;
    std::vector<std::shared_ptr<const RealRoots>> polynomials_;
};

}  // namespace exquad

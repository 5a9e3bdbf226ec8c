#pragma once

#include "cubature/solve/dense.hpp"

// Which small changes of a table's unknowns its moment equations can see. `effects` has a row for
// each unknown, with what a unit in its last place does to the equations.
namespace exquad::elements {

/// Beside a slip, doubles cannot see errors that are smaller by this factor.
constexpr double visible_part = 1e-6;

/// The projection onto the changes that the equations can see. What it takes away is a move along
/// the family.
class VisibleChanges {
  public:
    VisibleChanges(const Matrix& effects, std::size_t rank);

    Vector operator()(const Vector& change) const;
    /// From now on, a change of this unknown counts for nothing.
    void set_free(std::size_t unknown);
    /// The unknown whose freedom would explain the most of a visible change.
    std::size_t likeliest_slip(const Vector& visible) const;

  private:
    Matrix basis_, freed_;
};

/// Whether misses in the equations are plainly more than so many slips explain, with up to
/// `allowed` units in every other unknown. Its time is only that of reading the effects a few
/// times.
bool needs_many_changes(Matrix effects, Vector misses, std::size_t slips, double allowed);

}  // namespace exquad::elements

#pragma once

#include <cstdint>
#include <vector>

#include "cubature/proof/ball_equations.hpp"
#include "cubature/proof/double_ball.hpp"

namespace exquad::elements {

/// A square matrix C of whole numbers times one power of two, which stands for the inverse of a
/// Jacobian. Its products with balls are summed exactly in machine words, many times faster than
/// ball arithmetic would.
class Preconditioner {
  public:
    /// Near the given matrix, which may have up to 2^14 rows.
    explicit Preconditioner(const Matrix& rough);

    /// Holds C v for every v in the balls.
    Balls times(const Balls& v) const;
    /// A bound of the largest sum of absolute values in a row of I - C J, for every J in the balls.
    /// Real is `Ball` or `DoubleBall`.
    template <class Real>
    Magnitude distance_from_inverse(const std::vector<std::vector<Real>>& columns) const;

  private:
    std::vector<std::vector<std::int64_t>> rows_;
    long exponent_;
    /// The sum of the absolute values in each row of C.
    std::vector<Magnitude> row_sums_;
};

/// A bound of the largest absolute value.
Magnitude largest(const Balls& v);

}  // namespace exquad::elements

#pragma once

#include <optional>

#include "algebra/integer_polynomial.hpp"
#include "numeric/balls/ball.hpp"

// Isolating the real zeros of a square-free polynomial that has no rational zero, and so none at
// the end of any cell.
namespace exquad {

/// The interval [low, low + 1] × 2^exponent.
struct Cell {
    Integer low;
    long exponent = 0;
};

/// Evaluates a polynomial at dyadic points, and learns how many bits cancellation takes.
class DyadicEvaluator {
  public:
    explicit DyadicEvaluator(const IntegerPolynomial& p) : p_(&p) {}

    /// p(mantissa × 2^exponent), with a certain sign and at least this relative accuracy.
    Ball operator()(const Integer& mantissa, long exponent, long accuracy);

  private:
    const IntegerPolynomial* p_;
    long guard_bits_ = 32;
};

/// One cell for each real zero, ascending, by Descartes' rule of signs.
std::vector<Cell> isolate_by_bisection(const IntegerPolynomial& p);
/// The same, if p changes sign near as many guesses as its degree.
std::optional<std::vector<Cell>> isolate_near(const IntegerPolynomial& p,
                                              const std::vector<double>& guesses);

}  // namespace exquad

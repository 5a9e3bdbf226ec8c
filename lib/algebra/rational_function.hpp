#pragma once

#include "algebra/factors.hpp"

namespace exquad {

/// A quotient of polynomials in several variables.
///
/// Canonical form: the denominator is monic, in canonical `Factors`, and coprime to the numerator.
class RationalFunction {
  public:
    RationalFunction() = default;
    RationalFunction(MultiPolynomial polynomial) : numerator_(std::move(polynomial)) {}
    /// Cancels what the numerator shares with the canonical factors.
    RationalFunction(MultiPolynomial numerator, Factors denominator);

    const MultiPolynomial& numerator() const { return numerator_; }
    const Factors& denominator() const { return denominator_; }
    bool is_polynomial() const { return denominator_.empty(); }
    /// Ascending.
    std::vector<Variable> variables() const;
    /// Throws `DomainError` for zero.
    RationalFunction inverse() const;

    friend RationalFunction operator-(RationalFunction f);
    friend RationalFunction operator+(const RationalFunction& a, const RationalFunction& b);
    friend RationalFunction operator*(const RationalFunction& a, const RationalFunction& b);
    friend RationalFunction operator/(const RationalFunction& a, const RationalFunction& b);
    friend RationalFunction pow(const RationalFunction& base, long exponent);
    friend bool operator==(const RationalFunction&, const RationalFunction&) = default;

  private:
    MultiPolynomial numerator_;
    Factors denominator_;
};

inline RationalFunction operator-(const RationalFunction& a, const RationalFunction& b) {
    return a + -b;
}

}  // namespace exquad

#pragma once

#include <optional>
#include <vector>

#include "exquad/algebra/rational.hpp"

namespace exquad {

/// A fraction plus a sum of terms c·sqrt(d): an element of the field that square roots generate.
///
/// Canonical form: radicands ascend, coefficients are not zero, and neither a radicand nor the
/// product of two is a square. Such roots are linearly independent (Besicovitch), so the test for
/// zero is exact without factoring. Radicands below 10^12 are also square-free.
class Surd {
  public:
    struct Term {
        Integer radicand;
        Rational coefficient;
    };

    Surd() = default;
    Surd(Rational value) : rational_(std::move(value)) {}
    Surd(int value) : rational_(value) {}
    /// Throws `DomainError` for a negative x.
    static Surd square_root(const Rational& x);

    const Rational& rational_part() const { return rational_; }
    const std::vector<Term>& roots() const { return roots_; }
    bool is_rational() const { return roots_.empty(); }
    bool is_zero() const { return roots_.empty() && rational_.is_zero(); }
    Surd inverse() const;

    Surd& operator+=(const Surd& other);
    Surd& operator-=(const Surd& other);
    Surd& operator*=(const Surd& other);
    Surd& operator/=(const Surd& other) { return *this *= other.inverse(); }

    friend Surd operator-(Surd x);
    friend Surd operator+(Surd a, const Surd& b) { return std::move(a += b); }
    friend Surd operator-(Surd a, const Surd& b) { return std::move(a -= b); }
    friend Surd operator*(Surd a, const Surd& b) { return std::move(a *= b); }
    friend Surd operator/(Surd a, const Surd& b) { return std::move(a /= b); }
    friend bool operator==(const Surd& a, const Surd& b);

  private:
    void add_root(const Integer& radicand, const Rational& coefficient);
    Surd conjugate() const;

    Rational rational_;
    std::vector<Term> roots_;
};

int sign(const Surd& x);
long bit_length(const Surd& x);
/// The square root of a non-negative x, if x is a fraction or a square of the form a + b·sqrt(d).
std::optional<Surd> denested_square_root(const Surd& x);
/// The products of the radicands, one from each class modulo squares, starting with 1. Their count
/// is the degree of the field. The second half are those that need the last independent radicand.
std::vector<Integer> square_classes(const std::vector<Integer>& radicands);

}  // namespace exquad

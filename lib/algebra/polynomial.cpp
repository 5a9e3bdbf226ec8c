// The public polynomial: a handle on the template that the rest of the library uses.
#include "exquad/algebra/polynomial.hpp"

#include <ostream>

#include "algebra/integer_polynomial.hpp"
#include "algebra/printing.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {

Polynomial::Polynomial() : Polynomial(PolynomialOver<Rational>()) {}

Polynomial::Polynomial(std::initializer_list<Rational> coefficients)
    : Polynomial(PolynomialOver<Rational>(coefficients)) {}

Polynomial::Polynomial(std::vector<Rational> coefficients)
    : Polynomial(PolynomialOver<Rational>(std::move(coefficients))) {}

Polynomial::Polynomial(PolynomialOver<Rational> value)
    : value_(std::make_shared<const PolynomialOver<Rational>>(std::move(value))) {
    limits::polynomial_degree.check(degree());
}

int Polynomial::degree() const { return value_->degree(); }

const std::vector<Rational>& Polynomial::coefficients() const { return value_->coefficients(); }

Rational Polynomial::coefficient(int k) const { return value_->coefficient(k); }

Rational Polynomial::operator()(const Rational& x) const {
    limits::number_bits.check(static_cast<double>(bit_length(x)) * degree());
    return (*value_)(x);
}

Polynomial Polynomial::derivative() const { return Polynomial(value_->derivative()); }

Polynomial Polynomial::integral() const { return Polynomial(value_->integral()); }

Rational Polynomial::integral(const Rational& from, const Rational& to) const {
    const Polynomial antiderivative = integral();
    return antiderivative(to) - antiderivative(from);
}

std::string Polynomial::to_string() const {
    return exquad::to_string(MultiPolynomial(*value_, Variable::symbol("t")));
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
    return Polynomial(*a.value_ + *b.value_);
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
    return Polynomial(*a.value_ - *b.value_);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    limits::polynomial_degree.check(a.degree() + b.degree());
    return Polynomial(multiply(*a.value_, *b.value_));
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) {
    if (b.is_zero()) throw DivisionByZero();
    return Polynomial(divide(*a.value_, *b.value_).quotient);
}

Polynomial operator%(const Polynomial& a, const Polynomial& b) {
    if (b.is_zero()) throw DivisionByZero();
    return Polynomial(*a.value_ % *b.value_);
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
    if (b.is_zero()) return a.is_zero() ? a : a / a.value_->leading();
    if (a.is_zero()) return gcd(b, a);
    const IntegerPolynomial common = gcd(primitive_part(*a.value_), primitive_part(*b.value_));
    return Polynomial(common.over<Rational>()) / common.leading();
}

bool operator==(const Polynomial& a, const Polynomial& b) { return *a.value_ == *b.value_; }

std::ostream& operator<<(std::ostream& out, const Polynomial& p) { return out << p.to_string(); }

}  // namespace exquad

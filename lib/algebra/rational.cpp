#include "exquad/algebra/rational.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <ostream>

#include "algebra/integer.hpp"
#include "algebra/numeral.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// A numeral with any sign, which is `text`: all of `whole`, or one side of its slash.
Rational parse_decimal(std::string_view text, std::string_view whole) {
    const bool is_negative = text.starts_with('-');
    if (is_negative || text.starts_with('+')) text.remove_prefix(1);
    const std::optional<Numeral> numeral = scan_numeral(text);
    if (!numeral || numeral->text != text) {
        throw InputError("'" + std::string(whole.substr(0, 60)) + "' is not a number");
    }
    return is_negative ? -numeral->value() : numeral->value();
}

void append(std::string& text, const Integer& n) {
    const std::size_t start = text.size();
    text.resize(start + mpz_sizeinbase(n.get_mpz_t(), 10) + 2);
    mpz_get_str(&text[start], 10, n.get_mpz_t());
    text.resize(start + std::strlen(&text[start]));
}

// One operation at most doubles a size, so a check of each result keeps GMP far from failing.
void check_size(const Rational& x) {
    const std::size_t limbs =
        std::max(mpz_size(x.numerator().get_mpz_t()), mpz_size(x.denominator().get_mpz_t()));
    limits::number_bits.check(static_cast<double>((limbs - 1) * GMP_NUMB_BITS));
}

}  // namespace

Rational::Rational(Integer value) { value_.get_num().swap(value); }

Rational::Rational(Integer numerator, Integer denominator) {
    if (denominator == 0) throw DivisionByZero();
    value_.get_num().swap(numerator);
    value_.get_den().swap(denominator);
    value_.canonicalize();
}

Rational Rational::parse(std::string_view text) {
    const std::size_t slash = text.find('/');
    Rational top = parse_decimal(text.substr(0, slash), text);
    if (slash == std::string_view::npos) return top;
    return top / parse_decimal(text.substr(slash + 1), text);
}

Rational Rational::from_double(double value) {
    if (!std::isfinite(value)) throw DomainError("an infinity or a NaN is not a fraction");
    Rational result;
    result.value_ = value;
    return result;
}

std::string Rational::to_string() const {
    std::string text;
    append(text, numerator());
    if (!is_integer()) append(text += '/', denominator());
    return text;
}

Rational& Rational::operator+=(const Rational& other) {
    value_ += other.value_;
    check_size(*this);
    return *this;
}

Rational& Rational::operator-=(const Rational& other) {
    value_ -= other.value_;
    check_size(*this);
    return *this;
}

Rational& Rational::operator*=(const Rational& other) {
    value_ *= other.value_;
    check_size(*this);
    return *this;
}

Rational& Rational::operator/=(const Rational& other) {
    if (other.is_zero()) throw DivisionByZero();
    value_ /= other.value_;
    check_size(*this);
    return *this;
}

int sign(const Rational& x) { return sgn(x.numerator()); }

Rational abs(const Rational& x) { return sign(x) < 0 ? -x : x; }

Rational pow(const Rational& base, long exponent) {
    const auto bits = static_cast<unsigned long>(exponent);
    const unsigned long magnitude = exponent < 0 ? 0 - bits : bits;
    const Rational result =
        coprime_fraction(power(base.numerator(), magnitude), power(base.denominator(), magnitude));
    return exponent < 0 ? 1 / result : result;
}

Integer floor(const Rational& x) {
    Integer result;
    mpz_fdiv_q(result.get_mpz_t(), x.numerator().get_mpz_t(), x.denominator().get_mpz_t());
    return result;
}

Integer ceil(const Rational& x) { return -floor(-x); }

std::ostream& operator<<(std::ostream& out, const Rational& x) { return out << x.to_string(); }

}  // namespace exquad

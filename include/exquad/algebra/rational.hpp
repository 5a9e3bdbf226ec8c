#pragma once

#include <gmpxx.h>

#include <compare>
#include <concepts>
#include <iosfwd>
#include <string>
#include <string_view>
#include <type_traits>

namespace exquad {

using Integer = mpz_class;

namespace detail {
struct RationalAccess;
}

/// An exact fraction, always in lowest terms with a positive denominator.
class Rational {
  public:
    Rational() = default;
    template <std::signed_integral T>
    Rational(T value) : value_(static_cast<long>(value)) {}
    template <std::unsigned_integral T>
    Rational(T value) : value_(static_cast<unsigned long>(value)) {}
    Rational(Integer value);
    /// Throws `DomainError` if the denominator is zero.
    Rational(Integer numerator, Integer denominator);
    /// 0.1 is not 1/10: say which is meant, with `parse` or `from_double`.
    template <std::floating_point T>
    Rational(T) = delete;

    /// Reads "-7/8", "0.125" or "1e-4" exactly.
    static Rational parse(std::string_view text);
    /// The exact value of a finite double.
    static Rational from_double(double value);

    const Integer& numerator() const { return value_.get_num(); }
    const Integer& denominator() const { return value_.get_den(); }
    bool is_integer() const { return denominator() == 1; }
    bool is_zero() const { return sgn(value_) == 0; }
    std::string to_string() const;

    Rational& operator+=(const Rational& other);
    Rational& operator-=(const Rational& other);
    Rational& operator*=(const Rational& other);
    Rational& operator/=(const Rational& other);

    friend Rational operator-(Rational x) {
        x.value_ = -x.value_;
        return x;
    }
    friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
    friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
    friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
    friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
    friend bool operator==(const Rational& a, const Rational& b) { return a.value_ == b.value_; }
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return cmp(a.value_, b.value_) <=> 0;
    }

  private:
    friend struct detail::RationalAccess;
    mpq_class value_;
};

int sign(const Rational& x);
Rational abs(const Rational& x);
Rational pow(const Rational& base, long exponent);
Integer floor(const Rational& x);
Integer ceil(const Rational& x);
std::ostream& operator<<(std::ostream& out, const Rational& x);

}  // namespace exquad

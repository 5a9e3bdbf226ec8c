// A ball seen as an interval: its ends, what it holds, and the operations that go by the ends.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {
namespace {

/// mantissa × 2^exponent, with nothing rounded.
struct Dyadic {
    Integer mantissa;
    long exponent = 0;

    long top() const { return exponent + bit_length(mantissa); }
    Rational to_rational() const {
        return sgn(mantissa) == 0 ? Rational() : mantissa * power_of_two(exponent);
    }
    /// The value in units of 2^unit, rounded down for side -1 and up for side 1.
    Integer in_units(long unit, int side) const {
        if (sgn(mantissa) == 0) return 0;
        if (exponent >= unit) return mantissa << (exponent - unit);
        Integer result;
        (side < 0 ? mpz_fdiv_q_2exp : mpz_cdiv_q_2exp)(result.get_mpz_t(), mantissa.get_mpz_t(),
                                                       unit - exponent);
        return result;
    }
};

Dyadic middle(const Ball& x, int sign = 1) { return {sign * x.mantissa(), x.exponent()}; }

Dyadic reach(const Ball& x, int sign = 1) {
    return {sign * Integer(x.radius().mantissa()), x.radius().exponent()};
}

/// The exact sign of a sum of at most four terms, with no shift longer than their mantissas.
int sign_of_sum(std::vector<Dyadic> terms) {
    std::erase_if(terms, [](const Dyadic& term) { return sgn(term.mantissa) == 0; });
    std::sort(terms.begin(), terms.end(),
              [](const Dyadic& a, const Dyadic& b) { return a.top() > b.top(); });
    Dyadic sum;
    for (const Dyadic& term : terms) {
        if (sgn(sum.mantissa) != 0 && sum.top() > term.top() + 3) break;
        const long unit =
            sgn(sum.mantissa) == 0 ? term.exponent : std::min(sum.exponent, term.exponent);
        sum = {sum.in_units(unit, 1) + term.in_units(unit, 1), unit};
    }
    return sgn(sum.mantissa);
}

/// The lesser, for side -1, or the greater, for side 1, of two exact balls.
Ball outer(Ball a, Ball b, int side) {
    return sign_of_sum({middle(a, side), middle(b, -side)}) >= 0 ? std::move(a) : std::move(b);
}

/// The exponent just above the larger of two numbers, which are not both zero.
long top_of(const Dyadic& a, const Dyadic& b) {
    if (sgn(a.mantissa) == 0) return b.top();
    return sgn(b.mantissa) == 0 ? a.top() : std::max(a.top(), b.top());
}

Ball power_by_squaring(const Ball& base, unsigned long exponent) {
    const int length = static_cast<int>(std::bit_width(exponent));
    const long precision = base.precision();
    const Ball factor = base.with_precision(precision > 0 ? precision + length + 2 : 0);
    Ball result = factor;
    for (int bit = length - 2; bit >= 0; --bit) {
        result *= result;
        if ((exponent >> bit) % 2 == 1) result *= factor;
    }
    return result.with_precision(precision);
}

}  // namespace

Ball Ball::exactly(const Magnitude& value, long precision) {
    if (!value.is_finite()) return indeterminate();
    return dyadic(Integer(value.mantissa()), value.exponent(), precision);
}

Ball Ball::between(const Rational& low, const Rational& high, long precision) {
    return hull(Ball(low, precision), Ball(high, precision));
}

Ball Ball::between(const Ball& low, const Ball& high) {
    if (!low.is_finite() || !high.is_finite()) return indeterminate();
    Ball result;
    result.precision_ = std::max(low.precision_, high.precision_);
    result.precision_ = result.working_precision();
    const Dyadic from = middle(low.lower_end());
    const Dyadic to = middle(high.upper_end());
    if (sgn(from.mantissa) == 0 && sgn(to.mantissa) == 0) return result;

    // On a grid with two bits to spare, the midpoint fits the precision and needs no rounding.
    const long unit = std::max(top_of(from, to) - std::max(result.precision_ - 2, 1L),
                               -Magnitude::max_exponent / 2);
    const Integer bottom = from.in_units(unit, -1);
    const Integer top = to.in_units(unit, 1);
    const Magnitude radius = Magnitude::upper(top - bottom, unit - 1);
    if (!radius.is_finite()) return indeterminate();
    const Integer half =
        Dyadic{Integer(radius.mantissa()), radius.exponent()}.in_units(unit - 1, 1);
    result.mantissa_ = bottom + top >= 0 ? Integer(2 * bottom + half) : Integer(2 * top - half);
    result.exponent_ = unit - 1;
    result.radius_ = radius;
    result.round();
    return result;
}

Ball Ball::end(int side) const {
    if (is_exact() || !is_finite()) return *this;
    const Dyadic center = middle(*this);
    const Dyadic offset = reach(*this, side);
    // The finest grid loses nothing. It is out of reach only if one term dwarfs the other, and then
    // they cannot cancel.
    const long finest = std::min(center.exponent, offset.exponent);
    const long coarsest =
        top_of(center, offset) - std::max(working_precision(), bit_length(mantissa_)) - 34;
    const long unit = std::max(finest, coarsest);
    Dyadic sum{center.in_units(unit, side) + offset.in_units(unit, side), unit};
    if (sgn(sum.mantissa) != 0) {
        const long kept = std::max(sum.top() - working_precision(), -Magnitude::max_exponent / 2);
        if (kept > unit) sum = {sum.in_units(kept, side), kept};
    }
    return dyadic(std::move(sum.mantissa), sum.exponent, working_precision());
}

long Ball::accuracy() const {
    if (is_exact()) return Magnitude::max_exponent;
    if (sgn(mantissa_) == 0) return -Magnitude::max_exponent;
    return top() - 1 - radius_.log2_upper();
}

std::optional<int> Ball::sign() const {
    if (accuracy() > 0) return sgn(mantissa_);
    if (!is_finite() || accuracy() < -1) return std::nullopt;
    const int side = sgn(mantissa_);
    if (sign_of_sum({middle(*this, side), reach(*this, -1)}) > 0) return side;
    return std::nullopt;
}

bool Ball::contains_zero() const { return sign().value_or(0) == 0; }

bool Ball::contains(const Rational& x) const {
    if (!is_finite()) return true;
    const Dyadic center{mantissa_ * x.denominator(), exponent_};
    const Dyadic margin{radius_.mantissa() * x.denominator(), radius_.exponent()};
    return sign_of_sum({center, margin, {-x.numerator(), 0}}) >= 0 &&
           sign_of_sum({{-center.mantissa, exponent_}, margin, {x.numerator(), 0}}) >= 0;
}

bool Ball::contains(const Ball& other) const {
    if (!is_finite() || !other.is_finite()) return !is_finite();
    const auto covers = [&](int side) {
        return sign_of_sum({middle(*this, side), reach(*this), middle(other, -side),
                            reach(other, -1)}) >= 0;
    };
    return covers(-1) && covers(1);
}

bool Ball::overlaps(const Ball& other) const {
    if (!is_finite() || !other.is_finite()) return true;
    const auto reaches = [&](int side) {
        return sign_of_sum(
                   {middle(*this, side), reach(*this), middle(other, -side), reach(other)}) >= 0;
    };
    return reaches(-1) && reaches(1);
}

Ball Ball::midpoint() const {
    Ball result = *this;
    result.radius_ = {};
    return result;
}

Rational Ball::lower() const {
    if (!is_finite()) throw UndecidedError("a value could not be bounded");
    return middle(*this).to_rational() - reach(*this).to_rational();
}

Rational Ball::upper() const { return -(-*this).lower(); }

Magnitude Ball::least_magnitude() const {
    if (!is_wide()) return lower_difference(Magnitude::lower(mantissa_, exponent_), radius_);
    if (contains_zero()) return {};
    const Ball nearest = end(-sgn(mantissa_));
    return Magnitude::lower(nearest.mantissa_, nearest.exponent_);
}

double Ball::approximate() const {
    long scale = 0;
    const double leading = mpz_get_d_2exp(&scale, mantissa_.get_mpz_t());
    return std::ldexp(leading, static_cast<int>(std::clamp(scale + exponent_, -4096L, 4096L)));
}

Ball abs(const Ball& x) {
    const Ball folded = sgn(x.mantissa()) < 0 ? -x : x;
    return x.sign() ? folded : Ball::between(Ball(), folded);
}

Ball pow(const Ball& base, long exponent) {
    if (!base.is_finite()) return base;
    if (exponent == 0) return Ball::dyadic(1, 0, base.precision());
    if (exponent == 1) return base;
    const auto size = exponent < 0 ? -static_cast<unsigned long>(exponent) : exponent;
    if (exponent < 0 && base.contains_zero()) return Ball::indeterminate();
    const auto raised = [&](const Ball& x) {
        if (exponent > 0) return power_by_squaring(x, size);
        const Ball inverse = 1 / x.with_precision(x.working_precision() + 64);
        return power_by_squaring(inverse, size).with_precision(x.working_precision());
    };
    if (base.accuracy() > static_cast<long>(std::bit_width(size)) + 4) return raised(base);
    const Ball monotone = size % 2 == 0 ? abs(base) : base;
    return hull(raised(monotone.lower_end()), raised(monotone.upper_end()));
}

Ball product_of_ends(const Ball& a, const Ball& b) {
    const Ball low = b.lower_end();
    const Ball high = b.upper_end();
    const auto row = [&](const Ball& end) { return hull(end * low, end * high); };
    return hull(row(a.lower_end()), row(a.upper_end()));
}

Ball hull(const Ball& a, const Ball& b) {
    if (!a.is_finite() || !b.is_finite()) return Ball::indeterminate();
    const long precision = std::max(a.precision(), b.precision());
    return Ball::between(outer(a.lower_end(), b.lower_end(), -1).with_precision(precision),
                         outer(a.upper_end(), b.upper_end(), 1).with_precision(precision));
}

Ball intersection(const Ball& a, const Ball& b) {
    if (a.contains(b)) return b;
    if (b.contains(a)) return a;
    return Ball::between(outer(a.lower_end(), b.lower_end(), 1),
                         outer(a.upper_end(), b.upper_end(), -1));
}

}  // namespace exquad

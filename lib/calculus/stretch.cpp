#include "calculus/stretch.hpp"

#include <algorithm>
#include <utility>

#include "algebra/integer.hpp"
#include "exquad/numeric/rounding.hpp"
#include "numeric/approximations.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

constexpr long least_precision = 96;
constexpr long most_cancelled_bits = 4096;
constexpr long wanted_accuracy = 32;
constexpr int place_digits = 10;

Expr from_anchor(const Expr& f, const Expr& start, const Expr& end) {
    const Expr t = make_expr(integration_variable());
    return with_reduced_angles(subs(f, {t}, {start + sign(end - start) * t}));
}

}  // namespace

long Part::depth() const {
    const Rational size = width();
    return bit_length(size.denominator()) - bit_length(size.numerator());
}

Stretch::Stretch(Expr f, Expr start, Expr end, bool anchored)
    : function_(std::move(f)),
      start_(std::move(start)),
      end_(std::move(end)),
      anchored_(anchored),
      origin_(anchored ? 0 : start_),
      length_(abs(end_ - start_)),
      integrand_(anchored ? from_anchor(function_, start_, end_) : function_),
      answers_to_precision_(probe(Part(), least_precision)) {}

Stretch::Stretch(const Expr& f, const Expr& low, const Expr& high) : Stretch(f, low, high, false) {}

Stretch Stretch::anchored(const Expr& f, const Expr& start, const Expr& end) {
    return {f, start, end, true};
}

Ball Stretch::argument(const Rational& fraction, long precision) const {
    const Rational* origin = as_rational(origin_);
    const Rational* whole = as_rational(length_);
    if (origin != nullptr && whole != nullptr) return {*origin + fraction * *whole, precision};
    return enclose(origin_, precision) + length({0, fraction}, precision);
}

Ball Stretch::length(const Part& part, long precision) const {
    if (const Rational* whole = as_rational(length_)) return {part.width() * *whole, precision};
    return enclose_accurately(length_, precision).with_precision(precision) *
           Ball(part.width(), precision);
}

long Stretch::precision_for(const Part& part) const {
    const Magnitude size = argument(part.to, least_precision).magnitude();
    const long resolution = (size / length(part, least_precision).least_magnitude()).log2_upper();
    const long precision = least_precision + 2 * std::max(resolution, 0L);
    return answers_to_precision_ ? probe(part, precision).value_or(precision) : precision;
}

std::optional<long> Stretch::probe(const Part& part, long precision) const {
    // An unlikely place for a zero of the integrand.
    const Rational place = part.from + part.width() * Rational(233, 607);
    for (const long most = 2 * precision + most_cancelled_bits; precision < most; precision *= 2) {
        if (integrand_.value(argument(place, precision)).accuracy() >= wanted_accuracy)
            return precision;
    }
    return std::nullopt;
}

Ball Stretch::crude_integral(const Part& part, const Ball& values, long precision) const {
    if (values.is_finite() || !anchored_ || !part.from.is_zero())
        return values * length(part, precision);
    return integrand_.improper_integral(length(part, precision));
}

std::vector<Ball> Stretch::bounds(const Part& part, int order, long precision) const {
    checkpoint();
    return integrand_.bounds(
        Ball::between(argument(part.from, precision), argument(part.to, precision)), order);
}

std::optional<Expr> Stretch::landmark(const Part& part, const Rational& margin) const {
    if (part.from <= margin) return start_;
    if (1 - part.to <= margin) return end_;
    const long precision = least_precision + 2 * part.depth();
    const Ball middle = enclose(position(part.middle()), precision);
    const Ball tolerance = length({0, part.width() / 2 + margin}, precision);
    for (const Expr& unit : {Expr(1), pi()}) {
        const Ball size = enclose(unit, precision);
        const Rational within = (tolerance / size).lower();
        const Rational simplest = rationalize((middle / size).lower(), within);
        // Any interval holds a fraction of about 1 / sqrt(its length) for denominator.
        if (pow(Rational(simplest.denominator()), 3) * within < 1) return simplest * unit;
    }
    return std::nullopt;
}

std::string Stretch::place(const Part& part) const {
    const long depth = part.depth();
    const std::optional<Expr> simple = landmark(part, power_of_two(-depth / 2 - 16));
    if (simple) return "t = " + brief_text(*simple);
    return "t = " + to_decimal(position(part.middle()), place_digits).to_string();
}

}  // namespace exquad

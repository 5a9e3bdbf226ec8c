#include "calculus/survey/stretch.hpp"

#include <algorithm>
#include <utility>

#include "algebra/integer.hpp"
#include "calculus/bounds/centered_regions.hpp"
#include "calculus/constants.hpp"
#include "numeric/approximations.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/typed_form.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

constexpr long least_precision = 96;
constexpr long most_cancelled_bits = 4096;
constexpr long wanted_accuracy = 32;

}  // namespace

long Subinterval::depth() const {
    const Rational size = width();
    return bit_length(size.denominator()) - bit_length(size.numerator());
}

/// What a stretch computes once, and its copies share.
struct Stretch::Line {
    Line(const Expr& from, const Expr& by)
        : origin([from](long precision) { return enclose(from, precision); }),
          scale([by](long precision) { return enclose_accurately(by, precision); }) {}

    PrecisionCache<Ball> origin;
    PrecisionCache<Ball> scale;
    /// False if no precision gives f a correct bit, as when it is zero in disguise.
    Lazy<bool> gains_from_precision;
};

Stretch::Stretch(Integrand f, const Expr& origin, const Expr& scale)
    : f_(std::move(f)),
      origin_(canonical(origin)),
      scale_(canonical(scale)),
      line_(std::make_shared<const Line>(origin_, scale_)) {}

Ball Stretch::argument(const Ball& x) const {
    const long precision = x.working_precision();
    return line_->origin.at(precision).with_precision(precision) +
           line_->scale.at(precision).with_precision(precision) * x;
}

// Rational ends stay exact where they can, so that a ball may begin just where a domain does.
Ball Stretch::argument(const Rational& x, long precision) const {
    const Rational* origin = as_rational(origin_);
    const Rational* scale = as_rational(scale_);
    if (origin != nullptr && scale != nullptr) return {*origin + x * *scale, precision};
    return argument(Ball(x, precision));
}

Ball Stretch::arguments(const Subinterval& part, long precision) const {
    return hull(argument(part.from, precision), argument(part.to, precision));
}

Ball Stretch::length(const Subinterval& part, long precision) const {
    if (const Rational* scale = as_rational(scale_)) return {abs(part.width() * *scale), precision};
    return abs(line_->scale.at(precision).with_precision(precision)) *
           Ball(part.width(), precision);
}

long Stretch::resolution(const Subinterval& part) const {
    const Magnitude size = argument(part.to, least_precision).magnitude();
    return std::max((size / length(part, least_precision).least_magnitude()).log2_upper(), 0L);
}

long Stretch::precision_for(const Subinterval& part) const {
    const long precision = least_precision + 2 * resolution(part);
    const bool gains = line_->gains_from_precision.get(
        [&] { return probe({}, least_precision + 2 * resolution({})).has_value(); });
    return gains ? probe(part, precision).value_or(precision) : precision;
}

std::optional<long> Stretch::probe(const Subinterval& part, long precision) const {
    // An unlikely place for a zero of the integrand.
    const Rational place = part.from + part.width() * Rational(233, 607);
    for (const long most = 2 * precision + most_cancelled_bits; precision < most; precision *= 2) {
        if (f_.value(argument(place, precision)).accuracy() >= wanted_accuracy) return precision;
    }
    return std::nullopt;
}

std::vector<Ball> Stretch::bounds(const Subinterval& part, int order, long precision) const {
    checkpoint();
    return f_.bounds(arguments(part, precision), order);
}

Region Stretch::rough_values(const Subinterval& part) const {
    checkpoint();
    const Ball t = arguments(part, least_precision + resolution(part));
    return region_about(f_, t.midpoint(), t.radius(), {});
}

std::string Stretch::place(const Subinterval& part) const {
    const long precision = least_precision + 2 * resolution(part);
    const Rational margin = power_of_two(-std::max(part.depth(), 0L) / 2 - 16);
    if (part.from <= margin) return place_text(origin_);
    const std::vector<Expr> simple =
        simple_points(arguments({part.from - margin, part.to + margin}, precision));
    return simple.empty() ? decimal_place_text(position(part.middle()))
                          : place_text(simple.front());
}

}  // namespace exquad

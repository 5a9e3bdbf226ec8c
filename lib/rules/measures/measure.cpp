#include "exquad/rules/measure.hpp"

#include <ostream>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/zero_test.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// w'/w for the weight as it lies on the measure's interval.
std::optional<Expr> log_derivative_in_place(const Measure& measure) {
    std::optional<Expr> own =
        WeightForm::of(measure).log_derivative(reference_measure(measure).domain());
    if (!own) return own;
    const Expr t = make_expr(integration_variable());
    const AffineMap map = map_to_reference(measure);
    return subs(*own, {t}, {map(t)}) * map.scale;
}

/// Two formulas that differ may still agree on the interval, so it takes a moment to tell them
/// apart.
void require_unlike_moment(const Measure& a, const Measure& b) {
    constexpr int most_tried = 16;
    constexpr long precision = 256;
    for (int count = 1; count <= most_tried; ++count) {
        const bool has_one = has_moments(a, count);
        if (has_one != has_moments(b, count)) return;
        if (!has_one) break;
        const Ball gap =
            enclose(a.moment(count - 1), precision) - enclose(b.moment(count - 1), precision);
        if (!gap.contains_zero()) return;
    }
    throw UndecidedError("cannot decide whether the weights " + brief_name(a.weight().to_string()) +
                         " and " + brief_name(b.weight().to_string()) +
                         " are the same function on " + a.domain().to_string() +
                         ": their first moments agree to many digits");
}

/// For measures on one interval. Two weights with the same w'/w are multiples of each other, so
/// the first moment that is not zero settles the matter. Without a formula, all the moments that
/// are known must agree.
bool have_same_weight(const Measure& a, const Measure& b) {
    if (&WeightForm::of(a) == &WeightForm::of(b)) return true;
    if (known_moments(a) != known_moments(b) || support_size(a) != support_size(b)) return false;
    const std::optional<Expr> formula = WeightForm::of(a).defining_formula();
    const std::optional<Expr> other = WeightForm::of(b).defining_formula();
    if (formula && other && provably_zero(*formula - *other, Effort::thorough)) return true;
    if (formula || other) {
        require_unlike_moment(a, b);
        return false;
    }
    if (const PointMasses* own = WeightForm::of(a).support()) {
        const PointMasses& rival = *WeightForm::of(b).support();
        const auto is_same = [&](const Expr& x, const Expr& y) {
            return x * mass_factor(a) == y * mass_factor(b);
        };
        return own->points == rival.points &&
               std::equal(own->masses.begin(), own->masses.end(), rival.masses.begin(),
                          rival.masses.end(), is_same);
    }
    const std::optional<Expr> slope = log_derivative_in_place(a);
    if (slope != log_derivative_in_place(b)) return false;
    for (int count = slope ? 1 : known_moments(a);; ++count) {
        const std::vector<Expr> first = reduced_moments(a, count);
        const std::vector<Expr> second = reduced_moments(b, count);
        for (int j = 0; j < count; ++j) {
            if (first[j] * mass_factor(a) != second[j] * mass_factor(b)) return false;
        }
        if (!slope || first.back() != 0) return true;
    }
}

}  // namespace

void WeightForm::check_interval(const Interval& on) const {
    if (home_.is_bounded() ? on.is_bounded() : on == home_) return;
    throw DomainError(
        "the weight " + plain(name_) + " lives on " +
        (home_.is_bounded() ? "a bounded" : "an infinite") + " interval, and cannot move to " +
        on.to_string() +
        (home_.is_bounded()
             ? ""
             : ": to cut a weight off there, type its formula, as in weight=exp(-t^2)"));
}

std::vector<Expr> WeightForm::moments(const Interval& on, int count) const {
    const std::vector<Rational> fractions = rational_moments(on, count);
    return {fractions.begin(), fractions.end()};
}

std::vector<Ball> WeightForm::central_moments(const Interval& on, int count, long precision) const {
    // Moving the origin cancels the bits by which |t| + |anchor| exceeds |t - anchor|, in each
    // power.
    const Expr anchor = anchor_of(on);
    long working = precision;
    if (!is_plain_zero(anchor)) {
        const Ball reach = enclose(on.is_bounded() ? 4 * anchor / on.length() : anchor, 64);
        working += count * (reach.magnitude() + Magnitude(1)).log2_upper();
    }
    std::vector<Ball> balls;
    for (const Expr& moment : moments(on, count)) balls.push_back(enclose(moment, working));
    balls = moments_about(std::move(balls), enclose(anchor, working));
    for (Ball& moment : balls) moment = moment.with_precision(precision);
    return balls;
}

bool WeightForm::is_symmetric(const Interval& on) const {
    return is_even(on) && is_plain_zero(anchor_of(on));
}

std::string Weight::to_string() const { return plain(form_->name()); }

Measure::Measure(Weight weight) : weight_(std::move(weight)), on_(WeightForm::of(weight_).home()) {
    if (std::optional<Weight> placed = WeightForm::of(weight_).placed_on(on_)) weight_ = *placed;
}

Measure::Measure(const Interval& on, Weight weight) : weight_(std::move(weight)), on_(on) {
    if (std::optional<Weight> placed = WeightForm::of(weight_).placed_on(on)) {
        weight_ = *placed;
    } else {
        WeightForm::of(weight_).check_interval(on);
    }
}

bool Measure::has_unit_weight() const {
    return &WeightForm::of(weight_) == &WeightForm::of(Weight());
}

Interval Measure::interval() const {
    if (!on_.is_bounded()) {
        throw DomainError("this needs a bounded interval, and the weight " + weight_.to_string() +
                          " lives on an infinite one");
    }
    return on_;
}

Expr Measure::moment(int j) const { return Functional(*this).moment(j); }

std::string Measure::to_string() const {
    const std::string weight = weight_.to_string();
    if (has_guessed_interval(*this)) return "the weight " + weight;
    return (low() ? '[' + low()->to_string() : "(-inf") + ", " +
           (high() ? high()->to_string() + ']' : "inf)") +
           (has_unit_weight() ? "" : " with weight " + weight);
}

bool operator==(const Measure& a, const Measure& b) {
    const bool neither_says = has_guessed_interval(a) && has_guessed_interval(b);
    return (neither_says || a.on_ == b.on_) && have_same_weight(a, b);
}

std::ostream& operator<<(std::ostream& out, const Weight& weight) {
    return out << weight.to_string();
}

std::ostream& operator<<(std::ostream& out, const Measure& measure) {
    return out << measure.to_string();
}

}  // namespace exquad

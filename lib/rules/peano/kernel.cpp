// K_r(t) is the rule's error on x -> (x - t)_+^(r-1) / (r-1)!. As the error on (x - t)^(r-1) is
// zero, the knots to the left of t give the same sum as those to the right, but for its sign.

#include "rules/peano/kernel.hpp"

#include <algorithm>
#include <string>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// A power of a root is reduced by its polynomial, to as many terms as that has. In a kernel with
/// more powers of knots than this, they would take millions of terms, so they stay as powers.
constexpr int most_reduced_powers = 1'000;

/// A constant whose powers are not multiplied out until an exact test needs that.
Expr as_one_atom(const Expr& x) {
    return lazy_value({.label = "knot",
                       .text = [x] { return PrintTree::brackets(print_tree(x)); },
                       .enclose = [x](long precision) { return enclose(x, precision); },
                       .expand = [x] { return x; },
                       .laziness = Quantity::Laziness::function_of_root});
}

int alternating(int power) { return power % 2 == 0 ? 1 : -1; }

Integer factorial(int n) { return Integer::factorial(n); }

[[noreturn]] void refuse_symbols(const Rule& q) {
    throw DomainError(std::string("a Peano kernel needs numeric nodes and weights, though ") +
                      (q.functional().as_measure() != nullptr ? "the ends of the interval"
                                                              : "the point and one step") +
                      " may be symbols; give the other symbols values with subs");
}

/// The points of Q - I, apart from an integral.
std::vector<Point> points_with_target(const Rule& q) {
    const PointDerivative* target = q.functional().as_derivative();
    if (target == nullptr) return q.points();
    Points all = RuleForm::of(q).points();
    all.push_back({target->at, -1, target->order});
    std::vector<Point> points;
    for (const ReducedPoint& point : merge_points(std::move(all), q.functional()))
        points.push_back(point.times(1));
    return points;
}

std::vector<Point> standard_points(const Rule& q, const Interval& on, int target_order) {
    const Expr middle = on.midpoint();
    const Expr shrink = 2 / on.length();
    std::vector<Point> points;
    bool ordered = true;
    for (const Point& point : points_with_target(q)) {
        checkpoint();
        const Expr node = (point.node - middle) * shrink;
        const Expr weight = point.weight * pow(shrink, point.derivative - target_order);
        if (!node.is_constant() || !weight.is_constant()) refuse_symbols(q);
        ordered = ordered && point.node.is_constant() && shrink.is_constant();
        if (weight != 0) points.push_back({node, weight, point.derivative});
    }
    if (!ordered) {
        std::stable_sort(points.begin(), points.end(),
                         [](const Point& a, const Point& b) { return a.node < b.node; });
    }
    return points;
}

}  // namespace

std::optional<Interval> known_frame(const Rule& q) {
    const PointDerivative* target = q.functional().as_derivative();
    if (target == nullptr) return q.measure().interval();
    std::vector<Expr> places = q.nodes();
    const AffineMap to_steps = map_to_steps(places, target->at);
    for (Expr& place : places) place = to_steps(place);
    if (!all_constant(places)) return std::nullopt;
    places.emplace_back(0);
    const auto [least, greatest] = std::minmax_element(places.begin(), places.end());
    if (*least == *greatest) throw DomainError("a stencil on one point has no Peano kernel");
    return Interval(target->at + *least / to_steps.scale, target->at + *greatest / to_steps.scale);
}

Interval frame_of(const Rule& q) {
    const std::optional<Interval> frame = known_frame(q);
    if (!frame) refuse_symbols(q);
    return *frame;
}

StandardRule::StandardRule(const Rule& q) {
    if (const PointDerivative* target = q.functional().as_derivative()) {
        target_order_ = target->order;
    } else if (!q.measure().has_unit_weight()) {
        throw DomainError("a Peano kernel needs a rule for weight 1, and this one has weight " +
                          q.measure().weight().to_string());
    }
    const Interval on = frame_of(q);
    points_ = standard_points(q, on, target_order_);
    degree_ = q.degree();
    if (degree_ < 0) {
        throw DomainError("the rule is not exact on constants, so it has no Peano kernel");
    }
    error_constant_ =
        q.gamma() * pow(2 / on.length(), degree_ + 1 - target_order_) / factorial(degree_ + 1);
    symmetric_ = q.is_symmetric();
    reach_ = {std::min(points_.front().node, Expr(-1)), std::max(points_.back().node, Expr(1))};
}

int StandardRule::highest_derivative() const {
    int highest = 0;
    for (const Point& point : points_) highest = std::max(highest, point.derivative);
    return highest;
}

void StandardRule::check_order(int order) const {
    const int derivative = highest_derivative();
    if (derivative < order && order <= degree_ + 1) return;
    std::string message = "the rule has degree " + std::to_string(degree_);
    if (derivative > 0) message += " and uses a derivative of order " + std::to_string(derivative);
    if (derivative > degree_) throw DomainError(message + ", so it has no Peano kernel");
    throw DomainError(message + ", so the order of its Peano kernel must be from " +
                      std::to_string(derivative + 1) + " to " + std::to_string(degree_ + 1));
}

// Suppose that a polynomial w of degree m + 1 keeps one sign on the interval, and has a zero for
// each value and derivative that the rule uses. The rule is exact on the interpolant of f at those
// zeros, so its error is the integral of w times a divided difference of f: c f^(m+1)(xi). Such a w
// exists if the zeros, doubled up inside the interval, are not too many; spare ones go to an end.
bool StandardRule::is_plainly_definite() const {
    if (is_stencil()) return false;
    int zeros = 0;
    for (std::size_t i = 0; i < points_.size(); ++i) {
        const Point& point = points_[i];
        if (i + 1 < points_.size() && points_[i + 1].derivative > point.derivative &&
            points_[i + 1].node == point.node) {
            continue;
        }
        const int needed = point.derivative + 1;
        zeros += needed + (needed % 2 == 1 && -1 < point.node && point.node < 1 ? 1 : 0);
    }
    return zeros <= degree_ + 1;
}

Interval reach_of(const Rule& q, const StandardRule& base) {
    if (!base.reaches_outside()) return frame_of(q);
    const auto moved = [&](long panel, const Expr& x) {
        return map_between(Measure(), panel_of(q, panel))(x);
    };
    Expr low = moved(0, base.reach().low());
    Expr high = moved(q.panels() - 1, base.reach().high());
    // A long panel may reach past the short ones before or after it.
    for (long i = 0; !RuleForm::of(q).breakpoints().empty() && i < q.panels(); ++i) {
        if (base.reach().low() < -1) low = min(low, moved(i, base.reach().low()));
        if (base.reach().high() > 1) high = max(high, moved(i, base.reach().high()));
    }
    return {low, high};
}

Kernel::Kernel(const StandardRule& rule, int order)
    : order_(order),
      target_order_(rule.target_order()),
      symmetric_(rule.is_symmetric()),
      local_([this](long precision) { return local_pieces(precision); }) {
    rule.check_order(order);
    for (const Point& point : rule.points()) {
        const int power = order - 1 - point.derivative;
        if (knots_.empty() || knots_.back().position != point.node)
            knots_.push_back({point.node, {}});
        knots_.back().jumps.push_back({power, alternating(power) * point.weight});
    }
    if (!rule.is_stencil()) {
        jumps_at(-1).push_back({order, alternating(order)});
        jumps_at(1).push_back({order, -alternating(order)});
    }
    if (symmetric_) jumps_at(0);
}

std::vector<Kernel::Jump>& Kernel::jumps_at(const Expr& position) {
    auto place = std::partition_point(knots_.begin(), knots_.end(),
                                      [&](const Knot& knot) { return knot.position < position; });
    if (place == knots_.end() || place->position != position) {
        place = knots_.insert(place, {position, {}});
    }
    return place->jumps;
}

bool Kernel::is_in_square_roots() const {
    for (const Knot& knot : knots_) {
        if (!is_in_radicals(knot.position)) return false;
        for (const Jump& jump : knot.jumps) {
            if (!is_in_radicals(jump.size)) return false;
        }
    }
    return true;
}

PolynomialOver<Expr> Kernel::gain_at(int i, const Expr& middle, const Expr& half) const {
    Expr position = middle + half * knot(i);
    if (pieces() * order_ > most_reduced_powers && position.is_constant() &&
        !is_in_radicals(position)) {
        position = as_one_atom(position);
    }
    std::vector<Expr> gain(order_ + 1);
    for (const Jump& jump : knots_[i].jumps) {
        Expr term =
            jump.size * pow(half, order_ - 1 - target_order_ - jump.power) / factorial(jump.power);
        for (int k = jump.power; k >= 0; --k) {
            checkpoint();
            gain[k] += term;
            term *= position * Rational(-k, jump.power - k + 1);
        }
    }
    return PolynomialOver<Expr>(std::move(gain));
}

PolynomialOver<Expr> Kernel::piece(int i) const {
    PolynomialOver<Expr> sum;
    if (2 * i < pieces()) {
        for (int j = 0; j <= i; ++j) sum = sum + gain_at(j);
    } else {
        for (int j = pieces(); j > i; --j) sum = sum - gain_at(j);
    }
    return sum;
}

std::vector<PolynomialOver<Expr>> Kernel::gains(const Expr& middle, const Expr& half) const {
    limits::kernel_work.check(100.0 * pieces() * order_ *
                              (is_in_square_roots() ? order_ / 8 : pieces()));
    return parallel_map(knots_.size(), [&](std::size_t i) { return gain_at(i, middle, half); });
}

// Each piece comes from the one before by a shift of 1, which takes only additions, and a scaling.
std::vector<BallPolynomial> Kernel::local_pieces(long precision) const {
    limits::kernel_work.check(1.0 * pieces() * order_ * order_);
    const std::vector<Ball> positions = parallel_map(leading_pieces() + 1, [&](std::size_t i) {
        return enclose(knots_[i].position, precision);
    });
    std::vector<BallPolynomial> result;
    BallPolynomial p(order_ + 1);
    Ball previous_length = 1;
    for (int i = 0; i < leading_pieces(); ++i) {
        shift_argument(p, 1, order_ + 1);
        const Ball length = positions[i + 1] - positions[i];
        const Ball ratio = length / previous_length;
        Ball scale = 1;
        for (int k = 1; k <= order_; ++k) p[k] *= scale *= ratio;
        for (const Jump& jump : knots_[i].jumps) {
            p[jump.power] += enclose(jump.size, precision) * pow(length, jump.power) /
                             Ball(factorial(jump.power), precision);
        }
        result.push_back(p);
        previous_length = length;
    }
    return result;
}

const BallPolynomial& Kernel::local_piece(int i, long precision) const {
    return local_.at(precision)[i];
}

int Kernel::zeros_at_end(int i) const {
    if (i + 1 < leading_pieces()) return 0;
    int smoothness = order_;
    for (const Jump& jump : knots_[i + 1].jumps) smoothness = std::min(smoothness, jump.power);
    return symmetric_ ? std::min(smoothness, order_ % 2) : smoothness;
}

bool Kernel::visibly_changes_sign() const {
    limits::kernel_points.check(order_ > 64 ? pieces() - 1 : 0);
    const long precision = 128 + 4 * order_;
    std::vector<Ball> positions{enclose(knot(0), precision)};
    std::vector<std::vector<Ball>> factors;
    int seen = 0;
    for (int i = 0; i < std::min<long>(leading_pieces(), limits::kernel_points.most); ++i) {
        positions.push_back(enclose(knot(i + 1), precision));
        factors.emplace_back();
        for (const Jump& jump : knots_[i].jumps) {
            factors[i].push_back(enclose(jump.size / factorial(jump.power), precision));
        }
        const Ball middle = (positions[i] + positions[i + 1]).scaled(-1);
        Ball value;
        for (int j = 0; j <= i; ++j) {
            checkpoint();
            for (std::size_t k = 0; k < factors[j].size(); ++k) {
                value.add_product(factors[j][k],
                                  pow(middle - positions[j], knots_[j].jumps[k].power));
            }
        }
        const int sign = value.sign().value_or(0);
        if (sign * seen < 0) return true;
        if (sign != 0) seen = sign;
    }
    return false;
}

}  // namespace exquad

#include "audit/judge/unknown.hpp"

#include <cmath>

#include "audit/attempt.hpp"
#include "audit/recognise/intervals.hpp"
#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/ball_points.hpp"

namespace exquad::auditing {
namespace {

std::vector<BallPoint> enclosed_points(const std::vector<Term>& terms, long bits) {
    std::vector<BallPoint> points;
    points.reserve(terms.size());
    for (const Term& term : terms) {
        const auto& [node, weight, derivative] = term.point;
        points.push_back({enclose(node, bits), enclose(weight, bits), derivative});
    }
    return points;
}

struct Trial {
    Measure measure;
    bool is_fitted = false;
    /// What it takes to believe it. Any table has degree 1 on the interval that fits its weights.
    int least_degree = -1;
};

/// The interval that has the table's mass and mean.
std::optional<Interval> interval_by_moments(const Table& table, const std::vector<Term>& terms) {
    const std::vector<Ball> moments = ball_moments(enclosed_points(terms, 4 * table.bits), 0, 2);
    const Ball& mass = moments[0];
    if (mass.sign() != 1) return std::nullopt;
    const Ball mean = moments[1] / mass;
    return interval_of({mean.approximate(), mass.approximate() / 2}, table);
}

bool has_plain_ends(const std::optional<Interval>& on, int largest_denominator) {
    const auto is_plain = [&](const Expr& x) {
        return !x.is_rational() || x.to_rational().denominator() <= largest_denominator;
    };
    return on && is_plain(on->low()) && is_plain(on->high());
}

std::vector<Trial> trials_for(const Table& table, const std::vector<Term>& terms,
                              const Claims& claims) {
    if (claims.interval() && claims.weight) return {{*claims.measure()}};
    const Weight weight = claims.weight.value_or(Weight());
    std::vector<Trial> trials;
    const auto add = [&](const std::optional<Interval>& on, bool is_fitted, int least_degree) {
        if (const auto measure =
                on ? attempt([&] { return Measure(*on, weight); }) : std::nullopt) {
            trials.push_back({*measure, is_fitted, least_degree});
        }
    };
    add(claims.interval(), false, -1);
    if (claims.weight) trials.push_back({*claims.measure()});
    if (!claims.ends) {
        add(Interval(-1, 1), false, -1);
        add(Interval(0, 1), false, -1);
        const auto [low, high] = std::minmax_element(
            terms.begin(), terms.end(),
            [](const Term& a, const Term& b) { return a.point.node < b.point.node; });
        const double from = to_double(low->point.node);
        const double to = to_double(high->point.node);
        const std::optional<Interval> spanned =
            interval_of({(from + to) / 2, (to - from) / 2}, table);
        add(spanned, false, has_plain_ends(spanned, 1000) ? -1 : 0);
        const std::optional<Interval> fitted = interval_by_moments(table, terms);
        // With few digits, a table whose sum is wrong would pass on a slightly shorter interval.
        constexpr long telling_digits = 10;
        if (table.is_exact || table.digits >= telling_digits || has_plain_ends(fitted, 4)) {
            add(fitted, true, 2);
        }
    }
    if (claims.weight) return trials;

    std::vector<WeightGuess> guesses = common_weights();
    for (const WeightGuess& guess : inferred_weights(table, claims.interval())) {
        if (guess.is_likely) guesses.push_back(guess);
    }
    for (const WeightGuess& guess : guesses) {
        const Weight& other = guess.measure.weight();
        const std::optional<Interval> on = guess.is_movable ? claims.interval() : std::nullopt;
        const Measure measure = on ? Measure(*on, other) : Measure(other);
        if (claims.hold_for(measure)) trials.push_back({measure, false, trials.empty() ? -1 : 2});
    }
    return trials;
}

/// How far the table is from being for a measure, by its sum and by its nodes; for choosing among
/// those that all fail.
double misfit(const Table& table, const MomentFit& fit) {
    const double sum = ball_moment(enclosed_points(fit.terms, table.bits), 0).approximate();
    const double mass = to_double(fit.measure.moment(0));
    const auto beyond = [&](const std::optional<Expr>& end, double node, int side) {
        return end && side * (node - to_double(*end)) > node_reach(table) ? 1 : 0;
    };
    return std::min(std::abs(sum / mass - 1), 1.0) +
           beyond(fit.measure.low(), table.sorted_node(0), -1) +
           beyond(fit.measure.high(), table.sorted_node(table.rows() - 1), 1);
}

std::optional<MomentFit> best_fit(const Table& table, const Claims& claims,
                                  const std::optional<Expr>& centre) {
    const std::vector<Term> terms = terms_of(table, centre);
    std::optional<MomentFit> best;
    for (const Trial& trial : trials_for(table, terms, claims)) {
        if (best && trial.measure == best->measure) continue;
        MomentFit next{trial.measure, trial.is_fitted, centre.has_value(), terms,
                       supported_degree(table, terms, trial.measure, highest_tested_degree)};
        const int degree = next.exactness.degree;
        if (degree < trial.least_degree || (best && degree < best->exactness.degree)) continue;
        if (!best || degree > best->exactness.degree ||
            (degree < 0 && misfit(table, next) < misfit(table, *best))) {
            best = std::move(next);
        }
    }
    return best;
}

/// The middles that the table could be the half around.
std::vector<Expr> centres(const Table& table, const Claims& claims) {
    std::vector<Expr> found;
    const std::optional<Interval> on = claims.interval();
    for (const Expr& centre :
         on ? std::vector{on->midpoint()} : std::vector<Expr>{0, Rational(1, 2)}) {
        const double x = to_double(centre);
        const double reach = node_reach(table);
        if (table.sorted_node(0) >= x - reach || table.sorted_node(table.rows() - 1) <= x + reach) {
            found.push_back(centre);
        }
    }
    return found;
}

/// Balls cannot prove that an error is zero, so an exact table gets its degree from the engine.
void prove_degree(MomentFit& fit) {
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    std::size_t first = 0;
    for (const Term& term : fit.terms) {
        // A rule mentions a node once for each order of derivative.
        if (nodes.empty() || nodes.back() != term.point.node) first = nodes.size();
        const std::size_t place = first + term.point.derivative;
        nodes.resize(std::max(nodes.size(), place + 1), term.point.node);
        weights.resize(nodes.size());
        weights[place] += term.point.weight;
    }
    fit.exactness = {rule_with_weights(nodes, weights, fit.measure).degree(), false};
}

}  // namespace

MomentFit judge_by_moments(const Table& table, const Claims& claims, bool half_only) {
    std::optional<MomentFit> best =
        half_only ? std::nullopt : best_fit(table, claims, std::nullopt);
    for (const Expr& centre : centres(table, claims)) {
        std::optional<MomentFit> half = best_fit(table, claims, centre);
        if (!half) continue;
        // Mirroring alone gains a degree, so that much is no evidence.
        const bool better = best && half->exactness.degree > best->exactness.degree + 1;
        if (!best || better) best = std::move(half);
    }
    if (!best) {
        if (!half_only)
            throw AmbiguousTable(AmbiguousTable::Question::weight,
                                 "no weight is known for that interval");
        throw AmbiguousTable(AmbiguousTable::Question::middle,
                             "the nodes lie on both sides of the middle, so this is no half table");
    }
    const Exactness& found = best->exactness;
    if (table.is_exact && found.degree >= 0 && !found.is_lower_bound) prove_degree(*best);
    return std::move(*best);
}

}  // namespace exquad::auditing

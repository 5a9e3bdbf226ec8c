// A Jacobi weight is a beta distribution and a Laguerre weight a gamma distribution, so a table's
// mean, variance, skewness and kurtosis give their parameters. A gross slip spoils every moment;
// then the outermost nodes of a Gauss rule still tell. Each estimate is rounded to simple fractions
// at several tolerances, and the comparison that follows finds out which, if any, is right.

#include "audit/recognise/classical.hpp"

#include <cmath>

#include "audit/recognise/rough.hpp"
#include "exquad/numeric/rounding.hpp"
#include "orthogonal/pearson.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

using Kind = Classical::Kind;

constexpr double largest_parameter = 1000;

/// Where a test that fails at `low` starts to hold.
template <class Test>
double bisect(double low, double high, const Test& holds) {
    constexpr int steps = 54;
    checkpoint();
    for (int step = 0; step < steps; ++step) {
        const double middle = (low + high) / 2;
        (holds(middle) ? high : low) = middle;
    }
    return (low + high) / 2;
}

struct Statistics {
    double mean = 0;
    double variance = 0;
    double skewness = 0;
    double excess_kurtosis = 0;
};

Statistics statistics_of(const std::vector<RoughPoint>& points) {
    const auto sum = [&](double centre, int power) {
        double total = 0;
        for (const RoughPoint& point : points)
            total += point.weight * std::pow(point.node - centre, power);
        return total;
    };
    const double mass = sum(0, 0);
    const double mean = sum(0, 1) / mass;
    const double variance = sum(mean, 2) / mass;
    return {mean, variance, sum(mean, 3) / mass / std::pow(variance, 1.5),
            sum(mean, 4) / mass / (variance * variance) - 3};
}

Classical jacobi_on(const Statistics& statistics, double low, double high) {
    const double mean = (statistics.mean - low) / (high - low);
    const double sum = mean * (1 - mean) * (high - low) * (high - low) / statistics.variance - 1;
    return {Kind::jacobi, (1 - mean) * sum - 1, mean * sum - 1};
}

/// Pearson's formulas, which need no interval.
Classical jacobi_anywhere(const Statistics& statistics) {
    const double square = statistics.skewness * statistics.skewness;
    const double sum =
        3 * (statistics.excess_kurtosis - square + 2) / (1.5 * square - statistics.excess_kurtosis);
    const double tilt = (sum + 2) * statistics.skewness /
                        std::sqrt((sum + 2) * (sum + 2) * square + 16 * (sum + 1));
    return {Kind::jacobi, sum / 2 * (1 + tilt) - 1, sum / 2 * (1 - tilt) - 1};
}

/// The parameters that put the k-th zero from each end at the table's nodes. Every zero rises with
/// b and falls with a, and each end feels mostly its own, so they can be fitted in turn. Nodes go
/// by the order of the file, which a slip does not upset.
Classical jacobi_through_nodes(const Table& table, int k) {
    constexpr int rounds = 24;
    // Radau's and Lobatto's rules have an end as a node, which raises its parameter by one.
    const int left = table.nodes[0].rough == -1 ? 1 : 0;
    const int right = table.nodes[table.rows() - 1].rough == 1 ? 1 : 0;
    const int n = static_cast<int>(table.rows()) - left - right;
    const double low = table.nodes[left + k].rough;
    const double high = table.nodes[left + n - 1 - k].rough;
    Classical fit;
    for (int round = 0; round < rounds; ++round) {
        const double before = fit.a;
        fit.b = bisect(-1, largest_parameter,
                       [&](double b) { return zeros_below(rough_jacobi(n, fit.a, b), low) <= k; });
        fit.a = bisect(-1, largest_parameter, [&](double a) {
            return zeros_below(rough_jacobi(n, a, fit.b), high) > n - 1 - k;
        });
        if (std::abs(fit.a - before) < 1e-10) break;
    }
    return {Kind::jacobi, fit.a - right, fit.b - left};
}

Classical laguerre_through_node(const Table& table, int k) {
    const int left = table.nodes[0].rough == 0 ? 1 : 0;
    const int n = static_cast<int>(table.rows()) - left;
    const double raised = bisect(-1, largest_parameter, [&](double a) {
        return zeros_below(rough_laguerre(n, a), table.nodes[left + k].rough) <= k;
    });
    return {Kind::laguerre, raised - left};
}

/// A fraction within the tolerance, if one is simpler than chance would give.
std::optional<Rational> simple_parameter(double x, double tolerance) {
    if (!(x > -1 && x < largest_parameter - 1)) return std::nullopt;
    const Rational simplest =
        rationalize(Rational::from_double(x), Rational::from_double(tolerance));
    const double denominator = simplest.denominator().get_d();
    const bool is_simple = denominator <= 1000 && 2 * denominator * denominator * tolerance <= 1;
    if (simplest <= -1 || !is_simple) return std::nullopt;
    return simplest;
}

std::optional<WeightGuess> rounded(const Classical& estimate, double tolerance, bool is_likely) {
    const std::optional<Rational> a = simple_parameter(estimate.a, tolerance);
    const std::optional<Rational> b = simple_parameter(estimate.b, tolerance);
    if (!a || !b) return std::nullopt;
    const bool bounded = estimate.kind == Kind::jacobi;
    return WeightGuess{bounded ? jacobi(*a, *b) : laguerre(*a), bounded,
                       Classical{estimate.kind, to_double(*a), to_double(*b)}, is_likely,
                       bounded ? 2 : 1};
}

std::vector<Classical> estimates(const Table& table, const std::vector<RoughPoint>& points,
                                 const std::optional<Interval>& on) {
    const Statistics statistics = statistics_of(points);
    std::vector<Classical> found{jacobi_on(statistics, -1, 1), jacobi_anywhere(statistics)};
    if (on) found.push_back(jacobi_on(statistics, to_double(on->low()), to_double(on->high())));
    if (table.sorted_node(0) >= 0) {
        found.push_back(jacobi_on(statistics, 0, 1));
        found.push_back({Kind::laguerre, statistics.mean - 1});
    }
    // The table may be half of a rule that is symmetric about zero.
    std::vector<RoughPoint> mirrored = points;
    for (const RoughPoint& point : points) {
        if (std::abs(point.node) > node_reach(table))
            mirrored.push_back({-point.node, point.weight});
    }
    if (table.sorted_node(0) * table.sorted_node(table.rows() - 1) >= 0) {
        found.push_back(jacobi_on(statistics_of(mirrored), -1, 1));
    }
    constexpr std::size_t most_points = 5'000;
    for (int k = 0; k < 2 && 2 * k + 3 <= std::ssize(points) && points.size() <= most_points; ++k) {
        found.push_back(jacobi_through_nodes(table, k));
        found.push_back(laguerre_through_node(table, k));
    }
    return found;
}

/// How far the table's skewness is from that of -log(t), whose moments are 1/(j + 1)^2.
double unlikeness_to_logarithm(const Statistics& statistics) {
    const double variance = 1.0 / 9 - 1.0 / 16;
    const double skewness = (1.0 / 16 - 3.0 / 4 / 9 + 2.0 / 64) / std::pow(variance, 1.5);
    return std::abs(statistics.skewness - skewness);
}

}  // namespace

Recurrence<double> Classical::recurrence(int n) const {
    if (kind == Kind::jacobi) return rough_jacobi(n, a, b);
    return kind == Kind::laguerre ? rough_laguerre(n, a)
                                  : rough_normal(n, kind == Kind::normal ? 1 : 0.5);
}

std::vector<WeightGuess> common_weights() {
    return {{chebyshev1(), true, Classical{Kind::jacobi, -0.5, -0.5}},
            {chebyshev2(), true, Classical{Kind::jacobi, 0.5, 0.5}},
            {hermite(), false, Classical{Kind::hermite}},
            {normal(), false, Classical{Kind::normal}},
            {laguerre(), false, Classical{Kind::laguerre}}};
}

WeightGuess logarithm_guess(bool is_likely) {
    return {Measure(Interval(-1, 1), log_weight()), true, std::nullopt, is_likely};
}

std::vector<WeightGuess> inferred_weights(const Table& table, const std::optional<Interval>& on) {
    std::vector<RoughPoint> points;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        points.push_back({table.nodes[row].rough, table.weights[row].rough});
    }
    std::vector<WeightGuess> guesses = common_weights();
    guesses.emplace_back();
    const auto known = std::ssize(guesses);
    const std::vector<Classical> found = estimates(table, points, on);
    for (const double tolerance : {1e-9, 1e-6, 1e-3, 2e-2}) {
        for (const Classical& estimate : found) {
            const std::optional<WeightGuess> guess = rounded(estimate, tolerance, tolerance < 1e-3);
            const auto is_same = [&](const WeightGuess& other) {
                const Classical& x = *guess->polynomials;
                const Classical& y = *other.polynomials;
                return x.kind == y.kind && x.a == y.a && x.b == y.b;
            };
            if (guess && std::none_of(guesses.begin(), guesses.end(), is_same))
                guesses.push_back(*guess);
        }
    }
    guesses.erase(guesses.begin(), guesses.begin() + known);
    constexpr std::size_t cheap_points = 16;
    const Statistics statistics = statistics_of(points);
    const double unlikeness = unlikeness_to_logarithm(statistics);
    if (unlikeness < 0.01 || std::abs(statistics.mean - 0.25) < 0.02 ||
        table.rows() <= cheap_points) {
        guesses.push_back(logarithm_guess(unlikeness < 0.01));
    }
    return guesses;
}

}  // namespace exquad::auditing

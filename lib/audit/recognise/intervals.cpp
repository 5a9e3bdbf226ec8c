#include "audit/recognise/intervals.hpp"

#include <cmath>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"

namespace exquad::auditing {
namespace {

/// Large rules are dear to build, and their nodes differ little from one family to the next.
constexpr double single_precision = 2e-7;

/// A node of a model, and the rank that it would have in the table.
struct Landmark {
    long rank;
    double node;
};

std::vector<Landmark> landmarks_of(const Model& model, const Table& table, Listed listed) {
    constexpr long most = 12;
    const auto first = static_cast<long>(first_listed(listed, model.points, table.rows()));
    const long lowest = first / model.stride;
    const long count = (first + static_cast<long>(table.rows())) / model.stride - lowest;
    const long taken = std::min(count, most);
    std::vector<Landmark> landmarks;
    for (long i = 0; i < taken; ++i) {
        const long k = (lowest + i * (count - 1) / std::max(taken - 1, 1L) + 1) * model.stride - 1;
        landmarks.push_back({k - first, model.node(k)});
    }
    return landmarks;
}

class Screen {
  public:
    Screen(const Table& table, std::vector<Landmark> landmarks)
        : table_(table),
          landmarks_(std::move(landmarks)),
          reach_(2 * node_reach(table, table.rows() > 64 ? single_precision : relative_reach)) {}

    long size() const { return std::ssize(landmarks_); }

    /// A wrong node can sort far from its place, which moves others by one rank.
    long misses(const Placement& placement) const {
        return std::count_if(landmarks_.begin(), landmarks_.end(), [&](const Landmark& landmark) {
            const double x = placement.centre + placement.radius * landmark.node;
            for (long shift = -2; shift <= 2; ++shift) {
                if (std::abs(node_at(landmark.rank + shift) - x) <= reach_) return false;
            }
            return true;
        });
    }

    /// The placement that takes two landmarks to the table's nodes of their ranks, shifted.
    Placement through(long i, long shift_i, long j, long shift_j) const {
        const double low = node_at(landmarks_[i].rank + shift_i);
        const double high = node_at(landmarks_[j].rank + shift_j);
        const double radius = (high - low) / (landmarks_[j].node - landmarks_[i].node);
        return {low - radius * landmarks_[i].node, radius};
    }

    bool is_same(const Placement& a, const Placement& b) const {
        // In a small table, every pair of nodes deserves its own try.
        const double reach = table_.rows() > 4 ? reach_ : node_reach(table_, 1e-13);
        return std::abs(a.centre - b.centre) + std::abs(a.radius - b.radius) <= 2 * reach;
    }

  private:
    double node_at(long rank) const {
        return table_.sorted_node(std::clamp(rank, 0L, static_cast<long>(table_.rows()) - 1));
    }

    const Table& table_;
    std::vector<Landmark> landmarks_;
    double reach_;
};

/// Several pairs of nodes, so that some pair is free of slips.
std::vector<Placement> fits(const Screen& screen) {
    std::vector<Placement> placements;
    const long last = screen.size() - 1;
    for (long i = 0; i < 3; ++i) {
        for (long j = last; j > i && j > last - 3; --j)
            placements.push_back(screen.through(i, 0, j, 0));
    }
    for (long shifts = 0; shifts < 9 && last >= 4; ++shifts) {
        placements.push_back(screen.through(1, shifts / 3 - 1, last - 1, shifts % 3 - 1));
    }
    return placements;
}

Rational approximately(const Expr& x, long bits) { return enclose(x, bits).midpoint().lower(); }

/// The simple number near x, or else x to a few more digits than the tolerance leaves it.
Expr tidied(const Rational& x, const Rational& tolerance, const Rational& noise) {
    if (const std::optional<Expr> simple = simple_near(x, tolerance)) return *simple;
    const Rational unit = power_of_ten(to_decimal(noise, 1).exponent);
    return Rational(floor(x / unit + Rational(1, 2))) * unit;
}

}  // namespace

std::vector<Placement> usual_placements(const std::optional<Interval>& stated) {
    std::vector<Placement> placements;
    for (const std::optional<Interval>& on :
         {stated, std::optional(Interval(-1, 1)), std::optional(Interval(0, 1))}) {
        if (!on || (!placements.empty() && stated == on)) continue;
        placements.push_back({to_double(on->midpoint()), to_double(on->length() / 2), on});
    }
    return placements;
}

std::vector<Placement> placements_of(const Model& model, const Table& table, Listed listed,
                                     const std::vector<Placement>& usual) {
    const Screen screen(table, landmarks_of(model, table, listed));
    const auto passes = [&](const Placement& placement) {
        const long allowed = placement.given || !model.weight.is_movable
                                 ? std::max(2L, screen.size() / 3)
                                 : std::max(1L, screen.size() / 4);
        return placement.radius > 0 && screen.misses(placement) <= allowed;
    };
    if (!model.weight.is_movable) return std::vector<Placement>(passes({}) ? 1 : 0);

    std::vector<Placement> candidates = usual;
    for (const Placement& fit : fits(screen)) candidates.push_back(fit);
    if (model.points == 1 && model.weight.measure.has_unit_weight() && model.is_symmetric) {
        candidates.push_back({table.nodes[0].rough, table.weights[0].rough / 2});
    }
    std::vector<Placement> found;
    for (const Placement& candidate : candidates) {
        const auto is_same = [&](const Placement& other) {
            return screen.is_same(candidate, other);
        };
        const bool is_new = candidate.given || std::none_of(found.begin(), found.end(), is_same);
        if (is_new && passes(candidate)) found.push_back(candidate);
    }
    return found;
}

std::optional<Expr> simple_near(const Rational& x, const Rational& tolerance) {
    // About one number in 1 / (q^2 tolerance) is that near to a fraction with denominator up to q.
    const auto is_simple = [&](const Rational& fraction, int odds) {
        return pow(Rational(fraction.denominator()), 2) * tolerance * odds <= 1;
    };
    const Rational fraction = rationalize(x, tolerance);
    if (fraction.is_integer() || is_simple(fraction, 50)) return fraction;
    const Rational turns = rationalize(x / pi(), tolerance / 3);
    if (!turns.is_zero() && turns.denominator() <= 12 && is_simple(turns, 500)) return turns * pi();
    return std::nullopt;
}

std::optional<Interval> interval_of(const Placement& placement, const Table& table) {
    if (placement.given) return placement.given;
    const double size = std::abs(placement.centre) + placement.radius;
    const double noise = 1e-13 * size;
    if (!std::isfinite(size) || !(placement.radius > 100 * noise) || noise == 0)
        return std::nullopt;
    const Rational tolerance = Rational::from_double(
        std::clamp(2 * node_reach(table), noise, std::max(noise, placement.radius / 100)));
    const auto end = [&](double x) {
        return tidied(Rational::from_double(x), tolerance, Rational::from_double(noise));
    };
    return Interval(end(placement.centre - placement.radius),
                    end(placement.centre + placement.radius));
}

std::optional<Interval> refitted(const Table& table, const Comparison& comparison) {
    const auto value = [&](const Expr& x) {
        return table.is_exact ? x : Expr(approximately(x, table.bits));
    };
    if (comparison.points.size() == 1) {
        const Expr radius = table.weights[0].value / 2;
        return Interval(table.nodes[0].value - radius, table.nodes[0].value + radius);
    }
    const Interval old = comparison.rule.measure().interval();
    const std::size_t pairs = std::min<std::size_t>(table.is_exact ? 1 : 5, table.rows() / 2);
    std::vector<Expr> lows;
    std::vector<Expr> highs;
    for (std::size_t i = 0; i < pairs; ++i) {
        const std::size_t left = table.by_node[i];
        const std::size_t right = table.by_node[table.rows() - 1 - i];
        const Expr from = value(comparison.points[comparison.alignment.points[left]].node);
        const Expr to = value(comparison.points[comparison.alignment.points[right]].node);
        const Expr start = value(table.nodes[left].value);
        const Expr slope = (value(table.nodes[right].value) - start) / (to - from);
        lows.push_back(start + slope * (value(old.low()) - from));
        highs.push_back(start + slope * (value(old.high()) - from));
    }
    if (lows.empty()) return std::nullopt;
    const Rational& unit = table.nodes.coarsest_unit;
    const auto end = [&](const Expr& x) {
        return unit.is_zero() ? x : tidied(x.to_rational(), 4 * unit, unit / 100);
    };
    const Expr low = end(median(lows));
    const Expr high = end(median(highs));
    return low < high ? std::optional(Interval(low, high)) : std::nullopt;
}

}  // namespace exquad::auditing

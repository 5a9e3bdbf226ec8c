// Recognition goes from cheap to dear. For each family, size and weight, a dozen nodes in floating
// point say whether any interval could fit. Only then is the rule built, once, and laid over the
// table in floating point. The few candidates that miss the fewest entries are compared exactly.

#include "audit/recognise/recognise.hpp"

#include <cmath>
#include <tuple>

#include "audit/attempt.hpp"
#include "audit/recognise/intervals.hpp"

#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

/// With fewer misses than one in so many rows, no other rule could be nearer.
constexpr long rows_per_miss_when_certain = 16;
/// Weights that were scaled to fit, or taken from another rule, may miss in one of so many rows.
constexpr long rows_per_miss_when_adjusted = 8;
/// The nodes are those of a rule, whatever the weights are, if at most one in so many misses.
constexpr long rows_per_missed_node = 4;
/// Up to so many rows fit several families, once the interval is fitted too.
constexpr long rows_that_fit_anything = 4;

struct Extent {
    Listed listed;
    long points;
};

struct Candidate {
    Model model;
    Listed listed;
    Placement placement;
    Measure measure;
    Alignment alignment;
    bool keeps_claims = true;
    double factor = 1;
    Convention convention = {};

    bool is_fitted() const { return model.weight.is_movable && !placement.given; }
    bool is_composite_half() const { return listed != Listed::whole && model.panels > 1; }
    /// Lower is better.
    auto rank() const { return std::tuple(!keeps_claims, alignment.misses()); }
    auto plainness() const {
        return std::tuple(is_composite_half(), is_fitted(), !convention.description.empty(),
                          listed != Listed::whole, model.panels > 1);
    }
};

std::vector<RoughPoint> placed(std::vector<RoughPoint> points, const Placement& placement) {
    for (RoughPoint& point : points) {
        point.node = placement.centre + placement.radius * point.node;
        point.weight *= placement.radius;
    }
    return points;
}

/// The factor between most of the table's weights and those of the points.
double common_factor(const Table& table, const std::vector<RoughPoint>& points,
                     const Alignment& alignment) {
    std::vector<double> ratios;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const double ratio = table.weights[row].rough / points[alignment.points[row]].weight;
        if (std::isnormal(ratio)) ratios.push_back(ratio);
    }
    return ratios.empty() ? 1 : median(ratios);
}

class Recogniser {
  public:
    Recogniser(const Table& table, const Claims& claims, bool half_only, Search search)
        : table_(table),
          claims_(claims),
          half_only_(half_only),
          search_(search),
          rows_(static_cast<long>(table.rows())),
          usual_(usual_placements(claims.interval())) {
        if (!half_only) extents_.push_back({Listed::whole, rows_});
        for (const Listed listed : {Listed::upper_half, Listed::lower_half}) {
            if (rows_ > 1 || half_only) extents_.push_back({listed, 2 * rows_ - 1});
            extents_.push_back({listed, 2 * rows_});
        }
        const std::vector<Entry>& weights = table.weights.entries;
        has_negative_weights_ = std::any_of(weights.begin(), weights.end(),
                                            [](const Entry& entry) { return entry.rough < 0; });
    }

    Recognition run() {
        if (table_.uses_derivatives()) return {};
        for (const Extent& extent : extents_) {
            for (const Model& model : composite_models(extent.points))
                try_model(model, extent.listed);
        }
        try_weights({WeightGuess()});
        try_weights(common_weights());
        if (!is_settled() && (search_ == Search::thorough || rows_ >= rows_that_fit_anything))
            try_weights(inferred_weights(table_, claims_.interval()));
        if (const std::optional<Measure> claimed = claims_.measure()) {
            if (!claimed->has_unit_weight()) try_weights({{*claimed, false, std::nullopt}});
        }

        Recognition recognition;
        recognition.rule = best_identity();
        const bool is_nearer =
            scaled_ && (!recognition.rule || scaled_->alignment.misses() <
                                                 recognition.rule->comparison.alignment.misses());
        if (is_nearer) {
            recognition.scaled = identity(*scaled_);
            recognition.factor = scaled_->factor;
        }
        if (nodes_from_ && !recognition.rule) {
            recognition.nodes_from = identity(*nodes_from_);
            recognition.weights_from = source_of_weights(*nodes_from_);
        }
        return recognition;
    }

  private:
    /// Whether no other rule could be nearer. Small or short tables fit many, so all are tried.
    bool is_settled() const {
        return rows_ > 2 && !table_.is_short &&
               std::any_of(close_.begin(), close_.end(), [&](const Candidate& candidate) {
                   return candidate.keeps_claims &&
                          rows_per_miss_when_certain * candidate.alignment.misses() < rows_ &&
                          (rows_ > rows_that_fit_anything || !candidate.is_fitted()) &&
                          !candidate.is_composite_half();
               });
    }

    void try_weights(const std::vector<WeightGuess>& weights) {
        for (const Extent& extent : extents_) {
            for (const WeightGuess& weight : weights) {
                for (const Model& model :
                     simple_models(extent.points, weight, has_negative_weights_)) {
                    if (is_settled()) return;
                    if (search_ == Search::thorough || model.recurrence ||
                        weight.measure.has_unit_weight())
                        try_model(model, extent.listed);
                }
            }
        }
    }

    void try_model(Model model, Listed listed) {
        checkpoint();
        if (listed != Listed::whole && !model.is_symmetric) return;
        std::optional<std::vector<RoughPoint>> points;
        const auto build = [&] {
            if (!points) points = attempt(model.rough);
            return points && std::ssize(*points) == model.points;
        };
        if (!model.node) {
            if (!build()) return;
            model.node = [&](long k) { return (*points)[k].node; };
        }
        const std::vector<Placement> placements = placements_of(model, table_, listed, usual_);
        model.node = nullptr;
        if (placements.empty() || !build()) return;
        for (const Placement& placement : placements)
            weigh(model, listed, placement, placed(*points, placement));
    }

    /// Whether too little speaks for reading the table as a half.
    bool is_unlikely_half(const Candidate& candidate) const {
        const bool centred = std::abs(candidate.placement.centre) <= node_reach(table_);

        if (candidate.listed == Listed::whole || half_only_) return false;
        // Such a half is a whole rule on half the interval.
        if (candidate.model.panels % 2 == 0 && !candidate.model.has_both_ends) return true;
        if (centred || !candidate.is_fitted()) return false;
        return candidate.model.panels > 1 ||
               (rows_ < rows_that_fit_anything && candidate.alignment.misses() > 0);
    }

    void weigh(const Model& model, Listed listed, const Placement& placement,
               const std::vector<RoughPoint>& points) {
        Candidate candidate{model, listed, placement, model.weight.measure,
                            align(table_, points, listed)};
        const Alignment& alignment = candidate.alignment;
        if ((!alignment.is_close() && rows_per_missed_node * alignment.node_misses > rows_) ||
            is_unlikely_half(candidate))
            return;
        if (model.weight.is_movable) {
            const std::optional<Interval> on = interval_of(placement, table_);
            if (!on) return;
            candidate.measure = Measure(*on, model.weight.measure.weight());
        }
        candidate.keeps_claims = claims_.hold_for(candidate.measure);

        if (alignment.is_close((candidate.is_fitted() ? 2 : 0) + model.weight.parameters))
            return close_.push_back(std::move(candidate));
        if (try_conventions(candidate, points)) return;

        // Any three symmetric nodes fit some interval, and two more fit some parameter.
        const long spare_nodes =
            rows_ - (candidate.is_fitted() ? 3 : 1) - 2 * model.weight.parameters;
        if (spare_nodes > 0 && alignment.node_misses == 0) keep_plainer(nodes_from_, candidate);
        candidate.factor = common_factor(table_, points, alignment);
        candidate.alignment = align(table_, points, listed, candidate.factor);
        if (spare_nodes >= 0 && rows_ > 1 &&
            rows_per_miss_when_adjusted * alignment.misses() < rows_)
            keep_plainer(scaled_, candidate);
    }

    bool try_conventions(Candidate candidate, const std::vector<RoughPoint>& points) {
        const WeightGuess& weight = candidate.model.weight;
        if (candidate.model.panels > 1 || (candidate.is_fitted() && weight.parameters == 0))
            return false;
        const auto conventions =
            attempt([&] { return other_conventions(candidate.measure, weight.polynomials); });
        for (const Convention& convention : conventions.value_or(std::vector<Convention>())) {
            // If the caller gave the weight or the interval, the weights may not be scaled
            // otherwise.
            if (claims_.weight ||
                (convention.sums_to_one && claims_.ends && weight.measure.has_unit_weight()))
                continue;
            candidate.alignment =
                align(table_, points, candidate.listed, to_double(convention.factor));
            if (!candidate.alignment.is_close((candidate.is_fitted() ? 3 : 1) + weight.parameters))
                continue;
            candidate.convention = convention;
            close_.push_back(std::move(candidate));
            return true;
        }
        return false;
    }

    static void keep_plainer(std::optional<Candidate>& kept, const Candidate& candidate) {
        const auto key = [](const Candidate& x) {
            return std::tuple(!x.keeps_claims, x.plainness());
        };
        if (!kept || key(candidate) < key(*kept)) kept = candidate;
    }

    std::optional<Identity> identity(const Candidate& candidate) const {
        const auto compared = [&](const Measure& measure) {
            return attempt([&] {
                return compare(table_, candidate.model.build(measure), candidate.listed,
                               candidate.convention.factor);
            });
        };
        std::optional<Comparison> best = compared(candidate.measure);
        if (!best) return std::nullopt;
        if (candidate.is_fitted() && !best->faulty.empty() && best->alignment.is_close()) {
            const auto on = attempt([&] { return refitted(table_, *best); }).value_or(std::nullopt);
            std::optional<Comparison> other;
            if (on) other = compared(Measure(*on, candidate.measure.weight()));
            if (other && other->wrong < best->wrong) best = std::move(other);
        }
        Identity found{candidate.model.family.to_string(), std::move(*best), candidate.is_fitted(),
                       candidate.convention};
        if (const std::optional<Weight>& weight = candidate.convention.weight) {
            found.conventional_rule = attempt([&] {
                return candidate.model.build(Measure(candidate.measure.interval(), *weight));
            });
        }
        return found;
    }

    std::optional<Identity> best_identity() {
        std::stable_sort(close_.begin(), close_.end(), [](const Candidate& a, const Candidate& b) {
            return std::pair(a.rank(), a.plainness()) < std::pair(b.rank(), b.plainness());
        });
        std::optional<Identity> best;
        const Candidate* chosen = nullptr;
        for (const Candidate& candidate : close_) {
            // A fitted interval can absorb a slip, so it must not win by that alone.
            const bool worse = best && (candidate.rank() > chosen->rank() ||
                                        candidate.plainness() > chosen->plainness());
            if (worse || (best && best->comparison.faulty.empty())) break;
            std::optional<Identity> next = identity(candidate);
            // A digit or two agree with almost anything, until they are looked at closely.
            if (next && table_.is_short && 3 * next->comparison.wrong > 2 * rows_) continue;
            if (!next || (best && next->comparison.wrong >= best->comparison.wrong)) continue;
            best = std::move(next);
            chosen = &candidate;
        }
        if (best) refuse_rivals(*chosen, *best);
        return best;
    }

    /// Composite rules differ little but at their ends, which is just where slips are made.
    void refuse_rivals(const Candidate& chosen, const Identity& best) const {
        const bool is_half = chosen.listed != Listed::whole;
        if (chosen.model.panels == 1 || half_only_ || claims_.ends) return;
        for (const Candidate& rival : close_) {
            const bool plainer = rival.listed == Listed::whole &&
                                 (is_half || (chosen.is_fitted() && !rival.is_fitted()));
            if (!plainer || rival.alignment.misses() > chosen.alignment.misses() + 2) continue;
            using Question = AmbiguousTable::Question;
            throw AmbiguousTable(
                is_half ? Question::half_or_interval : Question::interval,
                "the table is " + std::string(is_half ? "half of " : "") +
                    best.comparison.rule.name() + ", or else " +
                    rival.model.build(rival.measure).name() + " with " +
                    counted(rival.alignment.misses(), "wrong entry", "wrong entries"));
        }
    }

    /// Another family's rule on the same interval, whose weights the table has.
    std::optional<Identity> source_of_weights(const Candidate& nodes) const {
        constexpr long most_points = 200;
        if (nodes.model.points > most_points) return std::nullopt;
        for (const Model& model :
             simple_models(nodes.model.points, nodes.model.weight, has_negative_weights_)) {
            constexpr long largest_extension = 65;
            if (model.stride > 1 && model.points > largest_extension) continue;
            const std::optional<std::vector<RoughPoint>> rough = attempt(model.rough);
            if (!rough || std::ssize(*rough) != model.points) continue;
            std::vector<RoughPoint> points = placed(*rough, nodes.placement);
            for (std::size_t row = 0; row < table_.rows(); ++row) {
                points[nodes.alignment.points[row]].node = table_.nodes[row].rough;
            }
            if (rows_per_miss_when_adjusted * align(table_, points, nodes.listed).misses() >= rows_)
                continue;
            Candidate source = nodes;
            source.model = model;
            return identity(source);
        }
        return std::nullopt;
    }

    const Table& table_;
    const Claims& claims_;
    bool half_only_;
    Search search_;
    long rows_;
    std::vector<Placement> usual_;
    std::vector<Extent> extents_;
    bool has_negative_weights_ = false;

    std::vector<Candidate> close_;
    std::optional<Candidate> scaled_;
    std::optional<Candidate> nodes_from_;
};

}  // namespace

Recognition recognise(const Table& table, const Claims& claims, bool half_only, Search search) {
    return Recogniser(table, claims, half_only, search).run();
}

}  // namespace exquad::auditing

// Every long literal is looked up in the atlas. The hits on one series that lie close together in
// the text are a sighting, if they cover enough of it. Its evidence is the number of digits that
// agree, so 10^-evidence is about the chance that unrelated numbers would do as well.

#include "audit/values/sightings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "audit/values/neighbourhoods.hpp"
#include "audit/values/repertoire.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

/// A shorter literal matches some value of the atlas by chance.
constexpr long fewest_telling_digits = 6;
/// Millions of literals against thousands of series leave a chance of about 1 in 1000 at this.
constexpr double certain_evidence = 14;
/// Half of a table on [0, 1], with a slip or two. It is a share of all the values but one.
constexpr double least_coverage = 0.4;

struct Hit {
    ScaledSeries scaled;
    bool is_bare;
    Match match;
    float evidence;

    auto key() const { return std::tuple(scaled.series, scaled.shift, is_bare); }
};

bool is_usual_shift(const Series& series, int shift) {
    constexpr int smallest_scale_of_weights = -12;
    // Twice a weight of one of Chebyshev's rules is often a weight of another.
    const int largest_scale_of_weights = series.rule->has_common_nodes ? 0 : 2;
    if (!series.is_nodes())
        return shift >= smallest_scale_of_weights && shift <= largest_scale_of_weights;
    const Model& model = series.rule->model;
    if (shift == 0 || !model.weight.measure.has_unit_weight()) return shift == 0;
    // Numerical Recipes keeps half of a large Gauss rule as distances from the end, on [0, 2].
    constexpr long fewest_points_from_the_end = 8;
    return series.form == Series::Form::nodes ? shift == -1
                                              : shift == 1 && model.nodes == Model::Nodes::gauss &&
                                                    model.points >= fewest_points_from_the_end;
}

void look_up(const Cell& cell, bool is_bare, const Atlas& atlas, std::vector<Hit>& hits) {
    const auto [mantissa, exponent] = split_binary(cell.rough);
    const double rounding = unit_of(cell) / std::abs(cell.rough);
    const double reach = cell.is_literal() ? std::max(lookup_reach, rounding) : 1e-12;
    if (reach > 1e-4) return;
    for (const Atlas::Entry& entry : atlas.near(mantissa, reach)) {
        const ScaledSeries scaled{entry.series, exponent - entry.exponent};
        if (!is_usual_shift(*entry.series, scaled.shift)) continue;
        const double error = std::abs(entry.mantissa / mantissa - 1) + rounding;
        double evidence = std::min<double>(entry.most_evidence, -std::log10(error));
        // Signs alone tell a rule from its mirror image.
        const bool is_mirrored =
            !entry.series->rule->model.is_symmetric && cell.rough * scaled.value(entry.index) < 0;
        if (is_mirrored) evidence -= 1;
        hits.push_back({scaled, is_bare, {&cell, entry.index}, static_cast<float>(evidence)});
    }
}

/// By series, and then in the order of the text. The rare rules are derived only for a text in
/// which the others leave a few literals unexplained.
std::vector<Hit> all_hits(const Source& source, const Mentions& mentions, const Atlas& further) {
    constexpr long fewest_unexplained = 2;
    std::vector<Hit> hits;
    const auto add_hits = [&](const Cell* cell, const Atlas& atlas) {
        checkpoint();
        look_up(*cell, cell != &source.numbers[cell->index], atlas, hits);
    };
    long unexplained = 0;
    for (const Cell* cell : mentions.cells()) {
        const std::size_t before = hits.size();
        add_hits(cell, standard_atlas());
        add_hits(cell, further);
        unexplained += hits.size() == before && cell->is_long() ? 1 : 0;
    }
    if (unexplained >= fewest_unexplained) {
        for (const Cell* cell : mentions.cells()) add_hits(cell, rare_atlas());
    }
    std::stable_sort(hits.begin(), hits.end(), [](const Hit& a, const Hit& b) {
        return std::pair(a.key(), a.match.cell->index) < std::pair(b.key(), b.match.cell->index);
    });
    return hits;
}

void add_sighting(std::span<const Hit> hits, std::vector<Sighting>& sightings) {
    const Series& series = *hits.front().scaled.series;
    const double needed = least_coverage * static_cast<double>(series.distinct - 1);
    if (static_cast<double>(hits.size()) < needed) return;
    Sighting sighting{hits.front().scaled, {}};
    std::map<int, float> best;
    float last_evidence = 0;
    for (const Hit& hit : hits) {
        // A literal that is near two values of one series is the nearer.
        if (!sighting.matches.empty() && sighting.matches.back().cell == hit.match.cell) {
            if (hit.evidence <= last_evidence) continue;
            sighting.matches.pop_back();
        }
        sighting.matches.push_back(hit.match);
        last_evidence = hit.evidence;
        best[hit.match.index] = std::max(best[hit.match.index], hit.evidence);
    }
    // The digits of 1 - x follow from those of x, and only its presence counts. The two are
    // together for many reasons, so even that counts only for the likeliest rules.
    const Model& model = series.rule->model;
    const bool is_likely = model.points > 2 && model.nodes <= Model::Nodes::with_ends &&
                           model.weight.measure.has_unit_weight();
    const double share_of_mirror_image = is_likely ? 0.2 : 0;
    for (const auto& [index, evidence] : best) {
        const int mirrored = static_cast<int>(series.values.size()) - 1 - index;
        const bool is_complement =
            std::abs(series.values[index] + series.values[mirrored] - 1) < 1e-12;
        const bool is_image =
            (model.is_symmetric || is_complement) && mirrored < index && best.contains(mirrored);
        sighting.evidence += is_image ? share_of_mirror_image * evidence : evidence;
    }
    // Where all the weights are equal, each copy after the first adds a digit, if there is one a
    // row.
    const long copies = std::ssize(sighting.matches);
    if (series.distinct == 1 && series.rule->has_common_nodes && !series.is_nodes() &&
        sighting.scaled.shift == 0 && (copies == model.points || copies == (model.points + 1) / 2))
        sighting.evidence += static_cast<double>(copies - 1);
    if (static_cast<double>(best.size()) >= needed) sightings.push_back(std::move(sighting));
}

/// The numbers that may stand between two entries of a column: other columns, and row numbers.
/// Among the nodes of Patterson's largest rule, those of his smallest extension are 64 rows apart.
std::size_t widest_gap(const Series& series) {
    const std::size_t least = series.is_nodes() && series.rule->model.is_extension()
                                  ? (series.values.size() <= 15 ? 192 : 32)
                                  : 16;
    return least + 2 * series.values.size();
}

/// Adds to each sighting the evidence of the rest of its rule.
void weigh_support(std::vector<Sighting>& sightings) {
    std::multimap<const AtlasRule*, const Sighting*> by_rule;
    for (const Sighting& sighting : sightings) {
        for (const AtlasRule* rule = &sighting.scaled.rule(); rule != nullptr;
             rule = rule->embedded) {
            by_rule.emplace(rule, &sighting);
        }
    }
    for (Sighting& sighting : sightings) {
        const AtlasRule& rule = sighting.scaled.rule();
        double far_support = 0;
        for (auto [at, end] = by_rule.equal_range(&rule); at != end; ++at) {
            const Sighting& other = *at->second;
            const bool is_sibling = &other.scaled.rule() == &rule;
            if (is_sibling ==
                (other.scaled.series->is_nodes() == sighting.scaled.series->is_nodes()))
                continue;
            const std::size_t gap = 2 * widest_gap(*other.scaled.series);
            if (other.first() > sighting.last() + gap || sighting.first() > other.last() + gap) {
                if (is_sibling) far_support = std::max(far_support, other.evidence / 2);
            } else if (is_sibling) {
                sighting.support = std::max(sighting.support, other.evidence);
            } else if (!sighting.scaled.series->is_nodes() && other.evidence >= certain_evidence &&
                       other.scaled.shift == sighting.scaled.shift) {
                sighting.is_in_larger_rule = true;
            }
        }
        sighting.is_certain =
            sighting.is_in_larger_rule ||
            (rule.has_common_nodes
                 ? std::min(sighting.evidence, sighting.support) >= certain_evidence
                 : sighting.evidence + sighting.support >= certain_evidence);
        sighting.support = std::max(sighting.support, far_support);
    }
}

/// Whether the second is the same column of the next larger rule of a family, and right beside.
bool is_continued_by(const Sighting& head, const Sighting& next) {
    const Model& small = head.scaled.rule().model;
    const Model& large = next.scaled.rule().model;
    const std::size_t gap = 4 * large.points;
    return head.first() <= next.last() + gap && next.first() <= head.last() + gap &&
           small.points < large.points && large.points <= 2 * small.points + 1 &&
           head.scaled.shift == next.scaled.shift &&
           head.scaled.series->form == next.scaled.series->form && small.nodes == large.nodes &&
           small.weight.polynomials == large.weight.polynomials &&
           small.weight.is_movable == large.weight.is_movable;
}

/// The smallest rules have too few digits of their own to be certain. But they are where they
/// stand beside the next larger rule of their family, if that is certain or both are together.
void trust_heads_of_series(std::vector<Sighting>& sightings) {
    constexpr long largest_head = 6;
    constexpr double least_evidence = 3;
    std::multimap<long, Sighting*, std::greater<>> by_size;
    for (Sighting& sighting : sightings) {
        const long points = sighting.scaled.rule().model.points;
        if (points <= 2 * largest_head + 1 &&
            (sighting.is_certain || sighting.evidence >= least_evidence))
            by_size.emplace(points, &sighting);
    }
    Neighbourhoods larger;
    for (const auto& [points, head] : by_size) {
        const AtlasRule& rule = head->scaled.rule();
        const bool may_share = rule.model.weight.measure.has_unit_weight() &&
                               !rule.has_common_nodes && head->scaled.series->is_nodes();
        for (const Sighting* next : points <= largest_head
                                        ? larger.around(head->first(), head->last())
                                        : std::vector<const Sighting*>()) {
            if (!is_continued_by(*head, *next)) continue;
            if (may_share && head->evidence + next->evidence >= certain_evidence + least_evidence)
                sightings[next - sightings.data()].is_certain = true;
            head->is_certain = head->is_certain || next->is_certain;
        }
        larger.add(*head);
    }
}

/// In the middle, the weights of a large Patterson rule are half of those of the rule before it to
/// twenty digits. So only the scale that goes with its nodes can be believed.
void drop_shadows_of_nested_rules(std::vector<Sighting>& sightings) {
    constexpr long fewest_points = 31;
    std::set<const AtlasRule*> with_plain_nodes;
    for (const Sighting& sighting : sightings) {
        const AtlasRule& rule = sighting.scaled.rule();
        if (sighting.scaled.series->form == Series::Form::nodes && sighting.scaled.shift == 0 &&
            rule.embedded != nullptr && rule.embedded->embedded != nullptr &&
            rule.model.points >= fewest_points)
            with_plain_nodes.insert(&rule);
    }
    std::erase_if(sightings, [&](const Sighting& sighting) {
        return !sighting.scaled.series->is_nodes() && sighting.scaled.shift != 0 &&
               with_plain_nodes.contains(&sighting.scaled.rule());
    });
}

}  // namespace

double ScaledSeries::value(std::size_t index) const {
    return std::ldexp(series->values[index], shift);
}

Mentions::Mentions(const Source& source, const std::vector<bool>& is_taken) {
    for (const Cell& cell : source.numbers) {
        const bool is_telling =
            cell.is_literal()
                ? cell.is_long() && std::ssize(cell.number.digits) >= fewest_telling_digits
                : cell.rough != std::floor(cell.rough);
        if (!is_telling || is_taken[cell.index] || !std::isnormal(cell.rough)) continue;
        cells_.push_back(&cell);
        if (!cell.is_literal() || cell.steps.empty() || cell.is_reference) continue;
        Cell& bare = bare_.emplace_back(cell);
        bare.steps.clear();
        bare.rough = bare.number.rough();
        if (std::isnormal(bare.rough)) cells_.push_back(&bare);
    }
}

const Cell* Mentions::bare(const Cell& cell) const {
    const auto at = std::partition_point(bare_.begin(), bare_.end(),
                                         [&](const Cell& one) { return one.index < cell.index; });
    return at != bare_.end() && at->index == cell.index ? &*at : &cell;
}

std::vector<Sighting> find_sightings(const Source& source, const Mentions& mentions,
                                     const Atlas& further) {
    const std::vector<Hit> hits = all_hits(source, mentions, further);
    std::vector<Sighting> sightings;
    for (std::size_t start = 0, end = 1; start < hits.size(); ++end) {
        if (end < hits.size() && hits[end].key() == hits[start].key() &&
            hits[end].match.cell->index <=
                hits[end - 1].match.cell->index + widest_gap(*hits[end].scaled.series)) {
            continue;
        }
        add_sighting(std::span(hits).subspan(start, end - start), sightings);
        start = end;
    }
    drop_shadows_of_nested_rules(sightings);
    weigh_support(sightings);
    trust_heads_of_series(sightings);
    // No address takes part in the order, so that every run gives the same report.
    const auto rank = [&](const Sighting& x) {
        const Model& model = x.scaled.rule().model;
        const Classical weight = model.weight.polynomials.value_or(Classical());
        const Cell* cell = x.matches.front().cell;
        return std::tuple(!x.is_certain, -std::round(x.evidence + x.support),
                          cell != &source.numbers[cell->index],
                          !model.weight.measure.has_unit_weight(), x.scaled.series->form,
                          std::abs(x.scaled.shift), model.points, model.nodes, model.is_mirrored,
                          weight.kind, weight.a, weight.b, x.first(),
                          std::string_view(model.family.name));
    };
    std::sort(sightings.begin(), sightings.end(),
              [&](const Sighting& a, const Sighting& b) { return rank(a) < rank(b); });
    return sightings;
}

}  // namespace exquad::auditing

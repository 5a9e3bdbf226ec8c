#include "audit/scan/survey.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "audit/attempt.hpp"
#include "audit/points/known.hpp"
#include "audit/points/reading.hpp"
#include "audit/scan/chance.hpp"
#include "audit/scan/fractions.hpp"
#include "audit/values/neighbourhoods.hpp"
#include "exquad/numeric/rounding.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

using Form = Series::Form;

const Run* run_of(const MatchedTable& table, bool nodes) {
    const auto found = std::find_if(table.runs.begin(), table.runs.end(), [&](const Run& run) {
        return &run.scaled.rule() == &table.runs.front().scaled.rule() &&
               run.scaled.series->is_nodes() == nodes &&
               run.scaled.series->form != Form::weights_over_density;
    });
    return found == table.runs.end() ? nullptr : &*found;
}

Measure measure_of(const MatchedTable& table) {
    const WeightGuess& weight = table.runs.front().scaled.rule().model.weight;
    const Run* nodes = run_of(table, true);
    if (nodes == nullptr || !weight.is_movable) return weight.measure;
    const Rational end = pow(Rational(2), nodes->scaled.shift);
    const bool starts_at_zero = nodes->scaled.series->form == Form::nodes_on_unit_interval;
    return {Interval(starts_at_zero ? 0 : -end, end), weight.measure.weight()};
}

/// The rule on the interval of the nodes, in the convention of the weights if that is a usual one.
void name_table(const MatchedTable& table, FoundTable& found) {
    const Model& model = table.runs.front().scaled.rule().model;
    const Measure measure = measure_of(table);
    KnownRule known{model.build(measure), model.family.to_string()};
    const bool is_gauss =
        model.nodes == Model::Nodes::gauss || model.nodes == Model::Nodes::with_ends;
    // The first error of a larger extension takes seconds to find, and is seldom zero.
    constexpr long most_points_for_first_error = 100;
    found.degree = is_gauss || model.points > most_points_for_first_error
                       ? known.rule.guaranteed_degree()
                       : known.rule.degree();
    found.name = known.rule.name();
    for (const Run& run : table.runs) {
        const Model& inner = run.scaled.rule().model;
        if (inner.points == model.points) continue;
        const std::string name = inner.build(measure).name();
        if (std::count(found.embedded.begin(), found.embedded.end(), name) == 0)
            found.embedded.push_back(name);
    }
    double factor = 1;
    if (const Run* weights = run_of(table, false)) {
        double sum = 0;
        for (long i = 0; i < model.points; ++i) sum += weights->scaled.value(i);
        const auto is_negative = [](const Match& match) { return match.cell->rough < 0; };
        const std::vector<Match>& matches = weights->matches;
        if (matches.size() > 1 && std::all_of(matches.begin(), matches.end(), is_negative))
            sum = -sum;
        factor = sum / to_double(measure.moment(0));
    }
    const auto is_factor = [&](double x) { return std::abs(x / factor - 1) < 1e-9; };
    if (!is_factor(1)) {
        const std::vector<Convention> conventions =
            other_conventions(measure, model.weight.polynomials);
        const auto usual =
            std::find_if(conventions.begin(), conventions.end(),
                         [&](const Convention& one) { return is_factor(to_double(one.factor)); });
        if (usual == conventions.end()) {
            found.convention = "every weight is " +
                               to_decimal(Rational::from_double(factor), 6).to_string() +
                               " times that of the rule";
            return;
        }
        known.convention = *usual;
        if (usual->weight)
            known.conventional_rule = model.build(Measure(measure.interval(), *usual->weight));
        (usual->weight ? found.name : found.convention) =
            usual->weight ? known.conventional_rule->name() : usual->description;
    }
    found.rule = std::move(known);
}

/// Where a name has a slip in it, the literal that defines the name is the one to mend.
void check_origins(const CheckedColumn& column, const std::vector<Expr>& truths,
                   const std::string& name, const AuditOptions& options, FoundTable& found) {
    std::set<const Cell*> seen;
    for (const FaultyCell& fault : column.faults) {
        const Cell& cell = *fault.cell;
        if (cell.origin == nullptr || !cell.is_long() || fault.discrepancy.is_minor) continue;
        const Expr& truth = truths[std::find(column.cells.begin(), column.cells.end(), &cell) -
                                   column.cells.begin()];
        const double value = to_double(truth);
        const bool is_slip =
            cell.rough * value > 0 && (is_near(cell, value) || is_mistyped(cell, value));
        if (!is_slip || !seen.insert(cell.origin).second) continue;
        found.columns.push_back(
            check_column({cell.origin}, {cell.origin_value(truth)}, name, options));
    }
}

/// Cells of one run may be from copies of a table for several types, each with its own digits.
void check_run(const Run& run, bool is_embedded, const AuditOptions& options, FoundTable& found) {
    const Series& series = *run.scaled.series;
    const Rational scale = pow(Rational(2), run.scaled.shift);
    std::map<std::optional<FloatType>, std::pair<Cells, std::vector<Expr>>> by_type;
    const auto has_other_sign = [&](const Match& match) {
        return match.cell->rough * series.values[match.index] < 0;
    };
    // Nodes have mirror images, and all weights may be negated, but not one alone.
    const bool has_lost_sign =
        !series.is_nodes() && run.matches.size() > 1 &&
        std::count_if(run.matches.begin(), run.matches.end(), has_other_sign) == 1 &&
        run.matches.size() <= series.values.size();
    for (const Match& match : run.matches) {
        const bool is_mirrored = !match.is_signed && has_other_sign(match) &&
                                 !(has_lost_sign && match.cell->steps.empty() &&
                                   !match.cell->is_reference && evidence_of(*match.cell) > 6);
        auto& [cells, truths] = by_type[run.is_column ? std::nullopt : match.cell->type];
        cells.push_back(match.cell);
        const Expr value = series.exact_value(match.index);
        truths.push_back(is_mirrored ? -scale * value : scale == 1 ? value : scale * value);
    }
    const std::string name = series.is_nodes() ? "node"
                             : is_embedded     ? "embedded weight"
                                               : "weight";
    for (const auto& [type, column] : by_type) {
        const auto& cells = column.first;
        const auto& truths = column.second;
        if (auto checked = attempt([&] { return check_column(cells, truths, name, options); })) {
            checked->are_nodes = series.is_nodes();
            found.columns.push_back(*checked);
            check_origins(*checked, truths, name, options, found);
        } else {
            found.unchecked.insert(found.unchecked.end(), cells.begin(), cells.end());
        }
    }
}

FoundTable judged_table(const MatchedTable& table, const AuditOptions& options) {
    FoundTable found;
    name_table(table, found);
    const AtlasRule& rule = table.runs.front().scaled.rule();
    for (const Run& run : table.runs) check_run(run, &run.scaled.rule() != &rule, options, found);
    if (table.missing) {
        constexpr int digits = 17;
        const auto value = [&](const ScaledSeries& scaled) {
            return to_decimal(
                       pow(Rational(2), scaled.shift) * scaled.series->exact_value(*table.missing),
                       digits)
                .to_string();
        };
        found.missing_row = value(table.runs[0].scaled) + ", " + value(table.runs[1].scaled);
    }
    if (table.is_paired) {
        Choice& rows = found.rows.emplace();
        for (const Match& match : table.runs[0].matches) rows.nodes.push_back(match.cell);
        for (const Match& match : table.runs[1].matches) rows.weights.push_back(match.cell);
    }
    return found;
}

/// Whether its columns are too long to be parts of a table of points by chance.
bool is_plain_table(const MatchedTable& table) {
    const Run& first = table.runs.front();
    return first.is_column && first.scaled.rule().model.points >= (table.is_paired ? 4 : 7);
}

FoundTable found_points(JudgedPoints table) {
    FoundTable found{name_of(table), table.verdict.degree};
    for (CheckedColumn* column : {&table.coordinates, &table.weights}) {
        if (table.verdict.problem.empty()) {
            found.columns.push_back(std::move(*column));
        } else {
            found.unchecked.insert(found.unchecked.end(), column->cells.begin(),
                                   column->cells.end());
        }
    }
    found.problem = table.verdict.problem;
    found.shape = table.verdict.shape;
    found.is_solved = true;
    found.is_in_family = table.verdict.spare_unknowns > 0;
    return found;
}

}  // namespace

Cells FoundTable::cells() const {
    Cells all = unchecked;
    for (const CheckedColumn& column : columns)
        all.insert(all.end(), column.cells.begin(), column.cells.end());
    std::sort(all.begin(), all.end(),
              [](const Cell* a, const Cell* b) { return a->index < b->index; });
    return all;
}

CheckedColumn check_column(Cells cells, const std::vector<Expr>& truths, const std::string& name,
                           const AuditOptions& options) {
    CheckedColumn column{std::move(cells), {}};
    column.faults = faults_in(entries_of(column.cells, options.read_formula), truths, name,
                              options.tolerance.value_or(default_tolerance));
    return column;
}

Survey::Survey(const Source& source, const AuditOptions& options, Scope scope)
    : source_(source), options_(options), is_taken_(source.numbers.size()) {
    const bool with_elements = scope == Scope::intervals_and_elements;
    with_elements ? add_rules_of_all_kinds() : add_matched(match());
    add(tables_in_columns(source, is_taken_, options));
    if (with_elements) {
        drop_tables_amid_data(tables_, source, is_taken_);
        add(mistyped_fractions(tables_, source, is_taken_, options));
    }
    std::multimap<std::size_t, FoundTable> by_place;
    for (FoundTable& table : std::exchange(tables_, {})) {
        const std::size_t place = table.cells().front()->index;
        by_place.emplace(place, std::move(table));
    }
    for (auto& [index, table] : by_place) tables_.push_back(std::move(table));
}

// The coordinates of a product rule are the nodes of a rule on an interval, so points go before all
// but the plain tables. Those would be slow to rule out as points.
void Survey::add_rules_of_all_kinds() {
    std::vector<MatchedTable> matched = match();
    const auto doubtful = std::stable_partition(matched.begin(), matched.end(), is_plain_table);
    add_matched({matched.begin(), doubtful});
    matched.erase(matched.begin(), doubtful);

    std::vector<FoundTable> unjudged;
    for (JudgedPoints& points : find_point_tables(source_, options_, Doubt::utmost, is_taken_)) {
        points.verdict.problem.empty() ? add(std::move(points))
                                       : unjudged.push_back(found_points(std::move(points)));
    }
    // Tables that lost nothing to points are kept, since a new match would miss their neighbours.
    const auto is_intact = [&](const MatchedTable& table) {
        return std::all_of(table.runs.begin(), table.runs.end(), [&](const Run& run) {
            return std::none_of(run.matches.begin(), run.matches.end(),
                                [&](const Match& one) { return is_taken_[one.cell->index]; });
        });
    };
    const auto lost = std::stable_partition(matched.begin(), matched.end(), is_intact);
    add_matched({matched.begin(), lost});
    if (lost != matched.end()) add_matched(match());

    if (!is_bulk_data(source_, is_taken_)) {
        add(orbits_by_value(source_, is_taken_, options_));
        for (JudgedPoints& points : find_loose_tables(source_, options_, is_taken_))
            add(std::move(points));
        add(fractions_beside(tables_, source_, is_taken_, options_));
    }
    for (FoundTable& table : unjudged) {
        std::erase_if(table.unchecked, [&](const Cell* cell) { return is_taken_[cell->index]; });
        add(std::move(table));
    }
}

std::vector<MatchedTable> Survey::match() {
    return match_tables(source_, mentions_.emplace_back(source_, is_taken_));
}

void Survey::add_matched(std::span<const MatchedTable> matched) {
    for (std::optional<FoundTable>& found : parallel_map(matched.size(), [&](std::size_t i) {
             return attempt([&] { return judged_table(matched[i], options_); });
         })) {
        if (found && !is_chance_match(*found)) add(std::move(*found));
    }
}

void Survey::add(FoundTable table) {
    const Cells cells = table.cells();
    for (const Cell* cell : cells) is_taken_[cell->index] = true;
    if (!cells.empty()) tables_.push_back(std::move(table));
}

void Survey::add(std::vector<FoundTable> tables) {
    for (FoundTable& table : tables) add(std::move(table));
}

void Survey::add(JudgedPoints points) {
    // The names that it is written in are checked where they are defined.
    for (const Proposal::Origin& origin : points.proposal.origins)
        is_taken_[origin.cell->index] = true;
    add(found_points(std::move(points)));
}

}  // namespace exquad::auditing

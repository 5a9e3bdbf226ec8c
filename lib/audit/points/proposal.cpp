#include "audit/points/proposal.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "audit/points/corrections.hpp"
#include "audit/values/atlas.hpp"
#include "audit/values/likeness.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// Errors are measured against the largest cell, since moving a rule spreads them evenly.
CheckedColumn checked_cells(Cells cells, const Corrections& corrections, const std::string& name,
                            const AuditOptions& options) {
    CheckedColumn column{std::move(cells), {}};
    const auto is_corrected = [&](const Cell* cell) { return corrections.contains(cell); };
    if (std::none_of(column.cells.begin(), column.cells.end(), is_corrected)) return column;
    Entries entries = entries_of(column.cells, options.read_formula);
    double largest = 0;
    for (const Entry& entry : entries.entries) largest = std::max(largest, std::abs(entry.rough));
    // A formula has no last digit that could be misrounded.
    std::erase_if(entries.entries, [&](const Entry& entry) {
        return !is_corrected(entry.cell) || (!entry.place && corrections.at(entry.cell).is_minor);
    });
    std::vector<Expr> truths;
    for (const Entry& entry : entries.entries) {
        const Expr& right = corrections.at(entry.cell).right;
        constexpr int digits_of_a_fraction = 14;
        const bool may_be_fraction = !entry.place && right.is_rational();
        truths.push_back(may_be_fraction
                             ? rationalize(right.to_rational(), power_of_ten(-digits_of_a_fraction))
                             : right);
    }
    column.faults = faults_in(entries, truths, name, options.tolerance.value_or(default_tolerance));
    for (FaultyCell& fault : column.faults) {
        // Any number is near some fraction, so only a simple one is shown as such.
        constexpr double evidence_of_a_root = 10;
        constexpr int shown_digits = 20;
        const Expr& right = corrections.at(fault.cell).right;
        if (!fault.cell->is_literal() && right.is_rational() && right != 0 &&
            evidence_in(std::abs(to_double(right))) > evidence_of_a_root)
            fault.discrepancy.right = to_decimal(right, shown_digits).to_string();
        fault.discrepancy.is_minor |= corrections.at(fault.cell).is_minor;
        if (fault.cell->rough != 0) fault.relative_error *= std::abs(fault.cell->rough) / largest;
    }
    return column;
}

/// Numbers that are no rule are moved all together to make one. In a rule, a slip stands alone, and
/// either it has most of the right digits, or the rest of the table has many.
bool is_convincing(const Proposal& proposal, const PointVerdict& verdict,
                   const Corrections& corrections) {
    constexpr double agreement = 1e-6;
    constexpr int fewest_digits = 4;
    // Orbits can be read in so many ways that a few fractions, or a low degree, prove nothing.
    constexpr double evidence_for_orbits = 6;
    constexpr int degree_of_unchecked_orbits = 6;
    constexpr double evidence_for_a_gross_slip = 10;
    std::set<std::pair<std::size_t, std::size_t>> written;
    for (const Proposal::Origin& origin : proposal.origins)
        written.emplace(origin.row, origin.column);
    const bool is_in_full = written.size() == proposal.rows.size() * proposal.rows[0].size();
    const int lowest_degree =
        is_in_full || verdict.problem.empty() ? 2 : degree_of_unchecked_orbits;
    if (verdict.degree < lowest_degree ||
        (verdict.written_digits > 0 && verdict.written_digits < fewest_digits))
        return false;
    // Any two or three constants are one orbit of some rule on a box.
    const bool is_on_box =
        verdict.shape == &elements::Shape::square() || verdict.shape == &elements::Shape::cube();
    if (is_on_box && !is_in_full &&
        std::count_if(written.begin(), written.end(), [&](const auto& place) {
            return place.second + 1 == proposal.rows[0].size();
        }) == 1)
        return false;
    std::map<double, double> near;
    bool has_right_weight = false;
    std::set<double> far;
    std::set<double> gross;
    double needed = is_in_full ? 0 : evidence_for_orbits;
    for (const Proposal::Origin& origin : proposal.origins) {
        if (origin.is_copy) continue;
        const Cell* cell =
            corrections.contains(origin.cell) ? origin.cell : defining_cell(*origin.cell);
        const auto found = corrections.find(cell);
        const double right = found == corrections.end() || found->second.is_minor
                                 ? cell->rough
                                 : to_double(found->second.right);
        const double error = std::abs(right - cell->rough);
        // No slip of the hand makes a formula in names a little wrong.
        if (cell->is_reference && !cell->is_literal() && error > 0 && error < agreement)
            return false;
        // Nor is a tolerance such as 1e-10 a misrounded zero.
        if (!is_in_full && found != corrections.end() && !cell->is_long() && cell->is_literal() &&
            error < agreement)
            return false;
        const bool is_gross = error > agreement * std::abs(right) &&
                              (cell->is_reference || !is_mistyped(*cell, right));
        const bool is_weight = origin.column + 1 == proposal.rows[0].size();
        // A point that must lose its weight belongs to another rule. And an orbit whose weight has
        // none of the right digits is likelier to have another size.
        if (is_gross && is_weight &&
            (std::abs(right) < agreement * std::abs(cell->rough) ||
             (!is_in_full && cell->is_long() && !cell->is_reference &&
              !has_slip_in_zeros(*cell, right))))
            return false;
        if (is_gross) {
            // One root is too little to blame a name, or a reading of orbits.
            needed =
                std::max(needed, evidence_for_a_gross_slip +
                                     (is_in_full && !cell->is_reference ? 0 : evidence_for_orbits));
            gross.insert(std::abs(cell->rough));
        }
        if (!is_gross && is_weight) has_right_weight = true;
        if (error > agreement) {
            far.insert(std::abs(cell->rough));
        } else if (error > agreement / 10 * std::abs(right)) {
            // It is near enough to be no outlier, but has too few right digits to prove anything.
            near.emplace(std::abs(cell->rough), 0);
        } else if (cell->rough != 0) {
            // A number that should be 0 or 1, as 1e-16 or 1 + 1e-9, proves no more than they do.
            const double exact =
                std::abs(found == corrections.end() ? right : to_double(found->second.right));
            near.emplace(
                std::abs(cell->rough),
                exact < agreement ? 0 : std::min<double>(evidence_of(*cell), evidence_in(exact)));
        }
    }
    if (!is_in_full && gross.size() > 1) return false;
    if (!far.empty() && near.size() < 2 * far.size() + verdict.spare_unknowns) return false;
    // What a family leaves free could have had any digits.
    std::vector<double> evidence;
    evidence.reserve(near.size());
    for (const auto& [size, digits] : near) evidence.push_back(digits);
    std::sort(evidence.begin(), evidence.end());
    for (std::size_t i = 0; i + verdict.spare_unknowns < evidence.size(); ++i)
        needed -= evidence[i];
    return needed <= 0 && has_right_weight;
}

/// A point that is listed twice stands in the place of another, which no moment can name.
std::string repeated_point(const Proposal& proposal) {
    std::map<std::vector<Rational>, long> lines;
    for (const Proposal::Origin& origin : proposal.origins) {
        if (origin.column != 0 || origin.is_copy) continue;
        std::vector<Rational> row;
        for (const WrittenNumber& entry : proposal.rows[origin.row]) row.push_back(entry.value);
        const auto [first, is_new] = lines.emplace(std::move(row), origin.row);
        if (!is_new && first->second != static_cast<long>(origin.row))
            return "the point in line " + std::to_string(origin.cell->line) +
                   " repeats an earlier one";
    }
    return "";
}

}  // namespace

int digits_in(const CellRows& rows) {
    constexpr int ample_digits = 40;
    long digits = 0;
    for (const Cells& row : rows) {
        for (const Cell* cell : row) {
            if (cell->is_long()) digits = std::max(digits, std::ssize(cell->number.digits));
        }
    }
    return digits == 0 ? ample_digits : static_cast<int>(digits);
}

WrittenNumber written_number(const Cell& cell, int digits, const ReadFormula& read_formula) {
    const Rational own_unit =
        cell.kind == Cell::Kind::decimal ? power_of_ten(cell.number.last_place) : 0;
    if (cell.steps.empty()) return {cell.number.value(), own_unit};
    const Expr value = cell.value(read_formula);
    if (!value.is_rational()) {
        const Decimal rounded = to_decimal(value, digits);
        return {rounded.to_rational(), power_of_ten(rounded.exponent - digits + 1)};
    }
    if (!cell.is_long()) return {value.to_rational(), 0};
    const Expr slope = abs(cell.value_with(1) - cell.value_with(0));
    return {value.to_rational(), own_unit * to_decimal(slope, 3, Rounding::up).to_rational()};
}

Proposal as_points(const CellRows& rows, const ReadFormula& read_formula) {
    const int digits = digits_in(rows);
    Proposal proposal;
    for (const Cells& row : rows) {
        std::vector<WrittenNumber> numbers;
        for (const Cell* cell : row) {
            proposal.origins.push_back({cell, proposal.rows.size(), numbers.size()});
            numbers.push_back(written_number(*cell, digits, read_formula));
        }
        proposal.rows.push_back(std::move(numbers));
    }
    return proposal;
}

std::optional<JudgedPoints> judge_proposal(Proposal proposal, const AuditOptions& options,
                                           JudgeOptions judging) {
    judging.tolerance = options.tolerance.value_or(default_tolerance);
    std::optional<PointVerdict> verdict = judge_points(proposal.rows, judging);
    if (!verdict) return std::nullopt;
    if (verdict->spare_unknowns > 0 || !verdict->problem.empty()) {
        if (std::string repeat = repeated_point(proposal); !repeat.empty()) {
            verdict->problem = std::move(repeat);
            verdict->wrong.clear();
        }
    }
    Corrections corrections = corrections_of(proposal, *verdict);
    if (verdict->spare_unknowns > 0) {
        excuse_repeated_values(proposal, corrections);
        excuse_exact_values(corrections);
    }
    Cells coordinates = repeated_parts(proposal, corrections);
    Cells weights;
    std::set<const Cell*> seen;
    for (const Proposal::Origin& origin : proposal.origins) {
        Cells& column = origin.column + 1 == proposal.rows.front().size() ? weights : coordinates;
        // Long literals are checked where they are written, and a formula only if it is at fault.
        const Cell* cell = defining_cell(*origin.cell);
        if (!(cell->is_reference && cell->is_long()) && seen.insert(cell).second)
            column.push_back(cell);
        if (origin.cell->is_reference && is_miswritten(*origin.cell, corrections) &&
            seen.insert(origin.cell).second)
            column.push_back(origin.cell);
    }
    const bool convinces = is_convincing(proposal, *verdict, corrections);
    return JudgedPoints{std::move(proposal), std::move(*verdict),
                        checked_cells(std::move(coordinates), corrections, "coordinate", options),
                        checked_cells(std::move(weights), corrections, "weight", options),
                        convinces};
}

}  // namespace exquad::auditing

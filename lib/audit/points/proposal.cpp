#include "audit/points/proposal.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "audit/values/sightings.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// What a cell should be, where that is not what it is.
struct Correction {
    Expr right;
    bool is_minor = false;
};

using Corrections = std::map<const Cell*, Correction>;

/// The literal that a name such as `1 - 2 * a` draws on, if it draws on just one; else the cell.
const Cell* defining_cell(const Cell& cell) { return cell.origin != nullptr ? cell.origin : &cell; }

Corrections corrections_of(const Proposal& proposal, const PointVerdict& verdict) {
    std::map<std::pair<std::size_t, std::size_t>, const WrongEntry*> wrong;
    for (const WrongEntry& entry : verdict.wrong) wrong[{entry.row, entry.column}] = &entry;
    Corrections corrections;
    for (const auto& [cell, row, column, factor] : proposal.origins) {
        const auto found = wrong.find({row, column});
        const Rational entry = factor * proposal.rows[row][column].value;
        // The entry may have been read from another cell, or from this one with a slip mended.
        constexpr double least_mending = 1e-7;
        const bool is_as_written =
            cell->is_literal() && cell->steps.empty()
                ? cell->number.value() == entry
                : !cell->is_long() || std::abs(to_double(entry) - cell->rough) < least_mending;
        if (found == wrong.end() && is_as_written) continue;
        const Rational right = found == wrong.end() ? entry : factor * found->second->right;
        const bool is_minor = is_as_written && found->second->is_minor;
        corrections.try_emplace(defining_cell(*cell),
                                Correction{cell->origin_value(right), is_minor});
    }
    return corrections;
}

/// The literals inside formulas such as 1 - a - b that repeat one of the table's plain entries, or
/// would but for a slip. Each is corrected as that entry is.
Cells repeated_parts(const Proposal& proposal, Corrections& corrections) {
    std::map<std::string_view, const Cell*> plain;
    for (const Proposal::Origin& origin : proposal.origins) {
        if (origin.cell->is_long() && origin.cell->steps.empty() && !origin.cell->is_reference)
            plain.emplace(origin.cell->number.text, origin.cell);
    }
    const auto right_size = [&](const Cell* cell) {
        const auto found = corrections.find(cell);
        return abs(found == corrections.end() ? cell->value() : found->second.right);
    };
    Cells parts;
    for (const Proposal::Origin& origin : proposal.origins) {
        for (const Cell* part : origin.cell->parts) {
            auto twin = plain.find(part->number.text);
            const bool is_copy = twin != plain.end();
            if (!is_copy) {
                twin = std::find_if(plain.begin(), plain.end(), [&](const auto& entry) {
                    return entry.second->number.last_place == part->number.last_place &&
                           is_mistyped(*part, to_double(right_size(entry.second)));
                });
            }
            if (twin == plain.end()) continue;
            parts.push_back(part);
            const auto found = corrections.find(twin->second);
            if (is_copy && found == corrections.end()) continue;
            Correction correction = is_copy ? found->second : Correction();
            correction.right = right_size(twin->second);
            corrections.emplace(part, std::move(correction));
        }
    }
    return parts;
}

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
        fault.discrepancy.is_minor |= corrections.at(fault.cell).is_minor;
        if (fault.cell->rough != 0) fault.relative_error *= std::abs(fault.cell->rough) / largest;
    }
    return column;
}

/// The digits of a cell that chance would not supply: few for a simple fraction.
double evidence_of(const Cell& cell) {
    const double all = evidence_in(std::abs(cell.rough));
    if (!cell.is_long()) return all;
    const Rational simplest =
        rationalize(cell.number.value(), power_of_ten(cell.number.last_place));
    return std::min(all, 2 * std::log10(to_double(Rational(simplest.denominator()))));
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
    const bool is_in_full =
        proposal.origins.size() == proposal.rows.size() * proposal.rows[0].size();
    const int lowest_degree =
        is_in_full || verdict.problem.empty() ? 2 : degree_of_unchecked_orbits;
    if (verdict.degree < lowest_degree ||
        (verdict.written_digits > 0 && verdict.written_digits < fewest_digits))
        return false;
    std::map<double, double> near;
    bool has_right_weight = false;
    std::set<double> far;
    double needed = is_in_full ? 0 : evidence_for_orbits;
    for (const Proposal::Origin& origin : proposal.origins) {
        const Cell* cell = defining_cell(*origin.cell);
        const auto found = corrections.find(cell);
        const double right = found == corrections.end() || found->second.is_minor
                                 ? cell->rough
                                 : to_double(found->second.right);
        const double error = std::abs(right - cell->rough);
        const bool is_gross = error > agreement * std::abs(right) && !is_mistyped(*cell, right);
        if (is_gross) needed = evidence_for_a_gross_slip;
        if (!is_gross && origin.column + 1 == proposal.rows[0].size()) has_right_weight = true;
        if (error > agreement) {
            far.insert(std::abs(cell->rough));
        } else if (cell->rough != 0) {
            // A number that should be 0 or 1, as 1e-16 or 1 + 1e-9, proves no more than they do.
            const double exact =
                std::abs(found == corrections.end() ? right : to_double(found->second.right));
            near.emplace(
                std::abs(cell->rough),
                exact < agreement ? 0 : std::min<double>(evidence_of(*cell), evidence_in(exact)));
        }
    }
    if (!far.empty() && near.size() < 2 * far.size() + verdict.spare_unknowns) return false;
    for (const auto& [size, evidence] : near) needed -= evidence;
    return needed <= 0 && has_right_weight;
}

/// Where a family of rules passes through, noise may be put down to any entry. One is no slip if
/// another orbit has the very same digits and is right with them.
void excuse_repeated_values(const Proposal& proposal, Corrections& corrections) {
    constexpr double largest_noise = 1e-9;
    std::set<std::string_view> right_texts;
    for (const Proposal::Origin& origin : proposal.origins) {
        const auto found = corrections.find(defining_cell(*origin.cell));
        if (found == corrections.end() || found->second.is_minor)
            right_texts.insert(origin.cell->text);
    }
    for (auto& [cell, correction] : corrections) {
        correction.is_minor = correction.is_minor ||
                              (right_texts.contains(cell->text) &&
                               std::abs(to_double(correction.right) - cell->rough) < largest_noise);
    }
}

/// A point that is listed twice stands in the place of another, which no moment can name.
std::string repeated_point(const Proposal& proposal) {
    std::map<std::vector<Rational>, long> lines;
    for (const Proposal::Origin& origin : proposal.origins) {
        if (origin.column != 0) continue;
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
    if (verdict->spare_unknowns > 0) excuse_repeated_values(proposal, corrections);
    Cells coordinates = repeated_parts(proposal, corrections);
    Cells weights;
    std::set<const char*> corrected;
    for (const auto& [cell, correction] : corrections) {
        if (!cell->is_reference) corrected.insert(cell->number.text.data());
    }
    std::set<const Cell*> seen;
    for (const Proposal::Origin& origin : proposal.origins) {
        const Cell* cell = defining_cell(*origin.cell);
        // A formula that draws on several literals is blamed only if none of those is.
        const auto found = corrections.find(cell);
        const bool is_to_blame =
            found != corrections.end() && !found->second.is_minor && !cell->draws_on(corrected);
        if ((cell->is_reference && cell->is_long() && !is_to_blame) || !seen.insert(cell).second)
            continue;
        (origin.column + 1 == proposal.rows.front().size() ? weights : coordinates).push_back(cell);
    }
    const bool convinces = is_convincing(proposal, *verdict, corrections);
    return JudgedPoints{std::move(proposal), std::move(*verdict),
                        checked_cells(std::move(coordinates), corrections, "coordinate", options),
                        checked_cells(std::move(weights), corrections, "weight", options),
                        convinces};
}

}  // namespace exquad::auditing

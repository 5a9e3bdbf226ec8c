#include "audit/points/finding.hpp"

#include <algorithm>
#include <map>

#include "audit/attempt.hpp"
#include "audit/points/loose_rules.hpp"
#include "audit/points/orbits.hpp"
#include "audit/points/packed.hpp"
#include "audit/points/reflections.hpp"
#include "audit/points/regular.hpp"
#include "audit/points/screening.hpp"
#include "audit/points/statements.hpp"
#include "audit/points/twins.hpp"
#include "exquad/numeric/rounding.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::auditing {
namespace {

using MaybePoints = std::optional<JudgedPoints>;
using Propose = std::function<std::optional<Proposal>(const CellRows&)>;

long wrong_cells(const JudgedPoints& table) {
    long count = 0;
    for (const CheckedColumn* column : {&table.coordinates, &table.weights}) {
        count += std::count_if(column->faults.begin(), column->faults.end(),
                               [](const FaultyCell& fault) { return !fault.discrepancy.is_minor; });
    }
    return count;
}

/// Whether every entry is a double, and some are written with far more digits than it has.
bool are_printed_doubles(const PointRows& rows) {
    const Rational long_unit = power_of_ten(-22);
    bool has_long_entry = false;
    for (const std::vector<WrittenNumber>& row : rows) {
        for (const auto& [value, unit] : row) {
            if (unit.is_zero() || unit > long_unit) continue;
            if (abs(Rational::from_double(to_double(value)) - value) > unit) return false;
            has_long_entry = true;
        }
    }
    return has_long_entry;
}

class PointFinder {
  public:
    PointFinder(const Source& source, const AuditOptions& options, Doubt doubt,
                std::vector<bool> is_taken)
        : source_(source), options_(options), doubt_(doubt), is_taken_(std::move(is_taken)) {
        is_taken_.resize(source.numbers.size());
    }

    std::vector<JudgedPoints> in_values() && {
        offer_loose_rules(source_, is_taken_, options_.read_formula, [&](Proposal proposal) {
            MaybePoints table =
                attempt([&] { return judged(std::move(proposal)); }).value_or(std::nullopt);
            const std::size_t before = tables_.size();
            if (table && table->is_convincing) add({std::move(table)});
            return tables_.size() > before;
        });
        return std::move(tables_);
    }

    std::vector<JudgedPoints> in_layouts() && {
        // A check describes the rows as they are written.
        if (doubt_ == Doubt::utmost) twins_ = Twins(source_);
        const ReadFormula& read_formula = options_.read_formula;
        const Propose in_full = [&](const CellRows& rows) {
            const bool is_worth_judging =
                doubt_ == Doubt::little || (rows.size() > 2 && looks_like_points(rows));
            return is_worth_judging ? std::optional(as_points(rows, read_formula)) : std::nullopt;
        };
        // Tables that lie end to end would also pass for one of a low degree, so they go first.
        const std::vector<CellRows> packed = packed_tables(source_);
        add(parallel_map(packed.size(), [&](std::size_t i) {
            MaybePoints table = table_in(packed[i], in_full);
            return table && table->is_convincing ? table : std::nullopt;
        }));
        add_from(source_.blocks, true, in_full);
        const std::vector<Block> rounds = refrains(source_, is_taken_);
        add_from(rounds, false, in_full);
        std::vector<Statements> runs = runs_of_statements(source_);
        for (Statements& run : orbits_by_kind(source_)) runs.push_back(std::move(run));
        add(parallel_map(runs.size(), [&](std::size_t i) { return table_in(runs[i]); }));
        // A check goes on to describe the element, which `as_regular` changes.
        add_from(source_.blocks, false, [&](const CellRows& rows) {
            std::optional<Proposal> regular = doubt_ == Doubt::utmost && rows.size() > 1
                                                  ? as_regular(rows, read_formula)
                                                  : std::nullopt;
            return regular ? regular : as_reflections(rows, read_formula);
        });
        for (const std::vector<Block>* blocks : {&source_.blocks, &rounds}) {
            add_from(*blocks, false,
                     [&](const CellRows& rows) { return as_orbits(rows, {}, read_formula); });
        }
        return std::move(tables_);
    }

  private:
    bool is_free(const CellRows& rows) const {
        return std::all_of(rows.begin(), rows.end(), [&](const Cells& row) {
            return std::none_of(row.begin(), row.end(),
                                [&](const Cell* cell) { return is_taken_[cell->index]; });
        });
    }

    /// In a scan, noise in the digits past a double's is no slip in any one entry of a family of
    /// rules, and would hide the slips that there are.
    MaybePoints judged(Proposal proposal) const {
        constexpr int double_digits = 16;
        JudgeOptions judging;
        if (doubt_ != Doubt::little) judging.most_gross_slips = 2;
        if (doubt_ != Doubt::utmost) return judge_proposal(std::move(proposal), options_, judging);
        judging.equations = &limits::scanned_equations;
        if (!are_printed_doubles(proposal.rows)) {
            MaybePoints table = judge_proposal(std::move(proposal), options_, judging);
            if (!table || table->verdict.spare_unknowns == 0 ||
                table->verdict.written_digits <= double_digits + 1 ||
                2 * wrong_cells(*table) < std::ssize(table->weights.cells))
                return table;
            proposal = std::move(table->proposal);
        }
        judging.most_digits = double_digits;
        return judge_proposal(std::move(proposal), options_, judging);
    }

    MaybePoints table_in(const CellRows& rows, const Propose& propose) const {
        if (!is_free(rows)) return std::nullopt;
        if (const CellRows mended = twins_.mended(rows); !mended.empty()) {
            MaybePoints table = judged_rows(mended, propose);
            if (table && table->is_convincing && table->verdict.problem.empty()) return table;
        }
        return judged_rows(rows, propose);
    }

    /// The rows may have stand-ins. The verdict is on the cells that those stand for.
    MaybePoints judged_rows(const CellRows& rows, const Propose& propose) const {
        const auto judge = [&]() -> MaybePoints {
            std::optional<Proposal> proposal = propose(rows);
            if (!proposal) return std::nullopt;
            for (Proposal::Origin& origin : proposal->origins) {
                const Cell* written = &source_.numbers[origin.cell->index];
                origin.is_copy = std::exchange(origin.cell, written) != written;
            }
            return judged(std::move(*proposal));
        };
        // A table that is too long to judge must not pass for one that is no rule.
        if (doubt_ == Doubt::little && std::ssize(rows) > limits::table_points.most) return judge();
        return attempt(judge).value_or(std::nullopt);
    }

    MaybePoints table_in(const Statements& run) const {
        CellRows rows = run.rows;
        for (const bool is_weight_first : {false, true}) {
            for (Cells& row : rows)
                std::rotate(row.begin(), row.begin() + is_weight_first, row.end());
            MaybePoints table = table_in(rows, [&](const CellRows& read) {
                return as_orbits(read, run.labels, options_.read_formula);
            });
            if (table && table->is_convincing) return table;
        }
        return std::nullopt;
    }

    MaybePoints best_table(const std::vector<Block>& blocks, std::size_t block, bool may_be_far,
                           const Propose& propose) const {
        MaybePoints best;
        any_layout(blocks, block, may_be_far, [&](const CellRows& rows) {
            // A check passes no table with a row left out.
            const bool has_mark =
                doubt_ == Doubt::utmost && rows.size() > 1 && is_end_mark(rows.back());
            MaybePoints table = has_mark ? table_in({rows.begin(), rows.end() - 1}, propose)
                                         : table_in(rows, propose);
            if (!table || (!table->is_convincing && doubt_ != Doubt::little)) return false;
            if (!best || table->is_convincing || table->verdict.degree > best->verdict.degree)
                best = std::move(table);
            return best->is_convincing;
        });
        return best;
    }

    /// A mesh has thousands of blocks of one shape. If the first few dozen hold no rule, the others
    /// are passed over.
    void add_from(const std::vector<Block>& blocks, bool may_be_far, const Propose& propose) {
        constexpr std::size_t sample = 48;
        constexpr std::size_t crowd = 200;
        std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> by_shape;
        for (std::size_t b = 0; b < blocks.size(); ++b) {
            const Cells& cells = blocks[b].cells;
            if ((doubt_ == Doubt::little || has_fractions(cells) || are_unit_weights(cells)) &&
                !is_taken_[first_number(cells).index])
                by_shape[{cells.size(), blocks[b].width}].push_back(b);
        }
        std::vector<MaybePoints> tables(blocks.size());
        for (const bool is_sample : {true, false}) {
            std::vector<std::size_t> chosen;
            for (const auto& [shape, alike] : by_shape) {
                const auto rest = alike.size() > crowd ? alike.begin() + sample : alike.end();
                if (is_sample) {
                    chosen.insert(chosen.end(), alike.begin(), rest);
                } else if (std::any_of(alike.begin(), rest,
                                       [&](auto b) { return tables[b].has_value(); })) {
                    chosen.insert(chosen.end(), rest, alike.end());
                }
            }
            parallel_for(chosen.size(), [&](std::size_t i) {
                tables[chosen[i]] = best_table(blocks, chosen[i], may_be_far, propose);
            });
        }
        add(std::move(tables));
    }

    /// Where two tables claim one cell, the higher degree has it, or else the fewer faults.
    void add(std::vector<MaybePoints> tables) {
        std::erase(tables, std::nullopt);
        std::stable_sort(tables.begin(), tables.end(), [](const auto& a, const auto& b) {
            return std::pair(-a->verdict.degree, wrong_cells(*a)) <
                   std::pair(-b->verdict.degree, wrong_cells(*b));
        });
        for (MaybePoints& table : tables) {
            Cells cells;
            for (const Proposal::Origin& origin : table->proposal.origins)
                cells.push_back(origin.cell);
            if (!is_free({cells})) continue;
            for (const Cells* some : {&cells, &table->coordinates.cells, &table->weights.cells}) {
                for (const Cell* cell : *some) is_taken_[cell->index] = true;
            }
            tables_.push_back(std::move(*table));
        }
    }

    const Source& source_;
    const AuditOptions& options_;
    Doubt doubt_;
    std::vector<bool> is_taken_;
    Twins twins_;
    std::vector<JudgedPoints> tables_;
};

}  // namespace

std::vector<JudgedPoints> find_point_tables(const Source& source, const AuditOptions& options,
                                            Doubt doubt, const std::vector<bool>& is_taken) {
    return PointFinder(source, options, doubt, is_taken).in_layouts();
}

std::vector<JudgedPoints> find_loose_tables(const Source& source, const AuditOptions& options,
                                            const std::vector<bool>& is_taken) {
    return PointFinder(source, options, Doubt::utmost, is_taken).in_values();
}

}  // namespace exquad::auditing

#include "audit/points/corrections.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/values/likeness.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// Values that differ by more than this are two numbers, and not one with noise.
constexpr double least_difference = 1e-7;

double error_of(const Cell& cell, const Correction& correction) {
    return std::abs(to_double(correction.right) - cell.rough);
}

/// Empty if the cell is right.
std::optional<Correction> correction_of(const Proposal::Origin& origin, const WrittenNumber& entry,
                                        const PointVerdict& verdict, const WrongEntry* wrong) {
    const Cell& cell = *origin.cell;
    const Rational read = origin.factor * entry.value;
    // The entry may have been read from another cell, or from this one with a slip mended.
    const bool is_as_written =
        origin.is_copy || (cell.is_literal() && cell.steps.empty())
            ? cell.value() == read
            : !cell.is_long() || std::abs(to_double(read) - cell.rough) < least_difference;
    if (is_as_written && wrong == nullptr) return std::nullopt;
    // An entry that is not wrong has the right digits, unless the cell has more.
    const bool has_more_digits =
        !verdict.right.empty() &&
        origin.factor * entry.unit > 2 * Rational::from_double(unit_of(cell));
    if (wrong == nullptr && !has_more_digits) return Correction{read};
    return Correction{origin.factor * verdict.right[origin.row][origin.column],
                      is_as_written && wrong->is_minor};
}

}  // namespace

Corrections corrections_of(const Proposal& proposal, const PointVerdict& verdict) {
    std::map<std::pair<std::size_t, std::size_t>, const WrongEntry*> wrong;
    for (const WrongEntry& entry : verdict.wrong) wrong[{entry.row, entry.column}] = &entry;
    std::vector<std::pair<const Cell*, Correction>> faulty;
    // The definitions that some use shows to be right, but perhaps for late digits.
    std::set<const Cell*> confirmed;
    for (const Proposal::Origin& origin : proposal.origins) {
        const Cell* const cell = origin.cell;
        const auto found = wrong.find({origin.row, origin.column});
        const std::optional<Correction> correction =
            correction_of(origin, proposal.rows[origin.row][origin.column], verdict,
                          found == wrong.end() ? nullptr : found->second);
        if (correction) faulty.emplace_back(cell, *correction);
        if (!correction || correction->is_minor ||
            error_of(*cell, *correction) < least_difference / 100)
            confirmed.insert(defining_cell(*cell));
    }
    Corrections corrections;
    for (auto& [cell, correction] : faulty) {
        const bool is_own_fault = !correction.is_minor &&
                                  confirmed.contains(defining_cell(*cell)) &&
                                  error_of(*cell, correction) > least_difference;
        if (!is_own_fault) correction.right = cell->origin_value(correction.right);
        corrections.try_emplace(is_own_fault ? cell : defining_cell(*cell), std::move(correction));
    }
    return corrections;
}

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

void excuse_repeated_values(const Proposal& proposal, Corrections& corrections) {
    constexpr double largest_noise = 1e-9;
    std::map<std::string_view, double> least_errors;
    for (const Proposal::Origin& origin : proposal.origins) {
        const auto found = corrections.find(defining_cell(*origin.cell));
        const double error = found == corrections.end() || found->second.is_minor
                                 ? 0
                                 : error_of(*found->first, found->second);
        double& least = least_errors.try_emplace(origin.cell->text, error).first->second;
        least = std::min(least, error);
    }
    for (auto& [cell, correction] : corrections) {
        const double error = error_of(*cell, correction);
        const auto least = least_errors.find(cell->text);
        correction.is_minor =
            correction.is_minor ||
            (error < largest_noise && least != least_errors.end() && 2 * least->second < error);
    }
}

void excuse_exact_values(Corrections& corrections) {
    double largest = 0;
    for (const auto& [cell, correction] : corrections) {
        if (cell->is_long()) largest = std::max(largest, error_of(*cell, correction));
    }
    std::erase_if(corrections, [&](const auto& entry) {
        return !entry.first->is_long() &&
               error_of(*entry.first, entry.second) < std::min(largest, least_difference);
    });
}

bool is_miswritten(const Cell& formula, const Corrections& corrections) {
    constexpr double most_magnified = 100;
    const auto own = corrections.find(&formula);
    if (own == corrections.end() || own->second.is_minor) return false;
    const double error = error_of(formula, own->second);
    return std::none_of(corrections.begin(), corrections.end(), [&](const auto& other) {
        const auto& [cell, correction] = other;
        return !cell->is_reference && formula.draws_on({cell->number.text.data()}) &&
               most_magnified * error_of(*cell, correction) + least_difference >= error;
    });
}

}  // namespace exquad::auditing

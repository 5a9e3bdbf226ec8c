// No layout is needed to find a symmetric rule on a simplex. Numbers that sum to 1 are its orbits,
// the moment equations then give its weights, and those are looked up among the other numbers.

#include "audit/points/loose_rules.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/points/corrections.hpp"
#include "audit/points/loose_masses.hpp"
#include "audit/points/orbit_readings.hpp"
#include "audit/points/orbits.hpp"
#include "audit/values/assembly.hpp"
#include "audit/values/likeness.hpp"
#include "audit/values/neighbourhoods.hpp"

namespace exquad::auditing {
namespace {

double count_orders(std::vector<double> coordinates) {
    double orders = 1;
    while (std::next_permutation(coordinates.begin(), coordinates.end())) ++orders;
    return orders;
}

/// The coordinate of a corner, or of the centre of an edge or a face, which needs no long literal.
const Cell* centre_coordinate(double x) {
    static const Source centres("x = [1, 1/2, 1/3, 1/4]", Language::unknown);
    return &centres.numbers[std::lround(1 / x) - 1];
}

class LooseReader {
  public:
    LooseReader(const Source& source, const std::vector<bool>& is_taken)
        : source_(source), is_taken_(is_taken) {}

    /// The free numbers with a fractional part, in the order of the text.
    Cells fractions() const {
        Cells cells;
        for (const Cell& cell : source_.numbers) {
            if (!is_taken_[cell.index] && !is_taken_[defining_cell(cell)->index] &&
                std::abs(cell.rough) < 2 && cell.kind != Cell::Kind::integer)
                cells.push_back(&cell);
        }
        return cells;
    }

    std::optional<Proposal> propose(const std::vector<OrbitMass>& masses,
                                    const ReadFormula& read_formula) {
        const std::optional<Cells> weights = weights_for(masses);
        if (!weights) return std::nullopt;
        CellRows rows;
        for (const auto& [orbit, mass] : masses) {
            rows.push_back(orbit->cells);
            if (orbit->cells.empty())
                rows.back().push_back(centre_coordinate(orbit->coordinates.back()));
            rows.back().push_back((*weights)[rows.size() - 1]);
        }
        std::optional<Proposal> proposal = as_orbits(rows, {}, read_formula);
        if (!proposal) return std::nullopt;
        add_copies(*proposal, masses);
        return proposal;
    }

  private:
    std::span<const Cell* const> around(double value, double reach) {
        const auto is_less = [](const Cell* cell, double x) { return cell->rough < x; };
        if (by_value_.empty()) {
            by_value_ = fractions();
            std::stable_sort(by_value_.begin(), by_value_.end(),
                             [](const Cell* a, const Cell* b) { return a->rough < b->rough; });
        }
        return {std::lower_bound(by_value_.begin(), by_value_.end(), value - reach, is_less),
                std::lower_bound(by_value_.begin(), by_value_.end(), value + reach, is_less)};
    }

    /// The free cell with this value that is nearest to a place in the text; null if none has it.
    const Cell* nearest_with(double value, double reach, std::size_t place) {
        const Cell* best = nullptr;
        const auto distance = [&](const Cell* cell) {
            return std::pair(cell->is_reference, distance_between(cell->index, place));
        };
        for (const Cell* cell : around(value, reach * std::abs(value))) {
            if (!is_taken_[cell->index] && (best == nullptr || distance(cell) < distance(best)))
                best = cell;
        }
        return best;
    }

    /// The free long literals that stand next to these cells, or nearly so.
    Cells literals_beside(const Cells& cells, std::size_t margin) const {
        std::set<std::size_t> places;
        for (const Cell* cell : cells) {
            for (const Cell* other : numbers_around(source_, cell->index, cell->index, margin)) {
                if (other->is_long() && !is_taken_[other->index] && !other->is_reference)
                    places.insert(other->index);
            }
        }
        Cells found;
        for (const std::size_t place : places) found.push_back(&source_.numbers[place]);
        return found;
    }

    /// The cells with these values, of which one may have a slip.
    std::optional<Cells> cells_with(const std::vector<double>& values, double reach,
                                    std::size_t place) {
        Cells cells;
        for (const double value : values) cells.push_back(nearest_with(value, reach, place));
        const auto missing = std::find(cells.begin(), cells.end(), nullptr);
        if (missing == cells.end()) return cells;
        Cells others = cells;
        if (std::erase(others, nullptr) > 1) return std::nullopt;
        for (const Cell* cell : literals_beside(others, 2 * longest_row)) {
            const double meant = values[missing - cells.begin()];
            if (!is_mistyped(*cell, meant) && !has_slip_in_zeros(*cell, meant)) continue;
            *missing = cell;
            return cells;
        }
        return std::nullopt;
    }

    /// The weights of the points, or of whole orbits, with one of the usual sums.
    std::optional<Cells> weights_for(const std::vector<OrbitMass>& masses) {
        const LooseOrbit& last = *masses.back().orbit;
        for (const double total : OrbitStyle{.dimension = last.coordinates.size() - 1}.totals()) {
            for (const bool of_orbits : {false, true}) {
                std::vector<double> values;
                values.reserve(masses.size());
                for (const auto& [orbit, mass] : masses)
                    values.push_back(total * mass /
                                     (of_orbits ? 1 : count_orders(orbit->coordinates)));
                // The values are as precise as the table, and a wide reach meets other numbers.
                for (const double reach : {1e-11, 1e-8, 1e-5}) {
                    if (auto cells = cells_with(values, reach, last.cells.front()->index))
                        return cells;
                }
            }
        }
        return std::nullopt;
    }

    /// Every other literal with the digits of an entry stands for it too, and so does one beside
    /// those that has them but for a slip.
    void add_copies(Proposal& proposal, const std::vector<OrbitMass>& masses) {
        std::vector<Proposal::Origin>& origins = proposal.origins;
        std::erase_if(origins, [&](const Proposal::Origin& origin) {
            const std::size_t index = origin.cell->index;
            return index >= source_.numbers.size() || origin.cell != &source_.numbers[index];
        });
        const std::vector<Proposal::Origin> entries = origins;
        std::set<const Cell*> seen;
        Cells cells;
        const auto add = [&](const Cell* cell, Proposal::Origin entry) {
            if (is_taken_[cell->index] || !seen.insert(cell).second) return;
            cells.push_back(cell);
            if (std::exchange(entry.cell, cell) == cell) return;
            entry.is_copy = true;
            origins.push_back(entry);
        };
        for (const Proposal::Origin& entry : entries) add(entry.cell, entry);
        for (const auto& [orbit, mass] : masses) {
            if (orbit->suspect != nullptr) add(orbit->suspect, entry_with(proposal, orbit->meant));
        }
        for (const Proposal::Origin& entry : entries) {
            const Cell& own = *entry.cell;
            // A simple fraction has too many other meanings.
            if (!own.is_long() || evidence_of(own) < 4) continue;
            for (const Cell* cell : around(own.rough, 4 * unit_of(own) + 1e-15)) {
                if (!cell->is_reference && cell->number.last_place == own.number.last_place)
                    add(cell, entry);
            }
        }
        for (const Cell* cell : literals_beside(cells, most_axes)) {
            for (const Proposal::Origin& entry : entries) {
                if (cell->rough * entry.cell->rough > 0 &&
                    (cell->number.digits == entry.cell->number.digits ||
                     differ_by_a_slip(cell->number, entry.cell->number)) &&
                    cell->steps.size() == entry.cell->steps.size())
                    add(cell, entry);
            }
        }
    }

    /// The first coordinate that is nearest to a value.
    static Proposal::Origin entry_with(const Proposal& proposal, double value) {
        Proposal::Origin best;
        double least = HUGE_VAL;
        for (std::size_t i = 0; i < proposal.rows.size(); ++i) {
            for (std::size_t c = 0; c + 1 < proposal.rows[i].size(); ++c) {
                const double error =
                    std::abs(elements::approximate(proposal.rows[i][c].value) - value);
                if (error < least) std::tie(best.row, best.column, least) = std::tuple(i, c, error);
            }
        }
        return best;
    }

    const Source& source_;
    const std::vector<bool>& is_taken_;
    Cells by_value_;
};

}  // namespace

void offer_loose_rules(const Source& source, const std::vector<bool>& is_taken,
                       const ReadFormula& read_formula, const std::function<bool(Proposal)>& take) {
    // The values of shape functions sum to 1 as well, and come by the thousand.
    constexpr std::size_t most_vain_starts = 64;
    LooseReader reader(source, is_taken);
    const auto accept = [&](const std::vector<OrbitMass>& masses) {
        std::optional<Proposal> proposal = reader.propose(masses, read_formula);
        return proposal && take(std::move(*proposal));
    };
    // In a symmetric mesh, x and 1 - x do. A rule has few points on its edges.
    const auto is_on_edge = [](const LooseOrbit& orbit) {
        return std::count(orbit.coordinates.begin(), orbit.coordinates.end(), 0) + 2 ==
               std::ssize(orbit.coordinates);
    };
    for (const std::size_t corners : {3, 4}) {
        std::size_t vain = 0;
        for (const std::vector<LooseOrbit>& chain : chains_of_orbits(reader.fractions(), corners)) {
            if (chain.size() < 2 ||
                2 * std::count_if(chain.begin(), chain.end(), is_on_edge) > std::ssize(chain))
                continue;
            MassFinder finder(chain);
            for (std::size_t i = 0; i + 1 < chain.size() && vain < most_vain_starts; ++i) {
                if (!is_taken[chain[i].cells.front()->index])
                    vain = finder.any_rule_from(i, accept) ? 0 : vain + 1;
            }
        }
    }
}

}  // namespace exquad::auditing

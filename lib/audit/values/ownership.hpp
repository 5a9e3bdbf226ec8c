#pragma once

#include <set>

#include <vector>

#include "audit/values/matching.hpp"

namespace exquad::auditing {

/// Gives each number of a text to at most one sighting, the best supported first.
class Ownership {
  public:
    Ownership(const Source& source, const Mentions& mentions, const Atlas& further);

    /// Those that are certain, with the cells that they own, and then the others.
    const std::vector<Sighting>& sightings() const { return sightings_; }
    bool is_free(const Cell& cell) const {
        return cell.is_word() || owners_[cell.index].series == nullptr;
    }
    /// A slip may turn an entry into a value of another rule, so one such value yields to a column.
    bool is_free_or_of(const Cell& cell, const ScaledSeries& scaled) const {
        return is_free(cell) || owners_[cell.index] == scaled || lone_values_.contains(cell.index);
    }
    void give(const Cell& cell, const ScaledSeries& scaled) { owners_[cell.index] = scaled; }

    /// The rules outside the atlas that the numbers left over may belong to.
    std::vector<const AtlasRule*> rules_worth_adding() const;
    /// Gives the free literals in and around each certain sighting to it, if they are its values
    /// mistyped.
    void add_mistyped(const Mentions& mentions);

  private:
    void take_free_cells(Sighting& sighting);
    void add_extensions(std::vector<const AtlasRule*>& rules) const;
    void add_sequels(std::vector<const AtlasRule*>& rules) const;
    /// The ways to take a column from a block that is long, with many free literals.
    std::vector<Cells> long_strands(const Block& block) const;
    Cells free_literals(std::size_t first, std::size_t last, std::size_t margin) const;

    const Source& source_;
    std::vector<Sighting> sightings_;
    std::vector<ScaledSeries> owners_;
    /// The indices of the numbers that are all there is of a column with several values.
    std::set<std::size_t> lone_values_;
};

/// Adds rules to the atlas until the numbers that are left over suggest no more.
Ownership settled_ownership(const Source& source, const Mentions& mentions);

}  // namespace exquad::auditing

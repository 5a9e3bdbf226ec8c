#pragma once

#include <map>
#include <vector>

#include "audit/values/sightings.hpp"

// What stands near a place in a text. Places are ranks among its numbers.
namespace exquad::auditing {

/// The numbers from `first` to `last`, and up to `margin` more on each side.
Cells numbers_around(const Source& source, std::size_t first, std::size_t last, std::size_t margin);

/// Whether one of the others is as far from another value of the series as the cell is from this
/// one. A mesh or a shape function that adds something to one node adds as much to the rest.
bool is_shifted_with_another(const Cell& cell, const ScaledSeries& scaled, std::size_t index,
                             const Cells& others);

/// Whether the long literals that no table has taken are so many that they are hardly more rules.
bool is_mostly_data(const Source& source, const std::vector<bool>& is_taken);
/// Whether it is also large and no source code, as a mesh is. Small rules are not sought in it.
bool is_bulk_data(const Source& source, const std::vector<bool>& is_taken);

/// Sightings, to be found by their place. They must outlive it.
class Neighbourhoods {
  public:
    /// The numbers that may stand between the constants of two small rules.
    static constexpr std::size_t reach = 64;

    void add(const Sighting& sighting);
    /// Those within reach of a stretch of the text.
    std::vector<const Sighting*> around(std::size_t first, std::size_t last) const;

  private:
    /// For each stretch of `reach` numbers, the sightings that touch it.
    std::multimap<std::size_t, const Sighting*> by_stretch_;
};

}  // namespace exquad::auditing

#pragma once

#include <deque>
#include <vector>

#include "audit/values/atlas.hpp"
#include "audit/values/likeness.hpp"

// Recognition by value: neighbouring literals that belong to one column of one rule.
namespace exquad::auditing {

/// A series, times a power of two.
struct ScaledSeries {
    const Series* series = nullptr;
    int shift = 0;

    const AtlasRule& rule() const { return *series->rule; }
    double value(std::size_t index) const;
    friend bool operator==(const ScaledSeries&, const ScaledSeries&) = default;
};

/// A cell, and the index of the value that it is meant to be.
struct Match {
    const Cell* cell = nullptr;
    int index = 0;
    /// Whether the layout has shown which sign it should have.
    bool is_signed = false;
};

struct Sighting {
    ScaledSeries scaled;
    /// In the order of the text.
    std::vector<Match> matches;
    /// The digits that agree, counting each value once.
    double evidence = 0;
    /// The same for the rest of the rule, and for a rule that it is embedded in, where they are
    /// near.
    double support = 0;
    bool is_certain = false;
    bool is_in_larger_rule = false;

    std::size_t first() const { return matches.front().cell->index; }
    std::size_t last() const { return matches.back().cell->index; }
};

/// The literals of a text that are long enough to be looked up. One with a factor or an offset is
/// here twice: as the whole value, and bare.
class Mentions {
  public:
    /// It leaves out the numbers that other tables have taken.
    Mentions(const Source& source, const std::vector<bool>& is_taken);
    const Cells& cells() const { return cells_; }
    /// The cell without its factor and offset, if it is here so; else the cell itself.
    const Cell* bare(const Cell& cell) const;

  private:
    std::deque<Cell> bare_;
    Cells cells_;
};

/// The best supported come first. Several may name the same cell.
std::vector<Sighting> find_sightings(const Source& source, const Mentions& mentions,
                                     const Atlas& further);

}  // namespace exquad::auditing

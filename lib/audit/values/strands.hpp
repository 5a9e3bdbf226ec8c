#pragma once

#include <optional>
#include <vector>

#include "audit/values/sightings.hpp"

// What the layout adds to the values: signs, order, and the entries that are too short or too wrong
// to be looked up.
namespace exquad::auditing {

/// The ways to take a column of a table from a block that have this length: all of it, one of its
/// columns or rows, or every second or third number. Zeros at the ends may be padding.
std::vector<Cells> strands_of(const Block& block, std::size_t length);

/// The lengths that a column of this rule has: whole, or half with or without the middle.
std::vector<std::size_t> usual_lengths(const AtlasRule& rule);

/// Whether it is a fraction no finer than hundredths. Many of those are one digit apart, as 4/3 and
/// 5/6 are, so its digits show no slip.
bool is_simple_fraction(const Cell& cell);

/// So few constants in a row may have any meaning.
constexpr long few_rows = 4;

/// A strand, laid over a whole series or half of it.
struct Fit {
    ScaledSeries scaled;
    /// One for each cell; the index is `no_index` for a cell that is not a number.
    std::vector<Match> matches;
    /// The cells that are not near their values, and those of them that are not even mistyped.
    long misses = 0;
    long gross_misses = 0;
    /// The one value that the strand lacks, if it is too short by one.
    std::optional<int> missing = std::nullopt;

    static constexpr int no_index = -1;
};

/// Empty unless most of the strand is right, in any order.
std::optional<Fit> fit_strand(const Cells& strand, const ScaledSeries& scaled);
/// Whether the value that a wrong cell should have stands just outside the strand, which then
/// starts or ends in the wrong place.
bool is_misaligned(const Fit& fit, const Source& source);

}  // namespace exquad::auditing

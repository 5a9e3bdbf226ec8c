#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "audit/columns.hpp"
#include "exquad/io/audit.hpp"
#include "io/float_types.hpp"

// A table's numbers, each with the place that it was rounded to.
namespace exquad::auditing {

/// A column is rounded to a number of decimals or of significant digits. One of the two is read off
/// its entries, and the other is set where it never binds.
struct Places {
    long last_place = 0;
    long digits = 1;

    /// The last place of a number whose first digit has this exponent.
    long at(long exponent) const { return std::max(last_place, exponent - digits + 1); }
};

struct Entry {
    const Cell* cell = nullptr;
    Expr value;
    double rough = 0;
    /// The exponent of the last digit of its literal, counting zeros that were trimmed; empty if
    /// it is exact.
    std::optional<long> place;
    /// A unit in that place, or in the last place of the binary type if that is more; 0 if exact.
    Rational literal_unit;
    /// The same as a change of the value, which differs if the literal has a factor.
    Rational unit;
    double rough_unit = 0;
};

struct Entries {
    std::vector<Entry> entries;
    Places places;
    /// The unit of the largest entry. Where a zero was computed, this is the size of the noise.
    Rational coarsest_unit;
    /// The type whose values were printed, if the digits are theirs rather than the rule's.
    std::optional<FloatTraits> binary;

    const Entry& operator[](std::size_t row) const { return entries[row]; }
};

/// Cells that were rounded alike, whatever table they are from.
Entries entries_of(const Cells& cells, const ReadFormula& read_formula);

/// Tables that were computed in floating point are often off by several units in the last place.
constexpr int default_tolerance = 50;

/// Rows are in the order of the file, or its reverse, whichever is closer to ascending.
struct Table {
    Table(const Choice& choice, const AuditOptions& options);

    std::size_t rows() const { return nodes.entries.size(); }
    double sorted_node(std::size_t rank) const { return nodes[by_node[rank]].rough; }
    /// The distance between the outermost nodes.
    double span() const { return sorted_node(rows() - 1) - sorted_node(0); }
    bool uses_derivatives() const;
    /// "33 decimal places", "16 digits", "doubles" or "exact".
    std::string precision() const;
    /// Another column of the same table.
    Entries further_column(const Cells& cells, const ReadFormula& read_formula) const;

    Entries nodes;
    Entries weights;

    std::vector<int> derivatives;
    /// The rows by ascending node, then order of derivative.
    std::vector<std::size_t> by_node;

    bool is_reversed = false;
    bool is_exact = false;
    /// Whether it has so few digits that the usual tolerance would let anything pass.
    bool is_short = false;
    Rational tolerance;
    /// The significant digits of the longest entry, and working bits that resolve them.
    long digits = 0;
    long bits = 0;
};

/// Working bits that resolve so many digits, with room for cancellation.
inline long bits_for(long digits) { return 4 * digits + 128; }
Rational power_of_ten(long exponent);
/// The distance from x to the next value of the type.
Rational binary_unit(const Rational& x, const BinaryFormat& format);
/// Whether the entry's literal is the value of the type that is nearest to x, printed to the
/// entry's digits.
bool prints_nearest(const Entry& entry, const Expr& x, const FloatTraits& type);

}  // namespace exquad::auditing

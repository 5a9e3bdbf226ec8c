#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "audit/read/roles.hpp"
#include "exquad/io/audit.hpp"
#include "io/float_types.hpp"

// A table's numbers, each with the place that it was rounded to.
namespace exquad::io {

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
    /// The exponent of its last digit, counting zeros that were trimmed; empty if it is exact.
    std::optional<long> place;
    /// A unit in that place, or in the last place of the binary type if that is more; 0 if exact.
    Rational unit;
    double rough_unit = 0;
};

struct Entries {
    std::vector<Entry> entries;
    Places places;
    /// The unit of the largest entry. Where a zero was computed, this is the size of the noise.
    Rational coarsest_unit;

    const Entry& operator[](std::size_t row) const { return entries[row]; }
};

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

    Entries nodes;
    Entries weights;
    /// No entries if there is no such column.
    Entries embedded_weights;
    std::vector<int> derivatives;
    /// The rows by ascending node, then order of derivative.
    std::vector<std::size_t> by_node;

    bool is_exact = false;
    /// Whether it has so few digits that the usual tolerance would let anything pass.
    bool is_short = false;
    /// The type whose values were printed, if the digits are theirs rather than the rule's.
    std::optional<FloatTraits> binary;
    Rational tolerance;
    /// The significant digits of the longest entry, and working bits that resolve them.
    long digits = 0;
    long bits = 0;
};

/// The exponent of the first digit of a number that is not zero.
inline long leading_exponent(const Literal& x) { return x.last_place + std::ssize(x.digits) - 1; }
Rational power_of_ten(long exponent);
/// Whether the entry is the value of the type that is nearest to x, printed to the entry's digits.
bool prints_nearest(const Entry& entry, const Expr& x, const FloatTraits& type);

}  // namespace exquad::io

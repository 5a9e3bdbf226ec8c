#pragma once

#include <optional>
#include <vector>

#include "audit/judge/entries.hpp"

// What a table's digits say about its degree.
namespace exquad::auditing {

/// A point, and the units in the last place of its node and its weight.
struct Term {
    Point point;
    Rational node_unit;
    Rational weight_unit;
};

/// The rows by ascending node; for half a table, with their mirror images about the centre.
std::vector<Term> terms_of(const Table& table, const std::optional<Expr>& centre);

struct Exactness {
    int degree = -1;
    /// Whether the test ran out of digits or of moments, or reached `most`, before it failed.
    bool is_lower_bound = false;
};

/// The last degree before the error is proved to be more than rounding can explain.
Exactness supported_degree(const Table& table, const std::vector<Term>& terms,
                           const Measure& measure, int most);
/// Whether errors within the tolerance could outweigh the rule's own on the first power that it
/// misses.
bool hides_first_error(const Table& table, const std::vector<Term>& terms, const Rule& q);

}  // namespace exquad::auditing

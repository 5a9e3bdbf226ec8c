#pragma once

#include <span>
#include <string_view>

#include "exquad/rules/families.hpp"
#include "support/limits.hpp"

// The one list of the families that take a number of points. The language makes a built-in of each,
// the audit tries each on a table, and `make tables` writes the sizes that each names.
namespace exquad {

struct Family {
    using Constructor = Rule (*)(int n, const Measure&);
    /// How the nodes lie. Where two families give one rule, the audit names it by the earlier kind.
    enum class Nodes { gauss, with_ends, equal_steps, cosines, kronrod, patterson, other };
    enum class Ends { none, left, both };
    enum class Sizes { all, odd, one_below_a_power_of_two };

    /// As the language spells it.
    std::string_view name;
    /// As books do.
    std::string_view title;
    Constructor make;
    /// The variant `side=right`, if there is one.
    Constructor make_mirrored = nullptr;

    int fewest = 1;
    const Limit* limit;
    Sizes sizes = Sizes::all;
    /// With `other`, the audit must derive each rule to find its nodes, which is slower.
    Nodes nodes = Nodes::other;
    /// For equal steps and cosines: the steps, in the node or in its angle, from each end to the
    /// nearest node.
    double inset = 0;
    /// For weight 1, its smaller rules have better-known names.
    int distinct_from = 1;
    /// The ends of the interval that are nodes of `make`.
    Ends ends = Ends::none;
    /// For a symmetric weight.
    bool is_symmetric = true;
    /// Whether it integrates over one step, [0, 1] by default, from nodes that lie before it.
    bool is_one_step = false;

    /// The help of its built-in.
    std::string_view summary;
    std::string_view example;

    /// The start of the names of its standard tables, and their sizes: a run from `first_table` to
    /// `last_table`, then any others.
    std::string_view table_name;
    int first_table = 1;
    int last_table = 0;
    std::vector<int> more_tables = {};

    bool has_size(long n) const;
};

std::span<const Family> families();

}  // namespace exquad

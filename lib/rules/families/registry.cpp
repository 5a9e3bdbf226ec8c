#include "rules/families/registry.hpp"

#include <bit>

#include "rules/names.hpp"

namespace exquad {

bool Family::has_size(long n) const {
    if (n < fewest || n > limit->most) return false;
    if (sizes == Sizes::odd) return n % 2 == 1;
    return sizes == Sizes::all || std::has_single_bit(static_cast<unsigned long>(n) + 1);
}

std::span<const Family> families() {
    using Ends = Family::Ends;
    using Nodes = Family::Nodes;
    static const Family all[] = {
        {.name = "newton_cotes",
         .title = "Newton-Cotes",
         .make = newton_cotes,
         .fewest = 2,
         .limit = &limits::rational_nodes,
         .nodes = Nodes::equal_steps,
         .distinct_from = 2,
         .ends = Ends::both,
         .summary = "n points in equal steps from end to end.",
         .example = "weights(newton_cotes(5))",
         .table_name = "newton_cotes/closed",
         .first_table = 2,
         .last_table = 21},
        {.name = "newton_cotes_open",
         .title = "open Newton-Cotes",
         .make = newton_cotes_open,
         .limit = &limits::rational_nodes,
         .nodes = Nodes::equal_steps,
         .inset = 1,
         .distinct_from = 2,
         .summary = "n points in equal steps, starting a whole step inside.",
         .example = "nodes(newton_cotes_open(3))",
         .table_name = "newton_cotes/open",
         .last_table = 21},
        {.name = "maclaurin",
         .title = "Maclaurin",
         .make = maclaurin,
         .limit = &limits::rational_nodes,
         .nodes = Nodes::equal_steps,
         .inset = 0.5,
         .distinct_from = 2,
         .summary = "n points in equal steps, starting half a step inside.",
         .example = "nodes(maclaurin(5))",
         .table_name = "newton_cotes/maclaurin",
         .last_table = 21},
        {.name = "gauss",
         .title = "Gauss",
         .make = gauss,
         .limit = &limits::classical_points,
         .nodes = Nodes::gauss,
         .summary = "The n-point rule of the highest degree, 2n - 1.",
         .example = "gauss(3)",
         .table_name = "gauss/legendre",
         .last_table = 10,
         .more_tables = {16, 20}},
        {.name = "radau",
         .title = "Gauss-Radau",
         .make = [](int n, const Measure& on) { return radau(n, on, Side::left); },
         .make_mirrored = [](int n, const Measure& on) { return radau(n, on, Side::right); },
         .limit = &limits::classical_points,
         .nodes = Nodes::with_ends,
         .ends = Ends::left,
         .is_symmetric = false,
         .summary = "The n-point rule of the highest degree that has one end as a node: `left` or "
                    "`right`.",
         .example = "nodes(radau(2, side=right))",
         .table_name = "gauss/radau",
         .first_table = 2,
         .last_table = 10},
        {.name = "lobatto",
         .title = "Gauss-Lobatto",
         .make = lobatto,
         .fewest = 2,
         .limit = &limits::classical_points,
         .nodes = Nodes::with_ends,
         .distinct_from = 4,
         .ends = Ends::both,
         .summary = "The n-point rule of the highest degree that has both ends as nodes.",
         .example = "nodes(lobatto(4))",
         .table_name = "gauss/lobatto",
         .first_table = 2,
         .last_table = 10},
        {.name = "kronrod",
         .title = "Gauss-Kronrod",
         .make = kronrod,
         .fewest = 3,
         .limit = &limits::extension_points,
         .sizes = Family::Sizes::odd,
         .nodes = Nodes::kronrod,
         .distinct_from = 5,
         .summary = "The extension of `gauss((n - 1)/2)` to n points, for odd n.",
         .example = "degree(kronrod(15))",
         .table_name = "nested/kronrod",
         .more_tables = {3, 5, 7, 15, 21}},
        {.name = "patterson",
         .title = "Gauss-Patterson",
         .make = patterson,
         .limit = &limits::patterson_points,
         .sizes = Family::Sizes::one_below_a_power_of_two,
         .nodes = Nodes::patterson,
         .distinct_from = 15,
         .summary = "The nested extensions of the one-point Gauss rule, for n = 1, 3, 7, 15, ...",
         .example = "degree(patterson(15))",
         .table_name = "nested/patterson",
         .more_tables = {3, 7, 15}},
        {.name = "clenshaw_curtis",
         .title = "Clenshaw-Curtis",
         .make = clenshaw_curtis,
         .limit = &limits::chebyshev_points,
         .nodes = Nodes::cosines,
         .distinct_from = 4,
         .ends = Ends::both,
         .summary = "The n nodes cos(j pi/(n - 1)), the ends included.",
         .example = "weights(clenshaw_curtis(5))",
         .table_name = "chebyshev/clenshaw_curtis",
         .first_table = 2,
         .last_table = 9,
         .more_tables = {17}},
        {.name = "fejer1",
         .title = "Fejer's first rule",
         .make = fejer1,
         .limit = &limits::chebyshev_points,
         .nodes = Nodes::cosines,
         .inset = 0.5,
         .distinct_from = 2,
         .summary = "The n nodes cos((j + 1/2) pi/n).",
         .example = "weights(fejer1(3))",
         .table_name = "chebyshev/fejer1",
         .last_table = 9},
        {.name = "fejer2",
         .title = "Fejer's second rule",
         .make = fejer2,
         .limit = &limits::chebyshev_points,
         .nodes = Nodes::cosines,
         .inset = 1,
         .distinct_from = 3,
         .summary = "The n nodes cos(j pi/(n + 1)), the ends left out.",
         .example = "weights(fejer2(3))",
         .table_name = "chebyshev/fejer2",
         .last_table = 9,
         .more_tables = {15}},
        {.name = "adams_bashforth",
         .title = "Adams-Bashforth",
         .make = adams_bashforth,
         .limit = &limits::rational_nodes,
         .nodes = Nodes::equal_steps,
         .distinct_from = 2,
         .ends = Ends::left,
         .is_symmetric = false,
         .is_one_step = true,
         .summary = "The integral over [0, 1] from the n nodes 0, -1, -2, ...",
         .example = "weights(adams_bashforth(3))",
         .table_name = "adams/bashforth",
         .last_table = 12},
        {.name = "adams_moulton",
         .title = "Adams-Moulton",
         .make = adams_moulton,
         .limit = &limits::rational_nodes,
         .nodes = Nodes::equal_steps,
         .distinct_from = 3,
         .ends = Ends::both,
         .is_symmetric = false,
         .is_one_step = true,
         .summary = "The integral over [0, 1] from the n nodes 1, 0, -1, ...",
         .example = "weights(adams_moulton(3))",
         .table_name = "adams/moulton",
         .last_table = 12},
    };
    return all;
}

std::vector<StandardTable> standard_tables() {
    std::vector<StandardTable> names;
    const auto add = [&](std::string_view stem, std::string_view family, int n, const Measure& on) {
        const std::string size = std::to_string(n);
        names.push_back({std::string(stem) + (n < 10 ? "_0" : "_") + size,
                         plain(call_tree(std::string(family), {PrintTree::number(n)}, on))});
    };
    for (const Family& family : families()) {
        for (int n = family.first_table; n <= family.last_table; ++n)
            add(family.table_name, family.name, n, {});
        for (const int n : family.more_tables) add(family.table_name, family.name, n, {});
    }
    constexpr int largest_weighted_table = 8;
    const std::pair<std::string, Weight> weights[] = {
        {"chebyshev1", chebyshev1()}, {"chebyshev2", chebyshev2()}, {"laguerre", laguerre()},
        {"hermite", hermite()},       {"normal", normal()},         {"log_weight", log_weight()},
        {"jacobi_1_0", jacobi(1, 0)}};
    for (const auto& [stem, weight] : weights) {
        for (int n = 1; n <= largest_weighted_table; ++n) add("gauss/" + stem, "gauss", n, weight);
    }
    return names;
}

}  // namespace exquad

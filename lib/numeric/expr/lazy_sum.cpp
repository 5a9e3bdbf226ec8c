#include "numeric/expr/lazy_sum.hpp"

#include "numeric/expr/conjugate_sum.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/layout.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

/// Up to this many plain terms, the exact sum costs no more than its digits.
constexpr std::size_t most_eager_terms = 32;

}  // namespace

Expr lazy_sum(std::vector<Expr> terms) {
    const auto all = [&](const auto& holds) {
        return std::all_of(terms.begin(), terms.end(), holds);
    };
    // Quotients in unrelated atoms would be brought over one huge denominator.
    // Sums over roots may collapse to a trace, which only the separate terms show.
    const bool adds_plainly = all([](const Expr& x) {
        return to_function(x).is_polynomial() && !holds(x, &Quantity::is_root) &&
               !holds(x, &Quantity::is_lazy);
    });
    if (!all_constant(terms) || terms.size() <= (adds_plainly ? most_eager_terms : 2)) {
        return balanced_sum(std::move(terms));
    }
    const bool expands = all(as_surd);
    const auto shared = std::make_shared<const std::vector<Expr>>(std::move(terms));
    return lazy_value({
        .label = "sum of " + std::to_string(shared->size()),
        .text =
            [shared] {
                std::vector<PrintTree::Child> parts;
                for (const Expr& x : *shared)
                    parts.push_back({'+', PrintTree::brackets(print_tree(x))});
                return PrintTree::brackets(PrintTree::sum(std::move(parts)));
            },
        .enclose =
            [shared](long precision) {
                Ball sum;
                for (const Expr& x : *shared) sum += enclose(x, precision);
                return sum;
            },
        .expand = [shared, expands]() -> std::optional<Expr> {
            return expands ? balanced_sum(*shared) : sum_over_conjugates(*shared);
        },
        .cost = expands ? 1 : static_cast<double>(shared->size()),
    });
}

}  // namespace exquad

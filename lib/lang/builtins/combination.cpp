#include "exquad/rules/combination.hpp"

#include "lang/any_rule.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

Value as_list(const std::array<Expr, 2>& pair) { return std::vector<Value>{pair[0], pair[1]}; }

/// Fetches A before B, so that errors do not depend on the compiler's order of evaluation.
template <class Function>
auto on_pair(const Arguments& args, const Function& function) {
    const Rule a = args.rule("A");
    return function(a, args.rule("B"));
}

Value mean_of_any(const Arguments& args) {
    if (!is_cubature(args.value("A"))) return on_pair(args, mean);
    return mean(to_cubature(args.value("A")), to_cubature(args.value("B")));
}

constexpr Builtin combination_builtins[] = {
    {"companions(A, B)", "Whether two rules have one degree and opposite signs.",
     "companions(midpoint(), trapezoid())",
     [](const Arguments& args) -> Value { return on_pair(args, companions); }},
    {"combine(A, B)",
     "The combination of two rules of degree m that has a higher degree. They must differ on "
     "`t^(m+1)`. Rules also combine by arithmetic, as in `2/3*A + 1/3*B`.",
     "weights(combine(midpoint(), trapezoid()))",
     [](const Arguments& args) -> Value { return on_pair(args, combine); }},
    {"mean(A, B)",
     "As `combine`, except that rules that agree on `t^(m+1)` give `(A + B)/2` and a warning that "
     "the degree has not risen.",
     "degree(mean(gauss(2), simpson()))", mean_of_any},
    {"mean_coefficients(A, B)", "The coefficients of `A` and `B` in their mean.",
     "mean_coefficients(gauss(4), lobatto(5))",
     [](const Arguments& args) { return as_list(on_pair(args, mean_coefficients)); }},
    {"normal_equations(A, B)",
     "The normal equations for the best fit of `alpha*A + beta*B` to the moments up to `t^(m+1)`: "
     "two rows, each with its right side last.",
     "normal_equations(midpoint(), trapezoid())",
     [](const Arguments& args) -> Value { return on_pair(args, normal_equations); }},
    {"least_squares(A, B)", "The solution `[alpha, beta]` of the normal equations.",
     "least_squares(midpoint(), trapezoid())",
     [](const Arguments& args) { return as_list(on_pair(args, least_squares)); }},
};

}  // namespace

Topic combination_topic() { return {"Combining rules", combination_builtins}; }

}  // namespace exquad::lang

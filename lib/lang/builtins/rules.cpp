#include "exquad/rules/families.hpp"
#include "exquad/rules/newton.hpp"
#include "lang/any_rule.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

Value make_rule(const Arguments& args) {
    if (asks_for_cubature(args)) return make_cubature_rule(args);
    const std::vector<Expr> nodes = args.exprs("nodes");
    const Measure measure = args.measure();
    if (!args.has("weights")) return rule(nodes, measure);
    return rule_with_weights(nodes, args.exprs("weights"), measure);
}

Value draw_nodes(const Arguments& args) {
    const int k = args.integer("k");
    const std::uint64_t bits = args.seed();
    return args.has("tol") ? random_nodes(k, bits, args.rational("tol")) : random_nodes(k, bits);
}

/// For a function of a list and a measure.
template <auto function>
Value on_nodes(const Arguments& args) {
    const std::vector<Expr> nodes = args.exprs("nodes");
    return function(nodes, args.measure());
}

constexpr Builtin rules_builtins[] = {
    {"rule(nodes, weights=[...], on=[a, b], weight=W)",
     "The interpolatory rule on the nodes, or the rule with the given weights. Nodes may be "
     "symbols, "
     "and may lie outside the interval. A node given k times uses derivatives up to order k - 1. "
     "With an element for `on`, the nodes are points and need their weights; or they are a "
     "cubature rule, which moves there.",
     "rule([-1, 0, 1])", make_rule},
    {"symmetric(ts, on=[a, b], weight=W)",
     "Graça's W_k: the combination of the rules g(-t_i) + g(t_i) that has the highest degree. The "
     "t_i refer to [-1, 1], so 0 stands for the midpoint rule and 1 for the trapezoid.",
     "degree(symmetric([0, 1/2, 1]))",
     [](const Arguments& args) -> Value {
         const std::vector<Expr> ts = args.exprs("ts");
         return symmetric(ts, args.measure());
     }},
    {"symmetric_coefficients(ts)", "The coefficients a_i of `symmetric(ts)`, in the order given.",
     "symmetric_coefficients([0, 1])",
     [](const Arguments& args) -> Value { return symmetric_coefficients(args.exprs("ts")); }},
    {"random_nodes(k, seed=0, tol=1e-4)",
     "k distinct fractions in (0, 1), each the simplest within `tol` of a uniform draw. A seed "
     "gives "
     "the same list on every platform.",
     "random_nodes(4, seed=1)", draw_nodes},
    {"composite(Q, n)",
     "The rule `Q` on each of n equal panels of its interval. With a list `[x0, ..., xn]` in place "
     "of n, on each panel between those points.",
     "weights(composite(simpson(), 2))",
     [](const Arguments& args) -> Value {
         const Rule q = args.rule("Q");
         if (is_list(args.value("n"))) return composite(q, args.exprs("n"));
         return composite(q, args.integer("n"));
     }},
    {"apply(Q, f)",
     "The value of the rule on a formula in `t`, or in `x`, `y` and `z` for a cubature rule; "
     "`Q(f)` says the same. A large sum stays "
     "unevaluated "
     "until `N` asks for its digits.",
     "apply(gauss(4), 2/(1 + t^2))",
     [](const Arguments& args) -> Value {
         if (is_cubature(args.value("Q"))) return apply_cubature(args.value("Q"), args.expr("f"));
         const Rule q = args.rule("Q");
         return q.apply(args.integrand("f"));
     }},
    {"newton_basis(nodes)",
     "The polynomials Psi_0 to Psi_n for n nodes, where Psi_j = (t - t_0)...(t - t_(j-1)).",
     "newton_basis([-1, 0, 1])",
     [](const Arguments& args) -> Value { return newton_basis(args.exprs("nodes")); }},
    {"newton_moments(nodes, on=[a, b], weight=W)", "The integrals of the Newton basis.",
     "newton_moments([t0, t1])", on_nodes<newton_moments>},
    {"newton_system(nodes, on=[a, b], weight=W)",
     "The triangular system for the weights: row j holds Psi_j at each node, then its integral.",
     "newton_system([-1, 0, 1])", on_nodes<newton_system>},
};

}  // namespace

Topic rules_topic() { return {"Making and applying rules", rules_builtins}; }

}  // namespace exquad::lang

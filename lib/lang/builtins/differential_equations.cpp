#include "exquad/rules/stencils.hpp"
#include "exquad/rules/tableau.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

int derivative_order(const Arguments& args) {
    return args.has("derivative") ? args.integer("derivative") : 1;
}

Value make_stencil(const Arguments& args) {
    const std::vector<Expr> nodes = args.exprs("nodes");
    const int order = derivative_order(args);
    const Expr at = args.has("at") ? args.expr("at") : 0;
    return args.has("weights") ? stencil_with_weights(nodes, args.exprs("weights"), order, at)
                               : stencil(nodes, order, at);
}

Value make_tableau(const Arguments& args) {
    std::vector<std::vector<Expr>> rows;
    for (const Value& row : args.items("A")) {
        if (row.kind() != Value::Kind::list) args.refuse("A", "A is a list of rows, each a list");
        rows.push_back(row.to_exprs());
    }
    return tableau(std::move(rows), args.exprs("b"));
}

template <Tableau (*family)(int)>
Value with_stages(const Arguments& args) {
    return family(args.integer("s"));
}

constexpr Builtin differential_equations_builtins[] = {
    {"stencil(nodes, derivative=1, at=0, weights=[...])",
     "The rule for a derivative at a point, from values at the nodes; order 0 interpolates. A node "
     "given k times uses derivatives up to order k - 1. Given `weights`, it has those.",
     "stencil([-h, 0, h], derivative=2)", make_stencil},
    {"bdf(k)", "The backward differentiation formula of k steps: `stencil([-k, ..., 0])`.",
     "weights(bdf(2))", [](const Arguments& args) -> Value { return bdf(args.integer("k")); }},
    {"differentiation_matrix(nodes, derivative=1)",
     "A list of rows: row i holds the weights of the stencil at node i, in the order given.",
     "differentiation_matrix([-1, 0, 1])",
     [](const Arguments& args) -> Value {
         const std::vector<Expr> nodes = args.exprs("nodes");
         return differentiation_matrix(nodes, derivative_order(args));
     }},
    {"barycentric_weights(nodes)",
     "For each node, 1 over the product of its differences from the others.",
     "barycentric_weights([0, 1, 3])",
     [](const Arguments& args) -> Value { return barycentric_weights(args.exprs("nodes")); }},
    {"collocation(Q)",
     "The Runge-Kutta tableau of collocation on the nodes of `Q`, moved to [0, 1]. `gauss(s)`, "
     "`radau(s, side=right)` and `lobatto(s)` give the Gauss, Radau IIA and Lobatto IIIA methods.",
     "collocation(radau(2, side=right))",
     [](const Arguments& args) -> Value { return collocation(args.rule("Q")); }},
    {"radau_ia(s)", "The Radau IA tableau of s stages.", "radau_ia(2)", with_stages<radau_ia>},
    {"lobatto_iiib(s)", "The Lobatto IIIB tableau of s stages.", "lobatto_iiib(3)",
     with_stages<lobatto_iiib>},
    {"lobatto_iiic(s)", "The Lobatto IIIC tableau of s stages.", "lobatto_iiic(3)",
     with_stages<lobatto_iiic>},
    {"tableau(A, b)",
     "Your own tableau. `A` has a row for each weight, and short rows end in zeros. The nodes are "
     "the sums of the rows.",
     "tableau([[], [1/2]], [0, 1])", make_tableau},
    {"matrix(T)", "The matrix A of a tableau, as a list of rows. `weights` gives b, and `nodes` c.",
     "matrix(collocation(lobatto(3)))",
     [](const Arguments& args) -> Value { return args.object<Tableau>("T").matrix(); }},
    {"order(T, tol=0)",
     "The proved order of a tableau. With `tol`, for one pasted as decimals, the order to which "
     "every residual is proved to be below that.",
     "order(tableau([[], [1/2], [0, 1/2], [0, 0, 1]], [1, 2, 2, 1]/6))",
     [](const Arguments& args) -> Value {
         const Tableau& method = args.object<Tableau>("T");
         return method.order(args.has("tol") ? args.rational("tol") : 0);
     }},
    {"stability_function(T)",
     "The factor by which one step multiplies the solution of y' = lambda y, as a formula in `z`, "
     "which stands for lambda times the step.",
     "stability_function(collocation(gauss(2)))",
     [](const Arguments& args) -> Value { return args.object<Tableau>("T").stability_function(); }},
};

}  // namespace

Topic differential_equations_topic() {
    return {"Stencils and tableaux", differential_equations_builtins};
}

}  // namespace exquad::lang

#include "exquad/io/table.hpp"
#include "exquad/rules/families.hpp"
#include "lang/session.hpp"
#include "rules/tableaux/rooted_trees.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

const std::string dormand_prince =
    "A = [[], [1/5], [3/40, 9/40], [44/45, -56/15, 32/9],"
    " [19372/6561, -25360/2187, 64448/6561, -212/729],"
    " [9017/3168, -355/33, 46732/5247, 49/176, -5103/18656],"
    " [35/384, 0, 500/1113, 125/192, -2187/6784, 11/84]];"
    "b = [5179/57600, 0, 7571/16695, 393/640, -92097/339200, 187/2100];";

/// The same entries with no theorem behind them, so that everything is computed.
const std::string as_given = "; U = tableau(matrix(T), weights(T));";

}  // namespace

TEST_CASE("the classical tableaux have their published entries") {
    check_outputs({
        {"matrix(collocation(lobatto(3)))", "[[0, 0, 0], [5/24, 1/3, -1/24], [1/6, 2/3, 1/6]]"},
        {"matrix(collocation(gauss(2)))", "[[1/4, 1/4 - sqrt(3)/6], [1/4 + sqrt(3)/6, 1/4]]"},
        {"matrix(radau_ia(2))", "[[1/4, -1/4], [1/4, 5/12]]"},
        {"matrix(lobatto_iiib(3))", "[[1/6, -1/6, 0], [1/6, 1/3, 0], [1/6, 5/6, 0]]"},
        {"matrix(lobatto_iiic(3))", "[[1/6, -1/3, 1/6], [1/6, 5/12, -1/12], [1/6, 2/3, 1/6]]"},
        {"T = lobatto_iiib(2); [nodes(T), matrix(T)]", "[[0, 1], [[1/2, 0], [1/2, 0]]]"},
        {"N(matrix(collocation(radau(13, side=right)))[0][0], 22)", "0.01095098929327264124972"},
        {"collocation(radau(2, side=right, on=[a, b]))",
         "1/3 | 5/12  -1/12\n1   | 3/4   1/4\n----+------------\n    | 3/4   1/4"},
        {"N(collocation(midpoint()), 2)", "0.50 | 0.50\n-----+-----\n     | 1.0"},
        {"tableau([[0.29289321881]], [1])",
         "0.29289321881 | 0.29289321881\n--------------+--------------\n              | 1"},
        {"latex(radau_ia(1))", "\\begin{array}{c|c} 0 & 1 \\\\ \\hline & 1 \\end{array}"},
        {"subs(collocation(rule([c, 1], on=[0, 1])), c, 0) == collocation(trapezoid())", "true"},
        {"collocation(lobatto(3)) == lobatto_iiic(3)", "false"},
        {"[radau_ia(2), collocation(gauss(2))]", "[radau_ia(2), collocation(gauss(2))]"},
    });
}

TEST_CASE("entries that hold roots read back") {
    for (const std::string code :
         {"matrix(collocation(gauss(6)))[1][4]", "matrix(lobatto_iiib(8))[2][3]",
          "differentiation_matrix(nodes(radau(5)), 2)[1][3]"}) {
        CHECK(output("N(" + output(code) + ", 30)") == output("N(" + code + ", 30)"));
    }
}

TEST_CASE("the theorems on classical tableaux agree with their entries") {
    struct Known {
        std::string code;
        int order;
    };
    for (int s = 2; s <= 4; ++s) {
        const std::string size = '(' + std::to_string(s);
        for (const Known& known : {Known{"collocation(gauss" + size + "))", 2 * s},
                                   {"collocation(newton_cotes" + size + "))", s + s % 2},
                                   {"collocation(adams_bashforth" + size + "))", s},
                                   {"radau_ia(" + std::to_string(s - 1) + ')', 2 * s - 3},
                                   {"lobatto_iiib" + size + ')', 2 * s - 2},
                                   {"lobatto_iiic" + size + ')', 2 * s - 2}}) {
            const std::string order = std::to_string(known.order);
            const std::string both = "T = " + known.code + as_given;
            check_outputs({{both + "order(T)", order},
                           {both + "order(U)", order},
                           {both + "stability_function(T) == stability_function(U)", "true"}});
        }
    }
    // With roots among the entries, every tree is tried in balls.
    check_outputs({{"T = radau_ia(5)" + as_given + "order(U, tol=1e-40)", "9"},
                   {"T = lobatto_iiic(6)" + as_given + "order(U, tol=1e-40)", "10"},
                   {"order(collocation(gauss(100)))", "200"}});
}

TEST_CASE("a classical tableau keeps its order when it is copied or rounded") {
    const std::string rounded = "; U = tableau(N(matrix(T), 34), N(weights(T), 34));";
    check_outputs({
        {"T = collocation(radau(4, side=right))" + as_given + "order(U); stability_function(U)",
         "7\n4*(z^3 + 15*z^2 + 90*z + 210)/(z^4 - 16*z^3 + 120*z^2 - 480*z + 840)"},
        {"T = collocation(radau(13, side=right))" + rounded + "order(U, tol=1e-30)", "25"},
        {"T = lobatto_iiic(9)" + rounded + "order(U, tol=1e-30)", "16"},
        // One entry is off in its 20th digit, which a tolerance of 1e-30 must notice.
        {"T = collocation(gauss(8)); A = N(matrix(T), 34); last = A[7] + [1e-20, 0, 0, 0, 0, 0, 0, "
         "0];"
         "order(tableau(join([A[i] for i in range(0, 7)], [last]), N(weights(T), 34)), tol=1e-30)",
         "1"},
        {"order(collocation(rule([cos(pi*j/20) for j in range(0, 21)])))", "22"},
    });
    CHECK(output("explain(tableau([[], [0.3333333333]], [-1/2, 3/2]))").ends_with("with tol=."));
}

TEST_CASE("sines of fractions of pi are algebraic numbers, as in Crouzeix's method of order 4") {
    check_outputs({
        {"g = cos(pi/18)/sqrt(3) + 1/2; d = 1/(6*(2*g - 1)^2);"
         "order(tableau([[g], [1/2 - g, g], [2*g, 1 - 4*g, g]], [d, 1 - 2*d, d]))",
         "4"},
        {"cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) == 1/2", "true"},
        {"tan(3*pi/11) + 4*sin(2*pi/11) == sqrt(11)", "true"},
        {"cos(pi/5) == (1 + sqrt(5))/4 + 1e-500", "false"},
    });
}

TEST_CASE("rooted trees come in their known numbers, with their known conditions") {
    RootedTrees trees;
    int order = 0;
    for (const std::size_t count : {1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766}) {
        ++order;
        CHECK(trees.first_of_order(order + 1) - trees.first_of_order(order) == count);
    }
    std::string fourth;
    for (std::size_t i = trees.first_of_order(4); i < trees.first_of_order(5); ++i)
        fourth += trees.sum_text(i) + " = 1/" + std::to_string(trees[i].density) + '\n';
    CHECK(fourth ==
          "sum b_i c_i^3 = 1/4\nsum b_i c_i a_ij c_j = 1/8\nsum b_i a_ij c_j^2 = 1/12\n"
          "sum b_i a_ij a_jk c_k = 1/24\n");
}

TEST_CASE("the order of a user's tableau is proved, and the first failure is named") {
    const std::string rk4 = "T = tableau([[], [1/2], [0, 1/2], [0, 0, 1]], [1, 2, 2, 1]/6);";
    check_outputs({
        {rk4 + "order(T); stability_function(T)", "4\nz^4/24 + z^3/6 + z^2/2 + z + 1"},
        {dormand_prince + "order(tableau(A, join(A[6], [0])))", "5"},
        {dormand_prince + "[order(tableau(A, join(b, [y]))) for y in [1/40, -1/40]]", "[4, 0]"},
        {dormand_prince + "T = tableau(N(A, 16), N(join(A[6], [0]), 16)); order(T, tol=1e-13)",
         "5"},
        {"order(tableau([[], [a]], [1 - 1/(2*a), 1/(2*a)]))", "2"},
        {"g = 1/2 + sqrt(3)/6; order(tableau([[g], [1 - 2*g, g]], [1/2, 1/2]))", "3"},
        {"stability_function(tableau([[a]], [1])) == (1 + (1 - a)*z)/(1 - a*z)", "true"},
        {"[order(tableau([[]], [1.1]), tol=x) for x in [0.1, 0.11]]", "[0, 1]"},
    });
    // Simpson's weights, but the third stage ignores the second.
    const std::string text = output("explain(tableau([[], [1/2], [1]], [1, 4, 1]/6))");
    CHECK(
        text.ends_with("sum b_i a_ij c_j = 1/6\n  the sum is 0, which is off by -1/6\n"
                       "So the order is 2."));
    check_failures({{"tableau([[0, 0, 1], [1]], [0, 1])", "not square"},
                    {"tableau([[1/2]], [0, 1])", "a weight for each row"},
                    {"tableau([1], [1])", "list of rows"},
                    {"order(simpson())", "expected a tableau"},
                    {"order(radau_ia(2), tol=-1)", "negative"},
                    {"order(tableau([[a]], [1]), tol=0.1)", "holds symbols"},
                    {"stability_function(tableau([[z]], [1]))", "z is the variable"},
                    {"collocation(rule([0, 0, 1]))", "distinct nodes"},
                    {"collocation(gauss(2, weight=hermite()))", "bounded interval"},
                    {"lobatto_iiic(1)", "at least 2 stages"},
                    {"radau_ia(101)", "stages in a tableau"}});
}

TEST_CASE("tableaux, matrices and stencils are written as tables") {
    const auto csv = [](const auto& x) {
        return format_table(x, {.format = TableFormat::csv, .digits = 3});
    };
    CHECK(csv(radau_ia(2)) == "c,a1,a2,b\n0,0.250,-0.250,0.250\n0.667,0.250,0.417,0.750\n");
    using Rows = std::vector<std::vector<Expr>>;
    CHECK(csv(Rows{{1, pi()}}) == "m1,m2\n1.00,3.14\n");
    // The first node of the six-point Gauss rule on [0, 1] has no closed form.
    CHECK(format_table(collocation(gauss(6)), {TableFormat::csv})
              .find("\n0.03376524289842398609384922275300") != std::string::npos);
    CHECK_THROWS_AS(csv(Rows{{1, 2}, {3}}), InputError);
    const std::string json = format_table(evaluate("bdf(1)").to_rule(), {TableFormat::json});
    CHECK(json.find("\"derivative\": 1") != std::string::npos);
    CHECK(json.find("\"interval\"") == std::string::npos);
}

// Files that hold many rules of one family.

#include "audit/orbit_rows.hpp"
#include "audit/values/repertoire.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

/// The literals of the nodes and then of the weights, in no array of their own.
std::string in_a_row(const Rule& q, int digits = 16) {
    return spelled(q.nodes(), "@, ", digits) + spelled(q.weights(), "@, ", digits) + "\n";
}

}  // namespace

TEST_CASE("rules that lie end to end are followed past the usual sizes") {
    std::string text = "double data[] = {\n";
    for (int n = 62; n <= 68; ++n) text += in_a_row(gauss(n, Interval(0, 1)));
    text += "};\n";
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(file.unchecked.empty());
    CHECK(file.faults.empty());
    CHECK(file.tables.back().rule == "gauss(68, on=[0, 1])");
    std::mt19937 random(1);
    for (int i = 0; i < 4; ++i) plant_slip(text, "a.c", random);
}

TEST_CASE("the nested rules of QUADPACK go on to 175 points") {
    using namespace auditing;
    const std::vector<const AtlasRule*>& rules = standard_atlas().rules();
    const AtlasRule* rule = *std::find_if(rules.begin(), rules.end(), [](const AtlasRule* one) {
        return one->model.points == 10 && one->model.family.name == "Gauss-Legendre";
    });
    std::string text;
    for (std::vector next{rule}; !next.empty(); next = nested_with(*next[0]))
        text += c_arrays(next[0]->model.build({}));
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(file.unchecked.empty());
    CHECK(file.faults.empty());
    CHECK(file.tables.back().degree == 263);
}

TEST_CASE("Genz and Keister's rules have several ends, and steps between them") {
    const Measure weight(hermite());
    const Rule of_9 = extend(gauss(3, weight), 6);
    const Rule of_19 = extend(of_9, 10);
    std::vector<Expr> nodes = of_9.nodes();
    nodes.erase(nodes.begin() + 7);
    nodes.erase(nodes.begin() + 1);
    const std::string text = c_arrays(rule(nodes, weight)) + c_arrays(of_9) + c_arrays(of_19) +
                             c_arrays(extend(of_19, 16)) + c_arrays(extend(of_19, 24));
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(file.unchecked.empty());
    CHECK(file.faults.empty());
    // The degrees are those of their paper.
    std::vector<int> degrees;
    for (const ScannedFile::Table& table : file.tables) degrees.push_back(table.degree);
    for (const int degree : {7, 51, 67})
        CHECK(std::count(degrees.begin(), degrees.end(), degree) > 0);
    CHECK(errors_in(scan_text(edited(text, "0.2328625", "0.2328265"), "a.c")) == 1);
}

TEST_CASE("the nodes that Kronrod adds are found far from the Gauss nodes") {
    const std::vector<Expr> all = kronrod(21).nodes();
    std::vector<Expr> added;
    for (std::size_t k = 0; k < all.size(); k += 2) added.push_back(all[k]);
    const std::string text = c_array("x", gauss(10).nodes()) +
                             spelled(std::vector<Expr>(200, 7), "int size# = @;\n", 1) +
                             c_array("y", added);
    CHECK(scan_text(text, "a.c").unchecked.empty());
    CHECK(errors_in(scan_text(edited(text, "0.99565716", "0.99565761"), "a.c")) == 1);
}

TEST_CASE("one weight of three shows a slip in another") {
    const std::string text =
        "x[3] = 0.2852315164806451; w[3] = 0.5548583770354863;\n"
        "x[4] = 0.7650553239294647; w[4] = 0.5784749562978470;\n";
    const ScannedFile file = scan_text(text, "a.c");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "0.3784749562978470");
}

TEST_CASE("a slip is found in a literal that a factor takes to another rule") {
    const std::string text = spelled(gauss(7).nodes(), "x# = 3 * @;\n") +
                             spelled(gauss(7).weights(), "s += @ *\n f(x#);\n");
    CHECK(scan_text(text, "a.c").unchecked.empty());
    std::mt19937 random(2);
    for (int i = 0; i < 8; ++i) plant_slip(text, "a.c", random);
}

TEST_CASE("the noise of a computation is no error") {
    // The outer weights have the absolute error of the others.
    std::vector<Expr> weights = gauss(60, Interval(0, 1)).weights();
    std::mt19937 random(3);
    for (Expr& w : weights)
        w += Rational(static_cast<long>(random() % 801) - 400, 100'000'000'000'000'000);
    const std::string nodes = c_array("x", gauss(60, Interval(0, 1)).nodes(), 17);
    CHECK(errors_in(scan_text(nodes + c_array("w", weights, 17), "a.c")) == 0);
    // Ten digits were printed as doubles.
    CHECK(errors_in(scan_text("x = [0.33998104360000002, 0.86113631159999999]\n"
                              "w = [0.65214515489999998, 0.34785484510000003]",
                              "a.py")) == 0);
    // One such entry among right ones is wrong.
    CHECK(errors_in(scan_text(
              edited(c_arrays(gauss(10), 17), "0.14945134915058059", "0.14945900000000001"),
              "a.c")) > 0);
    // These are near the root of 1/5.
    CHECK(errors_in(scan_text("f(0.4472135954799997) = g(0.4472135955312346)", "a.md")) == 0);
}

TEST_CASE("weights at an unusual scale count though their late digits are noise") {
    const Rule q = radau(8, Interval(0, 1));
    std::vector<Expr> weights = q.weights();
    for (Expr& w : weights) w = 2 * w + pow(Rational(10), -25) / 7;
    const std::string text = c_array("h", q.nodes(), 30) + c_array("w", weights, 40);
    CHECK(scan_text(text, "a.c").unchecked.empty());
}

TEST_CASE("a middle node at the top of a longer list is no padding") {
    const std::vector<Point> points = fejer2(7).points();
    std::string text;
    for (const int k : {3, 5, 1, 6, 2, 4, 0}) {
        text += k == 3 ? "0.000000000 " : spelled({points[k].node}, "@ ", 9);
        text += spelled({points[k].weight}, "@\n", 9);
    }
    CHECK(errors_in(scan_text(text + "0.980785280 0.000000000\n", "a.txt")) == 0);
}

TEST_CASE("Chebyshev's nodes are no other rule on an interval that is made to fit") {
    constexpr int n = 117;
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    for (int k = n; k-- > 0;) {
        const Expr angle = pi() * Rational(2 * k + 1, 2 * n);
        nodes.push_back(cos(angle));
        weights.push_back(pi() / n * sin(angle));
    }
    CHECK(errors_in(scan_text(c_array("x", nodes, 20) + c_array("w", weights, 20), "a.c")) == 0);
}

TEST_CASE("the other arguments of a call do not vouch for a column") {
    std::string text;
    const std::vector<Point> points = gauss(9, Interval(0, 1)).points();
    for (int k = 4; k < 9; ++k) {
        text += (k == 4 ? "s = 0.5d0\n" : spelled({points[k].node}, "s = @d0\n")) +
                spelled({points[k].weight}, "w = @d0\n") + (k == 4 ? "call one" : "call two") +
                "(m, s, w, b, wt)\n";
    }
    CHECK(errors_in(scan_text(text, "a.f90")) == 0);
}

TEST_CASE("the difference of two nested rules has no wrong weights") {
    std::string text;
    for (const int n : {3, 7, 15, 31, 63}) {
        std::vector<Point> points = patterson(n).points();
        const std::vector<Expr> inner = patterson(n / 2).weights();
        for (std::size_t k = 0; k < inner.size(); ++k) points[2 * k + 1].weight -= inner[k];
        for (std::size_t k = n / 2; k < points.size(); ++k) {
            const std::string place =
                "[" + std::to_string(n) + "][" + std::to_string(k) + "] = @;\n";
            text +=
                spelled({points[k].node}, "x" + place) + spelled({points[k].weight}, "d" + place);
        }
    }
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(errors_in(file) == 0);
    CHECK(file.right > 62);  // So many are nodes.
}

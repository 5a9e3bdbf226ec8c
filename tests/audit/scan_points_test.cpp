#include <map>

#include "audit/scanning.hpp"
#include "exquad/cubature/cubature.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

using ExactRows = std::vector<std::vector<Expr>>;

/// The different barycentric coordinates of one point of each orbit, and its weight.
ExactRows orbits_of(const Cubature& q) {
    std::map<double, std::vector<Expr>> by_weight;
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        const auto [orbit, is_new] = by_weight.try_emplace(to_double(q.weights()[i]));
        if (!is_new) continue;
        const Coordinates point = q.nodes()[i];
        std::map<double, Expr> values;
        Expr rest = 1;
        for (const Expr& x : point) {
            values.emplace(to_double(x), x);
            rest -= x;
        }
        values.emplace(to_double(rest), rest);
        for (const auto& [rough, x] : values) orbit->second.push_back(x);
        orbit->second.push_back(q.weights()[i]);
    }
    ExactRows rows;
    for (const auto& [weight, row] : by_weight) rows.push_back(row);
    return rows;
}

std::string as_calls(const ExactRows& rows) {
    std::string text;
    for (const std::vector<Expr>& row : rows) text += "add(" + spelled(row, "@, ") + "rule);\n";
    return text;
}

std::string as_matrix(const ExactRows& rows) {
    std::string text = "const double data[][3] = {\n";
    for (const std::vector<Expr>& row : rows) text += "  {" + spelled(row, "@, ") + "},\n";
    return text + "};\n";
}

void require_slips_named(const std::string& text, const std::string& rule) {
    require_clean(text, "a.c", rule);
    std::mt19937 random(8);
    for (const unsigned decimals : {1, 1, 2, 2, 9}) plant_slip(text, "a.c", random, decimals);
}

}  // namespace

TEST_CASE("a scan judges a table of points, and the scale after an array is no entry") {
    const std::string text =
        "rules = {1: (array([[.25], [.25], [.25]]), array([1 / 6])),\n"
        " 2: (array([[0.5854101966249685, 0.1381966011250105, 0.1381966011250105,\n"
        "  0.1381966011250105], [0.1381966011250105, 0.5854101966249685, 0.1381966011250105,\n"
        "  0.1381966011250105], [0.1381966011250105, 0.1381966011250105, 0.5854101966249685,\n"
        "  0.1381966011250105]]),\n"
        "  array([0.25, 0.25, 0.25, 0.25])\n"
        "  / 6.0)}\n";
    require_clean(text, "a.py", "tetrahedron rule of 4 points");
    const ScannedFile file = scan_text(edited(text, "0.585410196", "0.585401196"), "a.py");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "0.5854101966249685");
}

TEST_CASE("a slip in any digit of an orbit is named, with corners at 0 and 1 or at -1 and 1") {
    for (const Cubature& q : {cubature(8, triangle()), cubature(6, tetrahedron())}) {
        const std::string name = q.element().dimension() == 2 ? "triangle rule of 16 points"
                                                              : "tetrahedron rule of 24 points";
        ExactRows rows = orbits_of(q);
        require_slips_named(as_calls(rows), name);
        for (std::vector<Expr>& row : rows) {
            for (std::size_t c = 0; c + 1 < row.size(); ++c) row[c] = 2 * row[c] - 1;
            row.back() *= 1 << q.element().dimension();
        }
        require_slips_named(as_calls(rows), name);
    }
}

TEST_CASE("orbits on the square are read, whether a zero is a coordinate or pads the row") {
    // Tyler's rule of degree 7, which is C2 7-1 in Stroud's Approximate Calculation of Multiple
    // Integrals.
    const Expr root = sqrt(Expr(583));
    const Expr r = sqrt(Expr(Rational(6, 7)));
    const Expr s = sqrt((114 - 3 * root) / 287);
    const Expr t = sqrt((114 + 3 * root) / 287);
    const Expr a = Rational(98, 405);
    const Expr b = (178981 + 2769 * root) / 472230;
    const Expr c = (178981 - 2769 * root) / 472230;
    require_slips_named(as_matrix({{r, 0, a}, {s, s, b}, {t, t, c}}), "square rule of 12 points");
    require_slips_named(as_matrix({{r, 0, a}, {s, 0, b}, {t, 0, c}}), "square rule of 12 points");
}

TEST_CASE("a subscript that is a name may count the points or choose the rule") {
    std::string by_rule;
    std::string by_point;
    for (const int degree : {4, 5}) {
        const Cubature q = cubature(degree, triangle());
        by_rule += "m = " + std::to_string(degree) + ";\n";
        for (std::size_t i = 0; i < q.weights().size(); ++i) {
            by_rule += spelled(q.nodes()[i], "g[m][" + std::to_string(i) + "][#] = @;\n");
            by_point += spelled(q.nodes()[i], "g[i][#] = @;\n") +
                        spelled({q.weights()[i]}, "w[i] = @;\n++i;\n");
        }
        by_rule += spelled(q.weights(), "w[m][#] = @;\n");
        by_point += "break;\n";
    }
    for (const std::string& text : {by_rule, by_point}) {
        require_clean(text, "a.c", "triangle rule of 6 points; triangle rule of 7 points");
        // Only the layout shows that a right value stands in the wrong place.
        CHECK(errors_in(scan_text(edited(text, "= 0.3333333333333333;", "= 0.1125000000000000;"),
                                  "a.c")) == 1);
    }
}

TEST_CASE("each literal of a formula that has several is checked") {
    std::string text = "P rule[] = {\n";
    const Cubature q = cubature(6, triangle());
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        const Coordinates p = q.nodes()[i];
        const bool is_derived =
            to_double(p[0]) > 0.6 && to_double(p[0]) < 0.7 && p[1] < Rational(1, 10);
        text +=
            "  P(" +
            (is_derived ? "1.0" + spelled({p[1], 1 - p[0] - p[1]}, " - @") : spelled({p[0]}, "@")) +
            spelled({p[1], q.weights()[i]}, ", @") + "),\n";
    }
    text += "};\n";
    require_clean(text, "a.c", "triangle rule of 12 points");

    const ScannedFile slipped = scan_text(edited(text, " - 0.31035", " - 0.31053"), "a.c");
    REQUIRE(errors_in(slipped) == 1);
    CHECK(slipped.faults[0].found == "0.3105324510337844");
    CHECK(slipped.faults[0].right == "0.3103524510337844");
    // With every literal right, the formula is to blame.
    const ScannedFile miswritten = scan_text(edited(text, " - 0.31035", " - 2 * 0.31035"), "a.c");
    REQUIRE(errors_in(miswritten) == 1);
    CHECK(miswritten.faults[0].found.starts_with("1.0 - "));
}

TEST_CASE("a row with more coordinates than corners is no orbit") {
    ExactRows rows = orbits_of(cubature(8, triangle()));
    for (std::vector<Expr>& row : rows) {
        if (row.size() == 2) row = {row[0], row[0], row[0], Rational(9, 40), row[1]};
    }
    CHECK(errors_in(scan_text(as_calls(rows), "a.c")) == 0);
}

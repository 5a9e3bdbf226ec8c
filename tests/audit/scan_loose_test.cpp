#include "audit/orbit_rows.hpp"
#include "exquad/io/audit.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

/// All the coordinates as constants, far from all the weights, which come in the other order.
std::string as_constants(const ExactRows& orbits, const Expr& factor = 1) {
    std::vector<Expr> coordinates;
    std::vector<Expr> weights;
    for (const std::vector<Expr>& row : orbits) {
        coordinates.insert(coordinates.end(), row.begin(), row.end() - 1);
        weights.insert(weights.begin(), factor * row.back());
    }
    std::erase_if(coordinates, [](const Expr& x) { return x.is_rational(); });
    return spelled(coordinates, "static Real c#() { return @; }\n") +
           spelled({7, 11, 13}, "double size# = @;\n", 3) +
           spelled(weights, "double w#() { return @; }\n");
}

}  // namespace

TEST_CASE("a symmetric rule on a simplex is found among constants that have no layout") {
    std::mt19937 random(3);
    for (const auto& [q, name] : {std::pair(cubature(13, triangle()), "triangle rule of 37 points"),
                                  {cubature(17, triangle()), "triangle rule of 60 points"},
                                  {cubature(8, tetrahedron()), "tetrahedron rule of 46 points"}}) {
        for (const Expr& factor : {Expr(1), 1 / q.element().volume()}) {
            const std::string text = as_constants(orbits_of(q), factor);
            require_clean(text, "a.c", name);
            // In a family of rules, the other entries leave the last digits of one open.
            for (const unsigned decimals : {1, 3, 9})
                CHECK(errors_in(scan_text(mended_slip(text, "a.c", random, decimals), "a.c")) == 0);
        }
    }
}

TEST_CASE("rules that lie end to end in padded arrays are told apart by their moments") {
    std::vector<Expr> x;
    std::vector<Expr> y;
    std::vector<Expr> w;
    for (const int degree : {15, 16}) {
        const Cubature q = cubature(degree, triangle());
        x.insert(x.end(), 3, 0);
        for (const Coordinates& point : q.nodes()) {
            if (point[0].is_rational()) continue;
            x.push_back(point[0]);
            y.push_back(point[1]);
        }
        for (const Expr& weight : q.weights()) w.push_back(weight);
    }
    const std::string text = c_array("x", x) + c_array("y", y) + c_array("w", w);
    require_clean(text, "a.c", "triangle rule of 49 points; triangle rule of 55 points");
    std::mt19937 random(4);
    for (int i = 0; i < 4; ++i) plant_slip(text, "a.c", random);
}

TEST_CASE("values of shape functions sum to 1, and are no rule") {
    std::mt19937 random(5);
    std::string text;
    for (int i = 0; i < 300; ++i) {
        const Rational a(static_cast<long>(random() % 400'000'000), 1'000'000'007);
        const Rational b(static_cast<long>(random() % 400'000'000), 1'000'000'007);
        text += spelled({a, b, 1 - a - b}, "check(@);\n");
    }
    CHECK(scan_text(text, "a.c").tables.empty());
}

TEST_CASE("statements that come round again are rows, and so are constructors with names") {
    const Cubature q = conical(3, tetrahedron());
    std::string text;
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        const Coordinates p = q.nodes()[i];
        const std::string k = std::to_string(i);
        text += spelled({p[0]}, "p[" + k + "] = @;\n") +
                spelled({p[1]}, "p[n + " + k + "] = @;\n") +
                spelled({p[2]}, "p[2 * n + " + k + "] = @;\n") +
                spelled({q.weights()[i]}, "c[" + k + "] = @;\n");
    }
    require_slips_named(text, "tetrahedron rule of 27 points");

    // Radon's rule of degree 5 on the square.
    const auto root = [](int a, int b) { return sqrt(Expr(Rational(a, b))); };
    require_clean(spelled({root(14, 15), root(3, 5), root(1, 3), Rational(8, 7), Rational(20, 63),
                           Rational(5, 9)},
                          "double c# = @;\n") +
                      "double o = 0.0;\nq[0] = new P(o, o, c3);\nq[1] = new P(o, c0, c4);\n"
                      "q[2] = new P(o, -c0, c4);\nq[3] = new P(c1, c2, c5);\n"
                      "q[4] = new P(c1, -c2, c5);\nq[5] = new P(-c1, c2, c5);\n"
                      "q[6] = new P(-c1, -c2, c5);\n",
                  "a.java", "square rule of 7 points");
}

TEST_CASE("a slip in one copy of a value is an error, though the table is noisier than that") {
    const Cubature q = cubature(8, triangle());
    ExactRows rows = q.nodes();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Expr weight = q.weights()[i];
        rows[i].push_back(weight + (to_double(weight) < 0.03 ? 3 : -2) * weight * weight *
                                       pow(Rational(10), -9));
    }
    const std::string text = as_matrix(rows);
    CHECK(errors_in(scan_text(text, "a.c")) == 0);
    const std::string weight = to_decimal(rows.back().back(), 16).to_string();
    std::string spoiled = weight;
    spoiled[13] = spoiled[13] == '0' ? '1' : '0';
    CHECK(errors_in(scan_text(edited(text, weight, spoiled), "a.c")) == 1);
}

TEST_CASE("a fraction with a broken run of digits is wrong beside a table, and nowhere else") {
    const std::string table = c_arrays(gauss(7));
    const ScannedFile file = scan_text(table + "f(-0.166666966666667);", "a.c");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "-0.166666666666667");
    CHECK(errors_in(scan_text("f(0.166666966666667);", "a.c")) == 0);
    for (const char* meant :
         {"0.333333433333333", "0.331333333333333", "0.166666666666666019", "0.520833333333333"})
        CHECK(errors_in(scan_text(table + "f(" + meant + ");", "a.c")) == 0);
}

TEST_CASE("two or three constants are no orbit on a square") {
    CHECK_FALSE(io::contains(
        rules_in(scan_text("p = {0.211324865405187, 0.788675130594813, 0.5};", "a.c")), "square"));
}

TEST_CASE("a mended literal keeps its groups, its bare point and its exponent") {
    const std::string nodes = "x = [0.339981043584856, 0.861136311594053]\n";
    for (const std::string right :
         {".347854845137454", "0.347_854_845_137_454", "0.0347854845137454e+01"}) {
        const std::string text =
            nodes + "w = [0.652145154862546, " + edited(right, "137", "173") + "]";
        const ScannedFile file = scan_text(text, "a.py");
        REQUIRE(errors_in(file) == 1);
        CHECK(file.faults[0].right == right);
    }
}

TEST_CASE("equal steps pass through the fractions of a rule, and are none") {
    // Keast's rule of degree 4 has the weights 343/7500 and -148/1875.
    std::vector<Expr> times;
    for (int k = 60; k < 160; ++k) times.emplace_back(Rational(3 * k + 1, 7500));
    const ScannedFile file = scan_text(spelled(times, "@ 0.0\n"), "a.txt");
    CHECK(file.tables.empty());
}

TEST_CASE("a variable that is set twice to one node is no column with a lost sign") {
    const std::string part =
        "a = sqrt(1/3.)\nb = sqrt(3/5.)\n"
        "run('two', [.5 - .5*a, .5 + .5*a], [.5, .5])\n"
        "run('three', [.5 - .5*b, .5, .5 + .5*b], [5/18., 4/9., 5/18.])\n";
    CHECK(errors_in(scan_text(part + part, "a.py")) == 0);
}

TEST_CASE("a pyramid may stand on the square |x| + |y| <= 1") {
    const Cubature q = conical(3, pyramid());
    ExactRows rows;
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        const Coordinates p = q.nodes()[i];
        rows.push_back({p[0] - p[1], p[0] + p[1] + p[2] - 1, p[2], 2 * q.weights()[i]});
    }
    require_slips_named(as_matrix(rows), "pyramid rule of 27 points");
}

TEST_CASE("a slip is named though it makes a value of another rule, or of another scale") {
    const Interval unit(0, 1);
    for (const auto& [q, right, wrong] : {std::tuple(gauss(3, unit), "0.2777", "0.02777"),
                                          {gauss(4, unit), "0.9305", "0.4305"},
                                          {lobatto(6), "0.3784", "0.0784"}}) {
        CHECK(errors_in(scan_text(edited(c_arrays(q), right, wrong), "a.c")) == 1);
    }
}

TEST_CASE("a call that passes on the constants just set does not part their orbits") {
    std::string text;
    for (const std::vector<Expr>& row : orbits_of(cubature(13, triangle()))) {
        text += spelled({row.back()}, "w = @;\n") +
                spelled({row.begin(), row.end() - 1}, "c#_ = @;\n") + "push(c0_, c1_, w);\n";
    }
    require_clean(text, "a.c", "triangle rule of 37 points");
    CHECK(errors_in(scan_text(edited(text, "w = ", "w = -"), "a.c")) == 1);
}

TEST_CASE("a mark on a fraction leaves the table beside it checked") {
    const std::string text = edited(c_arrays(gauss(7)), "0.94910791", "0.94910719") +
                             "// exquad: ignore\nf(0.333338333333333);\n";
    CHECK(errors_in(scan_text(text, "a.c")) == 1);
}

TEST_CASE("a table is found among the many cells of a mesh") {
    std::string text;
    for (int k = 1; k < 400; ++k) {
        text += "cell" + std::to_string(k) + " = {" +
                spelled({Rational(k, 401), Rational(k + 1, 409), Rational(k, 419)}, "@, ") + "};\n";
    }
    const Cubature q = conical(3, triangle());
    ExactRows rows = q.nodes();
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(q.weights()[i]);
    CHECK(rules_in(scan_text(text + as_matrix(rows), "a.c")) == "triangle rule of 9 points");
}

TEST_CASE("in a file of no known language, a percent sign inside a name starts no comment") {
    require_clean(spelled(gauss(4).nodes(), "rule%x(#) = @\n") +
                      spelled(gauss(4).weights(), "rule%w(#) = @ % weight 0.123456789\n"),
                  "a.inc", "gauss(4)");
}

TEST_CASE("a square may have its corners at -1/2 and 1/2") {
    const Rule line = gauss(4, Interval(Rational(-1, 2), Rational(1, 2)));
    const Cubature q = tensor({line, line});
    ExactRows rows = q.nodes();
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(q.weights()[i]);
    require_slips_named(as_matrix(rows), "square rule of 16 points");
}

TEST_CASE("a slip in a fraction is found whatever its period is") {
    const std::string table = c_arrays(gauss(7));
    for (const auto& [wrong, right] : {std::pair("0.785714285214286", "0.785714285714286"),
                                       {"0.0909090939090909", "0.0909090909090909"}}) {
        const ScannedFile file = scan_text(table + "f(" + wrong + ");", "a.c");
        REQUIRE(errors_in(file) == 1);
        CHECK(file.faults[0].right == right);
    }
    CHECK(errors_in(scan_text(table + "f(0.333333433333333, 0.333333333333333);", "a.c")) == 1);
    for (const char* meant : {"0.554666666666667", "0.141666666666667, 0.143666666666667"})
        CHECK(errors_in(scan_text(table + "f(" + meant + ");", "a.c")) == 0);
}

TEST_CASE("points may be records, cases of a switch, or columns in functions of their own") {
    const Cubature q = conical(5, triangle());
    std::vector<Expr> columns[3] = {{}, {}, q.weights()};
    ExactRows rows = q.nodes();
    std::string records;
    std::string cases;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (const int c : {0, 1}) columns[c].push_back(rows[i][c]);
        const auto with = [&](int c, std::string_view pattern) {
            return spelled({columns[c][i]}, pattern);
        };
        records += with(0, "P {\n at: vec![@, ") + with(1, "@],\n") + with(2, " weight: @,\n},\n");
        cases += "case " + std::to_string(i) + with(0, ":\n x = @;\n") + with(1, " y = @;\n") +
                 with(2, " w = @;\n break;\n");
        rows[i].push_back(columns[2][i]);
    }
    std::string functions;
    for (const int c : {2, 0, 1})
        functions += c_array("a", columns[c]) + "int sizes[] = {1, 2, 3};\n";
    std::string marked = as_matrix(rows);
    marked.insert(marked.rfind("};"), "  {0.0, 0.0, -1.0}\n");
    for (const std::string& text : {records, cases, functions, marked})
        require_slips_named(text, "triangle rule of 25 points");
    // In a check, the mark may as well be a point.
    CHECK_FALSE(audit_table(marked).passed());
}

TEST_CASE("the constants of a small rule are checked though one of them is a table by itself") {
    const std::string text =
        "let a = 0.5854101966249685;\nlet b = 0.1381966011250105;\n"
        "let w = 1.0 / 24.0;\n";
    for (const auto& [right, wrong] : {std::pair("0.58", "0.38"), {"0.13", "0.23"}})
        CHECK(errors_in(scan_text(edited(text, right, wrong), "a.rs")) == 1);
}

TEST_CASE("a call may pass other arguments along with an orbit") {
    std::string text;
    for (const std::vector<Expr>& row : orbits_of(cubature(13, triangle()))) {
        if (row.size() == 4) {
            text += spelled({row[0], row[1]}, "c#_ = @\n");
        } else {
            // The coordinate that comes twice.
            const bool is_first = row.size() == 2 || to_double(2 * row[0] + row[1]) > 0.999;
            text += spelled({row[is_first ? 0 : 1]}, "c#_ = @\n");
        }
        text += spelled({row.back()}, "w = @\ncall orbit(m, c0_, w, points)\n");
    }
    require_clean(text, "a.f90", "triangle rule of 37 points");
}

TEST_CASE("in bulk data only whole tables are sought") {
    std::mt19937 random(5);
    std::string data;
    for (int k = 0; k < 12'000; ++k) data += "0.0" + std::to_string(random()) + "\n";
    const std::string near_miss = "0.577350264189626\n";
    CHECK(errors_in(scan_text(near_miss, "a.dat")) == 1);
    CHECK(errors_in(scan_text(data + near_miss, "a.dat")) == 0);
    CHECK(rules_in(scan_text(data + c_arrays(gauss(12)), "a.dat")) == "gauss(12)");
}

TEST_CASE("loose constants may be for the simplex with corners at -1 and 1") {
    require_clean(as_constants(orbits_of(cubature(8, tetrahedron())), 8), "a.c",
                  "tetrahedron rule of 46 points");
    std::vector<Expr> values;
    for (const std::vector<Expr>& row : orbits_of(cubature(5, tetrahedron()))) {
        for (std::size_t c = 0; c + 1 < row.size(); ++c) values.push_back(2 * row[c] - 1);
        values.push_back(8 * row.back());
    }
    require_slips_named(spelled(values, "double c#() { return @; }\n"),
                        "tetrahedron rule of 14 points");
}

TEST_CASE("points that are moved near the centred simplex are no slips of those on it") {
    const Cubature q = cubature(4, triangle());
    std::vector<Expr> moved;
    std::vector<Expr> weights;
    for (const Coordinates& p : q.nodes()) moved.push_back(2 * p[1] - Rational(4, 5));
    for (const Expr& w : q.weights()) weights.push_back(2 * w);
    CHECK(errors_in(scan_text(c_array("w", weights) + c_array("y", moved), "a.c")) == 0);
}

#include "audit/orbit_rows.hpp"

using namespace exquad;
using namespace exquad::test;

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

TEST_CASE("a wrong formula is blamed, and not the right constant in it") {
    const std::string text =
        "const double a = 0.445948490915965, b = 0.091576213509771;\n"
        "const double v = 0.223381589678011, w = 0.109951743655322;\n"
        "const double p[6][3] = {{a, a, v}, {1 - 2*a, a, v}, {a, 1 - a - a, v},\n"
        "                        {b, b, w}, {1 - 2*b, b, w}, {b, 1 - 2*b, w}};\n";
    require_clean(text, "a.c", "triangle rule of 6 points");
    for (const std::string& sound : {text, edited(text, "915965", "915964")}) {
        for (const char* formula : {"1 - a", "1 - a - b"}) {
            const ScannedFile file = scan_text(edited(sound, "1 - 2*a", formula), "a.c");
            REQUIRE(errors_in(file) == 1);
            CHECK(file.faults.back().found == formula);
            CHECK(file.faults.back().right == "0.108103018168070");
        }
    }
}

TEST_CASE("tables are found end to end in one array, and with an array for each kind of orbit") {
    std::string points;
    std::string weights;
    for (const int degree : {4, 5, 6, 8}) {
        const Cubature q = cubature(degree, triangle());
        for (const Coordinates& point : q.nodes()) points += spelled(point, "@,\n");
        weights += spelled(q.weights(), "@,\n");
    }
    require_slips_named("double p[] = {" + points + "};\ndouble w[] = {" + weights + "};\n",
                        "triangle rule of 6 points; triangle rule of 7 points; "
                        "triangle rule of 12 points; triangle rule of 16 points");

    std::map<std::size_t, ExactRows> kinds;
    std::string first_weights;
    std::string then_orbits;
    for (const std::vector<Expr>& row : orbits_of(cubature(14, triangle()))) {
        kinds[row.size()].push_back(row);
        first_weights += spelled({row.back()}, "weight(@);\n");
        then_orbits += "orbit(" + spelled({row.begin(), row.end() - 1}, "@, ") + "rule);\n";
    }
    std::string by_kind;
    for (auto& [size, rows] : kinds) {
        std::vector<Expr> masses;
        for (std::vector<Expr>& row : rows) {
            masses.push_back(row.back());
            row.pop_back();
        }
        const std::string kind = size == 3 ? "mirrored" : "general";
        by_kind += edited(as_matrix(rows), "data", kind) + c_array(kind + "_weights", masses);
    }
    require_slips_named(by_kind, "triangle rule of 42 points");
    require_slips_named(first_weights + then_orbits, "triangle rule of 42 points");
}

TEST_CASE("a product of Gauss-Legendre rules that is collapsed onto a triangle is known") {
    const Rule line = gauss(12, Interval(0, 1));
    ExactRows rows;
    for (const Point& u : line.points()) {
        for (const Point& v : line.points())
            rows.push_back({u.node, (1 - u.node) * v.node, u.weight * v.weight * (1 - u.node)});
    }
    require_slips_named(as_matrix(rows), "triangle rule of 144 points");
    CHECK(scan_text(as_matrix(rows), "a.c").tables[0].degree == 22);
}

TEST_CASE("one row of test data is no orbit with slips") {
    CHECK(scan_text("check(0.5, 1e-9, 0.4994496788, 0.5005503212);", "a.c").tables.empty());
}

TEST_CASE("noise in the late digits of every entry is a note, and one slip above it an error") {
    ExactRows rows = orbits_of(cubature(8, triangle()));
    int k = 0;
    for (std::vector<Expr>& row : rows) {
        for (Expr& x : row) x *= 1 + (++k % 2 == 0 ? k + 9 : -k - 9) * pow(Rational(10), -12);
    }
    const std::string text = as_calls(rows);
    const ScannedFile noisy = scan_text(text, "a.c");
    CHECK(noisy.faults.size() > 10);
    CHECK(errors_in(noisy) == 0);
    CHECK(errors_in(scan_text(edited(text, "0.1705693", "0.1705639"), "a.c")) > 0);
}

TEST_CASE("points are read from comma lists, from calls with a name, and beside whole weights") {
    const Cubature q = cubature(7, triangle());
    std::string points;
    std::string calls;
    std::string vectors;
    std::string records;
    std::string flat;
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        points += spelled(q.nodes()[i], ",\n@");
        records += "{" + spelled(q.nodes()[i], "X#: @, ") + spelled({q.weights()[i]}, "W: @},\n");
        flat += spelled(q.nodes()[i], "@, ") + spelled({q.weights()[i]}, "@, ");
        vectors += "SVector{3, Float64}(" + spelled(q.nodes()[i], "@, ") +
                   spelled({q.weights()[i]}, "@),\n");
        calls += "set(rule, " + std::to_string(i) + spelled({q.weights()[i]}, ", @") +
                 spelled(q.nodes()[i], ", @") + ");\n";
    }
    const std::string name = "triangle rule of 15 points";
    require_slips_named("{ p << " + points.substr(1) + ";\nw << " +
                            spelled(q.weights(), ",\n@").substr(1) + "; }\n",
                        name);
    require_slips_named(calls, name);
    require_clean("rule = [\n" + vectors + "]\n", "a.jl", name);
    require_clean("var rule = []P{\n" + records + "}\n", "a.go", name);
    require_clean("double rule[] = {" + flat + "0.0};\n", "a.c", name);

    std::string rows;
    for (const Coordinates& point : tensor({gauss(2), gauss(2)}).nodes())
        rows += spelled(point, " @") + ";\n";
    require_clean("p = [" + rows + "];\nw = [1; 1; 1; 1];\n", "a.m", "square rule of 4 points");
}

TEST_CASE("orbits may be macros in one array, with their weights in another") {
    std::string weights;
    std::string orbits;
    for (std::vector<Expr> row : orbits_of(cubature(15, triangle()))) {
        const std::string kind = std::to_string(row.size());
        weights += "  Times" + kind + spelled({row.back()}, "(@L),\n");
        row.resize(std::max<std::size_t>(row.size() - 2, 1));
        orbits += "  Orbit" + kind + '(' + spelled(row, ",\n    @L").substr(6) + "),\n";
    }
    require_slips_named(
        "double w[] = {\n" + weights + "};\ndouble p[3 * N] = {\n" + orbits + "};\n",
        "triangle rule of 49 points");
}

TEST_CASE("tables are read on regular simplices, and with a root as the sum of their weights") {
    const Expr root = sqrt(Expr(3));
    const auto text_of = [](const Cubature& q, const Expr& sum) {
        ExactRows rows = q.nodes();
        for (std::size_t i = 0; i < rows.size(); ++i)
            rows[i].push_back(q.weights()[i] * sum / q.element().volume());
        return as_matrix(rows);
    };
    const Element regular = triangle({{-1, -1 / root}, {1, -1 / root}, {0, 2 / root}});
    require_slips_named(text_of(conical(4, regular), root), "triangle rule of 16 points");
    const Expr z = 1 / sqrt(Expr(6));
    const Element solid =
        tetrahedron({{-1, -1 / root, -z}, {1, -1 / root, -z}, {0, 2 / root, -z}, {0, 0, 3 * z}});
    require_slips_named(text_of(cubature(5, solid), sqrt(solid.volume())),
                        "tetrahedron rule of 14 points");
    require_slips_named(text_of(tensor({gauss(4), gauss(4)}), sqrt(Expr(8))),
                        "square rule of 16 points");

    ExactRows orbits;
    for (std::vector<Expr> row : orbits_of(cubature(11, triangle()))) {
        const std::size_t values = row.size() - 1;
        const Expr weight = row.back() * sqrt(root) * (values == 1 ? 1 : values == 2 ? 3 : 6) / 3;
        if (values == 2 && 2 * to_double(row[0]) + to_double(row[1]) < 0.999)
            std::swap(row[0], row[1]);
        const Expr& other = row[values == 3 ? 1 : 0];
        orbits.push_back({other - row[0], (2 - 3 * (row[0] + other)) / root, weight});
    }
    require_clean(as_matrix(orbits), "a.c", "triangle rule of 28 points");
    for (std::vector<Expr>& row : orbits) row.back() *= 6 * sqrt(root);
    require_clean(as_matrix(orbits), "a.c", "triangle rule of 28 points");
}

TEST_CASE("each coordinate of a rule on the cube may have an array of its own") {
    const Rule line = gauss(3, Interval(0, 1));
    const Cubature q = tensor({line, line, line});
    std::string text;
    for (const int axis : {0, 1, 2}) {
        std::vector<Expr> column;
        for (const Coordinates& point : q.nodes()) column.push_back(point[axis]);
        text += c_array(std::string(1, "xyz"[axis]), column);
    }
    require_clean(text + c_array("w", q.weights()), "a.c", "cube rule of 27 points");
}

TEST_CASE("noise past a double in a member of a family is a note in a scan, and fails a check") {
    const Cubature q = cubature(3, tetrahedron());
    std::string text;
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        const Expr noise = i < 4 ? Rational(0) : pow(Rational(10), -16);
        text += spelled(q.nodes()[i], "@ ", 40) + spelled({q.weights()[i] + noise}, "@\n", 40);
    }
    CHECK(rules_in(scan_text(text, "a.txt")) == "tetrahedron rule of 8 points");
    CHECK(errors_in(scan_text(text, "a.txt")) == 0);
    CHECK_FALSE(audit_table(text).passed());
}

TEST_CASE("the weight of each orbit may be a statement before or after it") {
    std::string before;
    std::string after;
    for (const std::vector<Expr>& row : orbits_of(cubature(15, triangle()))) {
        const std::string weight = spelled({row.back()}, "q.first.push_back(@);\n");
        before += weight + "q.second.push_back({" + spelled({row.begin(), row.end() - 1}, "@, ") +
                  "});\n";
        after += spelled({row.begin(), row.end() - 1}, "c#_ = @;\n") + weight;
    }
    for (const std::string& text : {before, after})
        require_slips_named(text, "triangle rule of 49 points");
}

TEST_CASE("orbits that make a rule by rotation alone are not mirrored as well") {
    // Gatermann's rule of degree 7, from The Construction of Symmetric Cubature Formulas for the
    // Square and the Triangle (1988).
    require_clean(
        "double rule[][3] = {{0.0623822650944021, 0.0675178670739161, 0.0265170281574363},\n"
        "                    {0.0552254566569266, 0.3215024938519818, 0.0438814087144461},\n"
        "                    {0.0343243029450971, 0.6609491961867357, 0.0287750427849816},\n"
        "                    {0.5158423343535918, 0.2777161669763918, 0.0674931870098028}};\n",
        "a.c", "triangle rule of 12 points");
}

TEST_CASE("rules may lie end to end in one array of rows") {
    ExactRows rows;
    for (const int degree : {1, 4, 5, 7}) {
        const Cubature q = cubature(degree, triangle());
        for (std::size_t i = 0; i < q.weights().size(); ++i)
            rows.push_back({q.nodes()[i][0], q.nodes()[i][1], q.weights()[i]});
    }
    const ScannedFile file = scan_text(as_matrix(rows), "a.c");
    CHECK(rules_in(file).ends_with("triangle rule of 15 points"));
    CHECK(file.faults.empty());
}

TEST_CASE("a zero that was computed does not double the orbit of its point") {
    // Radon's rule of degree 5, with one point of each pair that a half turn exchanges.
    const auto root = [](int a, int b) { return sqrt(Expr(Rational(a, b))); };
    const Expr noise = pow(Rational(10), -34);
    const ScannedFile file = scan_text(as_matrix({{noise, root(14, 15), Rational(20, 63)},
                                                  {root(3, 5), root(1, 3), Rational(5, 9)},
                                                  {root(3, 5), -root(1, 3), Rational(5, 9)},
                                                  {noise, noise, Rational(8, 7)}}),
                                       "a.c");
    CHECK(rules_in(file) == "square rule of 7 points");
    CHECK(errors_in(file) == 0);
}

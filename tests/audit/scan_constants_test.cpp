// Small rules that stand in code as named constants, and constants that only look like them.

#include "audit/points/common_rules.hpp"
#include "audit/read/source.hpp"
#include "audit/scanning.hpp"
#include "exquad/cubature/cubature.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

std::string as_constants(const std::vector<Expr>& values) {
    return spelled(values, "const double k#_ = @;\n");
}

void require_every_slip_named(const std::string& text, const std::string& rules,
                              const std::string& path = "a.c") {
    require_clean(text, path, rules);
    std::mt19937 random(3);
    for (const unsigned decimals : {2, 4, 9, 9, 9, 9}) plant_slip(text, path, random, decimals);
}

}  // namespace

TEST_CASE("every common rule is proved, with the points and the degree of its publication") {
    std::string found;
    for (const auditing::CommonRule& rule : auditing::common_rules()) {
        const std::string entry = std::string(rule.shape().name().substr(0, 3)) +
                                  std::to_string(rule.size()) + ':' +
                                  std::to_string(rule.derived().degree) + ' ';
        // A rule may come again, with the corners at -1 and 1.
        if (!found.ends_with(entry)) found += entry;
        const std::vector<double> rough = rule.rough_values();
        for (const auditing::CommonRule::Value& value : rule.derived().values) {
            CAPTURE(found);
            CHECK(std::any_of(rough.begin(), rough.end(), [&](double x) {
                return std::abs(x - value.rough) < auditing::CommonRule::reach;
            }));
        }
    }
    CHECK(found ==
          "tri6:4 tri7:5 tri12:6 tri16:8 tri19:9 tri25:10 tri33:12 tri42:14 "
          "tet4:2 tet14:5 tet24:6 tet35:7 "
          "tri3:2 tri4:3 tri6:3 tri7:4 tri9:5 tri13:7 tri12:7 tri25:10 tri27:11 tri33:12 "
          "tet5:3 tet10:3 tet11:4 tet14:4 tet15:5 tet31:7 tet45:8 tet43:8 tet15:5 "
          "squ8:5 squ12:7 cub14:5 cub15:5 cub27:7 "
          "squ9:5 cub27:5 tri4:3 squ16:7 cub64:7 tri9:5 squ25:9 tet8:3 ");
}

TEST_CASE("a common rule on an element is known by its values, or by its weights alone") {
    // The closed forms are from Stroud's Approximate Calculation of Multiple Integrals.
    const Expr root = sqrt(Expr(15));
    const std::vector<Expr> weights{(2665 + 14 * root) / 37800, (2665 - 14 * root) / 37800,
                                    Rational(10, 189), Rational(16, 135)};
    const std::string rule = "tetrahedron rule of 15 points";
    require_every_slip_named(as_constants({(7 - root) / 34, (7 + root) / 34, (10 - 2 * root) / 40,
                                           weights[0], weights[1]}),
                             rule);
    require_clean(as_constants(weights), "a.c", rule);
    require_every_slip_named(
        as_constants({sqrt(Expr(Rational(19, 30))), sqrt(Expr(Rational(19, 33))),
                      Rational(320, 361), Rational(121, 361)}),
        "cube rule of 14 points");
    // The rounding of 0.81684757298 carries into the digit before its last.
    CHECK(errors_in(
              scan_text("a = 0.8068475730; b = 0.0915762135; c = 0.1081030182; d = 0.4459484909;\n",
                        "a.c")) == 1);
    const std::vector<Expr> line = gauss(4).weights();
    require_clean(as_constants({line[0] * line[0], line[0] * line[1], line[1] * line[1]}), "a.c",
                  "square rule of 16 points");
}

TEST_CASE("a slip is named in a small Gauss rule that has each value once") {
    const std::string text =
        "if n == 2\n  g = 0.577350269189626;\nelse\n  g = 0.774596669241483;\n"
        "  v = 0.555555555555556;\n  u = 0.888888888888889;\nend\n";
    CHECK(errors_in(scan_text(text, "a.m")) == 0);
    for (const auto& [right, wrong] : {std::pair("0.577350269189626", "0.577530269189626"),
                                       {"0.577350269189626", "0.377350269189626"},
                                       {"0.774596669241483", "0.774596699241483"},
                                       {"0.888888888888889", "0.888898888888889"}}) {
        const ScannedFile file = scan_text(edited(text, right, wrong), "a.m");
        REQUIRE(errors_in(file) == 1);
        CHECK(file.faults[0].found == wrong);
        CHECK(file.faults[0].right == right);
    }
    CHECK(errors_in(scan_text("g = 0.577530269189626;\n", "a.m")) == 1);
    CHECK(errors_in(scan_text("g = 0.577350258827209;\n", "a.m")) == 0);
    // These are values of shape functions at the nodes.
    for (const char* other :
         {"0.077350269189626", "0.274596669241483", "1.577350269189626", "0.687298334620742"})
        CHECK(errors_in(scan_text(text + "s = " + other + ";\n", "a.m")) == 0);
}

TEST_CASE("constants of several small rules in a row are not one rule with slips") {
    for (const std::string text :
         {"double p1 = 0.5773502691896258, p2 = 0.7745966692414834;\n"
          "double v1 = 0.5555555555555556, v2 = 0.8888888888888889;\n",
          "double g[] = {0.57735027, 0.55555556, 0.77459667, 0.88888889,\n"
          "              0.34785485, 0.86113631, 0.65214515, 0.33998104};\n",
          "c1 = .5; c2 = .38729833; c3 = 4./9.; c4 = 5./18.;\n",
          "double e[] = {-0.2360679774997897, 4.23606797749979, 4.0};\n"
          "double p[] = {0.723606797749979, -0.4472135954999578, 0.276393202250021};\n",
          "if (p == 0) p = 1e-10;\nif (q) p = 1.0 - 1e-10;\n",
          "double x[] = {0, 0.1381966011250105, 0.3618033988749895, 0.5, 0.6381966011250105};\n"
          "double v = 0.04166666666666667;\n",
          "double r[] = {0, 0.5257311121191336, 0.8506508083520399, 1};\n"
          "double w[] = {0.08333333333333333, 0.4166666666666667, 0.4166666666666667,\n"
          "              0.08333333333333333};\n",
          "double x[] = {-1, -0.6546536707079772, 0, 0.6546536707079772};\n"
          "double w[] = {0.2, 0.5444444444444444, 0.7111111111111111, 0.5444444444444444};\n",
          "double step = f(0.577351269189626);\n",
          "if (t < 1e-6) t = 1.0e-6;\nif (u) t = M_PI - 1.0e-6;\ns = sin(t);\nc = cos(t);\n"}) {
        CAPTURE(text);
        CHECK(errors_in(scan_text(text, "a.c", {.strict = text.starts_with("if")})) == 0);
    }
}

TEST_CASE("a weight that repeats its neighbour is wrong, though half of each array would fit") {
    std::vector<Expr> weights = gauss(4).weights();
    weights[1] = weights[0];
    const ScannedFile file =
        scan_text(c_array("x", gauss(4).nodes()) + c_array("w", weights), "a.c");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "0.6521451548625461");
}

TEST_CASE("the points of a rule on other cells of a mesh are no slips") {
    const Cubature q = cubature(5, triangle());
    std::vector<Expr> first;
    for (const Coordinates& point : q.nodes()) first.push_back(point[0]);
    for (const Rational& size : {Rational(1), Rational(1, 10), Rational(1, 100)}) {
        for (const std::vector<Expr>& nodes :
             {first, gauss(2, Interval(0, 1)).nodes(), gauss(3, Interval(0, 1)).nodes(),
              gauss(2).nodes()}) {
            std::vector<Expr> moved;
            for (int cell = 1; cell < 10; ++cell) {
                for (const Expr& x : nodes) moved.push_back(size * (cell + x));
            }
            const std::string text = c_array("x", nodes) + c_array("expected", moved);
            CAPTURE(text);
            CHECK(errors_in(scan_text(text, "a.c")) == 0);
        }
    }
}

TEST_CASE("points that are all moved by the same small step are no slips") {
    std::vector<Expr> nodes = gauss(3, Interval(0, 1)).nodes();
    for (const Coordinates& point : cubature(4, triangle()).nodes()) nodes.push_back(point[0]);
    std::vector<Expr> moved = nodes;
    for (Expr& x : moved) x += Rational(1, 1000);
    CHECK(errors_in(scan_text(as_constants(nodes) + as_constants(moved), "a.c")) == 0);
}

TEST_CASE("one weight with the wrong sign, or in the row of another orbit, is wrong") {
    const std::vector<Expr> w = gauss(6).weights();
    const ScannedFile negated = scan_text(as_constants({w[0], -w[1], w[2]}), "a.c");
    REQUIRE(errors_in(negated) == 1);
    CHECK(negated.faults[0].right == "0.3607615730481386");
    CHECK(errors_in(scan_text(as_constants({-w[0], -w[1], -w[2]}), "a.c")) == 0);

    const Cubature q = cubature(4, triangle());
    std::vector<Expr> weights = q.weights();
    std::swap(weights[2], weights[3]);
    std::string rows;
    for (std::size_t i = 0; i < weights.size(); ++i)
        rows += spelled(q.nodes()[i], "@, ") + spelled({weights[i]}, "@,\n");
    CHECK(errors_in(scan_text("double r[] = {\n" + rows + "};\n", "a.c")) == 2);

    std::vector<Expr> values;
    for (const Coordinates& point : q.nodes())
        values.insert(values.end(), point.begin(), point.end());
    const std::string centred = spelled({-values[0]}, "double xi = @;\n");
    CHECK(errors_in(scan_text(as_constants(values) + centred, "a.c")) == 0);
    values[3] = -values[3];
    CHECK(errors_in(scan_text(as_constants(values), "a.c")) == 1);
}

TEST_CASE("an array of all the nodes of a small rule needs no weights") {
    require_every_slip_named(c_array("x", lobatto(5).nodes()), "lobatto(5)");
}

TEST_CASE("the simple fractions of a rule are checked beside another rule on its element") {
    const std::string fractions = "double a = 0.333333333333333, b = 0.520833333333333;\n";
    const std::string larger = as_constants(
        {(6 + sqrt(Expr(15))) / 21, (6 - sqrt(Expr(15))) / 21, (155 + sqrt(Expr(15))) / 1200});
    CHECK(scan_text(fractions, "a.c").unchecked.size() == 2);
    CHECK(scan_text(fractions + larger, "a.c").unchecked.empty());
    CHECK(errors_in(scan_text(edited(fractions, "0.52083", "0.52086") + larger, "a.c")) == 1);
    // Coefficients of a fit to the arctangent, a third in single precision, and any other number.
    for (const std::string other : {"-0.19999999999876483", "0.33333333333329318",
                                    "0.33333334326744080", "0.353333333333333"})
        CHECK(errors_in(scan_text(edited("double c = @;\n" + larger, "@", other), "a.c")) == 0);
}

TEST_CASE(
    "a node on [0, 1] with the digits of its mirror image is mended to the one that is missing") {
    const std::string text = "double t[] = {0, 0.2113248654051871, 0.7113248654051871, 1};\n" +
                             c_array("u", gauss(3, Interval(0, 1)).nodes()) +
                             c_arrays(gauss(4, Interval(0, 1)));
    const ScannedFile file = scan_text(text, "a.c");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "0.7886751345948129");
}

TEST_CASE("rules that lie end to end are found from the smallest to one past the atlas") {
    std::vector<Expr> weights;
    for (const int n : {3, 7, 15, 31, 63, 127}) {
        const std::vector<Expr> more = gauss(n).weights();
        weights.insert(weights.end(), more.begin(), more.end());
    }
    require_every_slip_named(c_array("w", weights),
                             "gauss(3); gauss(7); gauss(15); gauss(31); gauss(63); gauss(127)");
    require_clean(edited(c_array("x", gauss(70).nodes()), "};", "0, 0};"), "a.c", "gauss(70)");
    require_every_slip_named(c_arrays(clenshaw_curtis(17)) + c_arrays(clenshaw_curtis(30)),
                             "clenshaw_curtis(17); clenshaw_curtis(30)");
}

TEST_CASE("the nested Hermite rules of Genz and Keister are found") {
    const Rule q = extend(extend(gauss(3, hermite()), 6), 10);
    const ScannedFile file = scan_text(c_arrays(q), "a.c");
    REQUIRE(file.tables.size() == 1);
    CHECK(file.tables[0].degree == 29);
    CHECK(file.unchecked.empty());
    std::mt19937 random(5);
    plant_slip(c_arrays(q), "a.c", random);
}

TEST_CASE("names in Fortran have no case") {
    using auditing::Language;
    const std::string text = "b = 0.25\nB = 0.75\nx(1) = b\n";
    CHECK(auditing::Source(text, Language::fortran).numbers.back().rough == 0.75);
    CHECK(auditing::Source(text, Language::matlab).numbers.back().rough == 0.25);
}

TEST_CASE("the same small rule for each axis is no table of points") {
    CHECK(errors_in(scan_text("a = -0.5773502691896257\nb = 0.5773502691896257\n"
                              "a1 = 1.0d0\nb1 = 1.0d0\n"
                              "x(1) = a; x(2) = b\ny(1) = a; y(2) = b\nz(1) = a; z(2) = b\n"
                              "u(1) = a1; u(2) = b1\nv(1) = a1; v(2) = b1\n",
                              "a.f90")) == 0);
}

TEST_CASE("a slip is named once where the mirror image takes it over") {
    const std::string text =
        "x[0] = -1; x[1] = -0.6566536707079771; x[2] = 0; x[3] = -x[1]; x[4] = 1;\n" +
        c_array("w", lobatto(5).weights());
    const ScannedFile file = scan_text(text, "a.c");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "-0.6546536707079771");
}

TEST_CASE("a weight of gauss(100) is not the middle weight of kronrod(201), which it is near") {
    const std::string text = c_arrays(kronrod(201)) + c_arrays(gauss(100));
    CHECK(scan_text(text, "a.c").faults.empty());
}

TEST_CASE("a count in a DATA statement repeats its value, and a blank exponent is Fortran's") {
    const std::string text =
        "      DATA X /-0.8611363115940526D0, -0.3399810435848563D0,\n"
        "     &  0.3399810435848563D0, 0.8611363115940526D0/\n"
        "      DATA W /0.3478548451374539D0, 2*0.6521451548625461D0,\n"
        "     &  0.3478548451374539D0/\n";
    require_clean(text, "a.f", "gauss(4)");
    const ScannedFile file = scan_text(edited(text, "2*0.65214", "2*0.65241"), "a.f");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].right == "0.6521451548625461D0");
    const std::string miscounted =
        edited(edited(text, "2*0.6521", "0.6521"), "W /0.3478", "W /2*0.3478");
    CHECK(errors_in(scan_text(miscounted, "a.f")) > 0);
    CHECK(scan_text(miscounted, "a.f").diff.empty());
    CHECK(!audit_table(miscounted).corrected);
    require_clean("-0.57735027f 1\n0.57735027f 1\n", "a.txt", "gauss(2)");
}

TEST_CASE("short values that are padded with zeros are inaccurate, and no slips") {
    std::string text = c_arrays(gauss(6), 7);
    for (std::size_t at = 0; (at = text.find(",\n", at)) != text.npos; at += 12)
        text.insert(at, "000000000");
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(errors_in(file) == 0);
    CHECK(file.faults.size() == 12);
    CHECK(errors_in(scan_text(edited(text, "-0.66120", "-0.66210"), "a.c")) == 1);
}

TEST_CASE("a slip is named in the smallest rules of a series, however they are laid out") {
    std::mt19937 random(7);
    for (const auto family :
         {+[](int n) { return gauss(n - 1); }, +[](int n) { return lobatto(n); },
          +[](int n) { return lobatto(n, Interval(0, 1)); }}) {
        std::string arrays, nodes, weights, calls;
        for (const int n : {3, 4, 5}) {
            const Rule q = family(n);
            arrays += c_arrays(q);
            nodes += spelled(q.nodes(), "@,\n");
            weights += spelled(q.weights(), "@,\n");
            for (const Point& point : q.points())
                calls += spelled({point.node}, "add(@,\n") + spelled({point.weight}, "@);\n");
        }
        std::string packed = "double x[] = {" + nodes;
        packed.append("};\ndouble w[] = {").append(weights).append("};\n");
        for (const std::string& text : {arrays, packed, calls}) {
            CHECK(errors_in(scan_text(text, "a.c")) == 0);
            for (int i = 0; i < 8; ++i) plant_slip(text, "a.c", random);
        }
    }
    require_clean(
        as_constants({gauss(3, Interval(0, 1)).nodes()[0], gauss(3, Interval(0, 1)).nodes()[2]}),
        "a.c", "gauss(3, on=[0, 1])");
}

TEST_CASE("a slip in the first digit of one of many copies of a node is named") {
    const std::string copies = spelled(gauss(2).nodes(), "z = @;\nz = @;\nz = @;\n");
    CHECK(errors_in(scan_text(copies + "z = 0.3773502691896258;\n", "a.c")) == 1);
}

TEST_CASE("no right neighbour is blamed, of the same rule or of the next") {
    CHECK(errors_in(scan_text(
              "double q1 = sqrt(525 - 70*sqrt(30))/35;\ndouble q2 = sqrt(525 + 70*sqrt(30))/35;\n"
              "double a1 = (18 + sqrt(30))/36;\ndouble a2 = (18 - sqrt(30))/36;\n"
              "r = make(new double[] {-q2, -q1, q1, q2}, new double[] {a2, a1, a1, a2});\n",
              "a.java")) == 0);
    for (const char* text :
         {"double x[] = {0, 1, 0.447213495499958, 1};\n"
          "double w[] = {1.333333333333333, 0.333333333333333,\n"
          "              0.833333333333333, 0.166666666666667};\n",
          "double x[] = {0, 0.666666666666667, 0, 0.355051025721682, 0.844948974278318, 0,\n"
          "              0.212340538239153, 0.590533135559265, 0.911412040487296};\n"
          "double w[] = {0.25, 0.75, 0.111411111111111, 0.512485826188422, 0.376403062700467,\n"
          "              0.0625, 0.328844319980060, 0.388193468843172, 0.220462211176768};\n"})
        CHECK(errors_in(scan_text(text, "a.c")) == 1);
    CHECK(errors_in(scan_text(c_array("x", gauss(2).nodes()) + "int shape[] = {1, 2};\n" +
                                  c_array("y", gauss(3).nodes()),
                              "a.c")) == 0);
}

TEST_CASE("grids of fractions and shifted nodes beside a small rule are no slips") {
    for (const Rule& q : {gauss(3), gauss(3, Interval(0, 1)), lobatto(4), lobatto(6), radau(3)}) {
        for (const int steps : {6, 9, 12, 18, 100}) {
            std::vector<Expr> grid, shifted = q.nodes();
            for (int k = 0; k < 2 * steps; ++k) grid.emplace_back(Rational(k, steps));
            for (Expr& x : shifted) x += Rational(steps == 100 ? 1 : 50, 100);
            const std::string text = c_arrays(q) + c_array("u", shifted) + c_array("v", grid);
            CAPTURE(text);
            CHECK(errors_in(scan_text(text, "a.c")) == 0);
        }
    }
}

TEST_CASE("half of a Gauss rule may be given by its distances from the end") {
    std::vector<Point> points = gauss(36, Interval(0, 2)).points();
    points.resize(18);
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    for (const Point& point : points) {
        nodes.push_back(point.node);
        weights.push_back(point.weight);
    }
    const std::string text = c_array("y", nodes) + c_array("w", weights);
    require_clean(text, "a.c", "gauss(36, on=[0, 2])");
    std::mt19937 random(6);
    for (int i = 0; i < 6; ++i) plant_slip(text, "a.c", random);
}

TEST_CASE("the second extension of lobatto(4) is known") {
    const std::string text = c_arrays(extend(extend(lobatto(4), 3), 6));
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(file.faults.empty());
    CHECK(file.unchecked.empty());
    std::mt19937 random(7);
    for (int i = 0; i < 6; ++i) plant_slip(text, "a.c", random);
}

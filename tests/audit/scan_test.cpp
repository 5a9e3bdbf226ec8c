#include "exquad/audit/scan.hpp"

#include <algorithm>
#include <cstdio>
#include <random>

#include "audit/scanning.hpp"
#include "exquad/support/settings.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

std::vector<Expr> times(const Expr& factor, std::vector<Expr> values) {
    for (Expr& x : values) x *= factor;
    return values;
}

std::vector<Expr> last_half(const std::vector<Expr>& values) {
    return {values.begin() + std::ssize(values) / 2, values.end()};
}

}  // namespace

TEST_CASE("a scan names a slip with its place and its right value, in any language") {
    struct Layout {
        const char *path, *before, *node, *between, *weight, *after;
    };
    const Layout layouts[] = {
        {"a.c", "double x[] = {\n", "@,\n", "};\nint n = 3;\ndouble w[] = {\n", "@,\n", "};\n"},
        {"a.hpp", "T x[] = {", "BIG(T, 113, @), ", "};\nT w[] = {", "T(@L),\n", "};\n"},
        {"a.java", "", "p[#].x = @;\n", "", "weights.add(@);\n", ""},
        {"a.rs", "const X: &[f64] = &[", "@_f64, ", "];\nconst W: &[f64] = &[", "@,", "];\n"},
        {"a.go", "var x = []float64{", "@, ", "}\nvar w = []float64{", "@, ", "}\n"},
        {"a.py", "x = np.array([", "@,\n", "])  # 0.123456789\nw = (", "@,\n", ")\n"},
        {"a.jl", "x = [", "big\"@\", ", "]\nw = [", "@\n", "]\n"},
        {"a.js", "const t = {x: [", "'@', ", "],\n w: [", "@, ", "]};\n"},
        {"a.m", "x = [", "@; ...\n", "]; % nodes\nw = [", "@ ", "];\n"},
        {"a.f90", "", "x(#) = @_wp\n", "! weights\n", "w(#) = @_wp\n", ""},
        {"a.f", "c     0.123456789\n", "      data x(#) / @d0 /\n", "", "      w(#) = @d0\n", ""}};
    const Rule rules[] = {gauss(6), lobatto(9), kronrod(15), radau(5)};
    std::mt19937 random(17);
    for (const Layout& layout : layouts) {
        for (const Rule& q : rules) {
            const std::string text = layout.before + spelled(q.nodes(), layout.node) +
                                     layout.between + spelled(q.weights(), layout.weight) +
                                     layout.after;
            require_clean(text, layout.path, q.name());
            if (!io::contains(text, "0.123456789")) plant_slip(text, layout.path, random);
        }
    }
}

TEST_CASE("a scan finds every table of a file, and counts what it did not check") {
    const std::string text = c_arrays(gauss(4)) + "double planck = 6.62607015e-34;\n" +
                             c_arrays(gauss(70)) + "/* 0.57735026918962 */" +
                             c_arrays(gauss(5, Interval(2, 5)));
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(rules_in(file) == "gauss(4); gauss(70); gauss(5, on=[2, 5])");
    CHECK(file.right == 2 * (4 + 70 + 5));
    REQUIRE(file.unchecked.size() == 1);
    CHECK(file.unchecked[0].line == 13);
    CHECK(file.unchecked[0].column == 17);
    CHECK(io::contains(Scan{{file}}.to_string(), "158 literals right, 0 wrong, 1 unchecked"));
}

TEST_CASE("an entry that is no number is unchecked") {
    const ScannedFile file =
        scan_text(edited(c_arrays(gauss(6)), "0.36076157", "0.36O76157"), "a.c");
    CHECK(file.right == 11);
    REQUIRE(file.unchecked.size() == 1);
    CHECK(file.unchecked[0].line == 11);
}

TEST_CASE("the usual conventions are no faults") {
    const Rule q = gauss(5);
    const Rule unit = gauss(5, Interval(0, 1));
    require_clean(c_arrays(unit), "a.c", unit.name());
    require_clean(c_array("a", last_half(q.nodes())) + c_array("b", last_half(q.weights())), "a.c",
                  "gauss(5)");
    require_clean(c_array("a", q.nodes()) + c_array("b", unit.weights()), "a.c", "gauss(5)");
    require_clean(
        spelled(q.nodes(), "x[#] = 0.5 * (1 + @);\n") + spelled(q.weights(), "w[#] = 0.5 * @;\n"),
        "a.c", unit.name());
    require_clean(c_array("x", q.nodes()) + spelled(times(6, q.weights()), "w[#] = @ / 6;\n"),
                  "a.c", "gauss(5)");
    for (const char* code : {"gauss(5, on=[0, 1], weight=(1 - t)^2)", "gauss(6, weight=hermite())",
                             "gauss(6, weight=normal())", "gauss(7, weight=laguerre(1/2))"}) {
        require_clean(c_arrays(rule_of(code)), "a.c", rule_of(code).name());
    }
    const Rule normal = rule_of("gauss(6, weight=normal())");
    require_clean(
        c_array("a", normal.nodes()) + c_array("b", times(sqrt(2 * pi()), normal.weights())), "a.c",
        normal.name());
}

TEST_CASE("a scan reads embedded weights, nested rules and hexadecimal floats") {
    std::mt19937 random(3);
    const std::string embedded = c_array("xgk", last_half(kronrod(21).nodes())) +
                                 c_array("wg", last_half(gauss(10).weights())) +
                                 c_array("wgk", last_half(kronrod(21).weights()));
    require_clean(embedded, "a.c", "kronrod(21)");
    CHECK(scan_text(embedded, "a.c").tables[0].embedded == std::vector<std::string>{"gauss(10)"});

    const Rule largest = extend(kronrod(21), 22);
    const std::string nested = embedded + c_array("x43", last_half(largest.nodes())) +
                               c_array("w43", last_half(largest.weights()));
    CHECK(scan_text(nested, "a.c").unchecked.empty());
    for (int i = 0; i < 4; ++i) plant_slip(nested, "a.c", random);

    std::string hexadecimal;
    for (const std::vector<Expr>& column : {gauss(4).nodes(), gauss(4).weights()}) {
        hexadecimal += "double v[] = {";
        for (const Expr& x : column) {
            char literal[40];
            std::snprintf(literal, sizeof literal, "%a, ", to_double(x));
            hexadecimal += literal;
        }
        hexadecimal += "};\n";
    }
    require_clean(hexadecimal, "a.c", "gauss(4)");
    const ScannedFile spoiled = scan_text(edited(hexadecimal, "b8e6d", "b8f6d"), "a.c");
    REQUIRE(errors_in(spoiled) == 1);
    CHECK(io::contains(hexadecimal, spoiled.faults[0].right + ","));
}

TEST_CASE("the layout shows a lost sign, a lost row and swapped weights") {
    const std::string text = c_arrays(gauss(6));
    const ScannedFile sign = scan_text(edited(text, "-0.6612", "0.6612"), "a.c");
    REQUIRE(errors_in(sign) == 1);
    CHECK(sign.faults[0].right == "-0.6612093864662645");

    std::vector<Expr> nodes = gauss(6).nodes();
    std::vector<Expr> weights = gauss(6).weights();
    std::swap(weights[0], weights[1]);
    CHECK(errors_in(scan_text(c_array("a", nodes) + c_array("b", weights), "a.c")) == 2);

    nodes.erase(nodes.begin() + 1);
    weights.erase(weights.begin());
    const ScannedFile row = scan_text(c_array("a", nodes) + c_array("b", weights), "a.c");
    REQUIRE(errors_in(row) == 1);
    CHECK(row.faults[0].kind == ScannedFile::Fault::Kind::missing_row);
    CHECK(row.unmended == 1);
}

TEST_CASE("digits past the type are a note, and an error if the scan is strict") {
    const std::string text = edited(c_arrays(gauss(4), 30), "594052575223946", "594052575229946");
    const ScannedFile file = scan_text(text, "a.c");
    REQUIRE(file.faults.size() == 1);
    CHECK(file.faults[0].kind == ScannedFile::Fault::Kind::past_its_type);
    CHECK(errors_in(file) == 0);
    CHECK(errors_in(scan_text(text, "a.c", {.strict = true})) == 1);
    // The type of a literal in a data file is unknown, so all its digits count.
    CHECK(errors_in(scan_text(text, "a.txt")) == 1);
}

TEST_CASE("a slip in a named constant is reported once, where it is defined") {
    const ScannedFile file = scan_text(
        "const double a = 0.774596669141483, w1 = 5.0 / 9.0, w2 = 8.0 / 9.0;\n"
        "z[0] = -a; z[1] = -a; z[2] = -a; z[3] = -a; z[4] = -a;\n"
        "t[0] = -a; t[1] = 0; t[2] = a;\nv[0] = w1; v[1] = w2; v[2] = w1;\n",
        "a.c");
    REQUIRE(errors_in(file) == 1);
    CHECK(file.faults[0].place.line == 1);
}

TEST_CASE("a mark silences one table") {
    const std::string first = edited(c_arrays(gauss(4)), "0.861136", "0.861186");
    const std::string second = edited(c_arrays(gauss(6)), "0.932469", "0.932409");
    const ScannedFile file = scan_text("// exquad: ignore\n" + first + second, "a.c");
    CHECK(file.ignored == 8);
    REQUIRE(errors_in(file) == 1);
    CHECK(file.tables[file.faults[0].table].rule == "gauss(6)");
    CHECK(scan_text("void f(\n) // exquad: ignore\n{" + first + "}", "a.c").ignored == 8);
    // Where a table ends, the mark is not for the next.
    for (const char* end : {"// exquad: ignore\n};\n", "}; // exquad: ignore\n"}) {
        const std::string marked = first.substr(0, first.rfind('}')).append(end).append(second);
        CHECK(scan_text(marked, "a.c").ignored == 8);
    }
}

TEST_CASE("up to half of the signs of a column may be wrong") {
    std::vector<Expr> weights = gauss(6).weights();
    for (const int k : {0, 1, 2}) weights[k] = -weights[k];
    CHECK(errors_in(scan_text(c_array("a", gauss(6).nodes()) + c_array("b", weights), "a.c")) == 3);
    std::vector<Expr> nodes = gauss(5).nodes();
    for (Expr& x : nodes) x = abs(x);
    CHECK(errors_in(scan_text(c_array("a", nodes) + c_array("b", gauss(5).weights()), "a.c")) == 2);
    const ScannedFile negated = scan_text(c_array("b", times(-1, gauss(6).weights())), "a.c");
    CHECK(negated.tables.at(0).convention == "every weight is -1.00000 times that of the rule");
}

TEST_CASE("a diff counts lines as patch does, and owns up to what it leaves") {
    const std::string slipped = "0.3607615030481386";
    const std::string text =
        "// a\r// b\nw = {" +
        edited(spelled(gauss(6).weights(), "@, "), "0.3607615730481386", slipped) + "};\n// was " +
        slipped + "\n";
    const ScannedFile file = scan_text(text, "a.c");
    CHECK(io::contains(file.diff, "\n+w = {0.1713244923791703, 0.3607615730481386, "));
    CHECK(file.unmended == 0);
    std::string wide = "\xFF\xFE";
    for (const char c : text) (wide += c) += '\0';
    CHECK(scan_text(wide, "a.c").diff.empty());
    CHECK(scan_text(wide, "a.c").unmended == 1);
}

TEST_CASE("other constants raise no alarm, and are no tables") {
    std::string series = "double p[] = {";
    std::string samples = "double t[][2] = {";
    std::string sines = "double s[] = {";
    for (int k = 1; k < 40; ++k) {
        series += to_decimal(pow(Rational(-2, 7), k) / k, 17).to_string() + ", ";
        sines += to_decimal(sin(pi() / pow(Rational(2), k)), 30).to_string() + ",\n";
        samples += "{" + to_decimal(sin(Expr(Rational(k, 40))), 17).to_string() + ", " +
                   to_decimal(exp(Expr(Rational(-k, 9))), 17).to_string() + "},";
    }
    for (const std::string& text : std::vector<std::string>{
             series + "};", samples + "};", sines + "};",
             "int faces[][3] = {{0, 1, 2}, {0, 2, 3}, {0, 3, 1}};",
             "const double eps = 1e-9;\nif (inside(-eps, 1.0 + eps)) return;",
             "double tiny = 2.2204460492503131e-16, one = 1.0;",
             "test(rule, \"x\", 0.0);\ntest(rule, \"x^2\", 2/3.);\ntest(rule, \"sin\", 0.0);",
             "#define HALF_ROOT_2 0.70710678118654752\n#define HALF_ROOT_PI 0.88622692545275801"}) {
        CAPTURE(text);
        CHECK(scan_text(text, "a.c").tables.empty());
    }
    // A Runge-Kutta matrix shares its digits with the nodes.
    CHECK(errors_in(scan_text("double r = 1.7320508075688772;\n"
                              "double c1 = 0.5 - r / 6.0, c2 = 0.5 + r / 6.0;\n"
                              "double a12 = 0.25 - r / 6.0, a21 = 0.25 + r / 6.0;\n",
                              "a.c")) == 0);
}

TEST_CASE("a part of a table, or a formula in variables, is not blamed for the rest") {
    // The inner nodes of Lobatto's rule are as many as those of half of it.
    CHECK(errors_in(scan_text("s(1,2) = -sqrt(0.2d0)\ns(1,3) = -s(1,2)\n"
                              "s(2,1) = 1.d0/6.d0\ns(2,2) = 5.d0/6.d0\n",
                              "a.f90")) == 0);
    CHECK(errors_in(scan_text("u = 0.0d0\nc(1,1) = (3 - sqrt(3.0d0))/6\nc(2,1) = sqrt(7.0d0) + u\n"
                              "c(1,2) = 0.5d0\nc(2,2) = 0.5d0\nend\nb = (3 + sqrt(3.0d0))/6\n",
                              "a.f90")) == 0);
}

TEST_CASE("a short last group of digits, and a blank in an exponent, belong to the literal") {
    // From Abramowitz and Stegun, table 25.4.
    require_clean(
        "const W: [f64; 3] = [4.679_139_345_726_910_4e-1, 0.360_761_573_048_138_6,\n"
        "    0.171_324_492_379_170_35_f64];\n",
        "a.rs", "gauss(6)");
    require_clean(
        "      DATA W / .467913934572691D 0, 3.60761573048139D-1, .017132449237917D 01 /\n", "a.f",
        "gauss(6)");
}

TEST_CASE("rules that lie end to end in one array are not mixed up") {
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    for (const int n : {2, 6, 10}) {
        for (const Expr& x : last_half(gauss(n).nodes())) nodes.push_back(x);
        for (const Expr& w : last_half(gauss(n).weights())) weights.push_back(w);
    }
    const ScannedFile file = scan_text(c_array("x", nodes) + c_array("w", weights), "a.c");
    CHECK(rules_in(file) == "gauss(6); gauss(10)");
    CHECK(file.faults.empty());
}

TEST_CASE("the nodes of nested rules are checked without their weights") {
    const std::vector<Expr> half = last_half(patterson(31).nodes());
    require_clean(c_array("x", half), "a.c", "patterson(31)");
}

TEST_CASE("the points of a mesh are not mistyped nodes") {
    const std::vector<Expr> nodes = lobatto(6, Interval(0, 1)).nodes();
    CHECK(errors_in(scan_text(c_array("x", nodes) + c_array("y", {nodes[1] + 1, nodes[3] + 2}),
                              "a.c")) == 0);
}

TEST_CASE("nodes and weights are found apart, for the usual weights") {
    std::mt19937 random(4);
    const std::string filler = c_array("sizes", std::vector<Expr>(300, 7), 1);
    const Measure logarithm(Interval(0, 1), log_weight());
    for (const Rule& q : {gauss(6, logarithm), gauss(31, jacobi(2, 0))}) {
        const std::string text = c_array("a", q.nodes()) + filler + c_array("b", q.weights());
        require_clean(text, "a.c", q.name());
        plant_slip(text, "a.c", random);
    }
    const std::string fractions = c_array("w", newton_cotes(6).weights(), 14);
    require_clean(fractions, "a.c", "newton_cotes(6)");
    CHECK(errors_in(scan_text(edited(fractions, "0.131944", "0.131494"), "a.c")) == 1);
}

TEST_CASE("noise past quadruple precision is a note, and a slip there an error") {
    const Rule q = gauss(6);
    const std::string text = spelled(q.nodes(), "x[#] = NUMBER(T, @);\n", 60) +
                             spelled(q.weights(), "w[#] = NUMBER(T, @);\n", 60);
    const auto changed_at = [&](std::size_t decimal) {
        std::string changed = text;
        char& digit = changed[text.find('.') + decimal];
        digit = digit == '5' ? '6' : '5';
        return scan_text(changed, "a.cpp");
    };
    CHECK(changed_at(58).faults.size() == 1);
    CHECK(errors_in(changed_at(58)) == 0);
    CHECK(errors_in(changed_at(45)) == 1);
}

TEST_CASE("a scan reports its progress, within one file too") {
    std::string text;
    for (int n = 5; n < 15; ++n) text += c_arrays(gauss(n));
    std::vector<std::size_t> of_ten_tables;
    const auto record = [&](std::size_t done, std::size_t total) {
        if (total == 10) of_ten_tables.push_back(done);
    };
    const ScopedSettings settings({.threads = 1, .on_progress = record});
    CHECK(scan_text(text, "a.c").tables.size() == 10);
    REQUIRE(of_ten_tables.size() >= 10);
    CHECK(of_ten_tables[9] == 9);
}

TEST_CASE("whole numbers with a point are exact") {
    require_clean("x[0] = -1.; x[1] = 1.;\nw[0] = 1.; w[1] = 1.;\n", "a.c", "trapezoid()");
    CHECK(name_in(audit_table("-1. 1.\n1. 1.\n")) == "trapezoid()");
}

TEST_CASE("check passes no table on rows that it dropped or misread") {
    const Audit formulas = audit_table(
        "Point p[] = {{-1.0, 1.0 / 6.0},\n {-std::sqrt(1.0 / 5.0), (8.0 - std::sqrt(4)) / 6.0},\n"
        " {std::sqrt(1.0 / 5.0), 5.0 / 6.0},\n {1.0, 1.0 / 6.0}};\n");
    REQUIRE(formulas.discrepancies.size() == 1);
    CHECK(formulas.discrepancies[0].line == 2);

    const std::string embedded = c_array("xgk", last_half(kronrod(15).nodes())) +
                                 c_array("wgk", last_half(kronrod(15).weights())) +
                                 c_array("wg", last_half(gauss(7).weights()));
    CHECK(audit_table(embedded).passed());
    CHECK(audit_table(edited(embedded, "0.41795918", "0.51795918")).corrected == embedded);

    const std::string jacobi = table_of(rule_of("gauss(4, on=[0, 1], weight=1 - t)"));
    CHECK(audit_table(jacobi).passed());
    CHECK(audit_table(jacobi).corrected == jacobi);
    CHECK_THROWS_AS(audit_table(c_arrays(gauss(3)) + c_arrays(gauss(4))), AmbiguousTable);
}

TEST_CASE("rare rules are found by value") {
    const Expr t = symbol("t");
    const Measure half_range(Interval::between(0, std::nullopt), formula_weight(exp(-t * t)));
    std::mt19937 random(11);
    for (const Rule& q :
         {gauss(6, half_range), gauss(7, laguerre(Rational(-1, 2))), gauss(5, laguerre(2)),
          gauss(6, jacobi(Rational(3, 2), 0)), lobatto(6, jacobi(1, 0)), radau(5, jacobi(0, 2))}) {
        const std::string text =
            spelled(q.nodes(), "x#_ = @;\n") + spelled(q.weights(), "w#_ = @;\n");
        require_clean(text, "a.c", q.name());
        for (int i = 0; i < 3; ++i) plant_slip(text, "a.c", random);
    }
    std::vector<Expr> whole = gauss(4, half_range).nodes();
    for (const Expr& x : gauss(4, half_range).nodes()) whole.insert(whole.begin(), -x);
    require_clean(c_array("v", whole), "a.c", gauss(4, half_range).name());
    plant_slip(c_array("v", whole), "a.c", random);
}

TEST_CASE("Chebyshev's rules with equal weights are found") {
    // Their squares sum to 4/3 and their fourth powers to 4/5.
    const Expr inner = sqrt((1 - 2 / sqrt(Expr(5))) / 3);
    const Expr outer = sqrt((1 + 2 / sqrt(Expr(5))) / 3);
    const std::string text = c_array("x", {-outer, -inner, inner, outer});
    require_clean(text, "a.c", "rule(solve(t^4 - 2*t^2/3 + 1/45, t))");
    std::mt19937 random(12);
    plant_slip(text, "a.c", random);
}

TEST_CASE("half of a Gauss-Chebyshev rule is found, though a node has a name") {
    const std::string text =
        "const R: &[(f64, f64)] = &[\n(0.9659258262890683, 0.5235987755982989),\n"
        "(ROOT_HALF, 0.5235987755982989),\n(0.2588190451025208, 0.5235987755982989)];\n";
    require_clean(text, "a.rs", "gauss(6, weight=chebyshev1())");
}

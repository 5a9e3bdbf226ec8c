#include <cmath>
#include <cstdio>
#include <random>

#include "exquad/rules/combination.hpp"
#include "exquad/support/errors.hpp"
#include "io/files.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;
using doctest::Contains;
using io::contains;

namespace {

std::string printed(const Rule& q, const char* format) {
    std::string text;
    for (const Point& point : q.points()) {
        for (const Expr& value : {point.node, point.weight}) {
            std::array<char, 64> buffer{};
            std::snprintf(buffer.data(), buffer.size(), format, to_double(value));
            text += buffer.data() + std::string(" ");
        }
        text += "\n";
    }
    return text;
}

const std::vector<std::string> known_rules{"gauss(12)",
                                           "gauss(7, on=[0, 1])",
                                           "gauss(6, on=[-3/2, 40])",
                                           "gauss(8, on=[0, pi])",
                                           "lobatto(8)",
                                           "radau(7)",
                                           "radau(6, side=right, on=[2, 3])",
                                           "kronrod(15)",
                                           "patterson(15)",
                                           "clenshaw_curtis(9)",
                                           "fejer1(8)",
                                           "fejer2(7)",
                                           "newton_cotes(9, on=[0, 8])",
                                           "newton_cotes_open(6)",
                                           "maclaurin(7)",
                                           "adams_bashforth(6)",
                                           "adams_moulton(7)",
                                           "composite(simpson(on=[0, 1]), 6)",
                                           "composite(trapezoid(), 9)",
                                           "composite(gauss(3, on=[0, 2]), 4)",
                                           "gauss(9, weight=hermite())",
                                           "gauss(8, weight=normal())",
                                           "gauss(10, weight=laguerre())",
                                           "gauss(8, weight=laguerre(5/2))",
                                           "radau(7, weight=laguerre())",
                                           "gauss(7, weight=chebyshev1())",
                                           "gauss(8, weight=chebyshev2())",
                                           "gauss(9, weight=jacobi(1/3, -1/4))",
                                           "lobatto(8, weight=jacobi(2, 2))",
                                           "gauss(6, weight=log_weight())"};

}  // namespace

TEST_CASE("every family is recognised, with its weight and its interval") {
    std::vector<std::string> codes = known_rules;
    codes.insert(
        codes.end(),
        {"midpoint()", "midpoint(on=[2, 5])", "trapezoid()", "simpson(on=[0, 1/1000])", "gauss(2)",
         "gauss(2, weight=hermite())", "gauss(5, on=[1, 4], weight=jacobi(7/10, 3))",
         "clenshaw_curtis(6, weight=jacobi(1, 0))", "composite(midpoint(on=[0, 1]), 10)"});
    for (const std::string& code : codes) {
        CAPTURE(code);
        const Rule q = rule_of(code);
        const Audit audit = audit_table("x w\n" + table_of(q, 20), {.strict = true});
        CHECK(audit.passed());
        CHECK(name_in(audit) == q.name());
        CHECK(audit.degree == q.degree());
    }
}

TEST_CASE("a half table is recognised wherever its middle is") {
    for (const char* code : {"kronrod(5, on=[0, 10])", "gauss(8, on=[0, 1])",
                             "lobatto(7, on=[-2, 3])", "gauss(6, weight=jacobi(3, 3))"}) {
        const Rule q = rule_of(code);
        CHECK(name_in(audit_table(format_table(
                  q, {.format = TableFormat::csv, .digits = 8, .half = true}))) == q.name());
    }
}

TEST_CASE("one slip, in any digit of any entry, is found and mended") {
    std::mt19937 random(7);
    for (const std::string& code : known_rules) {
        const std::string good = table_of(rule_of(code));
        for (int round = 0; round < 3; ++round) {
            // A digit after a point, and not among the last three of its entry.
            std::size_t at = 0;
            do {
                at = good.find('.', random() % good.rfind('.')) + 1 + random() % 11;
            } while (good[at] == '0');
            std::string bad = good;
            bad[at] = static_cast<char>('1' + (bad[at] - '0' + random() % 8) % 9);
            CAPTURE(code);
            CAPTURE(bad);
            const Audit audit = audit_table(bad);
            CHECK(!audit.passed());
            REQUIRE(audit.discrepancies.size() == 1);
            CHECK(audit.discrepancies.front().line ==
                  1 + std::count(good.begin(), good.begin() + at, '\n'));
            CHECK(audit.corrected == good);
        }
    }
}

TEST_CASE("a wrong entry is named by line and digit") {
    const std::string good = table_of(gauss(7), 33);
    const Audit audit = audit_table(edited(good, "0.381830050505118", "0.381830050505188"));
    REQUIRE(audit.discrepancies.size() == 1);
    const Discrepancy& entry = audit.discrepancies.front();
    CHECK(entry.line == 3);
    CHECK(entry.column == "weight");
    CHECK(entry.digit == 14);
    CHECK(entry.right == "0.381830050505118944950369775488975");
    CHECK(audit.degree == -1);
}

TEST_CASE("a lost sign, a lost digit and a wrong exponent are slips too") {
    const std::string good = table_of(gauss(8));
    for (const auto& [from, to] : {std::pair("-0.7966664774136267", "0.7966664774136267"),
                                   {"0.7966664774136267", "0.796664774136267"},
                                   {"0.9602898564975362", "9.602898564975362"},
                                   {"0.1012285362903763", "0.10122853629"}}) {
        CHECK(audit_table(edited(good, from, to)).corrected.value_or("") == good);
    }
    const std::string tail = table_of(gauss(10, laguerre()));
    CHECK(audit_table(edited(tail, "e-13", "e-12")).corrected == tail);
}

TEST_CASE("the tolerance is 50 units, and strict allows none") {
    // The weights of the three-point Gauss rule are 5/9 and 8/9.
    const auto with = [](const std::string& weight, const AuditOptions& options = {}) {
        return audit_table(edited(table_of(gauss(3), 10), "0.8888888889", weight), options);
    };
    CHECK(with("0.8888888888").passed());
    CHECK(with("0.8888888888").discrepancies.front().is_minor);
    CHECK(!with("0.8888888888", {.strict = true}).passed());
    CHECK(with("0.8888888938").passed());
    CHECK(!with("0.8888888939").passed());
    CHECK(with("0.8888888939", {.tolerance = 51}).passed());
    // An error of just the tolerance is within it, and a tie may round either way.
    CHECK(
        audit_table("-1.000000 1.000050\n1.000000 1.000000\n", {.against = trapezoid()}).passed());
    CHECK(audit_table("0.00 0.13\n0.25 0.12\n", {.against = trapezoid(Interval(0, Rational(1, 4)))})
              .passed());
}

TEST_CASE("short and exact tables get no tolerance") {
    CHECK(audit_table("-1 0.33\n0 1.33\n1 0.33\n").passed());
    CHECK(!audit_table("-1 0.33\n0 1.36\n1 0.33\n").passed());
    CHECK(!audit_table("-1 1\n1 1.1\n").passed());
    CHECK(name_in(audit_table("0 0.5\n1 0.5\n")) == "trapezoid(on=[0, 1])");
    CHECK(audit_table("0 1/6\n0.5 2/3\n1 1/6\n").passed());
    CHECK(audit_table("0 7/90\n1/4 32/90\n1/2 12/90\n3/4 23/90\n1 7/90\n")
              .discrepancies.at(0)
              .right == "16/45");
}

TEST_CASE("trimmed zeros and printed doubles are judged at the table's real last place") {
    for (const char* format : {"%.17g", "%.18e", "%.25f", "%.12g", "%.9f", "%g"}) {
        for (const Rule& q : {gauss(9), newton_cotes(11), gauss(8, laguerre())}) {
            const Audit audit = audit_table(printed(q, format), {.strict = true});
            CHECK_MESSAGE(audit.passed(), format, audit.to_string());
            CHECK(name_in(audit) == q.name());
        }
    }
    CHECK(!audit_table(edited(printed(gauss(9), "%.18e"), "3.30239355001259", "3.30239355001359"))
               .passed());
    CHECK(!audit_table(edited(printed(newton_cotes(11), "%.12g"), "0.4 ", "0.4000001 ")).passed());
    CHECK(audit_table(edited(table_of(clenshaw_curtis(5)), "\n0 ", "\n6.123233995736766e-17 "))
              .passed());

    CHECK(!audit_table(edited(table_of(maclaurin(2), 30), "0.50000000000000000000000",
                              "0.50000000000000000000007"))
               .passed());

    // Floats that pose as doubles are the rule, wrong in every entry.
    std::vector<Expr> nodes;
    for (const Expr& node : gauss(6).nodes())
        nodes.emplace_back(Rational::from_double(static_cast<float>(to_double(node))));
    const Audit single = audit_table(columns_of(nodes, gauss(6).weights()));
    CHECK(name_in(single) == "gauss(6)");
    CHECK(single.discrepancies.size() == 6);
}

TEST_CASE("the degree is a lower bound when rounding hides the first error") {
    CHECK(!audit_table(table_of(kronrod(15), 33)).degree_is_lower_bound);
    const Audit audit = audit_table(table_of(kronrod(61), 32));
    CHECK(audit.degree == 91);
    CHECK(says(audit, "at least 91"));
}

TEST_CASE("columns from two rules are traced to both") {
    const Audit mixed = audit_table(columns_of(lobatto(9).nodes(), gauss(9).weights()));
    CHECK(mixed.degree == 1);
    REQUIRE(mixed.failures.size() == 1);
    CHECK(contains(mixed.failures.front(), "nodes are those of lobatto(9)"));
    CHECK(contains(mixed.failures.front(), "weights those of gauss(9)"));
}

TEST_CASE("a table that is not the rule meant is still recognised") {
    const Audit audit = audit_table(table_of(lobatto(9)), {.against = gauss(9)});
    CHECK(!audit.passed());
    CHECK(name_in(audit) == "lobatto(9)");
    CHECK(audit.degree == 15);
    CHECK(audit.corrected == table_of(gauss(9)));
    CHECK(says(audit_table(table_of(gauss(8)), {.against = gauss(9)}), "which has 9 points"));
}

TEST_CASE("weights with a common wrong factor fail by their sum") {
    const Rule q = Rational(30, 31) * composite(simpson(Interval(0, 1)), 15);
    for (const int digits : {4, 16}) {
        const Audit audit = audit_table(table_of(q, digits));
        CHECK(!audit.passed());
        CHECK(says(audit, "the weights sum to 0.967"));
    }
    CHECK(says(audit_table(table_of(2 * gauss(5))), "sum to 4"));
    CHECK(says(audit_table("0 1\n1 4\n2 1\n"), "sum to 6, not 2"));
    CHECK(!audit_table(table_of(2 * symmetric({Rational(1, 7), Rational(3, 5)}))).passed());
    CHECK(says(audit_table(table_of(gauss(5) / 2), {.weight = Weight()}), "sum to 1"));
    CHECK(audit_table(table_of(gauss(5) / 2), {.weight = polynomial_weight(Rational(1, 2))})
              .passed());
}

TEST_CASE("a table of no known family is judged by its moments") {
    // Gregory's rule is the trapezoid rule but for six weights, and has degree 3.
    std::string gregory;
    for (int i = 0; i <= 20; ++i) {
        const int from_end = std::min(i, 20 - i);
        gregory += std::to_string(i) + " " +
                   (from_end < 3 ? std::array{"3/8", "7/6", "23/24"}[from_end] : "1") + "\n";
    }
    const Rule w4 = symmetric({Rational(1, 7), Rational(2, 5), Rational(2, 3), Rational(10, 11)});
    const Rule skew = rule({2, Rational(7, 3), 3, Rational(9, 2)}, Interval(2, 5));
    for (const auto& [text, degree] :
         {std::pair(gregory, 3),
          {table_of(w4), 7},
          {table_of(skew), 3},
          {format_table(w4, {.format = TableFormat::csv, .digits = 16, .half = true}), 7}}) {
        const Audit audit = audit_table(text);
        CHECK(audit.passed());
        CHECK(!audit.rule);
        CHECK(audit.degree == degree);
        CHECK(!audit.corrected);
    }
    CHECK(says(audit_table("node weight\n0.1000 0.3000\n0.4000 0.3500\n0.9000 0.3200\n"),
               "sum to 0.9700, not 1"));

    // On plain powers, this table would pass far beyond its degree.
    std::vector<Expr> nodes(60);
    for (int i = 0; i < 60; ++i) {
        nodes[i] = Rational(std::lround(1e4 * std::cos((i + 0.4) * M_PI / 60)), 10'000);
    }
    CHECK(audit_table(table_of(rule(nodes))).degree == 59);
}

TEST_CASE("weights that cancel all their digits prove nothing") {
    const Rule q = symmetric(random_nodes(40));
    CHECK_THROWS_AS(audit_table(table_of(q, 8)), TooFewDigits);
    CHECK(audit_table(table_of(q, 8), {.against = q}).passed());
    CHECK(audit_table(table_of(q, 90)).degree == 79);
}

TEST_CASE("weights that are right for another convention pass, and are never rewritten") {
    const Expr t = symbol("t");
    const Interval unit(0, 1);
    for (const Rule& q : {gauss(5, Measure(unit, polynomial_weight(1 - t))),
                          gauss(2, Measure(unit, polynomial_weight(pow(1 - t, 2)))), gauss(5) / 2,
                          sqrt(2 * pi()) * gauss(6, normal()), gauss(6, hermite()) / sqrt(pi())}) {
        const std::string text = table_of(q);
        const Audit audit = audit_table(text, {.strict = true});
        CHECK_MESSAGE(audit.passed(), audit.to_string());
        CHECK(audit.degree == 2 * std::ssize(q.nodes()) - 1);
        CHECK(audit.corrected == text);
    }
    CHECK(!audit_table(table_of(4 * gauss(5))).corrected);
}

TEST_CASE("a table passes only if every column of it was checked") {
    const std::string gauss_kronrod =
        "xk = [0.960491268708020, 0.774596669241483, 0.434243749346803, 0]\n"
        "wk = [0.104656226026467, 0.268488089868333, 0.401397414775962, 0.450916538658474]\n";
    for (const char* embedded : {"wg = [0.555555555555556, 0.888888888888889]\n",
                                 "wg = [0, 0.555555555555556, 0, 0.888888888888889]\n"}) {
        const std::string good = gauss_kronrod + embedded;
        CHECK(audit_table(good, {.strict = true}).passed());
        const Audit bad = audit_table(edited(good, "0.888888", "0.888788"));
        CHECK(bad.discrepancies.at(0).column == "embedded weight");
        CHECK(bad.corrected == good);
    }
    const std::string more = gauss_kronrod + "c = [0.123456789, 0.987654321]\n";
    CHECK_THROWS_WITH_AS(audit_table(more), Contains("'c', from line 3"), AmbiguousTable);
    CHECK(audit_table(more, {.columns = {{"xk", "wk"}}}).passed());
}

TEST_CASE("findings have a kind, and name no flag") {
    const Audit audit = audit_table(table_of(gauss(6, Interval(2, 7))), {.degree = 12});
    REQUIRE(audit.findings.size() == 2);
    CHECK(audit.findings[0].kind == Finding::Kind::inferred_interval);
    CHECK(audit.findings[1].kind == Finding::Kind::broken_claim);
    CHECK(audit.findings[1].is_failure);
    CHECK(!says(audit, "--"));
}

TEST_CASE("claims are tested") {
    const std::string text = table_of(gauss(4, Interval(0, 1)));
    CHECK(audit_table(text, {.on = Interval(0, 1), .weight = Weight(), .degree = 7}).passed());
    CHECK(says(audit_table(text, {.on = Interval(-1, 1)}),
               "failed: the table is for the interval [0, 1]"));
    CHECK(says(audit_table(text, {.weight = hermite()}), "failed: the table is for the weight 1"));
    CHECK(says(audit_table(text, {.degree = 8}), "failed: the degree is 7, not 8"));

    const Weight bump = polynomial_weight(1 + pow(symbol("t"), 2));
    CHECK(!audit_table(table_of(gauss(5, bump))).passed());
    CHECK(audit_table(table_of(gauss(5, bump)), {.weight = bump}).degree == 9);
}

TEST_CASE("a slip at the end of a composite rule is not taken for another rule in silence") {
    const std::string text = table_of(composite(trapezoid(Interval(0, 1)), 10));
    const std::string one_end = edited(text, "0.05000000000000000", "0.1000000000000000");
    CHECK_THROWS_WITH_AS(audit_table(one_end), Contains("is half of"), AmbiguousTable);
    CHECK(audit_table(one_end, {.half = true}).points == 21);
    CHECK(audit_table(one_end, {.on = Interval(0, 1)}).corrected == text);
    CHECK_THROWS_WITH(audit_table(edited(one_end, "0.05000000000000000", "0.1000000000000000")),
                      Contains("or else"));
}

TEST_CASE("the heading of our own table names the rule meant") {
    const std::string text = format_table(rule_of("combine(gauss(2), simpson())"),
                                          {.format = TableFormat::c, .digits = 12});
    CHECK(audit_table(edited(text, "0.577350269190", "0.577350296190"), with_interpreter())
              .corrected == text);
    CHECK(!audit_table(format_table(Rational(30, 31) * simpson()), with_interpreter()).passed());
}

TEST_CASE("Burkardt's three files are one table") {
    const Scratch folder;
    write_table(gauss(4, hermite()), folder / "h", {.format = TableFormat::burkardt, .digits = 16});
    CHECK(name_in(audit_file(folder / "h_x.txt")) == "gauss(4, weight=hermite())");

    write_file(folder / "h_w.txt",
               edited(read_text_file(folder / "h_w.txt"), "0.80491409", "0.80491490"));
    const Audit audit = audit_file(folder / "h_x.txt");
    CHECK(audit.discrepancies.at(0).file == folder / "h_w.txt");
    CHECK(audit.discrepancies.at(0).line == 2);
    CHECK(audit_table(audit.corrected.value(), {.strict = true}).passed());

    write_file(folder / "h_r.txt", "-1\n1\n");
    CHECK(says(audit_file(folder / "h_x.txt"), "not [-1, 1]"));
}

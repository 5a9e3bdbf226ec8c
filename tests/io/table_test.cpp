#include <cstdlib>

#include "exquad/rules/combination.hpp"
#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"
#include "io/files.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;
using doctest::Contains;
using io::contains;

namespace {

std::string csv(const Rule& q, TableOptions options = {}) {
    options.format = TableFormat::csv;
    return format_table(q, options);
}

std::string warnings_of(const Rule& q, const TableOptions& options) {
    std::string heard;
    const ScopedSettings settings({.on_warning = [&](std::string_view text) { heard += text; }});
    format_table(q, options);
    return heard;
}

}  // namespace

// The nodes are the roots of 4/pi - 1, and the weights are pi/4.
TEST_CASE("values that have only names are written as digits") {
    const Expr t = symbol("t");
    CHECK(csv(gauss(2, formula_weight(1 / (1 + t * t))), {.half = true}) ==
          "node,weight\n0.522723200877063315136797111952718202,0."
          "785398163397448309615660845819875721\n");
    CHECK(contains(csv(trapezoid({Interval(0, 1), formula_weight(exp(t))})), "\n0,exp(1) - 2\n"));
}

TEST_CASE("csv is exact unless rounding is asked for") {
    CHECK(csv(simpson()) == "node,weight\n-1,1/3\n0,4/3\n1,1/3\n");
    CHECK(csv(gauss(2)) == "node,weight\n-sqrt(3)/3,1\nsqrt(3)/3,1\n");
    CHECK(csv(newton_cotes(4, Interval(0, 3))) == "node,weight\n0,3/8\n1,9/8\n2,9/8\n3,3/8\n");
    CHECK(csv(rule({0, 1, 3}, Interval(0, 3))) == "node,weight\n0,0\n1,9/4\n3,3/4\n");
    CHECK(csv(gauss(3), {.digits = 5}) ==
          "node,weight\n-0.77460,0.55556\n0,0.88889\n0.77460,0.55556\n");
    CHECK(csv(trapezoid(Interval(0, symbol("h")))) == "node,weight\n0,h/2\nh,h/2\n");
    CHECK(contains(csv(gauss(7)), "\n\"root("));
}

TEST_CASE("derivatives get a column, in half tables too") {
    const Rule corrected = rule({0, 0, 1, 1}, Interval(0, 1));
    CHECK(csv(corrected) == "node,weight,derivative\n0,1/2,0\n0,1/12,1\n1,1/2,0\n1,-1/12,1\n");
    CHECK(csv(corrected, {.half = true}) == "node,weight,derivative\n1,1/2,0\n1,-1/12,1\n");
    CHECK(csv(rule({0, 0, 0}), {.half = true}) == csv(rule({0, 0, 0})));
}

TEST_CASE("a half table starts at the middle, and needs a symmetric rule") {
    CHECK(csv(simpson(), {.half = true}) == "node,weight\n0,4/3\n1,1/3\n");
    CHECK(csv(newton_cotes(4, Interval(0, 3)), {.half = true}) == "node,weight\n2,9/8\n3,3/8\n");
    CHECK_THROWS_WITH_AS(csv(radau(3), {.half = true}), Contains("not symmetric"), DomainError);
}

TEST_CASE("embedded weights are zero at the new nodes") {
    // Kronrod's extension of the two-point rule has weights 98/495, 27/55 and 28/45.
    CHECK(csv(kronrod(5), {.half = true, .embedded = true}) ==
          "node,weight,embedded_weight\n0,28/45,0\nsqrt(3)/3,27/55,1\nsqrt(42)/7,98/495,0\n");
    CHECK_THROWS_WITH_AS(csv(gauss(5), {.embedded = true}), Contains("kronrod"), DomainError);
}

TEST_CASE("a value is rounded to its type once") {
    // Just above a tie between floats, where the nearest double is the tie itself.
    const Expr x = 1 + pow(Rational(2), -24) + pow(Rational(2), -80);
    CHECK(csv(rule_with_weights({x}, {2}), {.type = FloatType::binary32}) ==
          "node,weight\n1.00000012,2\n");
    CHECK(csv(rule_with_weights({Rational(1, 10)}, {100}), {.type = FloatType::binary64}) ==
          "node,weight\n0.10000000000000001,100\n");
}

TEST_CASE("values outside the range of the type get a warning") {
    const Rule huge = midpoint(Interval(0, pow(Rational(10), 39)));
    const Rule tiny = midpoint(Interval(0, pow(Rational(10), -40)));
    CHECK(contains(warnings_of(huge, {.type = FloatType::binary32}), "2 values overflow float"));
    CHECK(contains(warnings_of(tiny, {.type = FloatType::binary32}), "2 values underflow float"));
    CHECK(warnings_of(huge, {.type = FloatType::binary64}).empty());
    CHECK(warnings_of(gauss(3), {.type = FloatType::binary32}).empty());
    const Rule vast = midpoint(Interval(0, pow(Rational(10), 400)));
    CHECK(contains(warnings_of(vast, {.format = TableFormat::c, .digits = 20}), "overflow double"));
    CHECK(warnings_of(vast, {.digits = 20}).empty());
}

TEST_CASE("weights that cancel more than half of the digits get a warning") {
    // The condition is (2e9 + 2) / 2.
    const Rule q = rule_with_weights({-1, 1}, {1'000'000'002, -1'000'000'000});
    CHECK(contains(warnings_of(q, {.digits = 17}), "loses about 9 digits"));
    CHECK(contains(warnings_of(q, {.type = FloatType::binary64}), "loses about 9 digits"));
    CHECK(warnings_of(q, {.digits = 19}).empty());
    CHECK(warnings_of(q, {}).empty());
    CHECK(warnings_of(rule_with_weights({-1, 1}, {1, -1}), {.digits = 5}).empty());
}

TEST_CASE("source code opens with what the rule is, and how to make it again") {
    CHECK(format_table(gauss(2, Interval(0, 1)),
                       {.format = TableFormat::c, .digits = 4, .name = "g2"}) ==
          R"(// rule: gauss(2, on=[0, 1])
// interval: [0, 1]
// weight: 1
// degree: 3
// values: 4 digits
// command: exquad table 'gauss(2, on=[0, 1])' --format c --digits 4 --name g2

static const double g2_nodes[2] = {
    0.2113,
    0.7887,
};

static const double g2_weights[2] = {
    0.5000,
    0.5000,
};
)");
    CHECK(contains(format_table(rule_of("gauss(2, weight=moments([2, 0, 2/3, 0]))")),
                   "degree: at least 3"));
}

TEST_CASE("a user's text cannot leave its comment") {
    for (const char* code :
         {"simpson() # */ \\", "simpson()\n\\input{x}", "simpson() # '\"", "simpson() # \u202E"}) {
        for (const TableFormat format : {TableFormat::c, TableFormat::json, TableFormat::latex}) {
            CHECK(format_table(simpson(), {.format = format, .code = code}) ==
                  format_table(simpson(), {.format = format}));
        }
    }
    CHECK(contains(format_table(simpson(), {.code = "n = 3; lobatto(n)"}), "'n = 3; lobatto(n)'"));
}

TEST_CASE("what a table cannot be is refused with the cause") {
    for (const char* name : {"", "2x", "a-b", "a b", "x;y", "é"}) {
        CHECK_THROWS_WITH_AS(csv(simpson(), {.name = name}), Contains("identifier"), InputError);
    }
    CHECK_THROWS_WITH(format_table(simpson(), {.format = TableFormat::fortran, .name = "_a"}),
                      Contains("letter"));
    CHECK_THROWS_WITH(csv(simpson(), {.digits = 5, .type = FloatType::binary64}), Contains("both"));
    CHECK_THROWS_AS(csv(simpson(), {.digits = 0}), InputError);
    CHECK_THROWS_AS(csv(simpson(), {.digits = 2'000'000'000}), LimitError);
    CHECK_THROWS_WITH(format_table(simpson(Interval(0, symbol("h"))), {.format = TableFormat::c}),
                      Contains("symbol h"));
    CHECK_THROWS_WITH(
        format_table(simpson(), {.format = TableFormat::rust, .type = FloatType::binary128}),
        Contains("no quad"));
    CHECK_THROWS_WITH(parse_table_format("xml"), Contains("csv, json"));
    CHECK_THROWS_WITH(format_table(simpson(), {.format = TableFormat::burkardt}),
                      Contains("three files"));
}

TEST_CASE("a file's extension names its format") {
    CHECK(table_format_of("a/b.F90") == TableFormat::fortran);
    CHECK(table_format_of("b.c") == TableFormat::c);
    CHECK(table_format_of("b.cs") == std::nullopt);
    CHECK(table_format_of("a.c/b") == std::nullopt);
}

TEST_CASE("the burkardt format is three files") {
    const Scratch folder;
    write_table(gauss(2, laguerre()), folder / "lag",
                {.format = TableFormat::burkardt, .digits = 6});
    // The nodes are 2 ∓ √2, and the weights (2 ± √2) / 4.
    CHECK(read_text_file(folder / "lag_x.txt") == "0.585786\n3.41421\n");
    CHECK(read_text_file(folder / "lag_w.txt") == "0.853553\n0.146447\n");
    CHECK(read_text_file(folder / "lag_r.txt") == "0\n1e+30\n");
}

TEST_CASE("json and csv of the first release stay readable") {
    const std::string json = R"json({
  "format": "exquad-table",
  "version": 1,
  "rule": "gauss(3)",
  "interval": ["-1", "1"],
  "weight_function": "1",
  "degree": 5,
  "degree_is_lower_bound": false,
  "values": "exact",
  "half": true,
  "command": "exquad table 'gauss(3)' --format json --half",
  "nodes": [
    "0",
    "sqrt(15)/5"
  ],
  "weights": [
    "8/9",
    "5/9"
  ]
}
)json";
    CHECK(format_table(gauss(3), {.format = TableFormat::json, .half = true}) == json);
    for (const std::string& stored :
         {json, std::string("node,weight\n-0.77460,0.55556\n0,0.88889\n0.77460,0.55556\n"),
          std::string("node,weight\n0,8/9\n\"root(5*t^2 - 3, 2, near=0.7746)\",5/9\n")}) {
        const Audit audit = audit_table(stored, with_interpreter({.strict = true}));
        CHECK(audit.passed());
        CHECK(name_in(audit) == "gauss(3)");
    }
    CHECK_THROWS_WITH(audit_table(edited(json, "\"version\": 1", "\"version\": 2")),
                      Contains("later release"));
}

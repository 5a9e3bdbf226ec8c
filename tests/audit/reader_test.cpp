#include <random>

#include "audit/read/source.hpp"
#include "exquad/support/errors.hpp"
#include "io/samples.hpp"

using namespace exquad;
using namespace exquad::test;
using doctest::Contains;

namespace {

/// The layout with the entries of the three-point Gauss rule for X, W (outer) and V (middle).
std::string filled(std::string_view layout, const std::string& w = "0.5555555555555556") {
    std::string text;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const char key = layout[i] == '@' ? layout[++i] : '\0';
        text += key == 'X'   ? "0.7745966692414834"
                : key == 'W' ? w
                : key == 'V' ? "0.8888888888888889"
                             : std::string(1, layout[i]);
    }
    return text;
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long layouts span lines.
const std::vector<std::string_view> layouts{
    "-@X @W\n0 @V\n@X @W",
    "node,weight\r\n-@X,@W\r\n0,@V\r\n@X,@W\r\n",
    "\xEF\xBB\xBFWEIGHT\tNode\n@W\t@X\n@V\t0.0\n@W\t\u2212@X\n",
    "@W @X\n@V 0\n@W -@X\n",
    "0 @V\n-@X @W\n@X @W\n",
    "Gauss rule, 3 points, order 6\n\n# made in 1964\ni, x_i, w_i\n1, -@X, @W\n\n2, 0, @V # "
    "middle\n3, +@X, @W\nsum, , 2.0\n",
    "3\n1 -@X @W\n2 0 @V\n3 @X @W\n",
    "\"\",\"x\",\"w\"\n\"1\",\"-@X\",\"@W\"\n\"2\",\"0\",\"@V\"\n\"3\",\"@X\",\"@W\"\n,,\n",
    "| weight | abscissa |\n|---|---|\n| @V | 0 |\n| @W | \u00B1@X |\n",
    "@X @W\n0.0 @V\n",
    "-@X @W\n0.0 @V\n",
    "-@XD+00  @WD+00\n 0.0000000000000000D+00  @VD+00\n @XD+00  @WD+00\n",
    "nodes:\n-@X\n0\n@X\nweights:\n@W\n@V\n@W\n",
    "-@X 0 @X\n@W @V @W\n",
    "(-@X, @W)\n(0, @V)\n(@X, @W)\n",
    "[-@X, 0, @X]\n[@W, @V, @W]\n",
    "/* 1, 2 */ static const long double a[3] = {\n -@XL, 0.0L, // left\n @XL };\nconst int n = "
    "3;\ndouble b[] = {@WL, @VL, @WL};",
    "std::array<T, 2> abscissa{{T(0), T(@X)}};\nstd::array<T, 2> weights{{T(@V), T(@W)}};",
    "double rule[3][2] = {{-@X, @W}, {0, @V}, {@X, @W}};",
    "x[0] = - @X;\nx[1] = 0.0;\nx[2] = @X;\nw[1] = @V;\nw[0] = @W;\nw[2] = @W;\n",
    "real(8), dimension(3), parameter :: xg = (/ -@Xd0, & ! left\n  0.d0, @Xd0 /)\nreal(dp) :: "
    "wg(3) = [@W_dp, @V_dp, @W_8]\n",
    "c     3 points, 1.0 2.0\n      data xg(1) / @Xd0 /\n      data xg(2) / 0.0d0 /\n      data "
    "wg(1), wg(2) /\n     *  @Wd0,\n     1  @Vd0 /\n",
    "import numpy as np\nx: list[float] = np.array([-@X, 0., @X], dtype=float)\nw = (@W, @V,\n     "
    "@W)\n",
    "a = [-@X, 0, @X]\nb = [@W, @V, @W]\ne = max(1.5, (2.0 * e))\n",
    "x = [-@X; 0; @X]; % nodes\nw = [@W @V @W];",
    "let x = vec![-@Xf64, 0.0, @X_f64];\nconst W: [f64; 3] = [@W, @V, @W];",
    R"([{"x": -@X, "w": @W}, {"x": 0, "w": @V}, {"x": @X, "w": "@W"}])",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

/// The value of the one number that the text holds, if it holds one and nothing else.
std::optional<Expr> only_value(const std::string& cell) {
    const std::string text = "x = [" + cell + "]";
    const auditing::Source source(text, auditing::Language::unknown);
    if (source.blocks.size() != 1 || source.blocks[0].cells.size() != 1) return std::nullopt;
    return source.blocks[0].cells[0]->value();
}

}  // namespace

TEST_CASE("numbers are read as they are written") {
    const auto value = [](const std::string& text) {
        const std::optional<Expr> found = only_value(text);
        REQUIRE_MESSAGE(found, text);
        return *found;
    };
    for (const char* half : {"0.5",
                             ".5",
                             "+0.5f",
                             "\"0,5\"",
                             "0x1p-1",
                             "0X0.8P+0f",
                             "T(0.5)",
                             "Real(1)/2",
                             "(double) 1 / 2",
                             "static_cast<T>(0.5L)",
                             "LIT(T, 0, 0.5)",
                             "real(0.5, wp)",
                             "mpf('0.5')",
                             "Math.sqrt(0.25)",
                             "0.25_f64.sqrt()",
                             "cos(M_PI / 3)",
                             "2**-1",
                             "1 - 0.5",
                             "0.5D+00",
                             "5.0e-1L",
                             "5d-1",
                             "0.5_wp",
                             "0.5_8",
                             "0.5f32",
                             "5.0f-1",
                             "1/2",
                             "1.0 / 2.0",
                             "1//2",
                             "\\frac{1}{2}",
                             "$5 \\times 10^{-1}$",
                             "\"0.5\"",

                             "0.50000 00000 0",
                             "0.500_000",
                             "0.50&\n  &00",
                             "5.0-001",
                             "\u00A00.5"}) {
        CHECK_MESSAGE(value(half) == Rational(1, 2), half);
    }
    CHECK(value("\u22121.25E\u22122") == Rational(-1, 80));
    CHECK(value("0.1294849661 6886969327 082 d0") == Rational::parse("0.12948496616886969327082"));
    for (const char* text :
         {"", "-", ".", "0.5.1", "0.3l8", "0.5 0.25", "1e", "0.5 * h", "x(1)", "nan"}) {
        CHECK_MESSAGE(!only_value(text), text);
    }
    CHECK_THROWS_AS(value("1e999999999999999999999"), LimitError);
}

TEST_CASE("every layout gives the verdict of a clean table, and is mended in its own style") {
    for (const std::string_view layout : layouts) {
        CAPTURE(layout);
        const Audit good = audit_table(filled(layout), {.strict = true});
        CHECK(good.passed());
        CHECK(name_in(good) == "gauss(3)");

        const Audit bad = audit_table(filled(layout, "0.5555555555755556"));
        CHECK(!bad.passed());
        REQUIRE(!bad.discrepancies.empty());
        CHECK(bad.discrepancies.front().digit == 11);
        CHECK(bad.corrected == good.corrected);
    }
}

TEST_CASE("decimal commas are read and kept") {
    for (const std::string separator : {";", "\t", " ", "; "}) {
        const std::string text =
            io::join({"0,5773502692", "1,0000000000\n-0,5773502692", "1,0000000000\n"}, separator);
        CHECK(name_in(audit_table(text)) == "gauss(2)");
        CHECK(audit_table(edited(text, "0,5773502692", "0,5773507692")).corrected == text);
    }
}

TEST_CASE("a file that is broken or ambiguous is refused, with the line and the cause") {
    const auto refused = [](std::string_view layout, const char* words) {
        CAPTURE(layout);
        CHECK_THROWS_WITH_AS(audit_table(filled(layout)), Contains(words), InputError);
    };
    refused("", "empty");
    refused("node,weight\n", "no table");
    refused("@X\n@W\n", "one column");
    refused("-@X @W\n0 0.888888O888\n@X @W\n", "line 2: '0.888888O888'");
    refused("-@X @W\n0 @V\n@X NaN\n", "line 3: 'NaN'");
    refused("x,w\nn/a,@W\n0,@V\n@X,@W\n", "line 2: 'n/a'");
    refused("#DIV/0!,@W\n0,@V\n@X,@W\n", "line 1: '#DIV/0!'");
    refused("(@X),@W\n0,@V\n@X,@W\n", "line 1");
    refused("-@X,@W\n0,\n@X,@W\n", "line 2 has nothing");
    refused("x = [-@X, 0, @X]\nw = [@W, @V]\n", "has 3 numbers");
    refused("x = [-@X, 0, @X]\nw = [@W,\n oops, @W]\n", "line 3: 'oops'");
    refused("x = [-@X, 0, @X]\nw = [@W, @V", "ends in the middle");
    refused("0 @V 0.25\n@X @W 0.75\n1 @W 0.5\n", "could each hold");
    refused("1 1 1 1 1 1\n", "one column");
    refused("0 1\n1/0 1\n", "line 2: '1/0'");
    refused("0 1\nroot(t^3 - 2, 1) 1\n", "formula");
    CHECK(audit_table(filled("0.25 @V 0\n0.75 @W @X\n0.5 @W -@X\n"), {.columns = {{"3", "2"}}})
              .passed());
}

TEST_CASE("check reads all that table writes") {
    for (const char* format : {"text", "csv", "json", "markdown", "latex", "c", "cpp", "fortran",
                               "python", "julia", "rust"}) {
        const auto survives = [&](const Rule& q, TableOptions options) {
            options.format = parse_table_format(format);
            const std::string text = format_table(q, options);
            CAPTURE(text);
            const Audit audit = audit_table(
                text, {.strict = true, .read_formula = with_interpreter().read_formula});
            CHECK(audit.passed());
            CHECK(audit.degree == q.degree());
            CHECK(!says(audit, "not checked"));
            CHECK(!says(audit, "left out"));
        };
        survives(newton_cotes(5), {});
        survives(midpoint(), {});
        survives(gauss(6, laguerre()), {.type = FloatType::binary32});
        survives(kronrod(7), {.digits = 150, .half = true, .embedded = true});
        survives(rule({0, 0, 1, 1}, Interval(0, 1)), {});
        if (std::string(format) != "latex") survives(lobatto(5), {});
    }
}

TEST_CASE("a table of one or two integers is not mistaken for its interval") {
    CHECK(name_in(audit_table(R"({"interval": [0, 2], "x": [1], "w": [2]})")) ==
          "midpoint(on=[0, 2])");
    CHECK(!audit_table(R"({"interval": [-1, 1], "nodes": [0], "weights": [3]})").passed());
    const std::string text = format_table(midpoint(), {.format = TableFormat::json});
    CHECK(name_in(audit_table(text)) == "midpoint()");
    CHECK(!audit_table(edited(text, "\"2\"", "\"3\""), with_interpreter()).passed());
}

TEST_CASE("formulas in LaTeX are refused, and a formula in a header is not one") {
    for (const Rule& q : {gauss(1, hermite()), gauss(2, hermite()), lobatto(5), gauss(6)}) {
        CHECK_THROWS_WITH_AS(audit_table(format_table(q, {.format = TableFormat::latex})),
                             Contains("decimals and fractions only"), InputError);
    }
    CHECK(audit_table(filled("\\begin{tabular}{rr}\n$x^{(3)}$ & $w/\\sqrt{1}$ \\\\\n"
                             "-@X & @W \\\\\n0 & @V \\\\\n@X & @W \\\\\n\\end{tabular}\n"))
              .passed());
}

TEST_CASE("damaged files are read, and every number keeps its line") {
    std::mt19937 random(4);
    const std::string_view alphabet = "0123456789.,;-+e/()[]{}=\"' \n\t&#";

    for (int round = 0; round < 1500; ++round) {
        std::string text = filled(layouts[random() % layouts.size()]);
        for (int edit = 0; edit < 3; ++edit) {
            const std::size_t at = random() % text.size();
            const std::size_t length = random() % 3;
            text.replace(at, length, 1, alphabet[random() % alphabet.size()]);
        }
        const auditing::Source source(text, auditing::Language::unknown);
        CAPTURE(text);
        for (const auditing::Cell& cell : source.numbers) {
            const auto before = text.begin() + (cell.text.data() - text.data());
            // A sign may stand on the line before its digits.
            const long breaks = std::count(cell.text.begin(), cell.text.end(), '\n');
            const long first_line = 1 + std::count(text.begin(), before, '\n');
            REQUIRE(cell.line >= first_line);
            REQUIRE(cell.line <= first_line + breaks);
        }
    }
}

TEST_CASE("an element with an unknown subscript gives its array's name no value") {
    const auditing::Source source("w[k] = 0.2061798459;\nvoid next(double w[], int n);",
                                  auditing::Language::c);
    CHECK(source.numbers.size() == 1);
}

TEST_CASE("a sign at the end of a line is no part of the literal in the next") {
    const auditing::Source source("x = {-\n0.5773502692, 1};", auditing::Language::c);
    CHECK(source.numbers[0].text == "0.5773502692");
    CHECK(source.numbers[0].line == 2);
    CHECK(source.numbers[0].rough < 0);
}

TEST_CASE("a repeat count before a label repeats nothing") {
    CHECK(auditing::Source("      data x / 3*4: /", auditing::Language::fixed_fortran)
              .numbers.empty());
}

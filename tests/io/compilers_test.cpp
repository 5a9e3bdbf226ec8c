// Each table goes through the real compiler; a test whose compiler is missing counts as skipped.
// The expected values are that compiler's own correctly rounded quotients and square roots, so all
// bits are compared.

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"
#include "io/write/table_source.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

void check_runs(const std::vector<std::string>& command) {
    const Outcome outcome = run_process(command);
    CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
}

/// Nodes 1/3 and √2, with weights -2/7 and 2^100/3.
std::string sample(TableFormat format, FloatType type, const std::string& name) {
    const Rule q = rule_with_weights({Rational(1, 3), sqrt(Expr(2))},
                                     {Rational(-2, 7), pow(Rational(2), 100) / 3});
    return format_table(q, {.format = format, .type = type, .name = name});
}

/// The matrix whose entry in row i and column j, both from 1, is i + j / 64.
class CountingMatrix final : public io::TableSource {
  public:
    CountingMatrix(int rows, int columns) : rows_(rows), columns_(columns) {}

    std::string name() const override { return "1"; }
    std::vector<io::Fact> facts() const override { return {}; }
    std::vector<io::Array> arrays(io::Speller& speller) const override {
        std::vector<Expr> values;
        for (int i = 1; i <= rows_; ++i) {
            for (int j = 1; j <= columns_; ++j) values.emplace_back(i + Rational(j, 64));
        }
        return {{"matrix", std::vector<std::string>(columns_, "a"), speller.spell(values), true}};
    }

  private:
    int rows_;
    int columns_;
};

/// Tables that test the limits of a language: infinities, derivatives, long lines and many of them.
std::vector<std::string> awkward(TableFormat format) {
    const Rule extreme = rule_with_weights({0, 0}, {-pow(Rational(10), 50), 1});
    // Too many values for one Fortran statement, some of which overflow, under a long heading.
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    for (int i = 0; i < 256; ++i) {
        nodes.emplace_back(i);
        weights.emplace_back(pow(Rational(-2), i));
    }
    const Rule vast = rule_with_weights(nodes, weights);
    return {
        format_table(extreme, {.format = format,
                               .type = FloatType::binary32,
                               .name = "extreme",
                               .code = "coding=nonsense"}),
        format_table(composite(simpson(), 70), {.format = format, .digits = 118, .name = "long"}),
        format_table(vast, {.format = format, .type = FloatType::binary32, .name = "vast"}),
        io::format_source(CountingMatrix(2, 3), {.format = format, .name = "small"}),
        io::format_source(CountingMatrix(17, 19), {.format = format, .name = "large"})};
}

}  // namespace

TEST_CASE("C and C++ read back the same bits" * needs("cc && command -v c++")) {
    for (const auto& [compiler, format] :
         {std::pair("cc", TableFormat::c), {"c++", TableFormat::cpp}}) {
        const Scratch folder;
        const std::string source = folder / (format == TableFormat::c ? "main.c" : "main.cpp");
        write_file(source,
                   sample(format, FloatType::binary32, "f") +
                       sample(format, FloatType::binary64, "d") +
                       "#if defined(__x86_64__) && defined(__SIZEOF_FLOAT128__)\n#define WIDE\n" +
                       sample(format, FloatType::extended80, "l") +
                       sample(format, FloatType::binary128, "q") + "#endif\n" +
                       io::join(awkward(format), "") + R"(
#define SAME(x, T) (x##_nodes[0] == (T)1 / 3 && x##_weights[0] == (T)-2 / 7 && x##_weights[1] == (T)0x1p100 / 3)
int main(void) {
    int ok = SAME(f, float) && f_nodes[1] == sqrtf(2) && SAME(d, double) && d_nodes[1] == sqrt(2);
#ifdef WIDE
    ok = ok && SAME(l, long double) && l_nodes[1] == sqrtl(2) && SAME(q, __float128);
#endif
    ok = ok && small_matrix[1][0] == 2 + 1.0 / 64 && large_matrix[2][18] == 3 + 19.0 / 64;
    return !(ok && extreme_weights[0] < -1e300 && extreme_derivatives[1] == 1 && long_weights[139] == 2.0 / 105);
}
)");
        check_runs({compiler, source, "-o", folder / "main", "-lm"});
        check_runs({folder / "main"});
    }
}

TEST_CASE("Fortran reads back the same bits, within the limits of the standard" *
          needs("gfortran")) {
    const Scratch folder;
    std::string modules = io::join(awkward(TableFormat::fortran), "");
    std::string uses =
        "use extreme_table\nuse long_table\nuse vast_table\nuse small_table\nuse large_table\n";
    std::string checks =
        "if (long_weights(140) /= 2d0 / 105 .or. extreme_derivatives(2) /= 1) error stop\n"
        "if (any(vast_weights(255:256) /= [huge(1.0), -huge(1.0)])) error stop\n"
        "if (small_matrix(2, 1) /= 2 + 1d0 / 64 .or. large_matrix(3, 19) /= 3 + 19d0 / 64) error "
        "stop\n";
    for (const FloatType type :
         {FloatType::binary32, FloatType::binary64, FloatType::extended80, FloatType::binary128}) {
        const std::string x = "t" + std::to_string(static_cast<int>(type));
        modules += sample(TableFormat::fortran, type, x);
        uses += "use " + x + "_table\n";
        if (type == FloatType::extended80 && std::numeric_limits<long double>::digits != 64)
            continue;
        checks += io::join({"block\nreal(kind(", "_nodes)), parameter :: two = 2\nif (any(",
                            "_nodes /= [two / 6, sqrt(two)])) error stop\nif (any(",
                            "_weights /= [-two / 7, two**100 / 3])) error stop\nend block\n"},
                           x);
    }
    // Compilers let a long comment pass, but the standard does not.
    for (std::size_t begin = 0, end = 0; begin < modules.size(); begin = end + 1) {
        end = modules.find('\n', begin);
        REQUIRE(end - begin <= 132);
    }
    write_file(folder / "main.f90", modules + "program main\n" + uses + checks + "end program\n");
    check_runs({"gfortran", "-std=f2008", "-pedantic", "-Werror", "-J", folder / "",
                folder / "main.f90", "-o", folder / "main"});
    check_runs({folder / "main"});
}

TEST_CASE("Rust reads back the same bits" * needs("rustc")) {
    const Scratch folder;
    write_file(folder / "main.rs", sample(TableFormat::rust, FloatType::binary32, "f") +
                                       sample(TableFormat::rust, FloatType::binary64, "d") +
                                       io::join(awkward(TableFormat::rust), "") + R"(
fn main() {
    assert_eq!((F_NODES, F_WEIGHTS), ([1.0 / 3.0, 2f32.sqrt()], [-2.0 / 7.0, 2f32.powi(100) / 3.0]));
    assert_eq!((D_NODES, D_WEIGHTS), ([1.0 / 3.0, 2f64.sqrt()], [-2.0 / 7.0, 2f64.powi(100) / 3.0]));
    assert_eq!((EXTREME_WEIGHTS[0], LONG_WEIGHTS[139]), (f32::NEG_INFINITY, 2.0 / 105.0));
    assert_eq!((SMALL_MATRIX[1][0], LARGE_MATRIX[2][18]), (2.0 + 1.0 / 64.0, 3.0 + 19.0 / 64.0));
}
)");
    check_runs({"rustc", "-Dwarnings", folder / "main.rs", "-o", folder / "main"});
    check_runs({folder / "main"});
}

TEST_CASE("Python reads back the same bits, from its own source and from JSON" * needs("python3")) {
    const Scratch folder;
    write_file(folder / "d.json", sample(TableFormat::json, FloatType::binary64, "d"));
    write_file(folder / "extreme.json", awkward(TableFormat::json).front());
    write_file(folder / "main.py", io::join(awkward(TableFormat::python), "") +
                                       sample(TableFormat::python, FloatType::binary32, "f") +
                                       sample(TableFormat::python, FloatType::binary64, "d") + R"(
import json, math, sys
nodes, weights = [1 / 3, math.sqrt(2)], [-2 / 7, 2**100 / 3]
assert (d_nodes, d_weights) == (nodes, weights)
assert (f_nodes, f_weights) == (array("f", nodes), array("f", weights))
table, extreme = (json.load(open(path)) for path in sys.argv[1:])
assert (table["nodes"], table["weights"]) == (nodes, weights)
assert extreme["weights"][0] == extreme_weights[0] == -math.inf
assert small_matrix == [[i + j / 64 for j in (1, 2, 3)] for i in (1, 2)]
)");
    check_runs({"python3", folder / "main.py", folder / "d.json", folder / "extreme.json"});
}

TEST_CASE("Julia's floats have an f for their exponent") {
    CHECK(io::contains(sample(TableFormat::julia, FloatType::binary32, "f"),
                       "const f_weights = [\n    -0.285714298f0,\n    4.22550213f+29,\n]\n"));
}

TEST_CASE("a long LaTeX table is several tabulars, so that pages can break between them") {
    const std::string text =
        format_table(newton_cotes(60), {.format = TableFormat::latex, .digits = 30});
    const std::size_t second =
        text.find("\\end{tabular}\n\n\\begin{tabular}{rr}\n\\hline\nnode & weight");
    REQUIRE(second != std::string::npos);
    CHECK(std::count(text.begin(), text.begin() + second, '$') == 4 * 32);
    CHECK(std::count(text.begin() + second, text.end(), '$') == 4 * 28);
}

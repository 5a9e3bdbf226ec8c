// Each table goes through the real compiler, where that is installed. The expected values are that
// compiler's own correctly rounded quotients and square roots, so all bits are compared.

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

bool is_installed(const std::string& tool) { return run_process({tool, "--version"}).status == 0; }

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

/// Tables that test the limits of a language: infinities, derivatives, long lines and many of them.
std::vector<std::string> awkward(TableFormat format) {
    const Rule extreme = rule_with_weights({0, 0}, {-pow(Rational(10), 50), 1});
    return {
        format_table(extreme, {.format = format, .type = FloatType::binary32, .name = "extreme"}),
        format_table(composite(simpson(), 70), {.format = format, .digits = 118, .name = "long"})};
}

}  // namespace

TEST_CASE("C and C++ read back the same bits") {
    for (const auto& [compiler, format] :
         {std::pair("cc", TableFormat::c), {"c++", TableFormat::cpp}}) {
        if (!is_installed(compiler)) continue;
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
    return !(ok && extreme_weights[0] < -1e300 && extreme_derivatives[1] == 1 && long_weights[139] == 2.0 / 105);
}
)");
        check_runs({compiler, source, "-o", folder / "main", "-lm"});
        check_runs({folder / "main"});
    }
}

TEST_CASE("Fortran reads back the same bits, within the limits of the standard") {
    if (!is_installed("gfortran")) return;
    const Scratch folder;
    std::string modules = io::join(awkward(TableFormat::fortran), "");
    std::string uses = "use extreme_table\nuse long_table\n";
    std::string checks =
        "if (long_weights(140) /= 2d0 / 105 .or. extreme_derivatives(2) /= 1) error stop\n";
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
    write_file(folder / "main.f90", modules + "program main\n" + uses + checks + "end program\n");
    check_runs({"gfortran", "-std=f2008", "-pedantic", "-Werror", "-J", folder / "",
                folder / "main.f90", "-o", folder / "main"});
    check_runs({folder / "main"});
}

TEST_CASE("Rust reads back the same bits") {
    if (!is_installed("rustc")) return;
    const Scratch folder;
    write_file(folder / "main.rs", sample(TableFormat::rust, FloatType::binary32, "f") +
                                       sample(TableFormat::rust, FloatType::binary64, "d") +
                                       io::join(awkward(TableFormat::rust), "") + R"(
fn main() {
    assert_eq!((F_NODES, F_WEIGHTS), ([1.0 / 3.0, 2f32.sqrt()], [-2.0 / 7.0, 2f32.powi(100) / 3.0]));
    assert_eq!((D_NODES, D_WEIGHTS), ([1.0 / 3.0, 2f64.sqrt()], [-2.0 / 7.0, 2f64.powi(100) / 3.0]));
    assert_eq!((EXTREME_WEIGHTS[0], LONG_WEIGHTS[139]), (f32::NEG_INFINITY, 2.0 / 105.0));
}
)");
    check_runs({"rustc", "-Dwarnings", folder / "main.rs", "-o", folder / "main"});
    check_runs({folder / "main"});
}

TEST_CASE("Python reads back the same bits, from its own source and from JSON") {
    if (!is_installed("python3")) return;
    const Scratch folder;
    write_file(folder / "d.json", sample(TableFormat::json, FloatType::binary64, "d"));
    write_file(folder / "extreme.json", awkward(TableFormat::json).front());
    write_file(folder / "main.py", sample(TableFormat::python, FloatType::binary32, "f") +
                                       sample(TableFormat::python, FloatType::binary64, "d") +
                                       io::join(awkward(TableFormat::python), "") + R"(
import json, math, sys
nodes, weights = [1 / 3, math.sqrt(2)], [-2 / 7, 2**100 / 3]
assert (d_nodes, d_weights) == (nodes, weights)
assert (f_nodes, f_weights) == (array("f", nodes), array("f", weights))
table, extreme = (json.load(open(path)) for path in sys.argv[1:])
assert (table["nodes"], table["weights"]) == (nodes, weights)
assert extreme["weights"][0] == extreme_weights[0] == -math.inf
)");
    check_runs({"python3", folder / "main.py", folder / "d.json", folder / "extreme.json"});
}

TEST_CASE("Julia's floats have an f for their exponent") {
    CHECK(io::contains(sample(TableFormat::julia, FloatType::binary32, "f"),
                       "const f_weights = [\n    -0.285714298f0,\n    4.22550213f+29,\n]\n"));
}

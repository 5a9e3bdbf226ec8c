// What a language makes of a table that looks right: types, whole-number division and commas.

#include "audit/scanning.hpp"
#include "exquad/io/audit.hpp"
#include "exquad/io/table.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

using ScanKind = ScannedFile::Fault::Kind;

std::string corrections_of(const std::string& text, const std::string& path) {
    std::vector<std::string> corrections;
    for (const ScannedFile::Fault& fault : scan_text(text, path).faults)
        corrections.push_back(fault.found + " > " + fault.right);
    return io::join(corrections, "; ");
}

std::string with_gauss_nodes(const std::string& weights) {
    return "x = [-0.774596669241483, 0.0, 0.774596669241483];\nw = [" + weights + "];\n";
}

}  // namespace

TEST_CASE("a mended formula has the type of the one that it replaces") {
    const auto mended = [](const std::string& suffix, const std::string& path) {
        const std::string outer = "5.0" + suffix + "/9.0" + suffix;
        return corrections_of(
            with_gauss_nodes(outer + ", 7.0" + suffix + "/9.0" + suffix + ", " + outer), path);
    };
    CHECK(mended("d0", "a.f90") == "7.0d0/9.0d0 > 8.0d0/9.0d0");
    CHECK(mended("_wp", "a.f90") == "7.0_wp/9.0_wp > 8.0_wp/9.0_wp");
    CHECK(mended("L", "a.c") == "7.0L/9.0L > 8.0L/9.0L");
    CHECK(mended("f0", "a.jl") == "7.0f0/9.0f0 > 8.0f0/9.0f0");
    CHECK(corrections_of(with_gauss_nodes("5f/9f, 7f/9f, 5f/9f"), "a.java") == "7f/9f > 8.0f/9.0f");
    CHECK(corrections_of(with_gauss_nodes("5./9., 7f32/9., 5./9."), "a.rs") == "7f32/9. > 8./9.");
    CHECK(corrections_of(with_gauss_nodes("5./9., 7./9_f64, 5./9."), "a.rs") ==
          "7./9_f64 > 8.0_f64/9.0_f64");

    // These are the digits of sqrt(3/5).
    const std::string weights = "w = [5d0/9d0, 8d0/9d0, 5d0/9d0]\n";
    CHECK(corrections_of("x = [-sqrt(0.6d0), 0d0, sqrt(0.7d0)]\n" + weights, "a.f90") ==
          "sqrt(0.7d0) > 0.774596669241483377035853079956479922d0");
    CHECK(corrections_of("x(1) = -0.774596669241483_dp\nx(2) = 0\nx(3) = x(1)\n" + weights,
                         "a.f90") == "x(1) > 0.774596669241483_dp");
}

TEST_CASE("a quotient of integers is truncated where the language truncates it") {
    const std::string text = with_gauss_nodes("5.0/9, 8/9, 5/9.");
    CHECK(corrections_of(text, "a.java") == "8/9 > 8.0/9.0");
    CHECK(errors_in(scan_text(text, "a.f90")) == 1);
    CHECK(scan_text(text, "a.f90").unmended == 1);
    for (const char* path : {"a.js", "a.py", "a.m", "a.txt"}) require_clean(text, path, "gauss(3)");
    for (const char* middle :
         {"T(8)/9", "(double)8/9", "8_r/9_r", "8f/9", "1.0*8/9", "8/(2.0+7)", "\"8/9\""})
        require_clean(edited(text, "8/9", middle), "a.cpp", "gauss(3)");
    CHECK(errors_in(scan_text(edited(text, "8/9", "(PetscScalar)8/9"), "a.c")) == 0);
    CHECK(corrections_of(edited(text, "8/9", "1.0*(8/9)"), "a.c") == "1.0*(8/9) > 8.0/9.0");
}

TEST_CASE("a comma that is lost before a negative entry is an error") {
    const std::string text = c_arrays(gauss(8));
    const std::string lost = edited(text, "136267,\n  -0.5", "136267\n  -0.5");
    for (const char* path : {"a.c", "a.py"}) {
        const ScannedFile file = scan_text(lost, path);
        REQUIRE(errors_in(file) == 1);
        CHECK(file.faults[0].kind == ScanKind::missing_comma);
        CHECK(io::contains(file.diff, "-  -0.7966664774136267\n+  -0.7966664774136267,\n"));
    }
    CHECK(errors_in(scan_text(edited(c_arrays(lobatto(5)), "0,\n  -0.6", "0\n  -0.6"), "a.c")) ==
          1);
    const Scratch folder;
    write_file(folder / "a.c", lost);
    CHECK_THROWS_WITH(audit_file(folder / "a.c"), doctest::Contains("a comma is missing after"));
    write_file(folder / "a.c",
               "double p[][3] = {{0.5, 0.5, 1.0}, {0.5, -0.5, 1.0},\n"
               "                 {-0.5, 0.5, 1.0}, {-0.5 -0.5, 1.0}};\n");
    CHECK_THROWS_WITH(audit_file(folder / "a.c"), "line 2: a comma is missing after '-0.5'");
    // In a string, and to Matlab, a space is as good as a comma.
    require_clean(lost, "a.m", "gauss(8)");
    require_clean("parse(8, \"" + spelled(gauss(8).nodes(), "@ ") + "\")", "a.py", "gauss(8)");
}

TEST_CASE("the declared type of a table excuses the digits that it drops, and no other type does") {
    const std::string weights =
        edited(spelled(gauss(10).weights(), "@, "), "2692667193099964", "2692667193029964");
    const auto kind_in = [&](const std::string& pattern, const std::string& path) {
        CAPTURE(pattern);
        const ScannedFile file = scan_text(edited(pattern, "@", weights), path);
        REQUIRE(file.faults.size() == 1);
        return file.faults[0].kind;
    };
    CHECK(kind_in("static const float w[] =\n{@};", "a.c") == ScanKind::past_its_type);
    CHECK(kind_in("const W: [f32; 10] = [@];", "a.rs") == ScanKind::past_its_type);
    CHECK(kind_in("real(kind=4) :: w(10) = (/@/)", "a.f90") == ScanKind::past_its_type);
    CHECK(kind_in("w = Float32[@]", "a.jl") == ScanKind::past_its_type);
    CHECK(kind_in("w = np.array([@], dtype=np.float32)", "a.py") == ScanKind::past_its_type);

    CHECK(kind_in("w = np.array([@], dtype=float)", "a.py") == ScanKind::wrong);
    CHECK(kind_in("w = [@]\nv = np.zeros(3, dtype=np.float32)", "a.py") == ScanKind::wrong);
    CHECK(kind_in("d = [np.array([@]), np.ones(3, dtype=np.float32)]", "a.py") == ScanKind::wrong);
    CHECK(kind_in("f(x::Float32) = dot(x, [@])", "a.jl") == ScanKind::wrong);
    CHECK(kind_in("float f(float x) {\n  Real w[] = {@};\n}", "a.c") == ScanKind::wrong);
    CHECK(kind_in("real(4) :: y\nreal(8) :: w(10) = (/@/)", "a.f90") == ScanKind::wrong);
}

TEST_CASE("the type code of a Python array is no entry of a short table") {
    for (int n = 2; n <= 6; ++n) {
        const std::string text =
            format_table(gauss(n), {.format = TableFormat::python, .type = FloatType::binary32});
        CHECK(audit_table(text, {.strict = true}).passed());
    }
}

// What a language makes of a table that looks right: types, whole-number division and commas.

#include "audit/scanning.hpp"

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
    CHECK(corrections_of(text, "a.f90") == "8/9 > 8.0d0/9.0d0");
    for (const char* path : {"a.js", "a.py", "a.m", "a.txt"}) require_clean(text, path, "gauss(3)");
    for (const char* middle : {"T(8)/9", "(double)8/9", "8f/9", "1.0*8/9", "8/(2.0+7)", "\"8/9\""})
        require_clean(edited(text, "8/9", middle), "a.cpp", "gauss(3)");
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
    // To Matlab, a space is as good as a comma.
    require_clean(lost, "a.m", "gauss(8)");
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
    CHECK(kind_in("float f(float x) {\n  Real w[] = {@};\n}", "a.c") == ScanKind::wrong);
    CHECK(kind_in("real(4) :: y\nreal(8) :: w(10) = (/@/)", "a.f90") == ScanKind::wrong);
}

// crosscheck SECONDS [FIRST_SEED]: sets generated programs against Arb, and against themselves.

#include <chrono>
#include <cstdlib>
#include <iostream>

#include "arb_formula.hpp"
#include "fuzz/deadline.hpp"
#include "generated/consistency.hpp"

namespace exquad::bench {
namespace {

/// The generator's constants reach 10^±300, and Arb's precision must cover what they cancel.
slong bits_for(const test::Program& program) {
    const bool is_vast = program.value(1).find("300") != std::string::npos;
    return 4 * program.digits + (program.ends ? (is_vast ? 1200 : 200) : 4000);
}

/// All the numbers that round to x.
Complex rounding_interval(const Decimal& x, slong bits) {
    Complex ball;
    if (x.digits == "0") return ball;
    const long unit = x.exponent + 1 - std::ssize(x.digits);
    const std::string text = std::string("[") + (x.negative ? "-" : "") + x.digits + "e" +
                             std::to_string(unit) + " +/- 5e" + std::to_string(unit - 1) + "]";
    arb_set_str(ball.real(), text.c_str(), bits);
    return ball;
}

struct Tally {
    long confirmed = 0;
    long beyond_arb = 0;
    long refused = 0;
    long slow = 0;
    long wrong = 0;
};

/// What is wrong, or nothing.
std::string against_arb(const test::Program& program, Tally& tally) {
    const test::Answer ours = test::answer_of(program.value(program.digits));
    const slong bits = bits_for(program);
    if (!ours.value) {
        ++tally.refused;
        if (!ours.is_undefined) return "";
        const bool exists =
            program.ends ? is_real_throughout(program, bits)
                         : acb_is_finite(constant_of(program.formula, Reading::real, bits)) != 0;
        return exists ? "it is said to have no value, but Arb proves that it has one" : "";
    }
    const Complex theirs = program.ends ? integral_of(program, 4 * program.digits + 20, bits)
                                        : constant_of(program.formula, Reading::principal, bits);
    const Complex allowed = rounding_interval(*ours.value, bits);
    if (acb_is_finite(theirs) != 0 && acb_overlaps(theirs, allowed) == 0) {
        char* const digits = arb_get_str(theirs.real(), program.digits + 5, 0);
        std::string fault =
            "it prints " + ours.value->to_string() + ", but Arb has " + digits +
            (arb_contains_zero(theirs.imaginary()) != 0 ? "" : " and an imaginary part");
        flint_free(digits);
        return fault;
    }
    ++(arb_contains(allowed.real(), theirs.real()) != 0 ? tally.confirmed : tally.beyond_arb);
    return "";
}

void check(const test::Program& program, Tally& tally) {
    std::string fault;
    try {
        const fuzz::Deadline deadline(std::chrono::milliseconds(500));
        fault = against_arb(program, tally);
        if (fault.empty()) fault = test::check_consistency(program).fault;
    } catch (const Interrupted&) {
        ++tally.slow;
    } catch (const std::exception& error) {
        fault = error.what();
    }
    if (fault.empty()) return;
    ++tally.wrong;
    std::cout << program.value(program.digits) << "\n    " << fault << std::endl;
}

}  // namespace
}  // namespace exquad::bench

int main(int argc, char** argv) {
    using namespace exquad;
    using Clock = std::chrono::steady_clock;
    const auto end = Clock::now() + std::chrono::seconds(argc > 1 ? std::atol(argv[1]) : 60);
    const std::uint64_t first = argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 0;
    // A constant costs far less than an integral.
    constexpr int constants_for_each_integral = 4;
    bench::Tally tally;
    std::uint64_t seed = first;
    for (; Clock::now() < end; ++seed) {
        test::ProgramGenerator generator(seed);
        bench::check(seed % (constants_for_each_integral + 1) == 0 ? generator.integral()
                                                                   : generator.constant(),
                     tally);
    }
    std::cout << "seeds " << first << " to " << seed - 1 << ": " << tally.confirmed
              << " confirmed by Arb, " << tally.beyond_arb << " too hard for Arb, " << tally.refused
              << " refused, " << tally.slow << " stopped for time, " << tally.wrong << " wrong\n";
    return tally.wrong == 0 && tally.confirmed > 0 ? 0 : 1;
}

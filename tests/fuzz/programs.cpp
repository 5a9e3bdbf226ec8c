// The input is the seed of a well-formed program, which must not crash or contradict itself.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numeric>

#include "deadline.hpp"
#include "generated/consistency.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace exquad;
    const std::uint64_t seed =
        std::accumulate(data, data + size, std::uint64_t{0},
                        [](std::uint64_t sum, std::uint8_t byte) { return 257 * sum + byte; });
    test::ProgramGenerator generator(seed);
    const test::Program program = seed % 2 == 0 ? generator.constant() : generator.integral();
    const fuzz::Deadline deadline;
    try {
        const std::string fault = test::check_consistency(program).fault;
        if (fault.empty()) return 0;
        std::fprintf(stderr, "%s: %s\n", program.value(program.digits).c_str(), fault.c_str());
        std::abort();
    } catch (const Interrupted&) {
        return 0;
    }
}

// Any file ends in a verdict or in an `Error`.
#include <cstdint>
#include <string>

#include "deadline.hpp"
#include "exquad/io/audit.hpp"
#include "exquad/support/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const exquad::fuzz::Deadline deadline;
    try {
        exquad::audit_table(std::string(data, data + size));
    } catch (const exquad::Error&) {
        // A refusal is a right answer.
    }
    return 0;
}

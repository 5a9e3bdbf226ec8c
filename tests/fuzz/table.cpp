// Any file ends in columns or in an `Error`. Without the audit, the reader runs far more often.
#include <cstdint>
#include <string>

#include "audit/read/sheet.hpp"
#include "exquad/support/errors.hpp"
#include "io/files.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        exquad::io::read_sheet(exquad::decode_text(std::string(data, data + size)));
    } catch (const exquad::Error&) {
        // A refusal is a right answer.
    }
    return 0;
}

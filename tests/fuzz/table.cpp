// Any text is read, in every language, and each number keeps its place. Without the audit, the
// reader runs far more often.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "audit/columns.hpp"
#include "exquad/support/errors.hpp"
#include "io/files.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace exquad::auditing;
    try {
        const std::string text = exquad::decode_text(std::string(data, data + size));
        for (int language = 0; language <= static_cast<int>(Language::dashes); ++language) {
            const Source source(text, static_cast<Language>(language));
            const char* previous = text.data();
            long line = 1;
            for (const Cell& cell : source.numbers) {
                if (cell.text.data() < previous) std::abort();
                line += std::count(previous, cell.text.data(), '\n');
                if (cell.line != line) std::abort();
                previous = cell.text.data();
            }
            if (language == static_cast<int>(Language::dashes)) sheet_of(source);
        }
    } catch (const exquad::InternalError&) {
        std::abort();
    } catch (const exquad::Error&) {
        // A refusal is a right answer.
    }
    return 0;
}

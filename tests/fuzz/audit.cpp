// Any file ends in a verdict or in an `Error`, from a check and from a scan.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "deadline.hpp"
#include "exquad/audit/scan.hpp"
#include "exquad/io/audit.hpp"
#include "exquad/support/errors.hpp"

namespace {

template <class Task>
void run_or_refuse(const Task& task) {
    const exquad::fuzz::Deadline deadline;
    try {
        task();
    } catch (const exquad::InternalError&) {
        std::abort();
    } catch (const exquad::Error&) {
        // A refusal is a right answer.
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    run_or_refuse([&] { exquad::audit_table(bytes); });
    run_or_refuse([&] {
        // The name decides how comments and continued lines are read.
        constexpr std::array names{"a.txt", "a.c", "a.py", "a.f", "a.f90", "a.m", "a.lua"};
        const exquad::Scan scan{
            {exquad::scan_text(bytes, names[size % names.size()], {.strict = size % 2 == 0})}};
        scan.to_string();
        scan.to_json();
    });
    return 0;
}

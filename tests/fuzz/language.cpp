// Any code ends in values or in an `Error`, and any exact value that is printed reads back.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "deadline.hpp"
#include "exquad/lang/display.hpp"
#include "exquad/lang/interpreter.hpp"

namespace {

using namespace exquad;

bool is_exact(const Value& value) {
    // A number with no closed form is shown as digits.
    if (value.kind() == Value::Kind::expr) return value.to_string() == value.to_expr().to_string();
    if (value.kind() != Value::Kind::list) return false;
    return std::all_of(value.items().begin(), value.items().end(), is_exact);
}

[[noreturn]] void report(const std::string& printed, const char* problem) {
    std::fprintf(stderr, "%.1000s does not read back: %s\n", printed.c_str(), problem);
    std::abort();
}

void check_reads_back(const Value& value, const std::string& printed) {
    try {
        try {
            if (evaluate(printed) != value) report(printed, "the value differs");
        } catch (const CodeError& error) {
            error.rethrow_nested();
        }
    } catch (const InputError& error) {
        report(printed, error.what());
    } catch (const DomainError& error) {
        report(printed, error.what());
    }
}

void inspect(const Value& value) {
    const std::string printed = value.to_string();
    latex_of(value);
    if (is_exact(value)) check_reads_back(value, printed);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const fuzz::Deadline deadline;
    try {
        Interpreter().run(std::string(data, data + size), inspect);
    } catch (const Error&) {
        // A refusal is a right answer.
    }
    return 0;
}

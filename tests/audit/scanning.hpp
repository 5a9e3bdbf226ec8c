#pragma once

#include <algorithm>
#include <random>

#include "exquad/audit/scan.hpp"
#include "io/samples.hpp"

namespace exquad::test {

/// The values, each in the place of the @ of the pattern, with # for its index.
inline std::string spelled(const std::vector<Expr>& values, std::string_view pattern,
                           int digits = 16) {
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (const char c : pattern) {
            text += c == '@'   ? to_decimal(values[i], digits).to_string()
                    : c == '#' ? std::to_string(i)
                               : std::string(1, c);
        }
    }
    return text;
}

inline std::string c_array(const std::string& name, const std::vector<Expr>& values,
                           int digits = 16) {
    return "const double " + name + "[] = {\n" + spelled(values, "  @,\n", digits) + "};\n";
}

inline std::string c_arrays(const Rule& q, int digits = 16) {
    return c_array("a", q.nodes(), digits) + c_array("b", q.weights(), digits);
}

inline long errors_in(const ScannedFile& file) { return Scan{{file}}.errors(); }

inline std::string rules_in(const ScannedFile& file) {
    std::vector<std::string> names;
    for (const ScannedFile::Table& table : file.tables) names.push_back(table.rule);
    return io::join(names, "; ");
}

inline void require_clean(const std::string& text, const std::string& path,
                          const std::string& rules) {
    CAPTURE(text);
    const ScannedFile file = scan_text(text, path);
    CHECK(rules_in(file) == rules);
    CHECK(file.faults.empty());
    CHECK(file.unchecked.empty());
}

/// Changes one of the first decimals of a random long literal. The scan must name just that, and
/// the result is the text as it mends it.
inline std::string mended_slip(const std::string& text, const std::string& path,
                               std::mt19937& random, unsigned decimals = 9) {
    std::vector<std::size_t> marks;
    for (std::size_t at = text.find('.'); at != text.npos; at = text.find('.', at + 1)) {
        if (text.find_first_not_of("0123456789", at + 1) > at + 12 &&
            text.compare(at + 6, 4, "0000") != 0)
            marks.push_back(at);
    }
    const std::size_t at = marks[random() % marks.size()] + 1 + random() % decimals;
    std::string spoiled = text;
    spoiled[at] = static_cast<char>('0' + (text[at] - '0' + 1 + random() % 9) % 10);
    CAPTURE(spoiled);
    const ScannedFile file = scan_text(spoiled, path);
    REQUIRE(errors_in(file) == 1);
    const ScannedFile::Fault& fault = file.faults.front();
    CHECK(fault.place.line == 1 + std::count(text.begin(), text.begin() + at, '\n'));
    const std::size_t start = text.rfind('\n', at) + fault.place.column;
    return spoiled.replace(start, fault.found.size(), fault.right);
}

inline void plant_slip(const std::string& text, const std::string& path, std::mt19937& random,
                       unsigned decimals = 9) {
    CHECK(mended_slip(text, path, random, decimals) == text);
}

}  // namespace exquad::test

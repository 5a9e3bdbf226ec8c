#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "exquad/io/audit.hpp"
#include "exquad/io/table.hpp"
#include "exquad/lang/interpreter.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/families.hpp"
#include "io/text.hpp"

namespace exquad::test {

inline Rule rule_of(const std::string& code) { return evaluate(code).to_rule(); }

/// Options that can evaluate the formulas in a file, as the command's can.
inline AuditOptions with_interpreter(AuditOptions options = {}) {
    options.read_formula = [](std::string_view code) { return evaluate(code).to_expr(); };
    options.read_rule = [](std::string_view code) { return evaluate(code).to_rule(); };
    return options;
}

/// Two bare columns.
inline std::string columns_of(const std::vector<Expr>& left, const std::vector<Expr>& right,
                              int digits = 16) {
    std::string text;
    for (std::size_t i = 0; i < left.size(); ++i) {
        text += to_decimal(left[i], digits).to_string() + " " +
                to_decimal(right[i], digits).to_string() + "\n";
    }
    return text;
}

inline std::string table_of(const Rule& q, int digits = 16) {
    return columns_of(q.nodes(), q.weights(), digits);
}

/// The text with the first `from` in it replaced.
inline std::string edited(std::string text, const std::string& from, const std::string& to) {
    const std::size_t at = text.find(from);
    REQUIRE(at != std::string::npos);
    return text.replace(at, from.size(), to);
}

inline std::string name_in(const Audit& audit) {
    return audit.rule ? audit.rule->name() : "unknown";
}
inline bool says(const Audit& audit, const std::string& words) {
    return io::contains(audit.to_string(), words);
}

}  // namespace exquad::test

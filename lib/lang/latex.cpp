#include "exquad/io/latex.hpp"

#include <algorithm>

#include "exquad/lang/display.hpp"
#include "io/typewriter.hpp"
#include "lang/kinds.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

std::string joined(const std::vector<Value>& items, std::string_view separator) {
    std::string text;
    for (const Value& item : items) {
        if (&item != items.data()) text += separator;
        text += latex_of(item);
        limits::text_bytes.check(static_cast<double>(text.size()));
    }
    return text;
}

bool is_matrix(const std::vector<Value>& rows) {
    return !rows.empty() && std::all_of(rows.begin(), rows.end(), [&](const Value& row) {
        return lang::is_list(row) && !row.items().empty() &&
               row.items().size() == rows.front().items().size();
    });
}

std::string matrix(const std::vector<Value>& rows) {
    std::string text = "\\left(\\begin{array}{" + std::string(rows[0].items().size(), 'c') + "} ";
    for (const Value& row : rows) {
        text += (&row != rows.data() ? " \\\\ " : "") + joined(row.items(), " & ");
        limits::text_bytes.check(static_cast<double>(text.size()));
    }
    return text + " \\end{array}\\right)";
}

}  // namespace

std::string latex_of(const Value& value) {
    if (const auto* method = value.get_if<Tableau>()) return latex(*method);
    if (const auto* end = value.get_if<lang::Infinity>())
        return end->is_negative ? "-\\infty" : "\\infty";
    switch (value.kind()) {
        case Value::Kind::expr:
            return latex(value.to_expr());
        case Value::Kind::decimal:
            return latex(value.to_decimal());
        case Value::Kind::boolean:
            return "\\mathrm{" + value.to_string() + "}";
        case Value::Kind::list:
            if (is_matrix(value.items())) return matrix(value.items());
            return "\\left[" + joined(value.items(), ", ") + "\\right]";
        case Value::Kind::rule:
            return latex(value.to_rule());
        case Value::Kind::weight:
            return latex(value.to_weight());
        case Value::Kind::object:
            if (const auto* q = value.get_if<Cubature>()) return latex(*q);
            break;
        case Value::Kind::text:
            break;
    }
    return io::typewritten(value.to_string());
}

}  // namespace exquad

#include "rules/names.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad {

std::string list_text(const std::vector<Expr>& values) {
    std::string text = "[";
    for (const Expr& value : values) text += (text.size() > 1 ? ", " : "") + value.to_string();
    return text + ']';
}

std::string call_text(const std::string& function, std::string arguments, const Measure& measure,
                      const Measure& usual) {
    const auto add = [&](const std::string& option) {
        arguments += (arguments.empty() ? "" : ", ") + option;
    };
    if (measure.low() != usual.low() || measure.high() != usual.high()) {
        add("on=" + measure.interval().to_string());
    }
    if (!measure.has_unit_weight()) add("weight=" + measure.weight().to_string());
    return function + '(' + arguments + ')';
}

std::string call_text(const std::string& function, std::string arguments, const Measure& measure) {
    return call_text(function, std::move(arguments), measure, measure.weight());
}

std::string brief_name(const std::string& name) {
    constexpr std::size_t longest = 76;
    if (name.size() <= longest) return name;
    return name.substr(0, longest * 2 / 3) + " ... " + name.substr(name.size() - longest / 4);
}

void reject_integration_variable(const std::vector<Expr>& values, const std::string& role) {
    for (const Expr& value : values) {
        if (depends_on(value, integration_variable())) {
            throw InputError(role +
                             " cannot hold t, the variable of integration: use another "
                             "symbol, such as t0");
        }
    }
}

}  // namespace exquad

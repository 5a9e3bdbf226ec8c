#include "rules/names.hpp"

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
    if (measure.domain() != usual.domain()) {
        add("on=" + measure.domain().to_string());
    }
    if (!measure.has_unit_weight()) add("weight=" + measure.weight().to_string());
    return function + '(' + arguments + ')';
}

std::string call_text(const std::string& function, std::string arguments, const Measure& measure) {
    return call_text(function, std::move(arguments), measure, measure.weight());
}

std::string rule_text(const std::string& arguments, const Functional& functional) {
    const PointDerivative* target = functional.as_derivative();
    if (target == nullptr) return call_text("rule", arguments, functional.measure());
    return "stencil(" + arguments +
           (target->order == 1 ? "" : ", derivative=" + std::to_string(target->order)) +
           (target->at == 0 ? "" : ", at=" + target->at.to_string()) + ')';
}

std::string brief_name(const std::string& name) {
    constexpr std::size_t longest = 76;
    if (name.size() <= longest) return name;
    return name.substr(0, longest * 2 / 3) + " ... " + name.substr(name.size() - longest / 4);
}

}  // namespace exquad

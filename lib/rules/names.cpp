#include "rules/names.hpp"

#include "rules/forms/rule_form.hpp"
#include "rules/measures/weight_form.hpp"

namespace exquad {

PrintTree name_tree(const Rule& q) { return RuleForm::of(q).name(); }

PrintTree name_tree(const Weight& weight) { return WeightForm::of(weight).name(); }

PrintTree call_tree(const std::string& function, std::vector<PrintTree> arguments,
                    const Measure& measure, const Interval& usual) {
    if (measure.domain() != usual) {
        arguments.push_back(PrintTree::option("on", print_tree(measure.domain())));
    }
    if (!measure.has_unit_weight()) {
        arguments.push_back(PrintTree::option("weight", name_tree(measure.weight())));
    }
    return PrintTree::call(function, arguments);
}

PrintTree call_tree(const std::string& function, std::vector<PrintTree> arguments,
                    const Measure& measure) {
    return call_tree(function, std::move(arguments), measure,
                     WeightForm::of(measure).implied_interval());
}

PrintTree rule_tree(std::vector<PrintTree> arguments, const Functional& functional) {
    const PointDerivative* target = functional.as_derivative();
    if (target == nullptr) return call_tree("rule", std::move(arguments), functional.measure());
    if (target->order != 1) {
        arguments.push_back(PrintTree::option("derivative", PrintTree::number(target->order)));
    }
    if (target->at != 0) arguments.push_back(PrintTree::option("at", print_tree(target->at)));
    return PrintTree::call("stencil", arguments);
}

std::string brief_name(const std::string& name) {
    constexpr std::size_t longest = 76;
    if (name.size() <= longest) return name;
    return name.substr(0, longest * 2 / 3) + " ... " + name.substr(name.size() - longest / 4);
}

}  // namespace exquad

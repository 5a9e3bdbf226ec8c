#include "lang/builtin.hpp"

#include <map>

namespace exquad::lang {
namespace {

const std::map<std::string_view, const Builtin*>& by_name() {
    static const auto index = [] {
        std::map<std::string_view, const Builtin*> found;
        for (const Topic& topic : topics()) {
            for (const Builtin& builtin : topic.builtins) found.emplace(builtin.name(), &builtin);
        }
        return found;
    }();
    return index;
}

}  // namespace

std::vector<Parameter> Builtin::parameters() const {
    std::vector<Parameter> found;
    int depth = 0;
    for (std::size_t i = 0; i + 1 < signature.size(); ++i) {
        const char c = signature[i];
        if (c == '(' || c == '[') ++depth;
        if (c == ')' || c == ']') --depth;
        if (depth != 1 || (c != '(' && c != ',')) continue;
        const std::size_t begin = signature.find_first_not_of(' ', i + 1);
        const std::size_t end = signature.find_first_of("=,)", begin);
        const std::string_view name = signature.substr(begin, end - begin);
        if (end > begin)
            found.push_back({name, signature[end] == '=' || name == further_arguments});
    }
    return found;
}

std::span<const Topic> topics() {
    static const Topic all[] = {rules_topic(),
                                families_topic(),
                                weights_topic(),
                                combination_topic(),
                                properties_topic(),
                                error_theory_topic(),
                                differential_equations_topic(),
                                cubature_topic(),
                                numbers_topic(),
                                formulas_topic(),
                                solving_topic(),
                                lists_topic(),
                                display_topic()};
    return all;
}

std::vector<std::string_view> builtin_names() {
    std::vector<std::string_view> names;
    for (const auto& entry : by_name()) names.push_back(entry.first);
    return names;
}

const Builtin* find_builtin(std::string_view name) {
    const auto found = by_name().find(name);
    return found == by_name().end() ? nullptr : found->second;
}

}  // namespace exquad::lang

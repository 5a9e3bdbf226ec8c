#include "exquad/rules/families.hpp"

#include <algorithm>
#include <deque>

#include "lang/builtin.hpp"
#include "rules/families/registry.hpp"

namespace exquad::lang {
namespace {

template <Rule (*family)(const Measure&)>
Value of_fixed_size(const Arguments& args) {
    return family(args.measure());
}

Value from_registry(const Arguments& args) {
    const Family& family = *std::find_if(families().begin(), families().end(),
                                         [&](const Family& f) { return f.name == args.callee(); });
    const int n = args.integer("n");
    const auto make =
        args.choice("side", {"left", "right"}) == 0 ? family.make : family.make_mirrored;
    return make(n, family.is_one_step ? args.measure(Interval(0, 1)) : args.measure());
}

Value extend_rule(const Arguments& args) {
    const Rule q = args.rule("Q");
    const int k = args.integer("k");
    const Measure given = args.has("weight") ? args.measure(q.measure().domain()) : q.measure();
    return extend(q, k,
                  Measure(args.has("on") ? args.interval("on") : given.domain(), given.weight()));
}

Value list_standard_tables(const Arguments& /*args*/) {
    std::vector<Value> rows;
    for (const StandardTable& table : standard_tables())
        rows.push_back(Value::text(table.file_stem + ' ' + table.code));
    return rows;
}

constexpr Builtin small_rule_builtins[] = {
    {"midpoint(on=[a, b], weight=W)", "The rule on the middle of the interval.",
     "gamma(midpoint())", of_fixed_size<midpoint>},
    {"trapezoid(on=[a, b], weight=W)", "The rule on the two ends.", "weights(trapezoid(on=[a, b]))",
     of_fixed_size<trapezoid>},
    {"simpson(on=[a, b], weight=W)", "The rule on the ends and the middle.",
     "weights(simpson(on=[0, h]))", of_fixed_size<simpson>},
};

constexpr Builtin other_family_builtins[] = {
    {"extend(Q, k, on=[a, b], weight=W)",
     "The rule on the nodes of `Q` and the k more that raise the degree most. The interval and the "
     "weight are those of `Q` unless given, and the nodes move with the interval.",
     "nodes(extend(trapezoid(), 2))", extend_rule},
    {"left", "The lower end of the interval, for `radau`.", "nodes(radau(2, side=left))",
     [](const Arguments&) { return Value::text("left"); }},
    {"right", "The upper end of the interval, for `radau`.", "weights(radau(2, side=right))",
     [](const Arguments&) { return Value::text("right"); }},
    {"standard_tables()",
     "The rules that `make tables` writes, each as its file name and its code.",
     "standard_tables()[0]", list_standard_tables},
};

}  // namespace

Topic families_topic() {
    static std::deque<std::string> signatures;  // A Builtin holds only a view of its own.
    static const std::vector<Builtin> builtins = [] {
        std::vector<Builtin> all(std::begin(small_rule_builtins), std::end(small_rule_builtins));
        for (const Family& family : families()) {
            signatures.push_back(
                std::string(family.name) + "(n, on=" + (family.is_one_step ? "[0, 1]" : "[a, b]") +
                ", weight=W" + (family.make_mirrored != nullptr ? ", side=left)" : ")"));
            all.push_back({signatures.back(), family.summary, family.example, from_registry});
        }
        all.insert(all.end(), std::begin(other_family_builtins), std::end(other_family_builtins));
        return all;
    }();
    return {"Families of rules", builtins};
}

}  // namespace exquad::lang

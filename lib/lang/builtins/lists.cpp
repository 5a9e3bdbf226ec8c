#include <algorithm>

#include "exquad/support/errors.hpp"
#include "lang/any_rule.hpp"
#include "lang/builtin.hpp"
#include "lang/kinds.hpp"
#include "lang/list.hpp"
#include "lang/operators.hpp"
#include "numeric/expr/typed_form.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::lang {
namespace {

bool is_less(const Value& a, const Value& b) {
    checkpoint();
    return compare(a, "<", b);
}

Value range(const Arguments& args) {
    const Rational first = args.has("b") ? args.rational("a") : 0;
    const Rational end = args.rational(args.has("b") ? "b" : "a");
    const Rational step = args.has("step") ? args.rational("step") : 1;
    if (step.is_zero()) args.refuse("step", "the step cannot be zero");
    const int count = std::max(saturated(ceil((end - first) / step)), 0);
    limits::list_items.check(count);
    return detail::make_list(count, [&](std::size_t i) { return first + step * i; });
}

template <char op>
Value fold(const Arguments& args) {
    const std::vector<Value>& items = args.items("xs");
    if (items.empty()) return op == '+' ? 0 : 1;
    return fold_balanced(0, items.size(), op, [&](std::size_t begin, std::size_t end) {
        checkpoint();
        Value result = items[begin];
        for (std::size_t i = begin + 1; i < end; ++i) result = operate(result, op, items[i]);
        return result;
    });
}

/// The least or the greatest item of a list, or of the two values given. An item that wins keeps
/// the way it prints, as a decimal does. Formulas have no order, and give a formula.
template <bool is_least>
Value extreme(const Arguments& args) {
    const std::vector<Value> items =
        args.has("y") ? std::vector{args.value("xs"), args.value("y")} : args.items("xs");
    if (items.empty()) args.refuse("xs", "the list is empty");
    const auto is_formula = [](const Value& x) {
        return is_scalar(x) && (!x.to_expr().is_constant() || has_typed_form(x.to_expr()));
    };
    if (std::none_of(items.begin(), items.end(), is_formula)) {
        return is_least ? *std::min_element(items.begin(), items.end(), is_less)
                        : *std::max_element(items.begin(), items.end(), is_less);
    }
    // Pairs meet in rounds, which keeps the calls from nesting deeply.
    std::vector<Expr> round = Value(items).to_exprs();
    for (std::size_t stride = 1; stride < round.size(); stride *= 2) {
        for (std::size_t i = 0; i + stride < round.size(); i += 2 * stride) {
            checkpoint();
            round[i] =
                is_least ? min(round[i], round[i + stride]) : max(round[i], round[i + stride]);
        }
    }
    return round.front();
}

bool holds(const Arguments& args, bool truth) {
    bool found = false;
    for (const Value& item : args.items("xs")) found |= item.to_bool() == truth;
    return found;
}

Value length(const Arguments& args) {
    if (const auto* q = args.value("xs").get_if<Cubature>()) return q->weights().size();
    const Value& xs = args.value("xs");
    if (is_list(xs)) return detail::List::of(xs).size();
    return is_rule(xs) ? xs.to_rule().nodes().size() : args.items("xs").size();
}

constexpr Builtin lists_builtins[] = {
    {"len(xs)", "The number of items in a list, or of points in a rule.", "len(kronrod(15))",
     length},
    {"range(a, b=..., step=1)",
     "From `a` in equal steps, stopping short of `b`. With one argument, from 0 and short of it.",
     "[range(3), range(0, 1, 1/4)]", range},
    {"sum(xs)", "The sum of the items.", "sum(weights(gauss(4)))", fold<'+'>},
    {"product(xs)", "The product of the items.", "product(t - nodes(gauss(2)))", fold<'*'>},
    {"min(xs, y=...)",
     "The least item of a list, or the lesser of two values. Of formulas, it is a formula.",
     "min(weights(newton_cotes(9)))", extreme<true>},
    {"max(xs, y=...)",
     "The greatest item of a list, or the greater of two values. Of formulas, it is a formula.",
     "[max(pi, 22/7), max(0, 1 - t^2)]", extreme<false>},
    {"sort(xs)", "The numbers in ascending order.", "sort([3/2, sqrt(2), 1])",
     [](const Arguments& args) -> Value {
         std::vector<Value> items = args.items("xs");
         std::stable_sort(items.begin(), items.end(), is_less);
         return items;
     }},
    {"reverse(xs)", "The items, last first.", "reverse(weights(adams_bashforth(3)))",
     [](const Arguments& args) -> Value {
         const std::vector<Value>& items = args.items("xs");
         return std::vector<Value>(items.rbegin(), items.rend());
     }},
    {"join(xs, ys)", "The items of one list, then those of another.", "join([0], [1/2, 1])",
     [](const Arguments& args) -> Value {
         std::vector<Value> items = args.items("xs");
         const std::vector<Value>& more = args.items("ys");
         items.insert(items.end(), more.begin(), more.end());
         return items;
     }},
    {"all(xs)", "Whether every item is true.", "all([w > 0 for w in weights(newton_cotes(8))])",
     [](const Arguments& args) -> Value { return !holds(args, false); }},
    {"any(xs)", "Whether some item is true.", "any([w < 0 for w in weights(newton_cotes(9))])",
     [](const Arguments& args) -> Value { return holds(args, true); }},
};

}  // namespace

Topic lists_topic() { return {"Lists", lists_builtins}; }

}  // namespace exquad::lang

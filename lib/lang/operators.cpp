#include "lang/operators.hpp"

#include "exquad/io/wording.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/support/errors.hpp"
#include "lang/any_rule.hpp"
#include "lang/arguments.hpp"
#include "lang/kinds.hpp"
#include "lang/list.hpp"

namespace exquad::lang {
namespace {

Expr power(const Expr& base, const Expr& exponent) {
    if (!exponent.is_constant() && !base.is_constant() && base == symbol("e")) {
        throw InputError("e is a symbol like any other letter; write exp(x) for e^x");
    }
    return pow(base, exponent);
}

Expr operate_on_scalars(const Expr& a, char op, const Expr& b) {
    switch (op) {
        case '+':
            return a + b;
        case '-':
            return a - b;
        case '*':
            return a * b;
        case '/':
            return a / b;
        default:
            return power(a, b);
    }
}

Value operate_on_lists(const std::vector<Value>& a, char op, const std::vector<Value>& b) {
    if (a.size() != b.size()) {
        throw InputError("the lists have unlike lengths, " + std::to_string(a.size()) + " and " +
                         std::to_string(b.size()) +
                         (op == '+' ? "; join(xs, ys) puts one after the other" : ""));
    }
    return detail::make_list(a.size(), [&](std::size_t i) { return operate(a[i], op, b[i]); });
}

}  // namespace

Value negate(const Value& x) {
    if (const auto* end = x.get_if<Infinity>()) return Infinity{!end->is_negative};
    return map_items(x, [](const Value& item) -> Value {
        if (is_any_rule(item)) return with_any_rule(item, [](const auto& q) { return -q; });
        if (item.kind() != Value::Kind::decimal) return -item.to_expr();
        Decimal opposite = item.to_decimal();
        opposite.negative = !opposite.negative && opposite.digits != "0";
        return opposite;
    });
}

Value operate(const Value& a, char op, const Value& b) {
    if (is_scalar(a) && is_scalar(b)) return operate_on_scalars(a.to_expr(), op, b.to_expr());
    if (is_list(a) && is_list(b)) return operate_on_lists(a.items(), op, b.items());
    if (is_list(a)) return map_items(a, [&](const Value& item) { return operate(item, op, b); });
    if (is_list(b)) return map_items(b, [&](const Value& item) { return operate(a, op, item); });
    const bool adds = op == '+' || op == '-';
    const auto add = [&](const auto& p, const auto& q) { return op == '+' ? p + q : p - q; };
    if (adds && is_rule(a) && is_rule(b)) return add(a.to_rule(), b.to_rule());
    if (adds && is_cubature(a) && is_cubature(b)) return add(to_cubature(a), to_cubature(b));
    if (is_scalar(a) && is_any_rule(b) && op == '*') return operate(b, op, a);
    if (is_any_rule(a) && is_scalar(b) && (op == '*' || op == '/')) {
        const Expr x = b.to_expr();
        return with_any_rule(a, [&](const auto& q) { return op == '*' ? q * x : q / x; });
    }
    throw InputError(std::string("'") + op + "' cannot join " + describe(a) + " and " +
                     describe(b));
}

bool compare(const Value& a, std::string_view op, const Value& b) {
    if (op == "==") return a == b;
    if (op == "!=") return a != b;
    if (!is_scalar(a) || !is_scalar(b)) {
        throw InputError(wording::in_quotes(op) + " cannot compare " + describe(a) + " and " +
                         describe(b));
    }
    const std::strong_ordering order = a.to_expr() <=> b.to_expr();
    if (std::is_eq(order)) return op.ends_with('=');
    return std::is_lt(order) == op.starts_with('<');
}

Value item_at(const Value& list, const Value& index) {
    const detail::List& items = detail::List::of(list);
    return map_items(index, [&](const Value& one) {
        const long position = saturated(to_integer(one));
        const long size = std::ssize(items);
        if (position < -size || position >= size) {
            throw InputError("the index is outside " + describe(list) +
                             (size > 0 ? ", numbered 0 to " + std::to_string(size - 1) : ""));
        }
        return items.at(position < 0 ? position + size : position);
    });
}

Value map_items(const Value& x, const std::function<Value(const Value&)>& function) {
    if (!is_list(x)) return function(x);
    const std::vector<Value>& items = x.items();
    return detail::make_list(items.size(),
                             [&](std::size_t i) { return map_items(items[i], function); });
}

}  // namespace exquad::lang

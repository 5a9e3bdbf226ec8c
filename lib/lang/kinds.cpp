#include "lang/kinds.hpp"

#include "exquad/support/errors.hpp"
#include "io/text.hpp"
#include "lang/list.hpp"

namespace exquad::lang {

Rational to_fraction(const Value& value) {
    if (!is_scalar(value)) refuse_kind("a fraction", value);
    const Expr x = value.to_expr();
    if (!x.is_rational()) {
        throw InputError("expected a fraction, but found " + wording::in_quotes(x.to_string()));
    }
    return x.to_rational();
}

Integer to_integer(const Value& value) {
    if (!is_scalar(value)) refuse_kind("a whole number", value);
    const Expr x = value.to_expr();
    if (!x.is_rational() || !x.to_rational().is_integer()) {
        throw InputError("expected a whole number, but found " +
                         wording::in_quotes(value.to_string()));
    }
    return x.to_rational().numerator();
}

Interval to_interval(const Value& value) {
    if (!is_list(value) || value.items().size() != 2) refuse_kind("an interval [a, b]", value);
    const auto end = [&](const Value& item, bool is_low) -> std::optional<Expr> {
        if (is_scalar(item)) return item.to_expr();
        const auto* infinity = item.get_if<Infinity>();
        if (infinity == nullptr) refuse_kind("numbers or formulas in the list", item);
        if (infinity->is_negative == is_low) return std::nullopt;
        throw InputError("the interval " + value.to_string() +
                         " is empty: its first end must be below its second");
    };
    return Interval::between(end(value.items()[0], true), end(value.items()[1], false));
}

std::string describe(const Value& value) {
    switch (value.kind()) {
        case Value::Kind::expr:
            return value.to_expr().is_constant() ? "a number" : "a formula";
        case Value::Kind::decimal:
            return "a number";
        case Value::Kind::boolean:
            return "the truth value " + value.to_string();
        case Value::Kind::list:
            return "a list of " + io::counted(std::ssize(detail::List::of(value)), "item", "items");
        case Value::Kind::rule:
            return "a rule";
        case Value::Kind::weight:
            return "a weight function";
        case Value::Kind::object:
            return std::string(value.object()->noun());
        case Value::Kind::text:
            break;
    }
    return "the text " + wording::in_quotes(value.to_string());
}

void refuse_kind(const std::string& expected, const Value& found) {
    const bool was_equation =
        found.kind() == Value::Kind::boolean && io::contains(expected, "formula");
    throw InputError("expected " + expected + ", but found " + describe(found) +
                     (was_equation ? "; write an equation a == b as a - b" : ""));
}

}  // namespace exquad::lang

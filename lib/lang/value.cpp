#include "exquad/lang/value.hpp"

#include <algorithm>
#include <atomic>
#include <ostream>

#include "exquad/lang/display.hpp"
#include "exquad/rules/tableau.hpp"
#include "lang/any_rule.hpp"
#include "lang/kinds.hpp"
#include "lang/list.hpp"
#include "numeric/expr/quantities.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using lang::refuse_kind;

/// A list stays on one line, so a rule or a tableau in it goes by its name.
std::string one_line(const Value& item) {
    if (lang::is_rule(item)) return item.to_rule().name();
    if (const auto* q = item.get_if<Cubature>()) return q->name();
    if (const auto* method = item.get_if<Tableau>()) return method->name();
    return item.to_string();
}

/// Turning a huge fraction into digits can cost more than finding it, so items go in parallel.
std::string list_to_string(const std::vector<Value>& items) {
    std::atomic<std::size_t> bytes = 2;
    const std::vector<std::string> parts = parallel_map(items.size(), [&](std::size_t i) {
        std::string part = one_line(items[i]);
        limits::text_bytes.check(static_cast<double>(bytes += part.size() + 2));
        return part;
    });
    std::string text = "[";
    text.reserve(bytes);
    for (const std::string& part : parts) {
        if (&part != parts.data()) text += ", ";
        text += part;
    }
    text += ']';
    return text;
}

}  // namespace

Value::Value(Decimal x) : content_(std::make_shared<const Decimal>(std::move(x))) {}

Value::Value(std::vector<Value> items)
    : Value(detail::make_list(items.size(), [&](std::size_t i) { return std::move(items[i]); })) {}

Value Value::text(std::string text) {
    while (text.ends_with('\n')) text.pop_back();
    Value value;
    value.content_ = std::monostate();
    value.text_ = std::make_shared<const std::string>(std::move(text));
    return value;
}

Value Value::shown_as(Expr x, std::string text) {
    Value value = std::move(x);
    value.text_ = std::make_shared<const std::string>(std::move(text));
    return value;
}

const detail::Object* Value::object() const {
    return kind() == Kind::object ? std::get<Shared<detail::Object>>(content_).get() : nullptr;
}

Expr Value::to_expr() const {
    if (kind() == Kind::decimal) return to_decimal().to_rational();
    if (kind() != Kind::expr) refuse_kind("a number or a formula", *this);
    return std::get<Expr>(content_);
}

std::vector<Expr> Value::to_exprs() const {
    std::vector<Expr> exprs;
    exprs.reserve(items().size());
    for (const Value& item : items()) {
        if (!lang::is_scalar(item)) refuse_kind("numbers or formulas in the list", item);
        exprs.push_back(item.to_expr());
    }
    return exprs;
}

const Decimal& Value::to_decimal() const {
    if (kind() != Kind::decimal) refuse_kind("a decimal", *this);
    return *std::get<Shared<Decimal>>(content_);
}

bool Value::to_bool() const {
    if (kind() != Kind::boolean) refuse_kind("true or false", *this);
    return std::get<bool>(content_);
}

const std::vector<Value>& Value::items() const { return detail::List::of(*this).items(); }

Rule Value::to_rule() const {
    if (kind() != Kind::rule) refuse_kind("a rule", *this);
    return std::get<Rule>(content_);
}

Weight Value::to_weight() const {
    if (lang::is_scalar(*this)) return formula_weight(to_expr());
    if (kind() != Kind::weight) refuse_kind("a weight function, such as hermite() or t^2", *this);
    return std::get<Weight>(content_);
}

Interval Value::to_interval() const { return lang::to_interval(*this); }

std::string Value::to_string() const {
    switch (kind()) {
        case Kind::expr:
            return text_ ? *text_ : to_expr().to_string();
        case Kind::decimal:
            return to_decimal().to_string();
        case Kind::boolean:
            return to_bool() ? "true" : "false";
        case Kind::list:
            return list_to_string(items());
        case Kind::rule:
            return text(to_rule().to_string()).to_string();
        case Kind::weight:
            return to_weight().to_string();
        case Kind::object:
            return text(object()->to_string()).to_string();
        case Kind::text:
            break;
    }
    return *text_;
}

bool holds_unwritten_sum(const Value& value) {
    if (value.kind() == Value::Kind::list) {
        return std::any_of(value.items().begin(), value.items().end(), holds_unwritten_sum);
    }
    if (value.kind() != Value::Kind::expr) return false;
    const Expr x = value.to_expr();
    return holds(x, &Quantity::is_rule_value) && holds(settled(x), &Quantity::is_rule_value);
}

bool operator==(const Value& a, const Value& b) {
    checkpoint();
    if (lang::is_scalar(a) && lang::is_scalar(b)) return a.to_expr() == b.to_expr();
    if (a.kind() != b.kind()) return false;
    switch (a.kind()) {
        case Value::Kind::list:
            return a.items() == b.items();
        case Value::Kind::rule:
            return a.to_rule() == b.to_rule();
        case Value::Kind::weight:
            return Measure(a.to_weight()) == Measure(b.to_weight());
        case Value::Kind::object:
            return a.object()->equals(*b.object());
        default:
            return a.to_string() == b.to_string();
    }
}

std::ostream& operator<<(std::ostream& out, const Value& value) { return out << value.to_string(); }

}  // namespace exquad

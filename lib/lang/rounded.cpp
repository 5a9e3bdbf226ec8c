#include "lang/rounded.hpp"

#include <algorithm>

#include "exquad/io/table.hpp"
#include "exquad/support/errors.hpp"
#include "lang/any_rule.hpp"
#include "lang/kinds.hpp"
#include "lang/operators.hpp"
#include "support/limits.hpp"

namespace exquad::lang {
namespace {

void collect_scalars(const Value& x, std::vector<Expr>& scalars) {
    if (!is_list(x)) return scalars.push_back(x.to_expr());
    for (const Value& item : x.items()) collect_scalars(item, scalars);
}

}  // namespace

Value rounded(const Value& x, int digits, Rounding rounding) {
    if (const auto* method = x.get_if<Tableau>()) {
        if (rounding != Rounding::nearest) throw InputError("a tableau is only rounded to nearest");
        return Value::text(method->to_string(digits));
    }
    if (is_any_rule(x)) {
        if (rounding != Rounding::nearest) throw InputError("a rule is only rounded to nearest");
        return with_any_rule(
            x, [&](const auto& q) { return Value::text(format_table(q, {.digits = digits})); });
    }
    std::vector<Expr> scalars;
    collect_scalars(x, scalars);
    limits::digits.check(digits);
    limits::text_bytes.check(static_cast<double>(scalars.size()) * digits);
    for (const Expr& scalar : scalars) {
        if (!scalar.is_constant() && scalar.symbols() == std::vector{symbol("e")}) {
            throw InputError("e is a symbol like any other letter; Euler's number is exp(1)");
        }
    }
    if (rounding != Rounding::nearest) {
        return map_items(
            x, [&](const Value& one) { return to_decimal(one.to_expr(), digits, rounding); });
    }
    std::vector<Decimal> decimals = to_decimals(scalars, digits);
    auto next = decimals.begin();
    return map_items(x, [&](const Value&) { return std::move(*next++); });
}

}  // namespace exquad::lang

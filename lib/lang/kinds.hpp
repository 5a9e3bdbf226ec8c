#pragma once

#include <string>

#include "exquad/lang/value.hpp"

namespace exquad::lang {

/// Whether `to_expr` would succeed.
inline bool is_scalar(const Value& value) {
    return value.kind() == Value::Kind::expr || value.kind() == Value::Kind::decimal;
}

inline bool is_list(const Value& value) { return value.kind() == Value::Kind::list; }
inline bool is_rule(const Value& value) { return value.kind() == Value::Kind::rule; }

/// These throw `InputError` if the value is anything else.
Rational to_fraction(const Value& value);
Integer to_integer(const Value& value);

/// For messages: "a rule", "a list of 3 items".
std::string describe(const Value& value);
/// Throws `InputError`: "expected a rule, but found a number".
[[noreturn]] void refuse_kind(const std::string& expected, const Value& found);

}  // namespace exquad::lang

#pragma once

#include <string>

#include "exquad/lang/value.hpp"

namespace exquad::lang {

/// The value of `inf` or `-inf`. It is no number: its one use is as an end of an interval.
struct Infinity {
    static constexpr std::string_view noun = "inf, which can only be an end of an interval";

    bool is_negative = false;

    std::string to_string() const { return is_negative ? "-inf" : "inf"; }
    friend bool operator==(const Infinity&, const Infinity&) = default;
};

/// Whether `to_expr` would succeed.
inline bool is_scalar(const Value& value) {
    return value.kind() == Value::Kind::expr || value.kind() == Value::Kind::decimal;
}

inline bool is_list(const Value& value) { return value.kind() == Value::Kind::list; }
inline bool is_rule(const Value& value) { return value.kind() == Value::Kind::rule; }

/// These throw `InputError` if the value is anything else.
Rational to_fraction(const Value& value);
Integer to_integer(const Value& value);
Interval to_interval(const Value& value);

/// For messages: "a rule", "a list of 3 items".
std::string describe(const Value& value);
/// Throws `InputError`: "expected a rule, but found a number".
[[noreturn]] void refuse_kind(const std::string& expected, const Value& found);

}  // namespace exquad::lang

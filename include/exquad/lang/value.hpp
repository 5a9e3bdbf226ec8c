#pragma once

#include <concepts>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "exquad/numeric/expr.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/rule.hpp"

namespace exquad {

namespace detail {
class List;

/// What the language needs of a value whose type it does not list among its kinds.
class Object {
  public:
    virtual ~Object() = default;
    virtual std::string_view noun() const = 0;
    virtual std::string to_string() const = 0;
    virtual bool equals(const Object& other) const = 0;
};

template <class T>
struct ObjectOf final : Object {
    explicit ObjectOf(T x) : content(std::move(x)) {}
    std::string_view noun() const override { return T::noun; }
    std::string to_string() const override { return content.to_string(); }
    bool equals(const Object& other) const override {
        const auto* alike = dynamic_cast<const ObjectOf*>(&other);
        return alike != nullptr && content == alike->content;
    }

    T content;
};
}  // namespace detail

/// A value of the language. It is immutable and cheap to copy.
class Value {
  public:
    /// A decimal is an exact number that remembers its digits. Text is printed as it is. An
    /// object is of any other type of the library, such as `Tableau`: see `get_if`.
    enum class Kind { expr, decimal, boolean, list, rule, weight, text, object };

    /// Zero.
    Value() = default;
    Value(Expr x) : content_(std::move(x)) {}
    Value(Rational x) : Value(Expr(std::move(x))) {}
    /// A whole number, or a truth value.
    template <std::integral T>
    Value(T x) : content_(std::conditional_t<std::same_as<T, bool>, bool, Expr>(x)) {}
    Value(Decimal x);
    Value(Rule q) : content_(std::move(q)) {}
    Value(Weight weight) : content_(std::move(weight)) {}
    /// An object. Its type has `to_string`, `==`, and a `noun` for messages, such as "a tableau".
    template <class T, class = decltype(T::noun)>
    Value(T x) : content_(std::make_shared<const detail::ObjectOf<T>>(std::move(x))) {}
    /// A list. Throws `LimitError` if it is too deep or too large.
    Value(std::vector<Value> items);
    template <class T>
    Value(const std::vector<T>& items) : Value(std::vector<Value>(items.begin(), items.end())) {}
    static Value text(std::string text);
    /// A number with no closed form: it prints as the text, and is x in every other way.
    static Value shown_as(Expr x, std::string text);

    Kind kind() const { return static_cast<Kind>(content_.index()); }
    /// The object, or null if the value is not one of this type.
    template <class T>
    const T* get_if() const {
        const auto* held = dynamic_cast<const detail::ObjectOf<T>*>(object());
        return held != nullptr ? &held->content : nullptr;
    }
    /// Null unless the value is an object.
    const detail::Object* object() const;

    // Each of these throws `InputError`, saying what was found, if the value is something else.
    /// An expression, or the exact value of a decimal.
    Expr to_expr() const;
    std::vector<Expr> to_exprs() const;
    const Decimal& to_decimal() const;
    bool to_bool() const;
    const std::vector<Value>& items() const;
    Rule to_rule() const;
    /// A weight, or a formula in t.
    Weight to_weight() const;
    /// A list of two ends.
    Interval to_interval() const;

    /// What the language prints.
    std::string to_string() const;

  private:
    friend class detail::List;
    template <class T>
    using Shared = std::shared_ptr<const T>;

    std::variant<Expr, Shared<Decimal>, bool, Shared<detail::List>, Rule, Weight, std::monostate,
                 Shared<detail::Object>>
        content_;
    /// What text is, or what a number is shown as.
    Shared<std::string> text_;
};

/// Numbers are compared by value and lists by item. Other values of unlike kind are unequal.
bool operator==(const Value& a, const Value& b);
std::ostream& operator<<(std::ostream& out, const Value& value);

}  // namespace exquad

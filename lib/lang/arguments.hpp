#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/lang/value.hpp"
#include "lang/fault.hpp"
#include "lang/kinds.hpp"

namespace exquad::lang {

struct Builtin;

/// n, or ±2,000,000,000 if it is further out: past every limit, and safe to hold in an int.
int saturated(const Integer& n);
/// Refuses a formula in x that lacks t, and warns of one in other symbols that lacks t.
void check_integrand(const Expr& f);

/// An argument as it was written; one given by position has no name.
struct Argument {
    std::string_view name;
    Value value;
    Span span;
    std::string_view code;
};

/// The arguments of a call, by the names in the built-in's signature. A getter that finds the wrong
/// kind of value throws an error that points at the argument.
class Arguments {
  public:
    Arguments(const Builtin& builtin, std::vector<Argument> given);

    /// The name of the built-in that is being called.
    std::string_view callee() const;
    /// Whether an optional argument was given.
    bool has(std::string_view name) const { return find(name) != nullptr; }
    const Value& value(std::string_view name) const { return get(name).value; }
    /// The argument as it was typed.
    std::string_view code(std::string_view name) const { return get(name).code; }

    Expr expr(std::string_view name) const;
    Rational rational(std::string_view name) const;
    /// A huge integer is saturated, for the callee to refuse by its own limit.
    int integer(std::string_view name) const;
    const std::vector<Value>& items(std::string_view name) const;
    std::vector<Expr> exprs(std::string_view name) const;
    /// A list of expressions, or one alone.
    std::vector<Expr> one_or_more(std::string_view name) const;
    Rule rule(std::string_view name) const;
    /// Every argument, as a rule.
    std::vector<Rule> all_rules() const;
    /// From the optional argument `seed`; 0 without it.
    std::uint64_t seed() const;
    /// An object of this type, such as a `Tableau`.
    template <class T>
    const T& object(std::string_view name) const {
        if (const T* held = value(name).get_if<T>()) return *held;
        refuse(name, "expected " + std::string(T::noun) + ", but found " + describe(value(name)));
    }
    Interval interval(std::string_view name) const;
    /// The position among `words` of the word given, as in `side=right`; 0 if none was.
    std::size_t choice(std::string_view name, std::initializer_list<std::string_view> words) const;
    /// An expression meant as a function of t. One in x alone is refused, with a hint.
    Expr integrand(std::string_view name) const;
    /// From the optional arguments `on` and `weight`.
    Measure measure() const;
    /// The same, for a family that has an interval of its own.
    Measure measure(const Interval& usual) const;

    /// Throws an `InputError` that points at the argument.
    [[noreturn]] void refuse(std::string_view name, const std::string& message) const;

  private:
    const Argument* find(std::string_view name) const;
    const Argument& get(std::string_view name) const;
    Weight weight() const;
    template <class Convert>
    decltype(auto) converted(std::string_view name, const Convert& convert) const;

    const Builtin& builtin_;
    std::vector<Argument> arguments_;
};

}  // namespace exquad::lang

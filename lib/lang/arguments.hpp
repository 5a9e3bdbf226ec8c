#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exquad/lang/value.hpp"
#include "lang/fault.hpp"

namespace exquad::lang {

struct Builtin;

/// n, or ±2,000,000,000 if it is further out: past every limit, and safe to hold in an int.
int saturated(const Integer& n);

/// An argument as it was written; one given by position has no name.
struct Argument {
    std::string_view name;
    Value value;
    Span span;
};

/// The arguments of a call, by the names in the built-in's signature. A getter that finds the wrong
/// kind of value throws an error that points at the argument.
class Arguments {
  public:
    Arguments(const Builtin& builtin, std::vector<Argument> given);

    /// Whether an optional argument was given.
    bool has(std::string_view name) const { return find(name) != nullptr; }
    const Value& value(std::string_view name) const { return get(name).value; }

    Expr expr(std::string_view name) const;
    Rational rational(std::string_view name) const;
    /// A huge integer is saturated, for the callee to refuse by its own limit.
    int integer(std::string_view name) const;
    const std::vector<Value>& items(std::string_view name) const;
    std::vector<Expr> exprs(std::string_view name) const;
    /// A list of expressions, or one alone.
    std::vector<Expr> one_or_more(std::string_view name) const;
    Rule rule(std::string_view name) const;
    Interval interval(std::string_view name) const;
    /// An expression meant as a function of t. One in x alone is refused, with a hint.
    Expr integrand(std::string_view name) const;
    /// From the optional arguments `on` and `weight`.
    Measure measure() const;

    /// Throws an `InputError` that points at the argument.
    [[noreturn]] void refuse(std::string_view name, const std::string& message) const;

  private:
    const Argument* find(std::string_view name) const;
    const Argument& get(std::string_view name) const;
    template <class Convert>
    decltype(auto) converted(std::string_view name, const Convert& convert) const;

    const Builtin& builtin_;
    std::vector<Argument> arguments_;
};

}  // namespace exquad::lang

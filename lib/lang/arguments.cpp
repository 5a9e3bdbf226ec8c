#include "lang/arguments.hpp"

#include <algorithm>

#include "exquad/io/wording.hpp"
#include "lang/builtin.hpp"
#include "lang/kinds.hpp"
#include "support/execution.hpp"

#include "exquad/support/errors.hpp"

namespace exquad::lang {
namespace {

std::string call_is(const Builtin& builtin) {
    return "; the call is " + std::string(builtin.signature);
}

[[noreturn]] void refuse_name(const Argument& argument, const Builtin& builtin,
                              const std::vector<Parameter>& parameters) {
    std::vector<std::string_view> names;
    names.reserve(parameters.size());
    for (const Parameter& parameter : parameters) names.push_back(parameter.name);
    const auto near = wording::nearest(argument.name, names);
    fail(argument.span,
         std::string(builtin.name()) + " has no argument " + wording::in_quotes(argument.name) +
             (near ? "; did you mean " + wording::in_quotes(*near) + "?" : call_is(builtin)));
}

bool contains(const std::vector<Expr>& symbols, const std::string& name) {
    return std::find(symbols.begin(), symbols.end(), symbol(name)) != symbols.end();
}

}  // namespace

int saturated(const Integer& n) {
    constexpr int most = 2'000'000'000;
    return abs(n) > most ? sgn(n) * most : static_cast<int>(n.get_si());
}

void check_integrand(const Expr& f) {
    const std::vector<Expr> symbols = f.symbols();
    if (symbols.empty() || contains(symbols, "t")) return;
    if (contains(symbols, "x")) throw InputError("the variable of integration is t, not x");
    warn("the variable of integration is t, so this integrand is a constant");
}

Arguments::Arguments(const Builtin& builtin, std::vector<Argument> given) : builtin_(builtin) {
    const std::vector<Parameter> parameters = builtin.parameters();
    bool named_before = false;
    for (Argument& argument : given) {
        if (!argument.name.empty()) {
            named_before = true;
            if (std::none_of(parameters.begin(), parameters.end(),
                             [&](const Parameter& p) { return p.name == argument.name; })) {
                refuse_name(argument, builtin, parameters);
            }
        } else if (named_before) {
            fail(argument.span,
                 "an argument after a named one needs a name too" + call_is(builtin));
        } else if (!arguments_.empty() && arguments_.back().name == further_arguments) {
            argument.name = further_arguments;
            arguments_.push_back(std::move(argument));
            continue;
        } else if (arguments_.size() < parameters.size()) {
            argument.name = parameters[arguments_.size()].name;
        } else {
            fail(argument.span, "too many arguments" + call_is(builtin));
        }
        if (has(argument.name))
            fail(argument.span, wording::in_quotes(argument.name) + " is given twice");
        arguments_.push_back(std::move(argument));
    }
    for (const Parameter& parameter : parameters) {
        if (!parameter.is_optional && !has(parameter.name)) {
            throw InputError("the argument " + wording::in_quotes(parameter.name) + " is missing" +
                             call_is(builtin));
        }
    }
}

std::string_view Arguments::callee() const { return builtin_.name(); }

const Argument* Arguments::find(std::string_view name) const {
    const auto found =
        std::find_if(arguments_.begin(), arguments_.end(),
                     [&](const Argument& argument) { return argument.name == name; });
    return found == arguments_.end() ? nullptr : &*found;
}

const Argument& Arguments::get(std::string_view name) const {
    const Argument* argument = find(name);
    if (argument == nullptr) {
        throw InternalError(std::string(builtin_.name()) + " asks for an absent argument");
    }
    return *argument;
}

template <class Convert>
decltype(auto) Arguments::converted(std::string_view name, const Convert& convert) const {
    const Argument& argument = get(name);
    return blaming(argument.span,
                   [&]() -> decltype(auto) { return std::invoke(convert, argument.value); });
}

Expr Arguments::expr(std::string_view name) const { return converted(name, &Value::to_expr); }

Rational Arguments::rational(std::string_view name) const { return converted(name, to_fraction); }

int Arguments::integer(std::string_view name) const {
    const Integer n = converted(name, to_integer);
    if (n < saturated(n)) refuse(name, "this number cannot be negative");
    return saturated(n);
}

const std::vector<Value>& Arguments::items(std::string_view name) const {
    return converted(name, &Value::items);
}

std::vector<Expr> Arguments::exprs(std::string_view name) const {
    return converted(name, &Value::to_exprs);
}

std::vector<Expr> Arguments::one_or_more(std::string_view name) const {
    return is_list(value(name)) ? exprs(name) : std::vector{expr(name)};
}

Rule Arguments::rule(std::string_view name) const { return converted(name, &Value::to_rule); }

std::vector<Rule> Arguments::all_rules() const {
    std::vector<Rule> rules;
    rules.reserve(arguments_.size());
    for (const Argument& argument : arguments_) {
        rules.push_back(blaming(argument.span, [&] { return argument.value.to_rule(); }));
    }
    return rules;
}

std::uint64_t Arguments::seed() const {
    const Rational seed = has("seed") ? rational("seed") : 0;
    if (!seed.is_integer() || !seed.numerator().fits_ulong_p()) {
        refuse("seed", "a seed is a whole number from 0 to 2^64 - 1");
    }
    return seed.numerator().get_ui();
}

Interval Arguments::interval(std::string_view name) const {
    return converted(name, &Value::to_interval);
}

std::size_t Arguments::choice(std::string_view name,
                              std::initializer_list<std::string_view> words) const {
    if (!has(name)) return 0;
    std::string choices;
    for (const std::string_view& word : words) {
        if (value(name) == Value::text(std::string(word))) return &word - words.begin();
        choices += (choices.empty() ? "" : " or ") + std::string(word);
    }
    refuse(name, "expected " + choices + ", but found " + describe(value(name)));
}

Expr Arguments::integrand(std::string_view name) const {
    Expr f = expr(name);
    blaming(get(name).span, [&] { check_integrand(f); });
    return f;
}

Weight Arguments::weight() const {
    return has("weight") ? converted("weight", &Value::to_weight) : Weight();
}

Measure Arguments::measure() const {
    return has("on") ? measure(interval("on")) : Measure(weight());
}

Measure Arguments::measure(const Interval& usual) const {
    return {has("on") ? interval("on") : usual, weight()};
}

void Arguments::refuse(std::string_view name, const std::string& message) const {
    fail(get(name).span, message);
}

}  // namespace exquad::lang

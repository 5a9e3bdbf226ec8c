#pragma once

#include "exquad/cubature/cubature.hpp"
#include "lang/arguments.hpp"
#include "lang/kinds.hpp"

// For the operators and built-ins that take a cubature rule as well as a rule on an interval.
namespace exquad::lang {

inline bool is_cubature(const Value& x) { return x.get_if<Cubature>() != nullptr; }
inline bool is_any_rule(const Value& x) { return is_rule(x) || is_cubature(x); }

inline const Cubature& to_cubature(const Value& x) {
    if (!is_cubature(x)) refuse_kind(std::string(Cubature::noun), x);
    return *x.get_if<Cubature>();
}

/// The function of the `Cubature` or the `Rule` that x is.
template <class Function>
Value with_any_rule(const Value& x, const Function& function) {
    if (is_cubature(x)) return function(to_cubature(x));
    return function(x.to_rule());
}

// These are defined in builtins/cubature.cpp.
/// Whether the arguments of `rule` are for several dimensions, and the rule that they then make.
bool asks_for_cubature(const Arguments& args);
Value make_cubature_rule(const Arguments& args);
/// Refuses a formula in t, and warns of one in z on a plane element.
Value apply_cubature(const Value& q, const Expr& f);

}  // namespace exquad::lang

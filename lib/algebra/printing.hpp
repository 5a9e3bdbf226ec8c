#pragma once

#include "algebra/print_tree.hpp"
#include "algebra/rational_function.hpp"

// The layout in print of the values of this layer.
namespace exquad {

/// -7/8
PrintTree print_tree(const Rational& x);
/// 2*t0*t1 + 5/14 - sqrt(106)/42
PrintTree print_tree(const MultiPolynomial& p);
/// 2*(3*t1*t2 + 1)/(3*(t0 - t1)*(t0 - t2))
PrintTree print_tree(const RationalFunction& f);

// The plain text of those trees, by a quicker way.
std::string to_string(const MultiPolynomial& p);
std::string to_string(const RationalFunction& f);
inline std::string to_string(const Surd& x) { return to_string(MultiPolynomial(x)); }

}  // namespace exquad

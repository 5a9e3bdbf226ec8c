#pragma once

#include <string>

#include "algebra/rational_function.hpp"

// One line each, in a form that the language reads back.
namespace exquad {

/// "5/14 - sqrt(106)/42"
std::string to_string(const Surd& x);
/// "2*t0*t1 + 2/3"
std::string to_string(const MultiPolynomial& p);
/// "2*(3*t1*t2 + 1)/(3*(t0 - t1)*(t0 - t2))"
std::string to_string(const RationalFunction& f);

}  // namespace exquad

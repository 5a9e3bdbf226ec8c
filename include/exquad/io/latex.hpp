#pragma once

#include <string>

#include "exquad/cubature/cubature.hpp"
#include "exquad/numeric/expr.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/rule.hpp"
#include "exquad/rules/tableau.hpp"

// LaTeX for math mode, without the dollar signs. It needs no package.
namespace exquad {

std::string latex(const Expr& x);
std::string latex(const Decimal& x);
std::string latex(const Weight& weight);
/// The sum Q(f), term by term.
std::string latex(const Rule& q);
std::string latex(const Cubature& q);
/// Butcher's array.
std::string latex(const Tableau& method);

}  // namespace exquad

#pragma once

#include "exquad/rules/families.hpp"

namespace exquad {

/// Example 8 of M. M. Graça, arXiv:1907.09805: W5 starts from 0, and its companion from 1.
inline Rule near_gauss_rule(int first) {
    return symmetric({first, Rational(41349881, 277750224), Rational(26322066, 60734531),
                      Rational(209827923, 308838634), Rational(130457471, 150806838),
                      Rational(272617463, 279921589)});
}

}  // namespace exquad

#pragma once

#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// amplitude × exp(growth) × cos(phase), where the growth and the phase are linear in t.
struct Wave {
    Expr amplitude;
    Expr growth = 0;
    Expr phase = 0;
};

/// A formula in t as a sum of waves. The sines, cosines and exponentials of linear functions, in
/// which it is a polynomial, leave the amplitudes. Throws `LimitError` if there are too many waves.
std::vector<Wave> as_waves(const Expr& f);

}  // namespace exquad

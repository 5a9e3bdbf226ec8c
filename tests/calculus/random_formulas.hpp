#pragma once

#include <random>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// Seeded formulas in t, of every function that is smooth where it is defined.
class RandomFormulas {
  public:
    explicit RandomFormulas(unsigned seed) : engine_(seed) {}

    long integer(long low, long high) {
        return low + static_cast<long>(engine_() % (high - low + 1));
    }
    Rational fraction() { return {integer(-12, 12), 7}; }

    /// It is analytic on the whole real line.
    Expr formula(int depth) {
        if (depth == 0) return symbol("t") * Rational(integer(1, 6), 3) + fraction();
        const Expr x = formula(depth - 1);
        switch (integer(0, 17)) {
            case 0:
                return exp(x / 3);
            case 1:
                return sin(2 * x);
            case 2:
                return cos(x) * formula(depth - 1);
            case 3:
                return atan(x);
            case 4:
                return log(2 + x * x);
            case 5:
                return pow(1 + x * x, fraction());
            case 6:
                return tanh(x);
            case 7:
                return sinh(x / 4) - formula(depth - 1);
            case 8:
                return 1 / cosh(x / 2);
            case 9:
                return asinh(x);
            case 10:
                return erf(x);
            case 11:
                return erfc(x);
            case 12:
                return asin(sin(x) / 2);
            case 13:
                return acosh(2 + x * x);
            case 14:
                return atanh(cos(x) / 3);
            case 15:
                return tan(sin(x));
            case 16:
                return pow(x, 3) / 5;
            default:
                return formula(depth - 1) / (1 + x * x);
        }
    }

  private:
    std::mt19937 engine_;
};

}  // namespace exquad

#include "algebra/integer.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/approximations.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad {
namespace {

/// The simplest fraction in [low, high]: follow the continued fractions of the ends until they
/// part.
Rational simplest_between(Rational low, Rational high) {
    if (sign(high) < 0) return -simplest_between(-high, -low);
    if (sign(low) <= 0) return 0;
    Integer top = 1;
    Integer bottom = 0;
    Integer previous_top = 0;
    Integer previous_bottom = 1;
    for (;;) {
        checkpoint();
        const bool holds_an_integer = ceil(low) <= floor(high);
        const Integer whole = holds_an_integer ? ceil(low) : floor(low);
        previous_top = std::exchange(top, Integer(whole * top + previous_top));
        previous_bottom = std::exchange(bottom, Integer(whole * bottom + previous_bottom));
        if (holds_an_integer) return {top, bottom};
        high = 1 / (std::exchange(low, 1 / (high - whole)) - whole);
    }
}

}  // namespace

Rational rationalize(const Expr& x, const Rational& tolerance) {
    if (sign(tolerance) <= 0) throw InputError("the tolerance must be positive");
    if (const Rational* value = as_rational(x)) {
        return simplest_between(*value - tolerance, *value + tolerance);
    }
    // The simplest fraction near any point of the ball is the answer, if it is near enough to x.
    const long bits = 2 * bit_length(tolerance.denominator());
    for (Approximations approximations(x, bits, "the simplest neighbour");;) {
        const Ball& ball = approximations.next();
        Rational candidate = simplest_between(ball.lower() - tolerance, ball.upper() + tolerance);
        if (abs(x - candidate) <= tolerance) return candidate;
    }
}

}  // namespace exquad

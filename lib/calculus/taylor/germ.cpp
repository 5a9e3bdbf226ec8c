#include "calculus/taylor/germ.hpp"

#include <algorithm>

#include "numeric/balls/elementary.hpp"

namespace exquad {
namespace {

/// A logarithm is passed off as the power -1/this, since t^e |log t| never exceeds 1/e on (0, 1].
constexpr long logarithm_root = 32;

const Ball& reach_of(const Germ& a, const Germ& b) { return a.reach.is_zero() ? b.reach : a.reach; }

// Factors are added, as they are multiplied, by their ends, so that an end at zero stays there.
Ball sum(const Ball& a, const Ball& b) {
    return Ball::between(a.lower_end() + b.lower_end(), a.upper_end() + b.upper_end());
}

/// The factor of x, when it is seen as a germ of an order no higher than its own.
Ball factor_at_order(const Germ& x, const Rational& order, const Ball& reach) {
    if (x.order == order) return x.factor;
    return hull(0, product_of_ends(x.factor, pow(reach, x.order - order)));
}

}  // namespace

Ball Germ::range() const {
    return order < 0 ? Ball::indeterminate() : factor_at_order(*this, 0, reach);
}

Ball Germ::integral_to(const Ball& end) const {
    if (order <= -1) return Ball::indeterminate();
    return factor * pow(end, order + 1) / Ball(order + 1, end.working_precision());
}

Germ operator+(const Germ& a, const Germ& b) {
    if (a.factor.is_zero() || b.factor.is_zero()) return a.factor.is_zero() ? b : a;
    const Rational order = std::min(a.order, b.order);
    const Ball& reach = reach_of(a, b);
    return {sum(factor_at_order(a, order, reach), factor_at_order(b, order, reach)), order, reach};
}

Germ operator*(const Germ& a, const Germ& b) {
    return {product_of_ends(a.factor, b.factor), a.order + b.order, reach_of(a, b)};
}

Germ operator/(const Germ& a, const Germ& b) {
    return {a.factor / b.factor, a.order - b.order, reach_of(a, b)};
}

Germ pow(const Germ& base, const Rational& exponent) {
    return {pow(base.factor, exponent), base.order * exponent, base.reach};
}

Germ value_at(const BallPolynomial& p, const Germ& x) {
    Germ value;
    for (std::size_t k = p.size(); k-- > 0;) value = value * x + Germ{p[k]};
    return value;
}

// The logarithm of t is that of the reach, plus a part that is never positive. Keeping the sign
// lets exp(c log t) be bounded.
Germ log(const Germ& x) {
    const Ball order(x.order, x.reach.working_precision());
    const Germ bounded{log(x.factor) + order * log(x.reach), 0, x.reach};
    const Ball rest = hull(0, -order * logarithm_root);
    return bounded + Germ{rest, Rational(-1, logarithm_root), x.reach};
}

Germ call_on_unbounded(Function function, const Germ& x) {
    if (function == Function::abs) return {abs(x.factor), x.order, x.reach};
    Ball range = Ball::indeterminate();
    if (x.factor.is_finite()) {
        if (function == Function::atan) range = Ball::between(-2, 2);
        if (function == Function::tanh) range = Ball::between(-1, 1);
        if (function == Function::exp && x.factor.is_nonpositive()) {
            range = Ball::between(0, 1);
        }
    }
    return {range, 0, x.reach};
}

}  // namespace exquad

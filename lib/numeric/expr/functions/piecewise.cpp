// The functions with kinks and jumps. On constants each is decided by a proved comparison.
#include <cmath>

#include "numeric/approximations.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// An integer less than 1 away from x. Unlike rounding, this has no boundary to decide.
Integer integer_near(const Expr& x) {
    constexpr long spare_bits = 8;
    const Magnitude size = enclose_accurately(x, spare_bits).magnitude();
    if (size < Magnitude(1)) return 0;
    limits::digits.check(static_cast<double>(size.log2_upper()) * std::log10(2.0));
    return floor(enclose_accurately(x, size.log2_upper() + spare_bits).lower() + Rational(1, 2));
}

Expr floor_of_constant(const Expr& x) {
    if (x.is_rational()) return floor(x.to_rational());
    const Expr near = integer_near(x);
    return x < near ? near - 1 : near;
}

/// `min` for side -1, and `max` for side 1.
Expr extreme(Function function, int side, const Expr& a, const Expr& b) {
    const Expr lead = a - b;
    if (lead.is_constant()) return side * sign(lead) >= 0 ? a : b;
    // One order for the two arguments makes max(a, b) and max(b, a) the same atom.
    const bool swaps = a.is_constant() || (!b.is_constant() && has_minus_sign(lead));
    return make_expr(
        Variable(std::make_shared<Call>(function, swaps ? std::vector{b, a} : std::vector{a, b})));
}

}  // namespace

Expr abs(const Expr& x) {
    return recorded_call(Function::abs, x, [](const Expr& u) {
        return u.is_constant() ? sign(u) * u : even_call(Function::abs, u);
    });
}

Expr signum(const Expr& x) {
    return recorded_call(Function::sign, x, [](const Expr& u) {
        return u.is_constant() ? Expr(sign(u)) : odd_call(Function::sign, u);
    });
}

Expr floor(const Expr& x) {
    return recorded_call(Function::floor, x, [](const Expr& u) {
        return u.is_constant() ? floor_of_constant(u) : plain_call(Function::floor, u);
    });
}

Expr ceil(const Expr& x) {
    return recorded_call(Function::ceil, x, [](const Expr& u) {
        return u.is_constant() ? -floor_of_constant(-u) : plain_call(Function::ceil, u);
    });
}

Expr min(const Expr& a, const Expr& b) {
    return record(Function::min, a, b, extreme(Function::min, -1, canonical(a), canonical(b)));
}

Expr max(const Expr& a, const Expr& b) {
    return record(Function::max, a, b, extreme(Function::max, 1, canonical(a), canonical(b)));
}

}  // namespace exquad

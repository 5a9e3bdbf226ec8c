#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"

namespace exquad {

using Exprs = std::vector<Expr>;

inline Expr ratio(long top, long bottom) { return Rational(top, bottom); }

inline std::string digits_of(const Expr& x, int digits) {
    return to_decimal(x, digits).to_string();
}

/// The message of the error of this kind that the call throws.
template <class Kind, class Call>
doctest::String refusal(const Call& call) {
    try {
        call();
    } catch (const Kind& error) {
        return error.what();
    }
    return "no refusal";
}

/// I(t^j) - Q(t^j) from the listed points alone, whatever the rule knows of itself.
inline Expr error_from_points(const Rule& q, int j) {
    const Expr t = symbol("t");
    Expr error = q.functional().moment(j);
    for (const Point& point : q.points()) {
        Expr f = pow(t, j);
        for (int k = 0; k < point.derivative; ++k) f = derivative(f, t);
        error -= point.weight * subs(f, {t}, {point.node});
    }
    return error;
}

/// The definition of degree and gamma.
inline void check_degree_from_points(const Rule& q) {
    INFO(q.name());
    for (int j = 0; j <= q.degree(); ++j) CHECK(error_from_points(q, j) == 0);
    CHECK(error_from_points(q, q.degree() + 1) == q.gamma());
    CHECK(q.gamma() != 0);
    CHECK(q.degree() >= q.guaranteed_degree());
}

}  // namespace exquad

// Grundmann and Moeller's rules on a simplex of n dimensions, of degree d = 2s + 1. For each i up
// to s, the points whose barycentric coordinates are odd numbers over m = d + n - 2i all get the
// weight (-1)^i m^d / (4^s i! (d + n - i)!). Some points come up for several i.
#include "algebra/integer.hpp"
#include "cubature/families/products.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {

elements::CubaturePoints elements::grundmann_moeller_terms(int s, int n) {
    const int degree = 2 * s + 1;
    CubaturePoints all;
    for (int i = 0; i <= s; ++i) {
        const int m = degree + n - 2 * i;
        const Expr weight =
            Rational((i % 2 == 0 ? 1 : -1) * power(m, degree),
                     power(4, s) * Integer::factorial(i) * Integer::factorial(degree + n - i));
        any_monomial(n + 1, s - i, false, [&](const Exponents& parts) {
            Coordinates node;
            for (int axis = 1; axis <= n; ++axis)
                node.emplace_back(Rational(2 * parts[axis] + 1, m));
            all.push_back({std::move(node), weight});
            return false;
        });
    }
    return all;
}

Cubature grundmann_moeller(int s, const Element& on) {
    using namespace elements;
    const Shape* shape = ElementForm::of(on).shape;
    if (shape == nullptr || !shape->is_simplex()) {
        throw DomainError("the rules of Grundmann and Moeller need a triangle or a tetrahedron");
    }
    if (s < 0) throw InputError("the index s of a Grundmann-Moeller rule cannot be negative");
    limits::grundmann_moeller_index.check(s);
    const int n = shape->dimension();
    const int degree = 2 * s + 1;

    const auto points = [=] { return placed_on(on, merged(grundmann_moeller_terms(s, n))); };
    return CubatureForm::make(
        {.element = on,
         .name = "grundmann_moeller(" + std::to_string(s) + ", on=" + on.to_string() + ')',
         .points = points,
         .guaranteed_degree = [degree] { return degree; },
         .is_symmetric = true});
}

}  // namespace exquad

#include "audit/recognise/conventions.hpp"

#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// A Hermite table resembles a Jacobi one with huge exponents, whose weight is slow to write out.
/// Codes use this convention for collapsed coordinates, where the exponents are small.
constexpr double most_degree_in_own_variable = 64;

/// Jacobi's weight as (high - t)^a (t - low)^b, where ours is carried over from [-1, 1].
Convention jacobi_in_own_variable(const Interval& on, const Classical& polynomials) {
    const auto exactly = [](double x) {
        return rationalize(Rational::from_double(x), Rational(1, 1'000'000'000));
    };
    const Rational a = exactly(polynomials.a);
    const Rational b = exactly(polynomials.b);
    const Expr t = symbol("t");
    const Expr weight = pow(on.high() - t, a) * pow(t - on.low(), b);
    const bool is_polynomial =
        a.is_integer() && b.is_integer() && on.low().is_rational() && on.high().is_rational();
    return {pow(on.length() / 2, a + b), "the weight function is " + weight.to_string(),
            is_polynomial ? std::optional(polynomial_weight(weight)) : std::nullopt};
}

}  // namespace

std::vector<Convention> other_conventions(const Measure& measure,
                                          const std::optional<Classical>& polynomials) {
    std::vector<Convention> found;
    if (!polynomials) return found;
    if (polynomials->kind == Classical::Kind::normal) {
        found.push_back({sqrt(2 * pi()), "the weight function is exp(-t^2/2)"});
    }
    if (polynomials->kind == Classical::Kind::jacobi && polynomials->a + polynomials->b != 0 &&
        polynomials->a + polynomials->b <= most_degree_in_own_variable &&
        measure.interval().length() != 2) {
        found.push_back(jacobi_in_own_variable(measure.interval(), *polynomials));
    }
    if (const Expr mass = measure.moment(0); mass != 1) {
        found.push_back({1 / mass, "the weights are scaled to sum to 1", std::nullopt, true});
    }
    return found;
}

}  // namespace exquad::auditing

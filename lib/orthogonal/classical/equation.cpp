#include "orthogonal/classical/equation.hpp"

#include <cmath>

#include "support/execution.hpp"

namespace exquad {
namespace {

/// Each try doubles the bits that are set aside for cancellation.
constexpr int most_evaluations = 6;

Ball exact_integer(const Rational& x) { return Ball::dyadic(x.numerator(), 0, 0); }

struct SeriesSums {
    Ball value = 1;
    /// u y'(u)
    Ball scaled_slope;
};

/// Term k + 1 of y is term k times u (lambda_k - lambda) / ((k + 1) (a + k d)), where lambda_k is
/// the eigenvalue of degree k. That ratio falls as k rises. So once it is below 1/4, the rest of
/// each sum is less than its last term.
SeriesSums sum_series(const ClassicalEquation& equation, const Ball& u) {
    const long precision = u.precision();
    SeriesSums sums;
    Ball term = 1;
    Ball top = -equation.lambda;
    Ball top_step = equation.b;
    const Ball top_second_step = equation.ed.scaled(1);
    Ball bottom = equation.a;
    Magnitude largest(1);
    for (long k = 1; k <= equation.degree; ++k) {
        checkpoint();
        const Ball factor = u * top;
        const Ball scaled_term = term * factor / bottom;
        term = scaled_term / k;
        sums.value += term;
        sums.scaled_slope += scaled_term;
        const Magnitude size = scaled_term.magnitude();
        largest = std::max(largest, size);
        if (size.scaled(precision) < largest &&
            factor.magnitude().scaled(2) <= (bottom * k).least_magnitude()) {
            return {sums.value.widened(size), sums.scaled_slope.widened(size)};
        }
        top += top_step;
        top_step += top_second_step;
        bottom += equation.d;
    }
    return sums;
}

}  // namespace

ClassicalEquation::ClassicalEquation(const UnitWeight& weight, long degree) : degree(degree) {
    const Rational fall = weight.right ? weight.left + *weight.right : 1;
    const Rational scale = Integer(lcm(weight.left.denominator(), fall.denominator()));
    d = exact_integer(scale);
    ed = weight.right ? d : Ball();
    a = exact_integer(weight.left * scale);
    b = exact_integer(fall * scale);
    lambda = degree * (b + ed * (degree - 1));
}

Place ClassicalEquation::place(const Ball& u, long precision) const {
    Place here{u.with_precision(precision).midpoint(), {}, {}, a};
    const Ball bend = ed * here.u;
    const Ball rest = d - bend;
    here.sigma = rest * here.u;
    here.sigma_slope = rest - bend;
    here.tau.subtract_product(b, here.u);
    return here;
}

Station ClassicalEquation::evaluate(const Ball& u, long precision) const {
    Station station{place(u, precision), {}, {}};
    const Ball& x = station.place.u;
    // The sizes of the terms add up to about exp(2 sqrt(lambda u / d)) at most.
    long spare = 16 + std::lround(3 * std::sqrt((lambda * x / d).approximate()));
    for (int attempt = 0; attempt < most_evaluations; ++attempt, spare *= 2) {
        const auto [value, scaled_slope] = sum_series(*this, x.with_precision(precision + spare));
        station.value = value.with_precision(precision);
        station.slope = scaled_slope.with_precision(precision) / x;
        const Magnitude size = std::max(value.least_magnitude(), scaled_slope.least_magnitude());
        if ((value.radius() + scaled_slope.radius()).scaled(precision) <= size) break;
    }
    return station;
}

}  // namespace exquad

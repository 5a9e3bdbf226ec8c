#include "orthogonal/classical/equation.hpp"

#include <cmath>

#include "algebra/integer.hpp"
#include "orthogonal/classical/high_limbs.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// Each try doubles the bits that are set aside for cancellation.
constexpr int most_evaluations = 6;

Ball exact_ball(const Integer& n) { return Ball::dyadic(n, 0, 0); }

EquationCoefficients<Integer> coefficients_of(const UnitWeight& weight, long degree) {
    const Rational fall = weight.right ? weight.left + *weight.right : 1;
    const Integer d = lcm(weight.left.denominator(), fall.denominator());
    const Integer ed = weight.right ? d : Integer();
    const Integer b = (fall * d).numerator();
    return {d, ed, (weight.left * d).numerator(), b, degree * (b + ed * (degree - 1))};
}

struct SeriesSums {
    Ball value;
    /// u y'(u)
    Ball scaled_slope;
};

/// Term k + 1 of y is term k times u (lambda_k - lambda) / ((k + 1) (a + k d)), where lambda_k is
/// the eigenvalue of degree k. The terms are integers, in units of 2^-point, and each is cut by
/// less than 2. That ratio falls as k rises, so the terms rise and then fall, and an error grows at
/// most as the largest term has from the first. Once the ratio is below 1/4, the rest of each sum
/// is less than its last term.
SeriesSums sum_series(const ClassicalEquation& equation, const Ball& u, long point) {
    const auto& [d, ed, a, b, lambda] = equation.integers;
    const LimbView x = u.limbs();
    const long fraction = std::max(-x.offset, 0L);
    const Integer scaled_u = nearest_integer(u.scaled(fraction * limb_bits));
    Integer top = -lambda * scaled_u;
    Integer top_step = b * scaled_u;
    const Integer top_second_step = 2 * ed * scaled_u;
    Integer bottom = a;
    Integer divisor;
    Integer product;
    Integer term = Integer(1) << point;
    Integer value = term;
    Integer slope;
    long largest = point + 1;
    long k = 0;
    while (k < equation.degree) {
        checkpoint();
        divisor = bottom * ++k;
        product = term * top;
        mpz_tdiv_q(term.get_mpz_t(), HighLimbs(product, fraction).get(), divisor.get_mpz_t());
        value += term;
        mpz_addmul_ui(slope.get_mpz_t(), term.get_mpz_t(), k);
        largest = std::max(largest, bit_length(term));
        if (sgn(term) == 0 && bit_length(top) + 3 <= bit_length(divisor) + fraction * limb_bits)
            break;
        top += top_step;
        top_step += top_second_step;
        bottom += d;
    }
    // Each of k terms, and the tail, is off by at most 2k times that growth. The growth is taken
    // from the computed terms, which fall short by less than half while they rise.
    const Magnitude error = (Magnitude(4 * k) * Magnitude(k + 1)).scaled(largest - 2 * point);
    return {Ball::dyadic(value, -point, largest + limb_bits).widened(error),
            Ball::dyadic(slope, -point, largest + limb_bits).widened(error * Magnitude(k))};
}

}  // namespace

ClassicalEquation::ClassicalEquation(const UnitWeight& weight, long degree)
    : degree(degree), integers(coefficients_of(weight, degree)) {
    d = exact_ball(integers.d);
    ed = exact_ball(integers.ed);
    a = exact_ball(integers.a);
    b = exact_ball(integers.b);
    lambda = exact_ball(integers.lambda);
}

Abscissa ClassicalEquation::place(const Ball& u, long precision) const {
    Abscissa here{u.with_precision(precision).midpoint(), {}, {}, a};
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
    // The sizes of the terms add up to about exp(2 sqrt(lambda u / d)) at most. With a large
    // exponent, (1 + lambda u / (a n))^n is the smaller bound.
    const auto n = static_cast<double>(degree);
    long spare = 64 + std::lround(std::min(3 * std::sqrt((lambda * x / d).approximate()),
                                           n * std::log2(1 + (lambda * x / a).approximate() / n)));
    for (int attempt = 0; attempt < most_evaluations; ++attempt, spare *= 2) {
        const auto [value, scaled_slope] = sum_series(*this, x, precision + spare);
        station.value = value.with_precision(precision);
        station.slope = scaled_slope.with_precision(precision) / x;
        const Magnitude size = std::max(value.least_magnitude(), scaled_slope.least_magnitude());
        if ((value.radius() + scaled_slope.radius()).scaled(precision) <= size) break;
    }
    return station;
}

}  // namespace exquad

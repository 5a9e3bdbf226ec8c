// Enclosing one zero, and proving that there is no other near it.
//
// The second rests on the zeros x_i of y being real and simple. Then the sum of 1 / (u - x_i)^2 is
// H(u) = (y'/y)^2 - y''/y, so no zero is within H^(-1/2) of u. At a zero, the same sum over the
// other zeros is (y''/2y')^2 - y'''/3y', which the equation turns into Delta / (12 sigma^2), with
//
//     Delta = 4 sigma (lambda - b) - tau (tau + 4 sigma').
#include "orthogonal/classical/nearby_zero.hpp"

namespace exquad {
namespace {

/// The enclosure needs rate × reach <= 2^-this.
constexpr long least_closeness = 4;

/// Write y(u + x) / y'(u) = x - newton + a_2 x^2 + a_3 x^3 + ... The equation gives
/// |a_(k+2)| <= A |a_(k+1)| + B |a_k|, with A = max(|sigma'|, |tau| / 2) / sigma and
/// B = lambda / (2 sigma). So |a_k| <= rate^(k-1) for rate = A + sqrt(B), if |newton| <= 1 / rate.
struct Neighbourhood {
    Neighbourhood(const ClassicalEquation& equation, const Station& station)
        : reach(station.value.magnitude().scaled(1) / station.slope.least_magnitude()) {
        const Abscissa& here = station.place;
        const Magnitude sigma = here.sigma.least_magnitude();
        const Magnitude drift =
            std::max(here.sigma_slope.magnitude(), here.tau.magnitude().scaled(-1)) / sigma;
        const Magnitude pull = equation.lambda.magnitude().scaled(-1) / sigma;
        share = (drift + Magnitude::power_of_two((pull.log2_upper() + 1) >> 1)) * reach;
    }

    long closeness() const { return -share.log2_upper(); }

    /// At least twice the size of Newton's step.
    Magnitude reach;
    /// rate × reach
    Magnitude share;
};

/// With z = rate × reach <= 1/16, the terms from a_2 on add up to at most (16/15) z reach for
/// |x| <= reach. So y changes sign there, at an x within that much of `newton`, and then within
/// 3 z^2 reach of newton - a_2 newton^2. The slope's terms from a_4 on add up to at most 5 z^3.
SimpleZero enclose_zero(const ClassicalEquation& equation, const Station& station,
                        const Neighbourhood& near) {
    const Abscissa& here = station.place;
    const Ball newton = -station.value / station.slope;
    const Ball inverse = 1 / here.sigma;
    const Ball twice_a2 = (equation.lambda * newton - here.tau) * inverse;
    const Ball six_a3 =
        (equation.b - equation.lambda - (here.sigma_slope + here.tau) * twice_a2) * inverse;
    const Magnitude square = near.share * near.share;
    const Ball x = (newton - (twice_a2 * newton * newton).scaled(-1))
                       .widened(Magnitude(3) * square * near.reach);
    const Ball growth =
        (1 + x * (twice_a2 + (six_a3 * x).scaled(-1))).widened(Magnitude(5) * square * near.share);
    return {here.u + x, station.slope * growth};
}

/// A lower bound of 1 / sqrt(x), for any x >= 0 up to the given one.
Magnitude below_inverse_root(const Magnitude& x) {
    if (!x.is_finite()) return {};
    constexpr long least_exponent = -(1L << 32);  // In place of 0, as for a polynomial of degree 1.
    const Ball bound = Ball::exactly(std::max(x, Magnitude(1, least_exponent)), rough_bits);
    return (1 / sqrt(bound)).least_magnitude();
}

Ball exact_lower_bound(const Ball& x) { return Ball::exactly(x.least_magnitude(), x.precision()); }

}  // namespace

Ball halley_step(const Station& station, long bits) {
    const auto cut = [&](const Ball& x) { return x.with_precision(bits); };
    const Ball newton = (-cut(station.value) / cut(station.slope)).midpoint();
    const Ball bend = cut(station.place.tau) * newton / cut(station.place.sigma);
    return (newton / (1 - bend.scaled(-1))).midpoint();
}

std::optional<SimpleZero> prove_zero(const ClassicalEquation& equation, Station station,
                                     long bits) {
    Neighbourhood near(equation, station);
    if (near.closeness() < least_closeness) return std::nullopt;
    while (3 * near.closeness() < bits + least_closeness) {
        const Ball to = station.place.u + halley_step(station, 2 * near.closeness() + 8);
        Station nearer = taylor_step(equation, station, to);
        if (!nearer.slope.is_finite()) nearer = equation.evaluate(to, station.place.u.precision());
        Neighbourhood better(equation, nearer);
        if (better.closeness() <= near.closeness()) break;
        station = std::move(nearer);
        near = better;
    }
    return enclose_zero(equation, station, near);
}

Magnitude zero_free_radius(const ClassicalEquation& equation, const Station& station) {
    const auto& [here, value, slope] = station;
    const Ball pull = here.tau * slope + equation.lambda * value;
    const Magnitude least = value.least_magnitude();
    return below_inverse_root((slope * slope + pull * value / here.sigma).magnitude() / least /
                              least);
}

Magnitude isolation_radius(const ClassicalEquation& equation, const Ball& zero) {
    const Ball bend = equation.ed * zero;
    const Ball rest = equation.d - bend;
    const Ball sigma = rest * zero;
    const Ball tau = equation.a - equation.b * zero;
    Ball delta = sigma * (equation.lambda - equation.b) * 4;
    delta.subtract_product(tau, tau + (rest - bend) * 4);
    const Magnitude least = sigma.least_magnitude();
    return below_inverse_root(delta.magnitude() / least / least / Magnitude(12));
}

// Delta = -c0 + c1 u - c2 u^2 with c0, c2 > 0. It is not negative at a zero of y, so its smaller
// zero is a bound.
Ball below_first_zero(const ClassicalEquation& equation, long precision) {
    const auto& [d, ed, a, b, lambda] = equation.balls();
    const Ball c0 = a * (a + 4 * d);
    const Ball c1 = 4 * d * lambda + 2 * a * b + 8 * a * ed;
    const Ball c2 = 4 * ed * (lambda + b) + b * b;
    const Ball discriminant = (c1 * c1 - 4 * c0 * c2).with_precision(precision);
    const Magnitude bound = (2 * c0 / (c1 + sqrt(discriminant))).least_magnitude();
    return Ball::exactly(lower_difference(bound, bound.scaled(-24)), precision);
}

// The coefficient of u^2 in y is the sum of 1 / (x_i x_j) over all pairs. This bound has no
// cancellation where the first zero is extremely near the end, as the isolation radius has.
Ball below_second_zero(const ClassicalEquation& equation, const Ball& first_zero) {
    const auto& [d, ed, a, b, lambda] = equation.balls();
    return exact_lower_bound(2 * a * (a + d) / (first_zero * lambda * (lambda - b)));
}

}  // namespace exquad

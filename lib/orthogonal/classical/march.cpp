// From zero to zero along the differential equation. Plain balls would swell at each step, so each
// step starts from midpoints, and the error that is carried along is bounded in an energy norm, as
// in Sonin's theorem (Szego, Orthogonal Polynomials, 4.24 and 7.31).
//
// The norm. Let g = tau - sigma'/2, dz = du / sqrt(sigma) and v = y exp(integral of g du / 2
// sigma). Then v_zz + Q v = 0, where 4 sigma Q = M = sigma (4 lambda - 2 g') + g (sigma' - g).
// Where Q > 0, the energy Q v^2 + v_z^2 has a logarithmic derivative between 0 and that of Q. Up to
// a factor that is the same for all solutions, it is the square of
//
//     N(y) = sqrt((omega y)^2 + (y' + g y / 2 sigma)^2),    omega = sqrt(M) / (2 sigma).
//
// So along the way, the ratio of the norms of two solutions changes by at most exp(V / 2), where V
// is the variation of log Q. Now Q is a constant Lambda > 0 plus a multiple of 1/u, plus a multiple
// of 1/(1 - u) on [0, 1] or -u d/4 on [0, inf). Either Q is monotone, or those two terms have one
// sign, and Q has a single extreme, between its other values and Lambda. Hence if Q is positive at
// two points it is so between them, and exp(V) <= kappa(u0) kappa(u1), with kappa = max(Q/Lambda,
// Lambda/Q).
//
// The bound. The plain size max(omega |y|, |y'|) lies between N / (1 + chi) and chi N, where
// chi = 1 + |g| / sqrt(M). Call Z = chi (1 + chi) sqrt(kappa) the distortion. Let y_j be the exact
// solution through the midpoints at station j, and let y_(j-1) differ from it there by eps_j times
// its plain size. At any later station the two differ by at most Z_j eps_j sqrt(kappa) times the
// norm of y_j. Multiplying up, the true y differs from the last midpoints by at most 2 Z sum(Z_j
// eps_j) times their plain size, provided that Z sum(Z_j eps_j) <= 1. Errors thus add, and never
// compound.
//
// The count. A zero is accepted only if the intervals that nearby_zero.cpp proves free of zeros
// cover all the way from the one before. Floating point only proposes where to look.
#include "orthogonal/classical/march.hpp"

#include <cmath>

#include "exquad/support/errors.hpp"
#include "orthogonal/classical/nearby_zero.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

// A step keeps |tau h| / sigma and sqrt(lambda / sigma) |h| below these, so that it loses few bits.
// The second is above pi, so that one step mostly reaches the next zero.
constexpr double most_drift = 6;
constexpr double most_phase = 3.9;
/// The share of the distance to an end. `taylor_step` allows a quarter.
constexpr double most_share = 0.24;
// Both searches converge cubically, so these are never reached unless the precision is too low.
constexpr int most_leaps = 5;
constexpr int most_crawls = 200;

/// log2 of the degree plus the weight's exponents.
long size_bits(const ClassicalEquation& equation) {
    const Ball exponents = (equation.a + equation.b).with_precision(rough_bits) / equation.d;
    return (exponents + equation.degree).magnitude().log2_upper();
}

/// The part of a step from this place that may be taken at once, if it is below 1.
double allowed_part(const ClassicalEquation& equation, const Abscissa& here, const Ball& step) {
    const auto rough = [](const Magnitude& x) {
        return std::ldexp(static_cast<double>(x.mantissa()),
                          static_cast<int>(std::clamp(x.exponent(), -500L, 500L)));
    };
    const Magnitude ratio = step.magnitude() / here.sigma.least_magnitude();
    return std::min(
        {most_share / rough(ratio * equation.d.magnitude()),
         most_drift / rough(ratio * here.tau.magnitude() + Magnitude(1, -500)),
         most_phase / std::sqrt(rough(ratio * step.magnitude() * equation.lambda.magnitude()))});
}

}  // namespace

// A step loses about 30 bits, and the sum over the steps the bits of their number. Where Q falls to
// 0 next to the zeros, as it does for a large exponent or on [0, inf), steps lose more, and the
// distortion grows like the degree.
long march_guard_bits(const ClassicalEquation& equation) {
    const Ball large = equation.d * 4;
    const bool has_turning_point = equation.ed.is_zero() || !(large - equation.b).is_nonnegative();
    return has_turning_point ? 44 + 3 * size_bits(equation) : 32 + size_bits(equation);
}

ZeroMarch::ZeroMarch(const ClassicalEquation& equation, long bits)
    : equation_(equation),
      bits_(bits),
      precision_(bits + march_guard_bits(equation)),
      most_first_distortion_(1, size_bits(equation) + 8),
      cleared_(below_first_zero(equation, precision_)) {
    const auto& [d, ed, a, b, lambda] = equation.balls();
    stiffness_ = 4 * lambda + 2 * (b - ed);
    const Ball excess = (b - d).with_precision(precision_);
    level_ = 4 * lambda + (ed.is_zero() ? 2 * a : excess * excess / d);
}

ZeroMarch::Norm ZeroMarch::norm_at(const Abscissa& place) const {
    const Ball g = place.tau - place.sigma_slope.scaled(-1);
    Ball m = g * (place.sigma_slope - g);
    m.add_product(place.sigma, stiffness_);
    if (!m.is_positive()) return {};
    const Ball root = sqrt(m.with_precision(rough_bits));
    const Ball frequency = root / place.sigma.with_precision(rough_bits);
    const Magnitude chi = Magnitude(1) + g.magnitude() / root.least_magnitude();
    const Ball at_level = place.sigma * level_;
    const Magnitude kappa = std::max(m.magnitude() / at_level.least_magnitude(),
                                     at_level.magnitude() / m.least_magnitude());
    return {frequency.least_magnitude().scaled(-1), frequency.magnitude().scaled(-1),
            chi * (chi + Magnitude(1)) * Magnitude::power_of_two((kappa.log2_upper() + 1) >> 1)};
}

void ZeroMarch::move(Position& position, const Ball& target) const {
    auto& [station, norm, carried] = position;
    for (bool has_arrived = false; !has_arrived;) {
        checkpoint();
        has_arrived = true;
        if (carried.is_finite()) {
            const Ball step = target - station.place.u;
            const double part = allowed_part(equation_, station.place, step);
            has_arrived = part >= 1;
            const Ball to = has_arrived
                                ? target
                                : station.place.u +
                                      step / Ball(std::lround(std::ceil(std::min(1 / part, 1e15))));
            station.value = station.value.midpoint();
            station.slope = station.slope.midpoint();
            station = taylor_step(equation_, station, to);
            norm = norm_at(station.place);
        }
        const bool is_direct =
            !carried.is_finite() || !norm.distortion.is_finite() || !station.slope.is_finite();
        if (is_direct) {
            has_arrived = true;
            station = equation_.evaluate(target, precision_);
            norm = norm_at(station.place);
            carried =
                norm.distortion < most_first_distortion_ ? Magnitude() : Magnitude::infinity();
        }
        // Each quotient is at least the error of one part over the plain size.
        const Magnitude value = station.value.limbs().lower_bound();
        const Magnitude slope = station.slope.limbs().lower_bound();
        const Magnitude error =
            std::max(norm.frequency * station.value.radius(), station.slope.radius());
        carried += norm.distortion * std::min(error / slope, error / value / norm.least_frequency);
    }
}

Station ZeroMarch::enclosed(const Position& position) {
    const auto& [station, norm, carried] = position;
    if (!carried.is_finite()) return station;
    const Magnitude share = norm.distortion * carried;
    const Magnitude size =
        std::max(norm.frequency * station.value.magnitude(), station.slope.magnitude());
    const Magnitude error = share <= Magnitude(1) ? share.scaled(1) * size : Magnitude::infinity();
    return {station.place, station.value.widened(error / norm.least_frequency),
            station.slope.widened(error)};
}

/// If the position is next to a zero, and that is proved to be the next one, takes it.
std::optional<SimpleZero> ZeroMarch::accept(const Position& position, const Ball& cleared) {
    std::optional<SimpleZero> zero = prove_zero(equation_, enclosed(position), bits_);
    if (!zero) return std::nullopt;
    const Ball gap = zero->u - last_zero_;
    const Ball radius = Ball::exactly(isolation_radius(equation_, zero->u), precision_);
    if (!gap.is_positive() || !(cleared - zero->u + radius).is_positive()) return std::nullopt;

    cleared_ = (zero->u + radius).lower_end();
    if (found_ == 0 && equation_.degree > 1)
        cleared_ = max(cleared_, below_second_zero(equation_, zero->u)).lower_end();
    gaps_ = {gap.approximate(), gaps_[0], gaps_[1], gaps_[2]};
    last_zero_ = zero->u;
    position_ = position;
    ++found_;
    return zero;
}

/// The gaps change smoothly, so the last four predict the next.
std::optional<SimpleZero> ZeroMarch::leap() {
    const double gap = 4 * (gaps_[0] + gaps_[2]) - 6 * gaps_[1] - gaps_[3];
    if (!(gap > gaps_[0] / 2 && gap < gaps_[0] * 2)) return std::nullopt;
    int exponent = 0;
    const long digits = std::lround(std::ldexp(std::frexp(gap, &exponent), 53));
    Ball step = Ball(digits).scaled(exponent - 53);
    const Magnitude longest = step.magnitude().scaled(-2);
    Position position = position_;
    Ball target = last_zero_ + step;
    for (int attempt = 0; attempt < most_leaps; ++attempt) {
        if (!equation_.sigma(target).is_positive()) break;
        move(position, target.midpoint());
        if (std::optional<SimpleZero> zero = accept(position, cleared_)) return zero;
        step = halley_step(position.station, rough_bits);
        if (!(step.magnitude() < longest)) break;
        target = position.station.place.u + step;
    }
    return std::nullopt;
}

/// Ostrowski's square-root iteration: each step is the radius that is proved free of zeros.
SimpleZero ZeroMarch::crawl() {
    Position position = position_;
    Ball cleared = cleared_;
    for (int attempt = 0; attempt < most_crawls; ++attempt) {
        move(position, cleared);
        if (std::optional<SimpleZero> zero = accept(position, cleared)) return std::move(*zero);
        const Ball& u = position.station.place.u;
        const Ball radius =
            Ball::exactly(zero_free_radius(equation_, enclosed(position)), precision_);
        if (!(cleared - u + radius).is_positive()) break;
        cleared = (u + radius).lower_end();
    }
    throw UndecidedError("cannot prove node " + std::to_string(found_ + 1) +
                         " from an end of the rule at " + std::to_string(precision_) + " bits");
}

SimpleZero ZeroMarch::next() {
    std::optional<SimpleZero> zero = found_ > std::ssize(gaps_) ? leap() : std::nullopt;
    return zero ? std::move(*zero) : crawl();
}

}  // namespace exquad

// By parts, n times, the integral of A(X) cos(w X + p) from T to infinity is the sum over k < n of
// A^(k)(T) cos(w T + p + (k + 1) pi/2) / w^(k + 1), within the integral of |A^(n)| / |w|^n. If A is
// analytic and below M on each disc of radius X/2 about X >= T, then Cauchy's estimate puts that
// below M T n! (2 / |w| T)^n. With |w| T >= 8 n, each term gains more than three bits.

#include "calculus/ends/wavy_tail.hpp"

#include <algorithm>
#include <utility>

#include "calculus/constants.hpp"
#include "calculus/waves.hpp"
#include "numeric/approximations.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad {
namespace {

int steps_by_parts(long bits) { return static_cast<int>(bits / 3) + 8; }

/// The integrand times |dt / dX|, as waves in X. There are none if that form is too large.
std::vector<Wave> waves_toward(const Approach& side) {
    const std::optional<Expr> f = side.stretch.integrand().formula();
    if (!f) return {};
    const Expr x = make_expr(integration_variable());
    const Expr& origin = side.stretch.origin();
    const Expr scale = side.stretch.position(1) - origin;
    try {
        const Expr t = origin + (side.is_infinite() ? scale * x : scale / x);
        return as_waves(subs(*f, {x}, {t}) * abs(scale) / (side.is_infinite() ? 1 : x * x));
    } catch (const LimitError&) {
        return {};
    }
}

Expr frequency_of(const Wave& wave) {
    return derivative(wave.phase, make_expr(integration_variable()));
}

Expr envelope_of(const Wave& wave) { return wave.amplitude * exp(wave.growth); }

}  // namespace

Approach side_to_infinity(const Integrand& f) { return {{f, 0, 1}, {}}; }

std::optional<WavyTail> WavyTail::of(const Approach& side) {
    std::vector<DyingWave> waves;
    Expr rest;
    for (const Wave& wave : waves_toward(side)) {
        const Expr frequency = frequency_of(wave);
        const Integrand envelope(envelope_of(wave));
        const std::optional<EndBehavior> behavior =
            quick_sign(frequency).value_or(0) == 0 ? std::nullopt
                                                   : EndBehavior::of(side_to_infinity(envelope));
        if (behavior && behavior->is_analytic() && behavior->dies_away()) {
            const Expr phase = wave.phase - frequency * make_expr(integration_variable());
            waves.push_back({envelope, *behavior, frequency, phase});
        } else {
            rest += envelope_of(wave) * cos(wave.phase);
        }
    }
    if (waves.empty()) return std::nullopt;
    return WavyTail(std::move(waves), rest);
}

// The integral of that wave over half a period stays away from zero, and that of the others does
// not. Two such waves might cancel.
bool has_lasting_wave(const Approach& side) {
    int lasting = 0;
    for (const Wave& wave : waves_toward(side)) {
        const auto behavior = EndBehavior::of(side_to_infinity(Integrand(envelope_of(wave))));
        if (behavior && behavior->dies_away()) continue;
        if (!behavior || !behavior->persists() || quick_sign(frequency_of(wave)).value_or(0) == 0) {
            return false;
        }
        ++lasting;
    }
    return lasting == 1;
}

long WavyTail::depth_for(long bits) const {
    long depth = 0;
    for (const DyingWave& wave : waves_) {
        const Magnitude start = Magnitude(8L * steps_by_parts(bits)) /
                                enclose_accurately(wave.frequency, 8).least_magnitude();
        depth = std::max({depth, start.log2_upper(), wave.behavior.depth() + 1});
    }
    return depth;
}

Ball WavyTail::integral_beyond(long depth, long bits) const {
    const int n = steps_by_parts(bits);
    const long precision = 2 * (bits + depth) + 64;
    const Ball start = Ball(1, precision).scaled(depth);
    Ball sum;
    for (const DyingWave& wave : waves_) {
        const Ball frequency = enclose_accurately(wave.frequency, precision);
        SineCosine angle = sin_cos(frequency * start + enclose(wave.phase, precision));
        const std::vector<Ball> series = wave.amplitude.taylor(start, n - 1);
        // It is k! / w^k, and in the end n! / w^n.
        Ball factor(1, precision);
        for (int k = 0; k < n; ++k) {
            angle = {angle.cosine, -angle.sine};
            factor /= frequency;
            sum += series[k] * factor * angle.cosine;
            factor *= k + 1;
        }
        const Magnitude error = wave.behavior.size_beyond(depth - 1, -1) * factor.magnitude();
        sum = sum.widened(error.scaled(depth - n * (depth - 1)));
    }
    return sum;
}

}  // namespace exquad

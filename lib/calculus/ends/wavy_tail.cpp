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

}  // namespace

Approach side_to_infinity(const Integrand& f) { return {{f, 0, 1}, {}}; }

std::optional<WavyTail> WavyTail::of(const Approach& side) {
    const Expr x = make_expr(integration_variable());
    const Expr& origin = side.stretch.origin();
    const Expr scale = side.stretch.position(1) - origin;
    const std::optional<Expr> f = side.stretch.integrand().formula();
    if (!f) return std::nullopt;
    std::vector<DyingWave> waves;
    Expr rest;
    try {
        const Expr t = origin + (side.is_infinite() ? scale * x : scale / x);
        const Expr slope = abs(scale) / (side.is_infinite() ? 1 : x * x);
        for (const Wave& wave : as_waves(subs(*f, {x}, {t}) * slope)) {
            const Expr frequency = derivative(wave.phase, x);
            const Expr amplitude = wave.amplitude * exp(wave.growth);
            const Integrand envelope(amplitude);
            const std::optional<EndBehavior> behavior =
                quick_sign(frequency).value_or(0) == 0
                    ? std::nullopt
                    : EndBehavior::of(side_to_infinity(envelope));
            // The behavior is that of X times the amplitude.
            if (behavior && behavior->is_analytic() &&
                behavior->convergence(-1) == EndBehavior::Convergence::absolute) {
                waves.push_back({envelope, *behavior, frequency, wave.phase - frequency * x});
            } else {
                rest += amplitude * cos(wave.phase);
            }
        }
    } catch (const LimitError&) {
        return std::nullopt;
    }
    if (waves.empty()) return std::nullopt;
    return WavyTail(std::move(waves), rest);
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

#include "calculus/ends/end_behavior.hpp"

#include <functional>

#include "calculus/constants.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using growth::Germ;

/// A series costs the cube of its terms, so few are tried first.
constexpr std::array term_counts{3, 6, static_cast<int>(limits::end_terms.most)};

Germ germ_of(const Approach& side, growth::Attempt& attempt) {
    const Stretch& stretch = side.stretch;
    const auto x = growth::Monomial::of_powers(side.is_infinite() ? 1 : -1);
    const Germ t(attempt, {{stretch.origin(), {}}, {stretch.position(1) - stretch.origin(), x}});
    const Integrand& f = stretch.integrand();
    const auto constant = [&](int i, int k) { return t.constant(f.steps()[i].constants[k]); };
    const auto use_facts = [&](int i, std::vector<Germ>& germs) {
        for (const StepValue& fact : side.end.facts) {
            if (fact.step == i && i != 0) germs[i] = germs[i].with_limit(fact.value);
        }
    };
    return f.run(t, constant, use_facts).back();
}

/// Shows germs of the integrand to `accept`, with more depth or terms, until it returns true.
bool find_germ(const Approach& side, const std::function<bool(const Germ&)>& accept) {
    long depth = 2;
    for (const int terms : term_counts) {
        growth::Attempt attempt;
        for (; depth <= limits::end_depth.most; depth += (depth + 1) / 2) {
            attempt = {depth, terms};
            try {
                if (accept(germ_of(side, attempt))) return true;
            } catch (const growth::TooShallow&) {
                continue;
            } catch (const UndecidedError&) {
                // More terms may show a leading one.
            } catch (const LimitError&) {
                return false;
            }
            break;
        }
        if (!attempt.truncated) break;
    }
    return false;
}

}  // namespace

std::optional<long> depth_beyond_zeros(const Approach& side, const Rational& level) {
    std::optional<long> depth;
    find_germ(side, [&](const Germ& f) {
        if ((f + f.constant(-level)).sign().value_or(0) != 0) depth = f.attempt().depth;
        return depth.has_value();
    });
    return depth;
}

bool is_bounded_toward_end(const Approach& side) {
    bool is_bounded = false;
    find_germ(side, [&](const Germ& f) {
        is_bounded = compare(f.estimate().monomial, {}) <= 0;
        return is_bounded || !f.terms().empty();
    });
    return is_bounded;
}

std::optional<EndBehavior> EndBehavior::of(const Approach& side) {
    std::optional<EndBehavior> best;
    find_germ(side, [&](const Germ& f) {
        best = EndBehavior(f, side.is_infinite());
        // Toward infinity the true order matters even so, since it decides which moments exist.
        const bool suffices = best->convergence(0) == Convergence::absolute &&
                              (best->oscillates_ || (!side.is_infinite() && best->is_analytic_));
        return best->is_sharp_ || f.is_zero() || suffices;
    });
    return best;
}

EndBehavior::EndBehavior(const Germ& f, bool is_infinite)
    : estimate_(f.estimate()),
      depth_(f.attempt().depth),
      is_analytic_(f.is_analytic()),
      oscillates_(f.attempt().oscillates),
      is_sharp_((f.terms().empty() ? estimate_.factor.sign().value_or(0)
                                   : quick_sign(f.terms().front().factor).value_or(0)) != 0) {
    estimate_.monomial.powers[0] += is_infinite ? 1 : -1;
}

growth::Monomial EndBehavior::order(long power) const {
    growth::Monomial result = estimate_.monomial;
    result.powers[0] += power;
    return result;
}

EndBehavior::Convergence EndBehavior::convergence(long power) const {
    if (estimate_.factor.is_zero()) return Convergence::absolute;
    const growth::Monomial m = order(power);
    if (growth::compare({{m.powers[0], 0, 0}, m.exponent}, {}) < 0) return Convergence::absolute;
    // Over log X, the integral of 1 / (log X log log X) just diverges.
    if (compare(m, growth::Monomial::of_powers(0, -1, -1)) < 0) return Convergence::too_slow;
    if (is_sharp_) return Convergence::diverges;
    return oscillates_ ? Convergence::oscillates : Convergence::unknown;
}

bool EndBehavior::is_logarithmic() const {
    return convergence(0) != Convergence::absolute && compare(order(0), {}) < 0;
}

bool EndBehavior::dies_away() const {
    return estimate_.factor.is_zero() || compare(order(-1), {}) < 0;
}

bool EndBehavior::persists() const { return is_sharp_ && !dies_away(); }

Magnitude EndBehavior::size_beyond(long depth, long power) const {
    if (estimate_.factor.is_zero()) return {};
    if (compare(order(power), {}) > 0) return Magnitude::infinity();
    return estimate_.factor.magnitude() * supremum(order(power), depth);
}

// With a decay of X^-rate taken out, the rest is still bounded, and the integral of that decay over
// log X is its first value divided by the rate.
Magnitude EndBehavior::integral_beyond(long depth, long power) const {
    if (estimate_.factor.is_zero()) return {};
    if (convergence(power) != Convergence::absolute) return Magnitude::infinity();
    const growth::Monomial m = order(power);
    const Expr rate = m.exponent.empty() ? m.powers[0] * Rational(-7, 8) : 1;
    const auto decay = growth::Monomial::of_powers(-rate);
    return estimate_.factor.magnitude() * supremum(m / decay, depth) * supremum(decay, depth) /
           enclose(rate, 128).least_magnitude();
}

}  // namespace exquad

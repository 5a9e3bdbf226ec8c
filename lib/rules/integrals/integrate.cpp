// The integral is enclosed ever more tightly until both ends round alike. That never happens if it
// is exactly zero or a tie, so the first sign of either is met with an attempt at the exact value.

#include <cmath>
#include <string>
#include <utility>

#include "calculus/exact_integral.hpp"
#include "calculus/integral.hpp"
#include "exquad/rules/integrals.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr long first_extra_bits = 32;
/// How far below the size of the integrand, beyond the digits asked for, an integral is pursued.
constexpr long most_extra_bits = 1200;

std::optional<Decimal> rounded(const Ball& x, int digits) {
    if (!x.sign()) return std::nullopt;
    Decimal low = to_decimal(x.lower_end().lower(), digits);
    if (low != to_decimal(x.upper_end().upper(), digits)) return std::nullopt;
    return low;
}

[[noreturn]] void give_up(const Ball& x, int digits) {
    if (!x.is_finite())
        throw UndecidedError("the integrand cancels too many digits to be evaluated");
    const auto size = [](const Magnitude& bound) {
        return to_decimal(Ball::exactly(bound, 64).upper(), 1, Rounding::up).to_string();
    };
    if (x.contains_zero()) {
        throw UndecidedError("the integral is within " + size(x.magnitude()) +
                             " of 0, but it could not be proved to be 0");
    }
    const Decimal tie = to_decimal(x.midpoint().lower(), digits + 1);
    const Ball distance = x - Ball(tie.to_rational(), x.precision());
    throw UndecidedError("the integral is within " + size(distance.magnitude()) + " of " +
                         tie.to_string() + ", too close to a tie to round it to " +
                         std::to_string(digits) + (digits == 1 ? " digit" : " digits") +
                         ": ask for one more");
}

}  // namespace

Decimal integrate(const Expr& f, const Interval& on, int digits) {
    if (digits < 1) throw InputError("the number of digits must be at least 1");
    limits::integral_digits.check(digits);
    const Integral integral(f, on);
    if (const std::optional<Expr> exact = integrate_polynomial(f, on))
        return to_decimal(*exact, digits);

    const long bits = std::lround(digits * std::log2(10.0));
    Ball value = integral.enclose(bits + first_extra_bits);
    bool tried_exactly = false;
    for (long extra = first_extra_bits;;) {
        if (const std::optional<Decimal> answer = rounded(value, digits)) return *answer;
        const long accuracy = value.accuracy();
        const bool only_cancels = 0 < accuracy && accuracy < bits;
        if (!only_cancels && !std::exchange(tried_exactly, true)) {
            const std::optional<Expr> exact = integral.exact_value();
            if (exact) return to_decimal(*exact, digits);
        }
        if (only_cancels) {
            extra += bits - accuracy + first_extra_bits;
        } else if (extra < most_extra_bits) {
            extra = std::min(4 * extra, most_extra_bits);
        } else {
            give_up(value, digits);
        }
        try {
            value = integral.enclose(bits + extra);
        } catch (const LimitError&) {
            if (only_cancels) throw;
            give_up(value, digits);
        }
    }
}

}  // namespace exquad

// The integral and the rules' values are enclosed at rising precision, until each difference has a
// few correct digits. One that never does is zero only if that can be proved.
#include "io/plot/measured_errors.hpp"

#include <algorithm>

#include "calculus/exact_integral.hpp"
#include "calculus/integral.hpp"
#include "exquad/support/errors.hpp"
#include "io/plot/scales.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/zero_test.hpp"

namespace exquad::plot {
namespace {

using Kind = MeasuredError::Kind;

constexpr long first_bits = 128;
/// About 1,200 digits.
constexpr long last_bits = 4096;
constexpr long accurate_bits = 12;

void check_claim(const Expr& integral, const Expr& f, const Interval& on) {
    if (!integral.is_constant()) throw InputError("the integral must be a number");
    Ball truth;
    try {
        truth = Integral(f, on).enclose(first_bits);
    } catch (const UndecidedError&) {
        return;  // That exquad cannot find the integral is the reason to give it.
    } catch (const LimitError&) {
        return;
    }
    if (truth.overlaps(enclose(integral, 2 * first_bits))) return;
    throw InputError("the integral is not exactly " + brief_text(integral) + ": it is about " +
                     to_decimal(truth.midpoint().lower(), 20).to_string());
}

bool is_provably_zero(const Expr& x, Effort effort) {
    try {
        return provably_zero(x, effort);
    } catch (const LimitError&) {
        return false;
    }
}

MeasuredError measured(const Ball& error) {
    if (error.is_zero()) return {Kind::zero};
    if (!error.is_finite()) return {};
    const double size = logarithm(to_decimal(Ball::exactly(error.magnitude(), 64).upper(), 6));
    if (error.accuracy() < accurate_bits) return {Kind::unresolved, size};
    return {error.sign() == 1 ? Kind::positive : Kind::negative, size};
}

}  // namespace

std::vector<MeasuredError> measure_errors(const std::vector<Rule>& rules, const Expr& f,
                                          std::optional<Expr> integral) {
    const Interval on = rules.front().measure().interval();
    if (integral) check_claim(*integral, f, on);
    const std::optional<Integral> of_f = integral ? std::nullopt : std::optional(Integral(f, on));
    if (!integral) integral = integrate_polynomial(f, on);
    if (!integral) integral = of_f->exact_value();

    const std::vector<Expr> values =
        parallel_map(rules.size(), [&](std::size_t i) { return rules[i].apply(f); });
    std::vector<MeasuredError> errors(rules.size());
    const auto is_open = [](const MeasuredError& error) { return error.kind == Kind::unresolved; };
    for (long bits = first_bits; std::any_of(errors.begin(), errors.end(), is_open); bits *= 2) {
        const Ball truth = integral ? enclose(*integral, bits) : of_f->enclose(bits);
        parallel_for(rules.size(), [&](std::size_t i) {
            if (!is_open(errors[i])) return;
            const Ball error = truth - enclose(values[i], bits);
            errors[i] = measured(error);
            if (!is_open(errors[i])) return;
            if (bits == last_bits && !error.is_finite()) {
                throw UndecidedError("the integrand cancels too many digits to be evaluated");
            }
            const Effort effort = bits == last_bits ? Effort::thorough : Effort::quick;
            if (integral && is_provably_zero(*integral - values[i], effort))
                errors[i] = {Kind::zero};
        });
        if (bits == last_bits) break;
    }
    return errors;
}

}  // namespace exquad::plot

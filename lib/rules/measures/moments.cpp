#include "rules/measures/moments.hpp"

#include <limits>

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/measures/weight_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

template <class Kind>
const Kind* kind_of(const Measure& measure) {
    return std::get_if<Kind>(&WeightForm::of(measure).kind);
}

std::vector<Expr> density_moments(const PolynomialOver<Rational>& density, const Interval& on,
                                  int count) {
    std::vector<Expr> plain;
    plain.reserve(count + density.degree());
    Expr low_power = 1;
    Expr high_power = 1;
    for (int k = 0; k < count + density.degree(); ++k) {
        plain.push_back(((high_power *= on.high()) - (low_power *= on.low())) / (k + 1));
    }
    std::vector<Expr> weighted(count);
    for (int k = 0; k < count; ++k) {
        checkpoint();
        for (int i = 0; i <= density.degree(); ++i) weighted[k] += density[i] * plain[k + i];
    }
    return weighted;
}

/// The sums over p below `copies` of (start + p·step)^k, for k below `count`. The sum of
/// (x + step)^(k+1) - x^(k+1) telescopes, and gives each from those before it.
std::vector<Expr> power_sums(const Expr& start, const Expr& step, long copies, int count) {
    std::vector<Expr> sums;
    for (int k = 0; k < count; ++k) {
        checkpoint();
        if (copies == 1) {
            sums.push_back(k == 0 ? 1 : sums.back() * start);
            continue;
        }
        Expr rest = pow(start + copies * step, k + 1) - pow(start, k + 1);
        for (int i = 0; i < k; ++i) rest -= binomial(k + 1, i) * pow(step, k + 1 - i) * sums[i];
        sums.push_back(rest / ((k + 1) * step));
    }
    return sums;
}

}  // namespace

const Expr& mass_factor(const Measure& measure) { return WeightForm::of(measure).factor; }

int known_moments(const Measure& measure) {
    const auto* given = kind_of<WeightForm::Given>(measure);
    return given != nullptr ? static_cast<int>(given->moments.size())
                            : std::numeric_limits<int>::max();
}

void require_moments(const Measure& measure, int count) {
    limits::moment_order.check(count - 1);
    if (count > known_moments(measure)) {
        throw DomainError("too few moments: this takes " + std::to_string(count) +
                          ", up to that of t^" + std::to_string(count - 1) +
                          ", and the weight gives " + std::to_string(known_moments(measure)));
    }
}

std::vector<Expr> reduced_moments(const Measure& measure, int count) {
    require_moments(measure, count);
    if (const auto* density = kind_of<WeightForm::Density>(measure)) {
        return density_moments(density->polynomial, measure.interval(), count);
    }
    if (measure.has_unit_weight()) return density_moments({1}, measure.interval(), count);
    const Measure reference = reference_measure(measure);
    const std::vector<Rational> fractions = rational_moments(reference, count);
    const std::vector<Expr> values(fractions.begin(), fractions.end());
    return reference == measure ? values : move_functional(values, map_between(reference, measure));
}

std::vector<Rational> rational_moments(const Measure& reference, int count) {
    require_moments(reference, count);
    if (const auto* classical = kind_of<WeightForm::Classical>(reference)) {
        return classical->pair.moments(count, classical->mass);
    }
    if (const auto* given = kind_of<WeightForm::Given>(reference)) {
        return {given->moments.begin(), given->moments.begin() + count};
    }
    if (!has_rational_moments(reference)) {
        throw DomainError(
            "this rule needs rational moments: give the polynomial weight an interval "
            "with rational ends, not " +
            reference.interval().to_string());
    }
    std::vector<Rational> values;
    if (kind_of<WeightForm::Logarithm>(reference) != nullptr) {
        for (long k = 1; k <= count; ++k) values.emplace_back(1, k * k);
    } else {
        for (const Expr& m : reduced_moments(reference, count)) values.push_back(m.to_rational());
    }
    return values;
}

bool has_rational_moments(const Measure& reference) {
    if (kind_of<WeightForm::Density>(reference) == nullptr) return true;
    return reference.interval().low().is_rational() && reference.interval().high().is_rational();
}

bool is_even(const Measure& reference) {
    if (const auto* classical = kind_of<WeightForm::Classical>(reference)) {
        return classical->pair.is_even();
    }
    if (const auto* density = kind_of<WeightForm::Density>(reference)) {
        return density->polynomial.degree() % 2 == 0 && density->polynomial.has_parity() &&
               is_plain_zero(reference.interval().midpoint());
    }
    const auto* given = kind_of<WeightForm::Given>(reference);
    if (given == nullptr) return false;
    for (std::size_t k = 1; k < given->moments.size(); k += 2) {
        if (!given->moments[k].is_zero()) return false;
    }
    return true;
}

std::optional<Pearson> classical_pair(const Measure& reference) {
    if (const auto* classical = kind_of<WeightForm::Classical>(reference)) return classical->pair;
    const auto* density = kind_of<WeightForm::Density>(reference);
    if (density == nullptr || !has_rational_moments(reference)) return std::nullopt;
    // A polynomial whose zeros are all at the ends is a Jacobi weight.
    const Rational low = reference.interval().low().to_rational();
    const Rational high = reference.interval().high().to_rational();
    const PolynomialOver<Rational> sigma{-low * high, low + high, -1};
    const PolynomialOver<Rational>& w = density->polynomial;
    const Division<Rational> tau = divide((sigma * w).derivative(), w);
    if (!tau.remainder.is_zero() || sign(w((low + high) / 2)) < 0) return std::nullopt;
    return Pearson(sigma, tau.quotient);
}

Measure reference_measure(const Measure& measure) {
    return WeightForm::of(measure).is_carried() ? Measure(measure.weight()) : measure;
}

AffineMap map_between(const Measure& from, const Measure& to) {
    if (!from.low() || !from.high()) return {};
    const Expr scale = to.interval().length() / from.interval().length();
    return {to.interval().low() - scale * from.interval().low(), scale};
}

std::vector<Expr> move_functional(const std::vector<Expr>& values, const AffineMap& map,
                                  const Expr& step, long copies) {
    const int count = static_cast<int>(values.size());
    std::vector<Expr> moved(count);
    std::vector<Expr> shifts;
    for (int i = 0; i < count; ++i) {
        if (is_plain_zero(values[i])) continue;
        if (shifts.empty()) shifts = power_sums(map.shift, step, copies, count - i);
        const Expr scaled = values[i] * pow(map.scale, i + 1);
        for (int j = i; j < count; ++j) {
            checkpoint();
            moved[j] += binomial(j, i) * shifts[j - i] * scaled;
        }
    }
    return moved;
}

bool holds_symbols(const Measure& measure) {
    return !all_constant({measure.low().value_or(0), measure.high().value_or(0)});
}

Measure subs(const Measure& measure, const std::vector<Expr>& symbols,
             const std::vector<Expr>& values) {
    if (!measure.low() || !measure.high()) return measure;
    const Interval on = measure.interval();
    return {Interval(subs(on.low(), symbols, values), subs(on.high(), symbols, values)),
            measure.weight()};
}

}  // namespace exquad

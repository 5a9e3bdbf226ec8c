#include "rules/measures/moments.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/measures/weight_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The k-th derivative of t^j at a point is j!/(j - k)! at^(j - k).
template <class Number>
std::vector<Number> derivative_moments(int k, const Number& at, int count) {
    std::vector<Number> values(count);
    for (int j = k; j < count; ++j) {
        checkpoint();
        values[j] = j == k ? Number(Integer(Integer::factorial(k)))
                           : values[j - 1] * at * Rational(j, j - k);
    }
    return values;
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

const Expr& mass_factor(const Functional& functional) {
    static const Expr one = 1;
    const Measure* measure = functional.as_measure();
    return measure != nullptr ? WeightForm::of(*measure).factor() : one;
}

int known_moments(const Functional& functional) {
    const Measure* measure = functional.as_measure();
    return measure != nullptr ? WeightForm::of(*measure).known_moments() : all_moments;
}

bool has_guessed_interval(const Measure& measure) {
    const WeightForm& weight = WeightForm::of(measure);
    return weight.known_moments() != all_moments &&
           ((!measure.low() && !measure.high()) || measure.domain() == weight.home());
}

Measure with_room_for(const std::vector<Expr>& nodes, const Measure& measure) {
    const auto is_outside = [](const Expr& x) { return x.is_constant() && (x < -1 || x > 1); };
    if (!has_guessed_interval(measure) || std::none_of(nodes.begin(), nodes.end(), is_outside))
        return measure;
    return {Interval::between(std::nullopt, std::nullopt), measure.weight()};
}

std::optional<int> support_size(const Functional& functional) {
    if (const PointDerivative* target = functional.as_derivative()) return target->order + 1;
    const PointMasses* support = WeightForm::of(functional.measure()).support();
    return support != nullptr ? std::optional<int>(support->points.size()) : std::nullopt;
}

void require_moments(const Functional& functional, int count) {
    limits::moment_order.check(count - 1);
    if (count > known_moments(functional)) {
        throw DomainError("too few moments: this takes " + std::to_string(count) +
                          ", up to that of t^" + std::to_string(count - 1) +
                          ", and the weight gives " + std::to_string(known_moments(functional)));
    }
    if (const Measure* measure = functional.as_measure())
        WeightForm::of(*measure).require_convergence(count);
}

bool has_moments(const Functional& functional, int count) {
    if (!has_lazy_moments(functional)) return count <= known_moments(functional);
    try {
        require_moments(functional, count);
        return true;
    } catch (const DomainError&) {
        return false;
    }
}

std::vector<Expr> plain_moments(const Interval& on, int count) {
    std::vector<Expr> values;
    values.reserve(count);
    Expr low_power = 1;
    Expr high_power = 1;
    for (int k = 0; k < count; ++k) {
        values.push_back(((high_power *= on.high()) - (low_power *= on.low())) / (k + 1));
    }
    return values;
}

std::vector<Expr> reduced_moments(const Functional& functional, int count) {
    require_moments(functional, count);
    if (const PointDerivative* target = functional.as_derivative()) {
        return derivative_moments(target->order, target->at, count);
    }
    const Measure& measure = functional.measure();
    if (measure.has_unit_weight()) return plain_moments(measure.domain(), count);
    const Measure reference = reference_measure(measure);
    const WeightForm& weight = WeightForm::of(measure);
    if (reference == measure) return weight.moments(reference.domain(), count);
    const AffineMap map = map_between(reference, measure);
    const std::optional<Pearson> pair = classical_pair(reference);
    if (!pair || !as_rational(map.shift) || !as_rational(map.scale))
        return move_functional(weight.moments(reference.domain(), count), map);
    // Moving the equation takes linear time, where moving the moments takes quadratic time.
    const Rational scale = map.scale.to_rational();
    const std::vector<Rational> moved =
        pair->moved(map.shift.to_rational(), scale)
            .moments(count, scale * rational_moments(reference, 1).front());
    return {moved.begin(), moved.end()};
}

std::vector<Rational> rational_moments(const Functional& reference, int count) {
    require_moments(reference, count);
    if (const PointDerivative* target = reference.as_derivative()) {
        return derivative_moments(target->order, target->at.to_rational(), count);
    }
    const Measure& measure = reference.measure();
    return WeightForm::of(measure).rational_moments(measure.domain(), count);
}

bool has_lazy_moments(const Functional& functional) {
    const Measure* measure = functional.as_measure();
    return measure != nullptr && WeightForm::of(*measure).has_lazy_moments();
}

Expr anchor_of(const Interval& on) {
    return on.is_bounded() ? on.midpoint() : on.finite_low().value_or(on.finite_high().value_or(0));
}

bool is_symmetric(const Measure& reference) {
    return WeightForm::of(reference).is_symmetric(reference.domain());
}

std::vector<Ball> central_moments(const Measure& reference, int count, long precision) {
    require_moments(reference, count);
    std::vector<Ball> moments =
        WeightForm::of(reference).central_moments(reference.domain(), count, precision);
    if (is_symmetric(reference)) {
        for (int k = 1; k < count; k += 2) moments[k] = Ball();
    }
    return moments;
}

std::vector<Ball> moments_about(std::vector<Ball> moments, const Ball& centre) {
    // After a round, entry k holds L(t^(k - round) (t - centre)^round).
    for (std::size_t round = 1; round < moments.size() && !centre.is_zero(); ++round) {
        checkpoint();
        for (std::size_t k = moments.size() - 1; k >= round; --k)
            moments[k].subtract_product(moments[k - 1], centre);
    }
    return moments;
}

std::optional<Expr> by_symmetry(const std::vector<Expr>& values, const Expr& centre) {
    constexpr long most_terms = 64;
    const int j = static_cast<int>(values.size());
    if (j % 2 == 0) return std::nullopt;
    if (is_plain_zero(centre)) return 0;
    const auto first = std::find_if_not(values.begin(), values.end(),
                                        [](const Expr& x) { return is_plain_zero(x); });
    if (values.end() - first > most_terms) return std::nullopt;
    Expr value;
    for (int i = static_cast<int>(first - values.begin()); i < j; ++i)
        value -= binomial(j, i) * pow(-centre, j - i) * values[i];
    return value;
}

bool has_rational_moments(const Functional& reference) {
    if (const PointDerivative* target = reference.as_derivative()) return target->at.is_rational();
    return WeightForm::of(reference.measure()).has_rational_moments(reference.measure().domain());
}

void require_rational_moments(const Measure& reference) {
    if (!has_rational_moments(reference)) rational_moments(reference, 1);
}

bool is_even(const Functional& reference) {
    if (const PointDerivative* target = reference.as_derivative()) {
        return target->order % 2 == 0 && is_plain_zero(target->at);
    }
    return WeightForm::of(reference.measure()).is_even(reference.measure().domain());
}

std::optional<Pearson> classical_pair(const Measure& reference) {
    return WeightForm::of(reference).pearson(reference.domain());
}

Measure reference_measure(const Measure& measure) {
    return WeightForm::of(measure).is_carried() ? Measure(measure.weight()) : measure;
}

Functional reference_functional(const Functional& functional) {
    const Measure* measure = functional.as_measure();
    return measure != nullptr ? reference_measure(*measure) : functional;
}

AffineMap map_between(const Measure& from, const Measure& to) {
    if (!from.domain().is_bounded()) return {};
    const Expr scale = to.domain().length() / from.domain().length();
    return {to.domain().low() - scale * from.domain().low(), scale};
}

AffineMap map_to_reference(const Functional& functional) {
    const Measure* measure = functional.as_measure();
    return measure != nullptr ? map_between(*measure, reference_measure(*measure)) : AffineMap();
}

AffineMap map_to_steps(const std::vector<Expr>& nodes, const Expr& at) {
    for (const Expr& node : nodes) {
        const Expr distance = node - at;
        if (distance.is_constant()) continue;
        // Constants such as a Gauss node may have either sign, so they count in the leading term.
        const MultiPolynomial top = to_function(distance).numerator();
        int side = sign(top.leading());
        for (std::size_t v = 0; v < top.variables().size(); ++v) {
            const Expr atom = make_expr(top.variables()[v]);
            const bool is_odd = top.terms().front().monomial.exponents[v] % 2 == 1;
            if (is_odd && atom.is_constant() && atom < 0) side = -side;
        }
        // A difference such as b - a has no sign of its own, so the nodes are taken to ascend.
        const auto is_negative = [](const auto& term) { return sign(term.coefficient) < 0; };
        const auto negatives = std::count_if(top.terms().begin(), top.terms().end(), is_negative);
        if (negatives > 0 && negatives < std::ssize(top.terms()) &&
            !(distance / distance.symbols().front()).is_constant()) {
            const Expr span = nodes.back() - nodes.front();
            const Expr steps = is_plain_zero(span) ? 1 : span / distance;
            if (steps.is_constant() && steps != 0) side = sign(steps);
        }
        const Expr step = side * distance;
        return {-at / step, 1 / step};
    }
    return {-at, 1};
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

std::optional<Expr> twice_centre(const Functional& functional) {
    if (const PointDerivative* target = functional.as_derivative()) return 2 * target->at;
    const Measure& measure = functional.measure();
    if (measure.low().has_value() != measure.high().has_value()) return std::nullopt;
    return measure.low().value_or(0) + measure.high().value_or(0);
}

bool holds_symbols(const Functional& functional) {
    if (const PointDerivative* target = functional.as_derivative()) {
        return !target->at.is_constant();
    }
    const Measure& measure = functional.measure();
    return !all_constant({measure.low().value_or(0), measure.high().value_or(0)});
}

Functional subs(const Functional& functional, const std::vector<Expr>& symbols,
                const std::vector<Expr>& values) {
    if (const PointDerivative* target = functional.as_derivative()) {
        return PointDerivative{target->order, subs(target->at, symbols, values)};
    }
    const auto moved = [&](const std::optional<Expr>& end) {
        return end ? subs(*end, symbols, values) : end;
    };
    const Measure& measure = functional.measure();
    return Measure(Interval::between(moved(measure.low()), moved(measure.high())),
                   measure.weight());
}

}  // namespace exquad

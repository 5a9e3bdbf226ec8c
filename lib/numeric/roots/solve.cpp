// Elimination proposes, and exact evaluation decides. Two coprime polynomials in x and y meet only
// where their resultants vanish, so the zeros of those give a grid of candidates, and each
// candidate is put into every expression. A factor that all the expressions share is a curve: it
// has either infinitely many real points, or only singular ones, which are found in the same way.
#include "exquad/numeric/solve.hpp"

#include "algebra/multi_gcd.hpp"
#include "algebra/resultant.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/roots/crossing.hpp"
#include "numeric/roots/polynomial_zeros.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using Solution = std::vector<Expr>;

struct System {
    std::vector<Expr> unknowns;
    /// Those of the expressions that are not zero.
    std::vector<MultiPolynomial> numerators;
    std::vector<MultiPolynomial> denominators;
    bool has_parameters = false;

    Variable unknown(std::size_t i) const { return to_symbol(unknowns[i]); }
    bool involves_unknowns(const MultiPolynomial& p) const {
        return p.contains(unknown(0)) || p.contains(unknown(unknowns.size() - 1));
    }
    /// The test skips `known`, polynomials that are proved to vanish at the point.
    bool is_solved_by(const Solution& point, const std::vector<MultiPolynomial>& known) const {
        const auto vanishes = [&](const MultiPolynomial& p) {
            const auto divides_p = [&](const auto& zero) {
                return try_divide(p, zero).has_value();
            };
            return std::any_of(known.begin(), known.end(), divides_p) ||
                   subs(make_expr(p), unknowns, point) == 0;
        };
        return std::all_of(numerators.begin(), numerators.end(), vanishes) &&
               std::none_of(denominators.begin(), denominators.end(), vanishes);
    }
};

void check_rational_in(const Expr& expression, const Variable& unknown) {
    for (const Variable& atom : to_function(expression).variables()) {
        if (atom == unknown || !depends_on(make_expr(atom), unknown)) continue;
        throw InputError("solve takes polynomials in " + unknown.atom().text() +
                         " and their quotients, and " + brief_text(make_expr(atom)) +
                         " is neither");
    }
}

System make_system(const std::vector<Expr>& expressions, const std::vector<Expr>& unknowns) {
    if (expressions.empty()) throw InputError("the list of expressions is empty");
    if (unknowns.empty() || unknowns.size() > 2) {
        throw InputError("solve takes one or two unknowns, not " + std::to_string(unknowns.size()));
    }
    System system{unknowns, {}, {}};
    if (unknowns.size() == 2 && system.unknown(0) == system.unknown(1)) {
        throw InputError("the unknown " + brief_text(unknowns[0]) + " is given twice");
    }
    for (const Expr& given : expressions) {
        const Expr expression = settled(given);
        for (const Expr& unknown : unknowns) check_rational_in(expression, to_symbol(unknown));
        for (const Expr& name : expression.symbols()) {
            system.has_parameters |= name != unknowns.front() && name != unknowns.back();
        }
        const RationalFunction f = to_function(expression);
        if (expression != 0) system.numerators.push_back(f.numerator());
        for (const Factor& factor : f.denominator()) system.denominators.push_back(factor.base);
    }
    if (system.numerators.empty()) {
        throw DomainError("there are infinitely many solutions: every expression is zero");
    }
    if (system.has_parameters && system.numerators.size() != unknowns.size()) {
        throw UndecidedError(
            "with other symbols as parameters, solve needs one equation for each unknown");
    }
    return system;
}

MultiPolynomial common_factor(const std::vector<MultiPolynomial>& polynomials) {
    MultiPolynomial common = polynomials.front();
    for (std::size_t i = 1; i < polynomials.size(); ++i) common = gcd(common, polynomials[i]);
    return common;
}

std::vector<Solution> solve_for_one(const System& system) {
    // A gcd takes atoms as unrelated, so it may miss a common zero; a single equation never does.
    const MultiPolynomial& simplest =
        *std::min_element(system.numerators.begin(), system.numerators.end(),
                          [](const auto& a, const auto& b) { return a.degree() < b.degree(); });
    if (system.has_parameters && !system.involves_unknowns(simplest) &&
        !make_expr(simplest).is_constant()) {
        throw UndecidedError(brief_text(make_expr(simplest)) + " does not depend on " +
                             brief_text(system.unknowns[0]));
    }
    std::vector<Solution> solutions;
    for (const Expr& zero : polynomial_zeros(simplest, system.unknown(0))) {
        if (system.is_solved_by({zero}, {simplest})) solutions.push_back({zero});
    }
    return solutions;
}

/// A polynomial free of x that vanishes wherever a and b both do.
MultiPolynomial eliminate(const MultiPolynomial& a, const MultiPolynomial& b, const Variable& x) {
    return !a.contains(x) ? a : !b.contains(x) ? b : resultant(a, b, x);
}

int degree_in_unknowns(const MultiPolynomial& p, const System& system) {
    return std::min(p.degree(), p.degree_in(system.unknown(0)) + p.degree_in(system.unknown(1)));
}

/// The solutions of the system at which the coprime a and b both vanish.
std::vector<Solution> solutions_on(const MultiPolynomial& a, const MultiPolynomial& b,
                                   const System& system) {
    limits::crossings.check(1.0 * degree_in_unknowns(a, system) * degree_in_unknowns(b, system));
    const Variable x = system.unknown(0);
    const Variable y = system.unknown(1);
    const std::vector<Expr> xs = polynomial_zeros(eliminate(a, b, y), x);
    if (xs.empty()) return {};
    const std::vector<Expr> ys = polynomial_zeros(eliminate(a, b, x), y);
    std::vector<Solution> solutions;
    for (std::size_t i = 0; i < xs.size(); ++i) {
        for (std::size_t j = 0; j < ys.size(); ++j) {
            checkpoint();
            const std::optional<bool> meets =
                system.has_parameters ? std::nullopt : meet_at(a, b, {x, xs, i}, {y, ys, j});
            if (meets && !*meets) continue;
            std::vector<MultiPolynomial> known;
            if (meets) known = {a, b};
            if (system.is_solved_by({xs[i], ys[j]}, known)) solutions.push_back({xs[i], ys[j]});
        }
    }
    return solutions;
}

/// A fraction in each of the gaps that the ascending points leave on the line.
std::vector<Expr> samples_between(const std::vector<Expr>& points) {
    if (points.empty()) return {0};
    std::vector<Expr> samples{rationalize(points.front() - 2, 1),
                              rationalize(points.back() + 2, 1)};
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Rational margin = to_decimal((points[i] - points[i - 1]) / 8, 1).to_rational();
        samples.emplace_back(rationalize((points[i - 1] + points[i]) / 2, margin));
    }
    return samples;
}

[[noreturn]] void refuse_curve(const MultiPolynomial& curve) {
    throw DomainError("there are infinitely many solutions: they fill a curve on which " +
                      brief_text(make_expr(curve)) + " is zero");
}

/// The solutions on a square-free curve, if it has finitely many real points. Between the zeros
/// of the discriminant the number of points above x is constant, so one sample tells it.
std::vector<Solution> isolated_points(const MultiPolynomial& curve, const System& system) {
    const Variable x = system.unknown(0);
    const Variable y = system.unknown(1);
    const MultiPolynomial upright = content_in(curve, y);
    if (!polynomial_zeros(upright, x).empty()) refuse_curve(curve);
    const MultiPolynomial rest = exact_quotient(curve, upright);
    if (!rest.contains(y)) return {};
    const MultiPolynomial slope = rest.derivative(y);
    limits::crossings.check(1.0 * degree_in_unknowns(rest, system) *
                            degree_in_unknowns(slope, system));
    for (const Expr& sample : samples_between(polynomial_zeros(resultant(rest, slope, y), x))) {
        const Expr section = subs(make_expr(rest), {system.unknowns[0]}, {sample});
        if (!polynomial_zeros(to_function(section).numerator(), y).empty()) refuse_curve(curve);
    }
    return solutions_on(rest, slope, system);
}

/// The square-free part of the common factor, less the curves that are all poles.
MultiPolynomial shared_curve(const MultiPolynomial& common, const System& system) {
    MultiPolynomial curve = 1;
    for (const Factor& factor : split_factors(common)) {
        if (system.involves_unknowns(factor.base)) curve *= factor.base;
    }
    for (const MultiPolynomial& pole : system.denominators) {
        curve = exact_quotient(curve, gcd(curve, pole));
    }
    return curve;
}

/// A combination of the others that is coprime to the first, where all have no common factor. Each
/// factor of the first rules out only a few multipliers.
MultiPolynomial coprime_partner(const std::vector<MultiPolynomial>& polynomials) {
    for (int multiplier = 1;; ++multiplier) {
        checkpoint();
        MultiPolynomial sum;
        for (std::size_t i = 1; i < polynomials.size(); ++i)
            sum = sum * multiplier + polynomials[i];
        if (gcd(polynomials.front(), sum).is_constant()) return sum;
    }
}

std::vector<Solution> solve_for_two(const System& system) {
    const MultiPolynomial common = common_factor(system.numerators);
    const MultiPolynomial curve = shared_curve(common, system);
    if (system.has_parameters && !curve.is_constant()) {
        throw UndecidedError("the solutions are not isolated: both equations hold wherever " +
                             brief_text(make_expr(curve)) + " is zero");
    }
    std::vector<Solution> solutions = isolated_points(curve, system);
    std::vector<MultiPolynomial> rest;
    for (const MultiPolynomial& p : system.numerators) rest.push_back(exact_quotient(p, common));
    if (std::none_of(rest.begin(), rest.end(), std::mem_fn(&MultiPolynomial::is_constant))) {
        const std::vector<Solution> more =
            solutions_on(rest.front(), coprime_partner(rest), system);
        solutions.insert(solutions.end(), more.begin(), more.end());
    }
    if (system.has_parameters) return solutions;
    std::sort(solutions.begin(), solutions.end());
    solutions.erase(std::unique(solutions.begin(), solutions.end()), solutions.end());
    return solutions;
}

}  // namespace

std::vector<Expr> solve(const Expr& expression, const Expr& unknown) {
    std::vector<Expr> zeros;
    for (const Solution& one : solve_for_one(make_system({expression}, {unknown}))) {
        zeros.push_back(one.front());
    }
    return zeros;
}

std::vector<Solution> solve(const std::vector<Expr>& expressions,
                            const std::vector<Expr>& unknowns) {
    const System system = make_system(expressions, unknowns);
    return unknowns.size() == 1 ? solve_for_one(system) : solve_for_two(system);
}

}  // namespace exquad

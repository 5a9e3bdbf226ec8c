// Exact zero tests for algebraic numbers. A polynomial in one root is settled by a gcd. Anything
// else is settled by a separation bound (Burnikel, Funke, Mehlhorn, Schirra and Schmitt, 2001):
// write the number as U/L for algebraic integers whose conjugates are at most 2^u and 2^l. The norm
// of U is an integer, so in a field of degree D the number is zero or at least 2^-(l + (D - 1) u).
#include "numeric/expr/zero_test.hpp"

#include <limits>

#include "exquad/support/errors.hpp"
#include "numeric/expr/conjugate_sum.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The precision of a first look, which settles nearly every value that is not zero.
constexpr long glance_bits = 128;

bool is_algebraic(const Variable& x) {
    const auto may_be_transcendental = [](const Quantity& q) { return q.algebraic_degree() == 0; };
    return !holds(make_expr(x), may_be_transcendental);
}

/// The same, with sines of fractions of pi among the algebraic numbers.
bool is_algebraic_with_sines(const Variable& x) {
    if (angle_of_sine(x)) return true;
    const auto is_made_of_such = [](const Expr& argument) {
        const std::vector<Variable> atoms = to_function(argument).variables();
        return std::all_of(atoms.begin(), atoms.end(), is_algebraic_with_sines);
    };
    const std::span<const Expr> arguments = quantity(x).arguments();
    return quantity(x).algebraic_degree() > 0 &&
           std::all_of(arguments.begin(), arguments.end(), is_made_of_such);
}

/// The coefficients of p as a polynomial in the variables that `picked` picks.
template <class Picked>
std::vector<MultiPolynomial> coefficients_over(const MultiPolynomial& p, const Picked& picked) {
    const auto x = std::find_if(p.variables().begin(), p.variables().end(), picked);
    if (x == p.variables().end()) return {p};
    std::vector<MultiPolynomial> all;
    const PolynomialOver<MultiPolynomial> in_x = p.in_powers_of(*x);
    for (const MultiPolynomial& c : in_x.coefficients()) {
        if (c.is_zero()) continue;
        for (MultiPolynomial& part : coefficients_over(c, picked)) all.push_back(std::move(part));
    }
    return all;
}

/// The root is a zero of just one of the coprime factors g and polynomial / g.
bool vanishes_at(const IntegerPolynomial& p, const Root& root) {
    const IntegerPolynomial common = gcd(p, root.polynomial());
    const IntegerPolynomial rest = exact_quotient(root.polynomial(), common);
    for (long precision = glance_bits;; precision *= 2) {
        checkpoint();
        const Ball x = root.enclose(precision);
        if (!value_at(common, x).contains_zero()) return false;
        if (!value_at(rest, x).contains_zero()) return true;
    }
}

/// Whether a = side × b. If both are zeros of b's polynomial, a monotone stretch holds only one.
bool are_equal(const Root& a, int side, const Root& b) {
    if (!a.enclose(glance_bits).overlaps(side * b.enclose(glance_bits))) return false;
    const IntegerPolynomial shared = b.polynomial().substituted(0, side);
    if (!vanishes_at(shared, a)) return false;
    const IntegerPolynomial slope = shared.derivative();
    for (long precision = glance_bits;; precision *= 2) {
        checkpoint();
        const Ball first = a.enclose(precision);
        const Ball second = side * b.enclose(precision);
        if (!first.overlaps(second)) return false;
        if (!value_at(slope, hull(first, second)).contains_zero()) return true;
    }
}

/// Writes roots that are equal up to sign as one, which keeps the degree of the field down.
Expr with_distinct_roots(const Expr& x) {
    const std::vector<Variable> variables = all_variables(x);
    return replace_variables(x, [&](const Variable& variable) -> std::optional<Expr> {
        const auto* root = variable.as<Root>();
        for (auto other = variables.begin(); root != nullptr && *other != variable; ++other) {
            for (const int side : {1, -1}) {
                const auto* earlier = other->as<Root>();
                if (earlier != nullptr && are_equal(*root, side, *earlier)) {
                    return side * make_expr(*other);
                }
            }
        }
        return std::nullopt;
    });
}

/// The u and l of the separation bound. They are whole numbers, and exact while within the limit.
struct Size {
    double upper = 0;
    double lower = 0;
};

Size size_of(const RationalFunction& f);

Size size_of(const Variable& x) {
    if (const auto* root = x.as<Root>()) {
        const IntegerPolynomial& p = root->polynomial();
        return {height(p) + 1.0, static_cast<double>(bit_length(p.leading()))};
    }
    // Twice the sine of a fraction of pi is an algebraic integer, with conjugates of at most 2.
    if (angle_of_sine(x)) return {1, 1};
    // A power between 0 and 1 of U/L is U^e L^(1 - e) / L.
    const Size base = size_of(to_function(quantity(x).argument()));
    return {std::max(base.upper, base.lower), base.lower};
}

Size size_of(const MultiPolynomial& p) {
    Integer denominator = 1;
    Integer total;
    const auto include = [&](const Rational& c, const Integer& radicand) {
        denominator = lcm(denominator, c.denominator());
        total += ceil(abs(c)) * radicand;
    };
    for (const MultiPolynomial::Term& term : p.terms()) {
        include(term.coefficient.rational_part(), 1);
        for (const Surd::Term& root : term.coefficient.roots())
            include(root.coefficient, root.radicand);
    }
    Size size{static_cast<double>(bit_length(Integer(total * denominator))),
              static_cast<double>(bit_length(denominator))};
    for (const Variable& x : p.variables()) {
        const Size atom = size_of(x);
        size.upper += p.degree_in(x) * std::max(atom.upper, atom.lower);
        size.lower += p.degree_in(x) * atom.lower;
    }
    return size;
}

Size size_of(const RationalFunction& f) {
    Size size = size_of(f.numerator());
    for (const auto& [base, exponent] : f.denominator()) {
        const Size divisor = size_of(base);
        size.upper += exponent * divisor.lower;
        size.lower += exponent * divisor.upper;
    }
    return size;
}

void collect_radicands(const RationalFunction& f, std::vector<Integer>& radicands) {
    const auto collect = [&](const MultiPolynomial& p) {
        for (const MultiPolynomial::Term& term : p.terms()) {
            for (const Surd::Term& root : term.coefficient.roots())
                radicands.push_back(root.radicand);
        }
    };
    collect(f.numerator());
    for (const Factor& factor : f.denominator()) collect(factor.base);
}

/// An upper bound of the degree of a field that holds every part of x.
double field_degree(const Expr& x) {
    std::vector<Integer> radicands;
    collect_radicands(to_function(x), radicands);
    double degree = 1;
    // The sines of all multiples of pi/n are polynomials in cos(pi/2n), whose degree is at most n.
    Integer parts = 1;
    for (const Variable& variable : all_variables(x)) {
        if (const auto turn = angle_of_sine(variable)) parts = lcm(parts, turn->denominator());
        degree *= std::max(quantity(variable).algebraic_degree(), 1.0);
        for (const Expr& argument : quantity(variable).arguments()) {
            collect_radicands(to_function(argument), radicands);
        }
    }
    if (parts > limits::separating_bits.most) return std::numeric_limits<double>::infinity();
    return degree * parts.get_d() * static_cast<double>(square_classes(radicands).size());
}

bool is_below_separation(const Expr& x) {
    const Size size = size_of(to_function(x));
    const double gap_bits = size.lower + (field_degree(x) - 1) * size.upper + 1;
    if (gap_bits > static_cast<double>(limits::separating_bits.most)) return false;
    const Magnitude gap = Magnitude::power_of_two(-static_cast<long>(gap_bits));
    for (long precision = glance_bits;;) {
        checkpoint();
        const Ball value = enclose(x, precision);
        if (!value.contains_zero()) return false;
        if (value.magnitude() < gap) return true;
        const long missing = value.magnitude().log2_upper() - gap.log2_upper();
        precision += std::min(missing + glance_bits, 3 * precision);
    }
}

bool algebraic_is_zero(const MultiPolynomial& p) {
    if (p.is_constant()) return p.is_zero();
    if (!enclose(make_expr(p), glance_bits).contains_zero()) return false;
    const MultiPolynomial top = to_function(with_distinct_roots(make_expr(p))).numerator();
    if (top.is_constant()) return top.is_zero();
    const auto* root = top.variables().front().as<Root>();
    const std::optional<PolynomialOver<Rational>> dense = top.as_univariate();
    if (root != nullptr && dense) return vanishes_at(primitive_part(*dense), *root);
    return is_below_separation(make_expr(top));
}

/// x, or a multiple of it, with any sum over conjugate roots carried out. Empty if it holds too
/// many weights for anything else: each is a quotient in its own root, and they would go over one
/// denominator.
std::optional<Expr> with_few_roots(const Expr& x) {
    constexpr long most_weights = 3;
    long weights = 0;
    long roots = 0;
    for (const Variable& v : all_variables(x)) {
        weights += quantity(v).laziness() == Quantity::Laziness::function_of_root ? 1 : 0;
        roots += quantity(v).is_root() ? 1 : 0;
    }
    if (weights + roots <= 2) return x;
    const MultiPolynomial top = to_function(x).numerator();
    std::vector<Expr> terms;
    for (const MultiPolynomial::Term& term : top.terms())
        terms.push_back(make_expr(MultiPolynomial(top.variables(), {term})));
    if (std::optional<Expr> sum = sum_over_conjugates(terms)) return sum;
    return weights <= most_weights ? std::optional(x) : std::nullopt;
}

/// Whether x is zero even with its transcendental atoms taken as unrelated symbols.
bool vanishes_termwise(const Expr& x) {
    const MultiPolynomial top = to_function(x).numerator();
    const auto vanishes_over = [&](const auto& is_number) {
        const std::vector<MultiPolynomial> numbers = coefficients_over(top, std::not_fn(is_number));
        return std::all_of(numbers.begin(), numbers.end(), algebraic_is_zero);
    };
    // Sines count as symbols first, since the degree of their field may be out of reach.
    if (vanishes_over(is_algebraic)) return true;
    const auto is_sine = [](const Variable& v) { return angle_of_sine(v).has_value(); };
    const std::vector<Variable> atoms = all_variables(x);
    return std::any_of(atoms.begin(), atoms.end(), is_sine) &&
           vanishes_over(is_algebraic_with_sines);
}

}  // namespace

bool provably_zero(const Expr& x, Effort effort) {
    const std::optional<Expr> simpler = with_few_roots(canonical(x));
    if (!simpler) return false;
    const Expr written = effort == Effort::thorough
                             ? expand_lazy_values(*simpler)
                             : expand_lazy_values(*simpler, Quantity::Laziness::function_of_root);
    if (vanishes_termwise(written)) return true;
    // Every division by a formula takes the quick test, and rewriting can be costly.
    if (effort == Effort::quick && !written.is_constant()) return false;
    try {
        const Expr top = make_expr(to_function(written).numerator());
        const Expr rewritten = with_reduced_angles(with_fewer_functions(top));
        if (!same_form(rewritten, top) && vanishes_termwise(rewritten)) return true;
        // Expanding is the costliest step, and is wasted on a number that is plainly not zero.
        if (top.is_constant() && !enclose(top, glance_bits).contains_zero()) return false;
        const Expr expanded = by_addition_theorems(rewritten);
        return !same_form(expanded, rewritten) && vanishes_termwise(expanded);
    } catch (const LimitError&) {
        return false;  // The rewritten form is too large, so it proves nothing.
    } catch (const UndecidedError&) {
        return false;  // It has a divisor whose sign is unknown.
    }
}

}  // namespace exquad

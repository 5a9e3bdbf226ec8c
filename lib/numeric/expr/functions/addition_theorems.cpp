// The addition theorems. The arguments of all the exponentials in a formula, or of all its sines
// and cosines, are written as whole multiples of a few common units, and its fractions under
// logarithms as products of coprime integers. Then the functions of those units are the only atoms
// left.
#include <algorithm>

#include "algebra/integer.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

// Past these the expanded form would take long to write, so the argument is left whole.
constexpr long most_units_in_a_term = 128;
constexpr std::size_t most_terms_in_an_angle = 5;

/// A fraction times a formula with no fraction in front.
struct ArgumentTerm {
    Rational factor;
    Expr direction;
};

std::vector<ArgumentTerm> argument_terms(const Expr& x) {
    const RationalFunction f = to_function(x);
    std::vector<ArgumentTerm> terms;
    for (const auto& [monomial, coefficient] : f.numerator().terms()) {
        const Expr direction = make_expr(RationalFunction(
            MultiPolynomial(f.numerator().variables(), {{monomial, 1}}), f.denominator()));
        if (!coefficient.rational_part().is_zero())
            terms.push_back({coefficient.rational_part(), direction});
        for (const Surd::Term& root : coefficient.roots())
            terms.push_back({root.coefficient, direction * sqrt(Expr(root.radicand))});
    }
    return terms;
}

/// For each direction, the largest fraction of which all its factors are whole multiples.
class CommonUnits {
  public:
    struct Multiple {
        long count;
        Expr unit;
    };

    void add(const Expr& argument) {
        for (const ArgumentTerm& term : argument_terms(argument)) {
            const std::size_t index = index_of(term.direction);
            if (index == units_.size()) units_.push_back({0, term.direction});
            Rational& unit = units_[index].factor;
            unit = Rational(gcd(unit.numerator(), term.factor.numerator()),
                            lcm(unit.denominator(), term.factor.denominator()));
        }
    }

    /// For a term of an argument that was added.
    Multiple multiple(const ArgumentTerm& term) const {
        const ArgumentTerm& unit = units_.at(index_of(term.direction));
        const Rational count = term.factor / unit.factor;
        if (abs(count) > most_units_in_a_term)
            return {sign(term.factor), abs(term.factor) * term.direction};
        return {count.numerator().get_si(), unit.factor * unit.direction};
    }

  private:
    std::size_t index_of(const Expr& direction) const {
        const auto matches = [&](const ArgumentTerm& x) {
            return same_form(x.direction, direction);
        };
        return std::find_if(units_.begin(), units_.end(), matches) - units_.begin();
    }

    std::vector<ArgumentTerm> units_;
};

/// The polynomial with the values in place of its own variables, but not inside their arguments.
template <class Value>
Expr with_outer_variables(const MultiPolynomial& p, const Value& value_of) {
    std::vector<Expr> values;
    for (const Variable& x : p.variables()) values.push_back(value_of(x));
    return evaluate(p, values, [](const Surd& c) { return make_expr(c); });
}

/// Refines pairwise coprime integers until n, too, is a product of their powers.
void add_to_coprime_base(std::vector<Integer>& base, Integer n) {
    if (n == 1) return;
    for (auto other = base.begin(); other != base.end(); ++other) {
        const Integer common = gcd(*other, n);
        if (common == 1) continue;
        Integer old = std::move(*other);
        base.erase(other);
        add_to_coprime_base(base, common);
        for (Integer* rest : {&old, &n}) {
            mpz_remove(rest->get_mpz_t(), rest->get_mpz_t(), common.get_mpz_t());
            add_to_coprime_base(base, *rest);
        }
        return;
    }
    base.push_back(std::move(n));
}

/// Writes each log(c u) as log(u) plus multiples of the logarithms of coprime integers, where c > 0
/// is a fraction or the square root of one.
class LogarithmSplitter {
  public:
    explicit LogarithmSplitter(const Expr& x) {
        for (const Variable& variable : all_variables(x)) {
            const Rational square = square_of_scale(variable);
            add_to_coprime_base(base_, square.numerator());
            add_to_coprime_base(base_, square.denominator());
        }
    }

    Expr operator()(const Expr& x) const {
        return replace_variables(x, [&](const Variable& variable) -> std::optional<Expr> {
            const Rational square = square_of_scale(variable);
            if (square == 1) return std::nullopt;
            Expr sum = log(quantity(variable).arguments().front() / sqrt(Expr(square)));
            Integer rest;
            for (const Integer& factor : base_) {
                const auto order_in = [&](const Integer& n) {
                    return static_cast<long>(
                        mpz_remove(rest.get_mpz_t(), n.get_mpz_t(), factor.get_mpz_t()));
                };
                const long order = order_in(square.numerator()) - order_in(square.denominator());
                if (order != 0) sum += Rational(order, 2) * log(Expr(factor));
            }
            return sum;
        });
    }

  private:
    /// c^2, or 1 if the variable is no such logarithm.
    static Rational square_of_scale(const Variable& variable) {
        if (!quantity(variable).is_call_of(Function::log)) return 1;
        const Surd scale =
            to_function(quantity(variable).arguments().front()).numerator().leading();
        const Surd square = scale * scale;
        return square.is_rational() ? square.rational_part() : 1;
    }

    std::vector<Integer> base_;
};

Expr with_common_exponentials(const MultiPolynomial& p, const LogarithmSplitter& split) {
    const auto exponent = [&](const Variable& x) { return split(quantity(x).arguments().front()); };
    CommonUnits units;
    for (const Variable& x : p.variables()) {
        if (quantity(x).is_call_of(Function::exp)) units.add(exponent(x));
    }
    return with_outer_variables(p, [&](const Variable& x) {
        if (!quantity(x).is_call_of(Function::exp)) return make_expr(x);
        Expr product = 1;
        for (const ArgumentTerm& term : argument_terms(exponent(x))) {
            const auto [count, unit] = units.multiple(term);
            product *= pow(exp(unit), count);
        }
        return product;
    });
}

struct CirclePoint {
    Expr cosine = 1;
    Expr sine;

    static CirclePoint at(const Expr& angle) { return {cos(angle), sin(angle)}; }

    /// Adds the angles.
    CirclePoint operator*(const CirclePoint& other) const {
        return {cosine * other.cosine - sine * other.sine,
                sine * other.cosine + cosine * other.sine};
    }
    CirclePoint times(long count) const {
        if (count < 0) return CirclePoint{cosine, -sine}.times(-count);
        if (count == 0) return {};
        const CirclePoint half = times(count / 2);
        return count % 2 == 0 ? half * half : half * half * *this;
    }
};

/// The numerator of x, with no square of the cosine of this angle.
Expr without_square_of_cosine(const Expr& x, const Expr& angle) {
    const std::optional<Variable> cosine = as_variable(cos(angle));
    if (!cosine) return x;
    const PolynomialOver<Expr> circle{pow(sin(angle), 2) - 1, 0, 1};
    const PolynomialOver<Expr> in_cosine = to_function(x).numerator().in_powers_of(*cosine).map(
        [](const MultiPolynomial& c) { return make_expr(c); });
    return value_at(in_cosine % circle, cos(angle));
}

Expr with_common_angles(const MultiPolynomial& p) {
    const auto is_expanded = [](const Quantity& atom) {
        return (atom.is_call_of(Function::sin) || atom.is_call_of(Function::cos)) &&
               argument_terms(atom.arguments().front()).size() <= most_terms_in_an_angle;
    };
    CommonUnits units;
    for (const Variable& x : p.variables()) {
        if (is_expanded(quantity(x))) units.add(quantity(x).arguments().front());
    }
    std::vector<Expr> unit_angles;
    Expr expanded = with_outer_variables(p, [&](const Variable& x) {
        if (!is_expanded(quantity(x))) return make_expr(x);
        CirclePoint point;
        for (const ArgumentTerm& term : argument_terms(quantity(x).arguments().front())) {
            // At a fraction of pi the values are algebraic, so the zero test needs no more help.
            if (same_form(term.direction, pi())) {
                point = point * CirclePoint::at(term.factor * pi());
                continue;
            }
            const auto [count, unit] = units.multiple(term);
            point = point * CirclePoint::at(unit).times(count);
            unit_angles.push_back(unit);
        }
        return quantity(x).is_call_of(Function::sin) ? point.sine : point.cosine;
    });
    for (const Expr& angle : unit_angles) expanded = without_square_of_cosine(expanded, angle);
    return expanded;
}

}  // namespace

Expr by_addition_theorems(const Expr& x) {
    const LogarithmSplitter split(x);
    const Expr in_exponentials = with_common_exponentials(to_function(split(x)).numerator(), split);
    return with_common_angles(to_function(in_exponentials).numerator());
}

}  // namespace exquad

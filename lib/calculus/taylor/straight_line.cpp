#include "calculus/taylor/straight_line.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "exquad/support/errors.hpp"

namespace exquad {
namespace {

using Operation = StraightLine::Operation;
using Step = StraightLine::Step;

/// Each method appends the steps for its argument, and returns the index of the last.
class Compiler {
  public:
    StraightLine finish(const Expr& f) && {
        expression(f);
        return std::move(line_);
    }

  private:
    int append(Step step) {
        line_.steps.push_back(std::move(step));
        return static_cast<int>(line_.steps.size()) - 1;
    }

    int constant(const Expr& x) {
        return append({.operation = Operation::constant, .constants = {x}});
    }

    int power(int base, const Rational& exponent) {
        if (exponent == 1) return base;
        return append({.operation = Operation::power, .first = base, .exponent = exponent});
    }

    int expression(const Expr& x) {
        if (x.is_constant()) return constant(x);
        const RationalFunction& f = *as_function(x);
        for (const auto& [base, exponent] : f.denominator()) {
            if (is_positive_atom(base) && f.numerator().contains(base.variables().front())) {
                return termwise(x * pow(make_expr(base), exponent), base.variables().front(),
                                -exponent);
            }
        }
        const int top = polynomial(f.numerator());
        return f.is_polynomial() ? top
                                 : append({Operation::quotient, top, product(f.denominator())});
    }

    /// x × atom^shift, a power of the atom at a time. Over a common denominator, the sum of
    /// 1/cosh(t) and 1/cosh(100 t) would be a quotient of two huge and loosely bounded numbers.
    int termwise(const Expr& x, const Variable& atom, int shift) {
        const RationalFunction f = to_function(x);
        const PolynomialOver<MultiPolynomial> in_atom = f.numerator().in_powers_of(atom);
        std::optional<int> sum;
        for (int k = 0; k <= in_atom.degree(); ++k) {
            if (in_atom[k].is_zero()) continue;
            const int factor = expression(make_expr(RationalFunction(in_atom[k], f.denominator())));
            const int term = append({Operation::product, factor, power(variable(atom), k + shift)});
            sum = sum ? append({Operation::sum, *sum, term}) : term;
        }
        return *sum;
    }

    int product(const Factors& factors) {
        std::optional<int> result;
        for (const auto& [base, exponent] : factors) {
            const int factor = power(expanded(base), exponent);
            result = result ? append({Operation::product, *result, factor}) : factor;
        }
        return *result;
    }

    int variable(const Variable& x) {
        if (x == integration_variable()) return 0;
        if (x.is_symbol()) {
            throw InputError(
                "the integrand must be a function of t alone, and it holds the symbol " +
                x.atom().text());
        }
        if (const auto known = atoms_.find(x); known != atoms_.end()) return known->second;
        const Call& call = *x.as<Call>();
        const int argument = expression(call.argument());
        return atoms_[x] = call.function() == Function::power
                               ? power(argument, call.exponent())
                               : append({.operation = Operation::call,
                                         .first = argument,
                                         .function = call.function()});
    }

    /// Expanded, (1 - t)^100 takes a hundred steps and cancels as many bits: put it back together.
    int polynomial(const MultiPolynomial& p) {
        if (p.terms().size() <= 2 || p.degree() < 2) return expanded(p);
        const std::optional<PolynomialOver<Rational>> dense = p.as_univariate();
        if (!dense || square_free_part(primitive_part(*dense)).degree() == p.degree()) {
            return expanded(p);
        }
        const int factors = product(split_factors(p));
        return append({Operation::product, factors, constant(make_expr(p.leading()))});
    }

    /// Horner's rule in the last variable, which leaps over the powers that are missing.
    int expanded(const MultiPolynomial& p) {
        if (is_constant(p)) return constant(make_expr(p));
        const int x = variable(p.variables().back());
        const PolynomialOver<MultiPolynomial> in_x = p.in_powers_of(p.variables().back());
        if (p.terms().size() > 1 && is_dense_in_one_variable(in_x)) {
            Step step{Operation::polynomial, x};
            for (const MultiPolynomial& c : in_x.coefficients())
                step.constants.push_back(make_expr(c));
            return append(std::move(step));
        }
        std::optional<int> sum;
        if (in_x.leading() != 1) sum = polynomial(in_x.leading());
        for (int k = in_x.degree() - 1, above = in_x.degree(); k >= 0; --k) {
            if (in_x[k].is_zero() && k > 0) continue;
            const int leap = power(x, std::exchange(above, k) - k);
            sum = sum ? append({Operation::product, *sum, leap}) : leap;
            if (!in_x[k].is_zero()) sum = append({Operation::sum, *sum, polynomial(in_x[k])});
        }
        return *sum;
    }

    static bool is_positive_atom(const MultiPolynomial& p) {
        if (p.terms().size() != 1 || p.degree() != 1 || is_constant(p)) return false;
        const auto* call = p.variables().front().as<Call>();
        return call != nullptr &&
               (call->function() == Function::exp || call->function() == Function::cosh);
    }

    static bool is_constant(const MultiPolynomial& p) {
        return p.is_constant() || p.variables().back().is_constant();
    }

    static bool is_dense_in_one_variable(const PolynomialOver<MultiPolynomial>& p) {
        const std::vector<MultiPolynomial>& c = p.coefficients();
        const auto terms = std::count_if(c.begin(), c.end(), [](auto& x) { return !x.is_zero(); });
        return 4 * terms > p.degree() && std::all_of(c.begin(), c.end(), is_constant);
    }

    StraightLine line_{{Step{Operation::variable}}};
    std::map<Variable, int> atoms_;
};

}  // namespace

StraightLine compile(const Expr& f) { return Compiler().finish(f); }

}  // namespace exquad

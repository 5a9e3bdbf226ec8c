#include <algorithm>
#include <map>
#include <utility>

#include "calculus/taylor/step_writer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"

namespace exquad {
namespace {

/// Each method writes the steps for its argument, and returns the index of the last.
class Compiler : private StepWriter {
  public:
    using StepWriter::finish;
    using StepWriter::StepWriter;

    int typed(const std::vector<TypedStep>& steps) {
        std::vector<int> results;
        results.reserve(steps.size());
        for (const TypedStep& step : steps) {
            const int a = step.first < 0 ? 0 : results[step.first];
            const int b = step.second < 0 ? 0 : results[step.second];
            results.push_back(typed(step, a, b));
        }
        return results.back();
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
        const int top = factored(f.numerator());
        return f.is_polynomial() ? top : quotient(top, product_of(f.denominator()));
    }

  private:
    int typed(const TypedStep& step, int a, int b) {
        switch (step.operation) {
            case TypedStep::Operation::negation:
                return negation(a);
            case TypedStep::Operation::sum:
                return sum(a, b);
            case TypedStep::Operation::difference:
                return difference(a, b);
            case TypedStep::Operation::product:
                return product(a, b);
            case TypedStep::Operation::quotient:
                return quotient(a, b);
            case TypedStep::Operation::power:
                return general_power(a, b);
            case TypedStep::Operation::call:
                return call(step.function, a, b);
            default:
                return expression(canonical(step.value));
        }
    }

    /// x × atom^shift, a power of the atom at a time. Over a common denominator, the sum of
    /// 1/cosh(t) and 1/cosh(100 t) would be a quotient of two huge and loosely bounded numbers.
    int termwise(const Expr& x, const Variable& atom, int shift) {
        const RationalFunction f = to_function(x);
        const PolynomialOver<MultiPolynomial> in_atom = f.numerator().in_powers_of(atom);
        std::optional<int> total;
        for (int k = 0; k <= in_atom.degree(); ++k) {
            if (in_atom[k].is_zero()) continue;
            const int factor = expression(make_expr(RationalFunction(in_atom[k], f.denominator())));
            const int term = product(factor, power(variable(atom), k + shift));
            total = total ? sum(*total, term) : term;
        }
        return *total;
    }

    int product_of(const Factors& factors) {
        std::optional<int> result;
        for (const auto& [base, exponent] : factors) {
            const int factor = power(expanded(base), exponent);
            result = result ? product(*result, factor) : factor;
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
        const Call& atom = *x.as<Call>();
        const int first = expression(atom.argument());
        const int second = atom.arguments().size() > 1 ? expression(atom.arguments()[1]) : 0;
        return atoms_[x] = atom.function() == Function::power
                               ? power(first, atom.exponent())
                               : call(atom.function(), first, second);
    }

    /// Expanded, (1 - t)^100 takes a hundred steps and cancels as many bits: put it back together.
    int factored(const MultiPolynomial& p) {
        if (p.terms().size() <= 2 || p.degree() < 2) return expanded(p);
        const std::optional<PolynomialOver<Rational>> dense = p.as_univariate();
        if (!dense || square_free_part(primitive_part(*dense)).degree() == p.degree()) {
            return expanded(p);
        }
        const int factors = product_of(split_factors(p));
        return product(factors, constant(make_expr(p.leading())));
    }

    /// Horner's rule in the last variable, which leaps over the powers that are missing.
    int expanded(const MultiPolynomial& p) {
        if (is_constant(p)) return constant(make_expr(p));
        const int x = variable(p.variables().back());
        const PolynomialOver<MultiPolynomial> in_x = p.in_powers_of(p.variables().back());
        if (p.terms().size() > 1 && is_dense_in_one_variable(in_x)) {
            std::vector<Expr> coefficients;
            for (const MultiPolynomial& c : in_x.coefficients())
                coefficients.push_back(make_expr(c));
            return polynomial(x, std::move(coefficients));
        }
        std::optional<int> total;
        if (in_x.leading() != 1) total = factored(in_x.leading());
        for (int k = in_x.degree() - 1, above = in_x.degree(); k >= 0; --k) {
            if (in_x[k].is_zero() && k > 0) continue;
            const int leap = power(x, std::exchange(above, k) - k);
            total = total ? product(*total, leap) : leap;
            if (!in_x[k].is_zero()) total = sum(*total, factored(in_x[k]));
        }
        return *total;
    }

    static bool is_positive_atom(const MultiPolynomial& p) {
        if (p.terms().size() != 1 || p.degree() != 1 || is_constant(p)) return false;
        return quantity(p.variables().front()).is_call_of_any({Function::exp, Function::cosh});
    }

    static bool is_constant(const MultiPolynomial& p) {
        return p.is_constant() || p.variables().back().is_constant();
    }

    static bool is_dense_in_one_variable(const PolynomialOver<MultiPolynomial>& p) {
        const std::vector<MultiPolynomial>& c = p.coefficients();
        const auto terms = std::count_if(c.begin(), c.end(), [](auto& x) { return !x.is_zero(); });
        return 4 * terms > p.degree() && std::all_of(c.begin(), c.end(), is_constant);
    }

    std::map<Variable, int> atoms_;
};

/// A symbol that cancels, as x does in x t / x, is allowed, but has no value to run a step with.
bool holds_other_symbols(const TypedStep& step) {
    const std::vector<Expr> symbols = step.value.symbols();
    return std::any_of(symbols.begin(), symbols.end(),
                       [](const Expr& x) { return to_symbol(x) != integration_variable(); });
}

}  // namespace

StraightLine compile(const Expr& f, Form form) {
    Compiler compiler(form);
    const std::vector<TypedStep> steps = typed_steps(form == Form::typed ? f : canonical(f));
    const int result = std::any_of(steps.begin(), steps.end(), holds_other_symbols)
                           ? compiler.expression(canonical(f))
                           : compiler.typed(steps);
    return std::move(compiler).finish(result);
}

}  // namespace exquad

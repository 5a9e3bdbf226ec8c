// Each term of a formula is taken apart into powers of the distances to the ends, an exponential
// and a polynomial. Those are classical if they suit the interval, and the integral of a classical
// weight is a gamma or beta function.
#include "rules/measures/closed_moments.hpp"

#include <map>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

using Dense = PolynomialOver<Rational>;

/// constant × powers × polynomial × (t - low)^at_low (high - t)^at_high exp(growth) (-log t)^logs
struct WeightProduct {
    Expr constant = 1;
    /// The exponent of each fraction above 1. Kept apart from the constant, they can cancel.
    std::map<Rational, Rational> powers = {};
    /// The same for positive constants such as pi.
    std::map<Variable, Rational> named_powers = {};
    /// Monic.
    Dense polynomial{1};
    Rational at_low = 0;
    Rational at_high = 0;
    Expr growth = 0;
    int logs = 0;

    void multiply_by_power(const Rational& base, const Rational& exponent) {
        if (base != 1) powers[base > 1 ? base : 1 / base] += base > 1 ? exponent : -exponent;
    }

    /// False if the result would not have this form.
    bool multiply(const WeightProduct& other, const Rational& exponent) {
        const bool is_whole = exponent.is_integer() && sign(exponent) > 0;
        if (!is_whole && (other.polynomial.degree() > 0 || other.logs > 0)) return false;
        if (!exponent.is_integer() && sign(other.constant) < 0) return false;
        constant *= pow(other.constant, exponent);
        for (const auto& [base, power] : other.powers) powers[base] += power * exponent;
        for (const auto& [base, power] : other.named_powers) named_powers[base] += power * exponent;
        at_low += other.at_low * exponent;
        at_high += other.at_high * exponent;
        growth += other.growth * exponent;
        for (int k = 0; is_whole && k < exponent; ++k) {
            polynomial = polynomial * other.polynomial;
            logs += other.logs;
        }
        return true;
    }

    Expr whole_constant() const {
        Expr product = constant;
        for (const auto& [base, exponent] : powers) product *= pow(Expr(base), exponent);
        for (const auto& [base, exponent] : named_powers) product *= pow(make_expr(base), exponent);
        return product;
    }
};

/// mass × polynomial × a weight of mass 1.
struct WeightTerm {
    Expr mass;
    Dense polynomial;
    /// That weight is classical, or else a multiple of -t^log_power log(t) on [0, 1].
    std::optional<Pearson> pair;
    Rational log_power = 0;

    void add_moments(const Rational& share, std::vector<Rational>& sums) const {
        const int count = static_cast<int>(sums.size()) + polynomial.degree();
        std::vector<Rational> own = pair ? pair->moments(count, share) : std::vector<Rational>();
        for (int k = 0; !pair && k < count; ++k)
            own.push_back(share * pow((log_power + 1) / (log_power + k + 1), 2));
        for (std::size_t k = 0; k < sums.size(); ++k) {
            checkpoint();
            for (int i = 0; i <= polynomial.degree(); ++i) sums[k] += polynomial[i] * own[k + i];
        }
    }
};

/// Reads formulas on one interval, whose finite ends are fractions.
class TermReader {
  public:
    TermReader(std::optional<Rational> low, std::optional<Rational> high)
        : low_(std::move(low)),
          high_(std::move(high)),
          from_low_(low_ ? Dense{-*low_, 1} : Dense{1}),
          to_high_(high_ ? Dense{*high_, -1} : Dense{1}) {}

    /// False if some term is of no known kind.
    bool read(const Expr& formula, std::vector<WeightTerm>& terms) const {
        const std::optional<std::vector<WeightProduct>> products = products_of(formula);
        if (!products) return false;
        for (const WeightProduct& product : *products) {
            std::optional<WeightTerm> term = integrated(product);
            if (!term) return false;
            terms.push_back(std::move(*term));
        }
        return true;
    }

  private:
    std::optional<std::vector<WeightProduct>> products_of(const Expr& formula) const {
        const RationalFunction f = to_function(formula);
        WeightProduct reciprocal;
        for (const auto& [base, exponent] : f.denominator()) {
            const std::optional<WeightProduct> divisor = one_product(make_expr(base));
            if (!divisor || !reciprocal.multiply(*divisor, -exponent)) return std::nullopt;
        }
        // Terms that differ only in their power of t make up one polynomial.
        const std::vector<Variable>& atoms = f.numerator().variables();
        const auto t = std::find(atoms.begin(), atoms.end(), integration_variable());
        std::map<std::vector<std::uint16_t>, std::map<int, Surd>> groups;
        for (const MultiPolynomial::Term& term : f.numerator().terms()) {
            std::vector<std::uint16_t> exponents = term.monomial.exponents;
            const int degree =
                t == atoms.end() ? 0 : std::exchange(exponents[t - atoms.begin()], 0);
            groups[exponents][degree] = term.coefficient;
        }
        std::vector<WeightProduct> products;
        for (const auto& [exponents, coefficients] : groups) {
            std::optional<WeightProduct> product = of_polynomial(coefficients);
            if (!product || !product->multiply(reciprocal, 1)) return std::nullopt;
            for (std::size_t i = 0; i < atoms.size(); ++i) {
                if (exponents[i] > 0 && !multiply_by_atom(*product, atoms[i], exponents[i]))
                    return std::nullopt;
            }
            products.push_back(std::move(*product));
        }
        return products;
    }

    std::optional<WeightProduct> one_product(const Expr& formula) const {
        const std::optional<std::vector<WeightProduct>> all = products_of(formula);
        return all && all->size() == 1 ? std::optional(all->front()) : std::nullopt;
    }

    std::optional<WeightProduct> of_polynomial(const std::map<int, Surd>& coefficients) const {
        const auto& [degree, leading] = *coefficients.rbegin();
        std::vector<Rational> monic(degree + 1);
        for (const auto& [power, c] : coefficients) {
            const Surd ratio = c / leading;
            if (!ratio.is_rational()) return std::nullopt;
            monic[power] = ratio.rational_part();
        }
        WeightProduct product{.constant = make_expr(leading),
                              .polynomial = Dense(std::move(monic))};
        if (leading.is_rational()) {
            product.constant = sign(leading);
            product.multiply_by_power(abs(leading.rational_part()), 1);
        }
        for (Dense& p = product.polynomial; low_ && p(*low_).is_zero(); product.at_low += 1)
            p = divide(p, from_low_).quotient;
        for (Dense& p = product.polynomial; high_ && p(*high_).is_zero(); product.at_high += 1) {
            p = -divide(p, to_high_).quotient;
            product.constant = -product.constant;
        }
        return product;
    }

    bool multiply_by_atom(WeightProduct& product, const Variable& atom, int exponent) const {
        const Call* call = atom.as<Call>();
        if (atom.is_constant()) {
            // Taken apart, the sqrt(2 pi) of a normal density cancels its integral.
            const bool is_power = call != nullptr && call->function() == Function::power;
            const auto base = is_power ? one_product(call->argument()) : std::nullopt;
            if (base && product.multiply(*base, call->exponent() * exponent)) return true;
            if (!enclose(make_expr(atom), 64).is_positive())
                return product.multiply({.constant = make_expr(atom)}, exponent);
            product.named_powers[atom] += exponent;
            return true;
        }
        if (call == nullptr) return false;
        if (call->function() == Function::exp)
            return product.multiply({.growth = call->argument()}, exponent);
        const std::optional<WeightProduct> inner = one_product(call->argument());
        if (!inner) return false;
        if (call->function() == Function::power)
            return product.multiply(*inner, call->exponent() * exponent);
        const bool is_log_of_power = call->function() == Function::log && low_ == Rational(0) &&
                                     same_form(call->argument(), pow(symbol("t"), inner->at_low));
        return is_log_of_power &&
               product.multiply({.constant = -inner->at_low, .logs = 1}, exponent);
    }

    std::optional<WeightTerm> integrated(WeightProduct w) const {
        const Rational a = w.at_low + 1;
        const Rational b = w.at_high + 1;
        const auto growth = as_polynomial(w.growth, integration_variable());
        if (sign(a) <= 0 || sign(b) <= 0 || !growth || !all_constant(growth->coefficients()))
            return std::nullopt;
        const auto slopes = as_rationals(growth->derivative().coefficients());
        // The degree of the exponent is the number of infinite ends.
        if (!slopes || std::ssize(*slopes) != (low_ ? 0 : 1) + (high_ ? 0 : 1)) return std::nullopt;
        const Dense slope(*slopes);
        if (w.logs > 0) {
            if (w.logs > 1 || high_ != Rational(1) || !b.is_integer()) return std::nullopt;
            for (int k = 1; k < b; ++k) w.polynomial = w.polynomial * to_high_;
            return WeightTerm{w.whole_constant() * exp(w.growth) / (a * a), w.polynomial,
                              std::nullopt, w.at_low};
        }

        Expr integral;
        Rational peak;
        if (low_ && high_) {
            w.multiply_by_power(*high_ - *low_, a + b - 1);
            integral = gamma_function(a) * gamma_function(b) / gamma_function(a + b);
        } else if (low_ || high_) {
            const Rational rate = low_ ? -slope[0] : slope[0];
            if (sign(rate) <= 0) return std::nullopt;
            peak = low_ ? *low_ : *high_;
            w.multiply_by_power(rate, 1 - a - b);
            integral = gamma_function(a + b - 1);
        } else {
            if (sign(slope[1]) >= 0) return std::nullopt;
            peak = -slope[0] / slope[1];
            w.multiply_by_power(-slope[1] / 2, Rational(-1, 2));
            integral = sqrt(pi());
        }
        const Dense sigma = from_low_ * to_high_;
        const Dense tau = to_high_ * (low_ ? a : 0) - from_low_ * (high_ ? b : 0) + sigma * slope;
        return WeightTerm{w.whole_constant() * exp((*growth)(Expr(peak))) * integral, w.polynomial,
                          Pearson(sigma, tau)};
    }

    std::optional<Rational> low_;
    std::optional<Rational> high_;
    Dense from_low_;
    Dense to_high_;
};

std::optional<std::vector<WeightTerm>> terms_of(const std::vector<Integral::Subinterval>& parts) {
    std::vector<WeightTerm> terms;
    for (const auto& [formula, on] : parts) {
        if (formula && is_plain_zero(*formula)) continue;
        const auto& low = on.finite_low();
        const auto& high = on.finite_high();
        if (!formula || !as_rationals({low.value_or(0), high.value_or(0)})) return std::nullopt;
        const auto fraction = [](const std::optional<Expr>& end) {
            return end ? std::optional(end->to_rational()) : std::nullopt;
        };
        try {
            if (!TermReader(fraction(low), fraction(high)).read(*formula, terms))
                return std::nullopt;
        } catch (const LimitError&) {
            return std::nullopt;  // The closed form is too large, and balls will serve.
        }
    }
    return terms;
}

std::optional<ClosedMoments> moments_of_parts(const std::vector<Integral::Subinterval>& parts) {
    const std::optional<std::vector<WeightTerm>> terms = terms_of(parts);
    if (!terms || terms->empty()) return std::nullopt;
    const WeightTerm& first = terms->front();
    const Expr factor = as_rational(first.mass) != nullptr ? 1 : first.mass * sign(first.mass);
    std::vector<Expr> ratios;
    for (const WeightTerm& term : *terms) ratios.push_back(term.mass / factor);
    const std::optional<std::vector<Rational>> shares = as_rationals(ratios);
    if (!shares) return std::nullopt;

    const bool is_one_product = parts.size() == 1 && terms->size() == 1;
    const bool is_classical =
        is_one_product && first.polynomial.degree() == 0 && sign(shares->front()) > 0;
    const auto fractions = [terms = *terms, shares = *shares](int count) {
        std::vector<Rational> sums(count);
        for (std::size_t i = 0; i < terms.size(); ++i) terms[i].add_moments(shares[i], sums);
        return sums;
    };
    return ClosedMoments{factor, fractions, is_classical ? first.pair : std::nullopt,
                         is_one_product};
}

}  // namespace

std::optional<ClosedMoments> closed_moments(const std::vector<Integral::Subinterval>& parts) {
    // The integrator may have cut where nothing happens, as it does on the whole line.
    std::vector<Integral::Subinterval> joined;
    for (const Integral::Subinterval& part : parts) {
        if (!joined.empty() && shared_formula({joined.back(), part})) {
            joined.back().on =
                Interval::between(joined.back().on.finite_low(), part.on.finite_high());
        } else {
            joined.push_back(part);
        }
    }
    if (joined.size() < parts.size()) {
        if (std::optional<ClosedMoments> closed = moments_of_parts(joined)) return closed;
    }
    return moments_of_parts(parts);
}

std::optional<Expr> shared_formula(const std::vector<Integral::Subinterval>& parts) {
    const std::optional<Expr>& first = parts.front().formula;
    const auto is_alike = [&](const Integral::Subinterval& part) {
        return part.formula && same_form(*part.formula, *first);
    };
    return first && std::all_of(parts.begin(), parts.end(), is_alike) ? first : std::nullopt;
}

std::optional<std::pair<Interval, AffineMap>> standard_place(const Expr& formula,
                                                             const Interval& on) {
    if (on.is_bounded()) return std::pair(Interval(0, 1), AffineMap{on.low(), on.length()});
    const Expr t = symbol("t");
    const std::optional<Expr>& end = on.finite_low() ? on.finite_low() : on.finite_high();
    // With a power of the distance to the end, w'/w is this polynomial plus a simple pole.
    const Expr slope = derivative(formula, t) / formula * (end ? t - *end : 1);
    const auto line = as_polynomial(slope, integration_variable());
    if (!line || line->degree() != 1 || !all_constant(line->coefficients())) return std::nullopt;
    const Expr rate = line->leading() * sign(line->leading());
    if (!end) return std::pair(on, AffineMap{-(*line)[0] / (*line)[1], 1 / sqrt(rate / 2)});
    const auto moved = [](const std::optional<Expr>& x) { return x ? Expr(0) : x; };
    return std::pair(Interval::between(moved(on.finite_low()), moved(on.finite_high())),
                     AffineMap{*end, 1 / rate});
}

}  // namespace exquad

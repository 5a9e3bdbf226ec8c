// With d_k = tau_1 + k sigma_2 and e_k = tau_0 + k sigma_1, integration by parts gives the moments,
// and the differential equation gives the polynomials and, from their top terms, the recurrence.
#include "orthogonal/pearson.hpp"

#include <array>

namespace exquad {
namespace {

template <class Number>
struct Pair {
    std::array<Number, 3> sigma;
    std::array<Number, 2> tau;

    Number d(int k) const { return tau[1] + k * sigma[2]; }
    Number e(int k) const { return tau[0] + k * sigma[1]; }

    Number alpha(int k) const {
        const Number before = k == 0 ? Number(0) : k * e(k - 1) / d(2 * k - 2);
        return before - (k + 1) * e(k) / d(2 * k);
    }

    /// For k = 1 the ratio is d_(-1) / d_(-1), which may be written 0/0.
    Number beta(int k) const {
        const Number x = -e(k - 1) / d(2 * k - 2);
        const Number ratio = k == 1 ? Number(1) : d(k - 2) / d(2 * k - 3);
        return -k * ratio * (sigma[0] + x * (sigma[1] + x * sigma[2])) / d(2 * k - 1);
    }

    Recurrence<Number> recurrence(int n, const Number& mass) const {
        Recurrence<Number> terms;
        for (int k = 0; k < n; ++k) {
            checkpoint();
            terms.alpha.push_back(alpha(k));
            terms.beta.push_back(k == 0 ? mass : beta(k));
        }
        return terms;
    }
};

template <class Convert>
auto pair_of(const Pearson& weight, const Convert& convert) {
    const auto s = [&](int k) { return convert(weight.sigma().coefficient(k)); };
    const auto t = [&](int k) { return convert(weight.tau().coefficient(k)); };
    return Pair<decltype(s(0))>{{s(0), s(1), s(2)}, {t(0), t(1)}};
}

Pair<Rational> exact_pair(const Pearson& weight) {
    return pair_of(weight, [](const Integer& c) { return Rational(c); });
}

}  // namespace

Pearson::Pearson(const PolynomialOver<Rational>& sigma, const PolynomialOver<Rational>& tau) {
    const Rational scale = Integer(lcm(clear_denominators(sigma.coefficients()).denominator,
                                       clear_denominators(tau.coefficients()).denominator));
    const auto scaled = [&](const Rational& c) { return (c * scale).numerator(); };
    sigma_ = sigma.map(scaled);
    tau_ = tau.map(scaled);
}

Pearson Pearson::times(const IntegerPolynomial& factor) const {
    const PolynomialOver<Rational> sigma = sigma_.over<Rational>();
    const PolynomialOver<Rational> phi = factor.over<Rational>();
    return {sigma, tau_.over<Rational>() + divide(sigma * phi.derivative(), phi).quotient};
}

Pearson Pearson::moved(const Rational& shift, const Rational& scale) const {
    const auto pulled_back = [&](const IntegerPolynomial& p) {
        return p.over<Rational>().substituted(-shift / scale, 1 / scale);
    };
    return {pulled_back(sigma_) * (scale * scale), pulled_back(tau_) * scale};
}

std::vector<Rational> Pearson::moments(int count, const Rational& mass) const {
    const Pair<Rational> pair = exact_pair(*this);
    std::vector<Rational> m{mass};
    for (int k = 0; k + 1 < count; ++k) {
        checkpoint();
        const Rational older = k == 0 ? 0 : k * pair.sigma[0] * m[k - 1];
        m.push_back((pair.e(k) * m[k] + older) / -pair.d(k));
    }
    m.resize(count);
    return m;
}

IntegerPolynomial Pearson::orthogonal_polynomial(int n) const {
    const Pair<Rational> pair = exact_pair(*this);
    // The monic polynomial is found from the top, times the least denominator of the coefficients
    // so far. Each step enlarges that by a small factor, so no gcd is of two large numbers.
    std::vector<Integer> a(n + 1);
    std::vector<Integer> growth(n + 1, 1);
    a[n] = 1;
    Integer second = 0;
    for (int k = n - 1; k >= 0; --k) {
        checkpoint();
        const Rational scale = (k + 1) / ((n - k) * pair.d(n + k - 1));
        const Rational next = scale * pair.e(k) * Rational(a[k + 1]) +
                              scale * (k + 2) * pair.sigma[0] * Rational(second);
        a[k] = next.numerator();
        growth[k] = next.denominator();
        second = a[k + 1] * growth[k];
    }
    Integer later_growth = 1;
    for (int k = 1; k <= n; ++k) a[k] *= later_growth *= growth[k - 1];
    return IntegerPolynomial(std::move(a));
}

Rational Pearson::christoffel_constant(int n) const {
    const Pair<Rational> pair = exact_pair(*this);
    Rational constant = -pair.d(2 * n - 1);
    for (int k = 1; k <= n; ++k) constant *= pair.beta(k);
    return constant;
}

Recurrence<Rational> Pearson::recurrence(int n, const Rational& mass) const {
    return exact_pair(*this).recurrence(n, mass);
}

Recurrence<double> Pearson::rough_recurrence(int n) const {
    // The pair may be scaled freely, so it is brought within the range of a double.
    const long excess = std::max({height(sigma_), height(tau_), 256L}) - 256;
    return pair_of(*this, [&](const Integer& c) { return Integer(c >> excess).get_d(); })
        .recurrence(n, 1);
}

Recurrence<double> rough_jacobi(int n, double a, double b) {
    return Pair<double>{{1, 0, -1}, {b - a, -a - b - 2}}.recurrence(n, 1);
}

Recurrence<double> rough_laguerre(int n, double a) {
    return Pair<double>{{0, 1, 0}, {a + 1, -1}}.recurrence(n, 1);
}

Recurrence<double> rough_normal(int n, double variance) {
    return Pair<double>{{variance, 0, 0}, {0, -1}}.recurrence(n, 1);
}

}  // namespace exquad

#include "numeric/roots/real_zeros.hpp"

#include <numeric>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

// Past this degree, square roots nest more deeply than anyone cares to read.
constexpr int most_radical_degree = 8;
// The search for quadratic factors tries every pair of zeros.
constexpr int most_searched_degree = 16;

std::vector<Expr> ascending(const std::vector<Expr>& values) {
    std::vector<Expr> sorted;
    for (const std::size_t i : ascending_order(values)) sorted.push_back(values[i]);
    return sorted;
}

/// The real zeros of a polynomial that is even about its centre c, as c ± sqrt(u).
std::optional<std::vector<Expr>> zeros_in_radicals(const IntegerPolynomial& p) {
    const int n = p.degree();
    if (n % 2 == 1 || n > most_radical_degree) return std::nullopt;
    const Rational centre(-p[n - 1], n * p[n]);
    const PolynomialOver<Rational> centred = p.over<Rational>().substituted(centre, 1);
    if (!centred.has_parity()) return std::nullopt;
    std::vector<Expr> zeros;
    for (const ZeroGroup& group : group_zeros(primitive_part(centred.in_squares()))) {
        if (group.roots != nullptr) return std::nullopt;
        for (const Expr& square : group.zeros) {
            if (sign(square) < 0) continue;
            const Expr distance = sqrt(square);
            zeros.insert(zeros.end(), {centre - distance, centre + distance});
        }
    }
    return ascending(zeros);
}

/// A quadratic factor with real zeros. Scaled by lc, their sum and product are integers.
std::optional<IntegerPolynomial> quadratic_factor(const RealRoots& roots) {
    const IntegerPolynomial& p = roots.polynomial();
    const long precision = 2 * height(p) + 32;
    const auto nearest_integer = [&](const Ball& x) {
        return floor((x * Ball::dyadic(p.leading(), 0, precision)).lower() + Rational(1, 2));
    };
    for (std::size_t j = 0; j < roots.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) {
            const Ball a = roots.enclose(i, precision);
            const Ball b = roots.enclose(j, precision);
            IntegerPolynomial candidate = primitive_part(
                IntegerPolynomial{nearest_integer(a * b), -nearest_integer(a + b), p.leading()});
            if (try_divide(p, candidate)) return candidate;
        }
    }
    return std::nullopt;
}

void add_irrational_zeros(const IntegerPolynomial& p, const std::vector<double>& guesses,
                          std::vector<ZeroGroup>& groups) {
    if (p.degree() < 1) return;
    const std::shared_ptr<const RealRoots> roots =
        p.degree() > 2 ? isolate_roots(p, guesses) : nullptr;
    if (roots != nullptr && p.degree() <= most_searched_degree) {
        if (const std::optional<IntegerPolynomial> factor = quadratic_factor(*roots)) {
            add_irrational_zeros(*factor, guesses, groups);
            return add_irrational_zeros(exact_quotient(p, *factor), guesses, groups);
        }
    }
    if (std::optional<std::vector<Expr>> zeros = zeros_in_radicals(p)) {
        return groups.push_back({p, std::move(*zeros)});
    }
    ZeroGroup& group = groups.emplace_back(ZeroGroup{p, {}, roots});
    for (std::size_t i = 0; i < roots->size(); ++i) group.zeros.push_back(root_value(roots, i));
}

}  // namespace

std::vector<ZeroGroup> group_zeros(const IntegerPolynomial& p, const std::vector<double>& guesses) {
    std::vector<ZeroGroup> groups;
    IntegerPolynomial rest = primitive_part(p);
    for (const Rational& zero : rational_zeros(rest)) {
        groups.push_back({linear_factor(zero), {zero}});
        rest = exact_quotient(rest, groups.back().factor);
    }
    add_irrational_zeros(rest, guesses, groups);
    return groups;
}

IntegerPolynomial product_of_factors(const std::vector<ZeroGroup>& groups) {
    std::vector<IntegerPolynomial> factors;
    factors.reserve(groups.size());
    for (const ZeroGroup& group : groups) factors.push_back(group.factor);
    return multiply_all(factors);
}

std::vector<Expr> real_zeros(const IntegerPolynomial& p) {
    limits::root_degree.check(p.degree());
    std::vector<Expr> zeros;
    for (const ZeroGroup& group : group_zeros(square_free_part(p))) {
        zeros.insert(zeros.end(), group.zeros.begin(), group.zeros.end());
    }
    return ascending(zeros);
}

std::vector<std::size_t> ascending_order(const std::vector<Expr>& values) {
    constexpr long glance_bits = 64;
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    const bool all_rational = std::all_of(values.begin(), values.end(), as_rational);
    const std::vector<Ball> balls =
        parallel_map(all_rational ? 0 : values.size(),
                     [&](std::size_t i) { return enclose(values[i], glance_bits); });
    std::stable_sort(order.begin(), order.end(), [&](std::size_t i, std::size_t j) {
        const BallSign side = all_rational ? BallSign() : (balls[i] - balls[j]).sign();
        return side ? *side < 0 : values[i] < values[j];
    });
    return order;
}

Expr root(const Expr& polynomial, int k) {
    const std::optional<PolynomialOver<Rational>> p = as_rational_polynomial(polynomial);
    if (!p || p->degree() < 1) {
        throw InputError("root takes a polynomial in one symbol with rational coefficients, and " +
                         brief_text(polynomial) + " is not one");
    }
    const std::vector<Expr> zeros = real_zeros(primitive_part(*p));
    if (k < 1 || k > std::ssize(zeros)) {
        throw DomainError("there is no root number " + std::to_string(k) +
                          ": they count from 1, and " + brief_text(polynomial) + " has " +
                          std::to_string(zeros.size()) +
                          (zeros.size() == 1 ? " real root" : " real roots"));
    }
    return zeros[k - 1];
}

}  // namespace exquad

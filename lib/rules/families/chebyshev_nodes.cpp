// Clenshaw-Curtis and Fejer rules. Their nodes are cosines of fractions of pi. Those whose angle
// has one denominator are the zeros of one factor, so that sqrt(2)/2 prints as such in every rule.
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/families.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/enclosed_form.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// For each divisor d > 1 of n, the polynomial whose zeros are cos(j pi / d) for j coprime to d.
/// Together, those of the divisors of d make up Chebyshev's U_(d-1), which vanishes at every j.
std::map<int, IntegerPolynomial> cosine_factors(int n) {
    const Pearson second_kind({1, 0, -1}, {0, -3});
    std::map<int, IntegerPolynomial> factors;
    for (int d = 2; d <= n; ++d) {
        if (n % d != 0) continue;
        IntegerPolynomial rest = second_kind.orthogonal_polynomial(d - 1);
        for (const auto& [divisor, factor] : factors) {
            if (d % divisor == 0) rest = exact_quotient(rest, factor);
        }
        factors.emplace(d, std::move(rest));
    }
    return factors;
}

enum class Angles { all, inner, odd };

/// The rule on cos(j pi / parts), for the j that `angles` names.
Rule cosine_rule(const std::string& family, int n, int parts, Angles angles,
                 const Measure& measure) {
    const AffineMap map = standard_to_reference(family, measure);
    const Measure reference = reference_measure(measure);
    if (holds_symbols(reference)) require_rational_moments(reference);
    const bool is_exact =
        has_rational_moments(reference) && map.shift.is_rational() && map.scale.is_rational();
    const Rational centre = is_exact ? map.shift.to_rational() : 0;
    const Rational radius = is_exact ? map.scale.to_rational() : 1;

    std::map<int, IntegerPolynomial> factors = cosine_factors(parts);
    if (angles == Angles::all) factors.emplace(1, IntegerPolynomial{-1, 0, 1});
    std::vector<ZeroGroup> groups;
    for (const auto& [d, factor] : factors) {
        if (angles == Angles::odd && (parts / d) % 2 == 0) continue;
        std::vector<double> guesses;
        for (int j = 1; j < d; ++j) {
            if (std::gcd(j, d) != 1) continue;
            guesses.push_back(to_double(centre) +
                              to_double(radius) * std::cos(std::numbers::pi * j / d));
        }
        const PolynomialOver<Rational> moved =
            factor.over<Rational>().substituted(-centre / radius, 1 / radius);
        for (ZeroGroup& group : group_zeros(primitive_part(moved), guesses))
            groups.push_back(std::move(group));
    }
    const std::vector size{PrintTree::number(n)};
    if (is_exact)
        return family_rule(algebraic_form(std::move(groups), reference), family, size, measure);

    std::vector<Expr> cosines;
    for (const ZeroGroup& group : groups)
        cosines.insert(cosines.end(), group.zeros.begin(), group.zeros.end());
    std::vector<Expr> nodes;
    for (const std::size_t i : ascending_order(cosines)) nodes.push_back(map(cosines[i]));
    const EnclosedRule rule{.reference = reference,
                            .name = call_tree(family, size, reference),
                            .is_symmetric = is_symmetric(reference)};
    return family_rule(enclosed_form(rule, nodes), family, size, measure);
}

}  // namespace

Rule clenshaw_curtis(int n, const Measure& measure) {
    check_points("clenshaw_curtis", n, 1, limits::chebyshev_points);
    // By custom, the nested sequence 1, 3, 5, 9, ... opens with the midpoint rule.
    if (n == 1) return cosine_rule("clenshaw_curtis", n, 2, Angles::inner, measure);
    return cosine_rule("clenshaw_curtis", n, n - 1, Angles::all, measure);
}

Rule fejer1(int n, const Measure& measure) {
    check_points("fejer1", n, 1, limits::chebyshev_points);
    return cosine_rule("fejer1", n, 2 * n, Angles::odd, measure);
}

Rule fejer2(int n, const Measure& measure) {
    check_points("fejer2", n, 1, limits::chebyshev_points);
    return cosine_rule("fejer2", n, n + 1, Angles::inner, measure);
}

}  // namespace exquad

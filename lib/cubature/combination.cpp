// Sums and multiples of cubature rules, and their mean.
#include <algorithm>

#include "cubature/form.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/names.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace elements {
namespace {

void require_one_element(const Cubature& a, const Cubature& b) {
    if (a.element() == b.element()) return;
    throw DomainError("the rules are on different elements, " +
                      brief_name(a.element().to_string()) + " and " +
                      brief_name(b.element().to_string()));
}

/// b, with the own coordinates of a's element, whose vertices may come in another order.
Cubature aligned_with(const Cubature& a, const Cubature& b) {
    require_one_element(a, b);
    const CubatureForm& form = CubatureForm::of(b);
    if (form.element().map == CubatureForm::of(a).element().map) return b;
    CubatureForm::Recipe recipe = form.recipe();
    recipe.element = a.element();
    recipe.is_permutable = false;
    recipe.parts.clear();
    if (recipe.moment) {
        recipe.moment = [b, element = a.element()](const Exponents& exponents) {
            const ElementForm& target = ElementForm::of(element);
            const Triple<Expr> own =
                target.map.inverse()(padded(coordinate_symbols(target.dimension())));
            Expr monomial = 1;
            for (std::size_t i = 0; i < exponents.size(); ++i)
                monomial *= pow(own[i], exponents[i]);
            return b.apply(monomial) / target.scale;
        };
    }
    return CubatureForm::make(std::move(recipe));
}

using Multiples = std::vector<std::pair<Expr, Cubature>>;

/// The sum of the multiples of some aligned rules, with a degree that is known from elsewhere.
Cubature sum_of_multiples(const Multiples& terms, std::string name, int known_degree = -1) {
    const Cubature& first = terms.front().second;
    Multiples parts;
    bool is_symmetric = true;
    bool is_permutable = true;
    bool has_closed_form = true;
    for (const auto& [factor, q] : terms) {
        reject_coordinate_symbols({factor}, first.element().dimension(), "a factor of a rule");
        const CubatureForm::Recipe& recipe = CubatureForm::of(q).recipe();
        is_symmetric &= recipe.is_symmetric;
        is_permutable &= recipe.is_permutable;
        has_closed_form &= recipe.has_closed_form;
        if (recipe.parts.empty()) parts.emplace_back(factor, q);
        for (const auto& [inner, part] : recipe.parts) parts.emplace_back(factor * inner, part);
    }
    limits::combined_rules.check(static_cast<double>(parts.size()));
    const auto points = [parts] {
        CubaturePoints all;
        for (const auto& [factor, q] : parts) {
            for (const auto& [node, weight] : CubatureForm::of(q).points()) {
                all.push_back({node, factor * weight});
            }
        }
        return merged(all);
    };
    const auto guaranteed_degree = [parts, known_degree] {
        Expr total = 0;
        int least = parts.front().second.guaranteed_degree();
        for (const auto& [factor, q] : parts) {
            total += factor;
            least = std::min(least, q.guaranteed_degree());
        }
        return std::max(known_degree, is_plain_zero(total - 1) ? least : -1);
    };
    const auto moment = [parts](const Exponents& exponents) {
        Expr sum = 0;
        for (const auto& [factor, q] : parts) sum += factor * CubatureForm::of(q).moment(exponents);
        return sum;
    };
    return CubatureForm::make({.element = first.element(),
                               .name = std::move(name),
                               .points = points,
                               .guaranteed_degree = guaranteed_degree,
                               .moment = moment,
                               .is_symmetric = is_symmetric,
                               .is_permutable = is_permutable,
                               .has_closed_form = has_closed_form,
                               .parts = known_degree < 0 ? parts : Multiples()});
}

/// The name of a rule as an operand, in brackets if it is a sum or a multiple.
std::string operand_name(const Cubature& q) {
    return CubatureForm::of(q).recipe().parts.empty() ? q.name() : '(' + q.name() + ')';
}

/// Whether symmetry leaves only one error of this degree, so that any two are in proportion.
bool has_one_error(const CubatureForm& a, const CubatureForm& b, int degree) {
    const Shape* shape = a.element().shape;
    return a.recipe().is_symmetric && b.recipe().is_symmetric &&
           shape->invariant_counts(shape->full_group(), degree).back() == 1;
}

}  // namespace
}  // namespace elements

Cubature operator+(const Cubature& a, const Cubature& b) {
    return elements::sum_of_multiples({{1, a}, {1, elements::aligned_with(a, b)}},
                                      a.name() + " + " + b.name());
}

Cubature operator-(const Cubature& a, const Cubature& b) {
    return elements::sum_of_multiples({{1, a}, {-1, elements::aligned_with(a, b)}},
                                      a.name() + " - " + elements::operand_name(b));
}

Cubature operator-(const Cubature& q) { return -1 * q; }

Cubature operator*(const Expr& factor, const Cubature& q) {
    return elements::sum_of_multiples({{factor, q}},
                                      '(' + factor.to_string() + ")*" + elements::operand_name(q));
}

Cubature operator*(const Cubature& q, const Expr& factor) { return factor * q; }

Cubature operator/(const Cubature& q, const Expr& divisor) { return 1 / divisor * q; }

// A rule of degree m has an error on each monomial of degree m + 1. One combination cancels them
// all only if the errors of the two rules are in one proportion.
Cubature mean(const Cubature& a, const Cubature& b) {
    using namespace elements;
    const Cubature other = aligned_with(a, b);
    const int degree = a.degree();
    if (b.degree() != degree) {
        throw DomainError("the rules have unlike degrees, " + std::to_string(degree) + " and " +
                          std::to_string(b.degree()) + ", so their first errors cannot cancel");
    }
    const CubatureForm& first = CubatureForm::of(a);
    const CubatureForm& second = CubatureForm::of(other);
    std::vector<std::pair<Expr, Expr>> errors;
    any_monomial(a.element().dimension(), degree + 1,
                 first.recipe().is_permutable && second.recipe().is_permutable,
                 [&](const Exponents& exponents) {
                     errors.emplace_back(first.error(exponents), second.error(exponents));
                     return false;
                 });
    // As in the search for the degree, what a few digits can show is tried before exact proofs.
    const auto find_nonzero = [&](const auto& value_of) {
        const auto plain = std::find_if(errors.begin(), errors.end(), [&](const auto& pair) {
            return is_plainly_nonzero(value_of(pair));
        });
        return plain != errors.end()
                   ? plain
                   : std::find_if(errors.begin(), errors.end(),
                                  [&](const auto& pair) { return value_of(pair) != 0; });
    };

    const std::string name = "mean(" + a.name() + ", " + b.name() + ')';
    const auto unlike = find_nonzero([](const auto& pair) { return pair.first - pair.second; });
    if (unlike == errors.end()) {
        warn("the rules have the same errors on degree " + std::to_string(degree + 1) +
             ", so their mean is (A + B)/2 and the degree has not risen above " +
             std::to_string(degree));
        return sum_of_multiples({{Rational(1, 2), a}, {Rational(1, 2), other}}, name, degree);
    }
    const auto cross = [&](const auto& pair) {
        return pair.first * unlike->second - pair.second * unlike->first;
    };
    if (!has_one_error(first, second, degree + 1) && find_nonzero(cross) != errors.end()) {
        throw DomainError("the errors of the rules on the monomials of degree " +
                          std::to_string(degree + 1) +
                          " are not in one proportion, so no combination has a higher degree");
    }
    const Expr share = unlike->second / (unlike->second - unlike->first);
    return sum_of_multiples({{share, a}, {1 - share, other}}, name, degree + 1);
}

bool operator==(const Cubature& a, const Cubature& b) {
    if (a.element() != b.element()) return false;
    const std::vector<Expr> differences = (a - b).weights();
    return std::none_of(differences.begin(), differences.end(), elements::is_plainly_nonzero) &&
           std::all_of(differences.begin(), differences.end(),
                       [](const Expr& x) { return x == 0; });
}

}  // namespace exquad

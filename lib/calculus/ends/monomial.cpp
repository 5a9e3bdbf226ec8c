#include "calculus/ends/monomial.hpp"

#include <algorithm>
#include <utility>

#include "calculus/constants.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad::growth {
namespace {

constexpr long bound_bits = 64;

Ball approximately(const Expr& x) { return enclose(x, 2 * bound_bits); }

/// An exact upper bound of x and of 0.
Ball positive_part(const Ball& x) { return hull(x, 0).upper_end(); }

/// With s = Re log X, this is e^(a s) |log X|^b |log log X|^c. Past a turning point it falls.
/// Before that point, the rising factors are taken there, and the falling ones at the start.
Magnitude supremum_of_powers(const std::array<Expr, 3>& powers, long depth) {
    const Ball start = log(Ball(2, bound_bits)) * depth;
    const Ball a = approximately(powers[0]);
    Ball logarithm = a * start;
    if (is_plain_zero(powers[1]) && is_plain_zero(powers[2])) return exp(logarithm).magnitude();
    const Ball b = approximately(powers[1]);
    const Ball c = approximately(powers[2]);
    Ball turn = start;
    if (sign(powers[0]) < 0) {
        turn = hull(start, (positive_part(b) + positive_part(c)) / -a).upper_end();
    } else if (sign(powers[2]) > 0) {
        turn = hull(start, exp(c / -b)).upper_end();
    }
    const Ball log_far = log(turn * sector_ratio);
    logarithm += b * (sign(powers[1]) > 0 ? log_far : log(start));
    // The imaginary part of log log X is below 2.
    logarithm += c * log(sign(powers[2]) > 0 ? log_far + 2 : log(start));
    return exp(logarithm).magnitude();
}

}  // namespace

Monomial Monomial::variable(int logarithms) {
    Monomial result;
    result.powers.at(logarithms) = 1;
    return result;
}

Monomial Monomial::of_powers(Expr a, Expr b, Expr c) {
    return {{std::move(a), std::move(b), std::move(c)}, {}};
}

Monomial operator*(const Monomial& a, const Monomial& b) {
    Monomial product = a;
    for (std::size_t i = 0; i < product.powers.size(); ++i) {
        if (!is_plain_zero(b.powers[i])) product.powers[i] += b.powers[i];
    }
    if (b.exponent.empty()) return product;
    product.exponent.insert(product.exponent.end(), b.exponent.begin(), b.exponent.end());
    product.exponent = collected(std::move(product.exponent));
    return product;
}

Monomial operator/(const Monomial& a, const Monomial& b) { return a * pow(b, -1); }

Monomial pow(const Monomial& base, const Expr& exponent) {
    if (is_plain_zero(exponent)) return {};
    Monomial result = base;
    for (Expr& power : result.powers) {
        if (!is_plain_zero(power)) power *= exponent;
    }
    for (Term& term : result.exponent) term.factor *= exponent;
    return result;
}

int compare(const Monomial& a, const Monomial& b) {
    if (!a.exponent.empty() || !b.exponent.empty()) {
        const Monomial ratio = a / b;
        if (!ratio.exponent.empty()) return sign(ratio.exponent.front().factor);
    }
    for (std::size_t i = 0; i < a.powers.size(); ++i) {
        const std::strong_ordering order = a.powers[i] <=> b.powers[i];
        if (std::is_neq(order)) return std::is_gt(order) ? 1 : -1;
    }
    return 0;
}

std::vector<Term> collected(std::vector<Term> terms) {
    std::stable_sort(terms.begin(), terms.end(), [](const Term& a, const Term& b) {
        return compare(a.monomial, b.monomial) > 0;
    });
    std::vector<Term> sums;
    for (Term& term : terms) {
        if (!sums.empty() && compare(sums.back().monomial, term.monomial) == 0) {
            sums.back().factor += term.factor;
        } else {
            sums.push_back(std::move(term));
        }
    }
    std::erase_if(sums, [](const Term& term) { return quick_sign(term.factor) == 0; });
    return sums;
}

// The exponent is m × rate, where m is its first monomial, and the rate tends to a negative number.
Magnitude supremum(const Monomial& small, long depth) {
    if (small.exponent.empty()) return supremum_of_powers(small.powers, depth);
    // One more power of X outweighs the logarithms, and joins the exponent as a multiple of log X.
    std::vector<Term> terms = small.exponent;
    terms.push_back({small.powers[0] + 1, Monomial::variable(1)});
    const Magnitude logarithms = supremum_of_powers({-1, small.powers[1], small.powers[2]}, depth);
    const Monomial& first = terms.front().monomial;
    Ball rate = approximately(terms.front().factor);
    for (auto term = terms.begin() + 1; term != terms.end(); ++term) {
        rate += positive_part(approximately(term->factor)) *
                Ball::exactly(supremum(term->monomial / first, depth), bound_bits);
    }
    if (rate.sign() != -1) return Magnitude::infinity();
    const Ball inverse = Ball::exactly(supremum(pow(first, -1), depth), bound_bits);
    return exp(rate.upper_end() / inverse).magnitude() * logarithms;
}

}  // namespace exquad::growth

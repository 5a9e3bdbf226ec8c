// Descartes' rule of signs in the Bernstein basis: a polynomial has at most as many zeros in an
// interval as its Bernstein coefficients there have sign changes, and as many modulo 2. So split
// the interval until that count is 0 or 1 (Collins and Akritas, 1976; Lane and Riesenfeld, 1981).
#include "numeric/roots/isolation.hpp"

#include <utility>

#include "algebra/integer.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// A polynomial on an interval, in the Bernstein basis there. It is not zero at either end.
struct BernsteinForm {
    ZeroBracket on;
    BallPolynomial coefficients;
};

BallPolynomial to_bernstein(BallPolynomial p) {
    const int degree = static_cast<int>(p.size()) - 1;
    for (int k = 1; k < degree; ++k) p[k] /= Ball::dyadic(binomial(degree, k), 0, 0);
    for (int done = 0; done < degree; ++done) {
        checkpoint();
        for (int k = degree; k > done; --k) p[k] += p[k - 1];
    }
    return p;
}

/// De Casteljau's algorithm, for a cut after `part` of 2^bits equal parts. It divides by their
/// number only at the end, so that a cut in the middle takes only additions.
std::pair<BernsteinForm, BernsteinForm> cut_in_two(const BernsteinForm& p, long part, long bits) {
    const Ball cut = p.on.low + ((p.on.high - p.on.low) * part).scaled(-bits);
    BallPolynomial before;
    BallPolynomial after = p.coefficients;
    for (long last = std::ssize(after) - 1, shift = 0; last >= 0; --last, shift -= bits) {
        checkpoint();
        before.push_back(after[0].scaled(shift));
        for (long k = 0; k < last; ++k) {
            if (bits == 1) {
                after[k] += after[k + 1];
            } else {
                after[k] = after[k] * ((1L << bits) - part) + after[k + 1] * part;
            }
        }
        after[last] = after[last].scaled(shift);
    }
    return {{{p.on.low, cut}, std::move(before)}, {{cut, p.on.high}, std::move(after)}};
}

/// Whether the number of sign changes is proved to be at most one.
bool changes_sign_at_most_once(const BallPolynomial& coefficients) {
    int changes = 0;
    int previous = 0;
    for (const Ball& c : coefficients) {
        if (c.is_zero()) continue;
        if (c.contains_zero()) return false;
        if (std::exchange(previous, c.midpoint_sign()) == -c.midpoint_sign()) ++changes;
    }
    return changes <= 1;
}

}  // namespace

std::optional<std::vector<ZeroBracket>> isolate_in_unit_interval(BallPolynomial p) {
    p = to_bernstein(std::move(p));
    if (p.front().contains_zero() || p.back().contains_zero()) return std::nullopt;
    std::vector<ZeroBracket> brackets;
    std::vector<BernsteinForm> pending{{{Ball(0, unrounded), Ball(1, unrounded)}, std::move(p)}};
    while (!pending.empty()) {
        const BernsteinForm next = std::move(pending.back());
        pending.pop_back();
        const BallPolynomial& c = next.coefficients;
        if (changes_sign_at_most_once(c)) {
            if (c.front().is_positive() != c.back().is_positive()) brackets.push_back(next.on);
            continue;
        }
        // The cut must miss the zeros, which favour simple fractions. Near a multiple zero all
        // values are lost in rounding errors at last, and that ends the search.
        auto parts = cut_in_two(next, 1, 1);
        const auto hits_zero = [&] { return parts.second.coefficients.front().contains_zero(); };
        if (hits_zero()) parts = cut_in_two(next, 29, 6);
        if (hits_zero()) parts = cut_in_two(next, 141, 8);
        if (hits_zero()) return std::nullopt;
        pending.push_back(std::move(parts.second));
        pending.push_back(std::move(parts.first));
    }
    return brackets;
}

}  // namespace exquad

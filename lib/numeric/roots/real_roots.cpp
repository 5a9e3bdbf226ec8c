#include "numeric/roots/real_roots.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/layout.hpp"
#include "numeric/roots/refinement.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using ZeroBrackets = std::vector<ZeroBracket>;

PointEvaluator evaluator_of(const IntegerPolynomial& p) {
    return PointEvaluator([&p](const Ball& x) { return value_at(p, x); });
}

/// Every zero is below 2^this in size, by Fujiwara's bound.
long zero_size_bound(const IntegerPolynomial& p) {
    const int n = p.degree();
    long bound = -bit_length(p.leading());
    for (int k = 0; k < n; ++k) {
        const long ratio = bit_length(p[k]) - bit_length(p.leading()) + 1;
        if (p[k] != 0) bound = std::max(bound, ratio / (n - k) + 2);
    }
    return bound;
}

/// The zeros are simple, so success is only a matter of precision.
ZeroBrackets positive_brackets(const IntegerPolynomial& p) {
    const long scale = zero_size_bound(p);
    for (long precision = 64 + 2L * p.degree();; precision *= 2) {
        BallPolynomial scaled;
        for (int k = 0; k <= p.degree(); ++k)
            scaled.push_back(Ball::dyadic(p[k], scale * k, precision));
        std::optional<ZeroBrackets> brackets = isolate_in_unit_interval(std::move(scaled));
        if (!brackets) continue;
        for (ZeroBracket& on : *brackets) on = {on.low.scaled(scale), on.high.scaled(scale)};
        return std::move(*brackets);
    }
}

ZeroBrackets all_brackets(const IntegerPolynomial& p) {
    limits::root_degree.check(p.degree());
    const ZeroBrackets positive = positive_brackets(p);
    const ZeroBrackets mirrored =
        p.has_parity() ? positive : positive_brackets(p.substituted(0, -1));
    ZeroBrackets brackets;
    for (auto on = mirrored.rbegin(); on != mirrored.rend(); ++on) {
        brackets.push_back({-on->high, -on->low});
    }
    brackets.insert(brackets.end(), positive.begin(), positive.end());
    return brackets;
}

/// The same, if p changes sign near as many guesses as its degree.
std::optional<ZeroBrackets> brackets_near(const IntegerPolynomial& p,
                                          const std::vector<double>& guesses) {
    if (std::ssize(guesses) < p.degree()) return std::nullopt;
    // Cells of one grid are equal or disjoint. This one is coarse enough for a guess to hit.
    constexpr int exponent = -26;
    std::vector<Integer> cells;
    for (const double guess : guesses) {
        if (std::abs(guess) < 1e9) cells.emplace_back(std::floor(std::ldexp(guess, -exponent)));
    }
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    PointEvaluator value = evaluator_of(p);
    ZeroBrackets brackets;
    for (const Integer& cell : cells) {
        const ZeroBracket on{Ball::dyadic(cell, exponent, unrounded),
                             Ball::dyadic(cell + 1, exponent, unrounded)};
        if (value.accurate(on.low, 1).is_positive() != value.accurate(on.high, 1).is_positive()) {
            brackets.push_back(on);
        }
    }
    if (std::ssize(brackets) < p.degree()) return std::nullopt;
    return brackets;
}

class IsolatedRoots final : public RealRoots {
  public:
    IsolatedRoots(const IntegerPolynomial& p, const ZeroBrackets& brackets)
        : RealRoots(p), is_symmetric_(p.has_parity()), mutexes_(brackets.size()) {
        for (const ZeroBracket& on : brackets)
            refinements_.emplace_back(evaluator_of(polynomial()), on);
    }

    std::size_t size() const override { return refinements_.size(); }

    Ball enclose(std::size_t index, long precision) const override {
        if (is_symmetric_ && index < size() / 2) return -enclose(size() - 1 - index, precision);
        const std::lock_guard lock(mutexes_[index]);
        return refinements_[index].enclose(precision);
    }

  private:
    bool is_symmetric_;
    mutable std::vector<std::mutex> mutexes_;
    mutable std::vector<Refinement> refinements_;
};

}  // namespace

const PrintTree& RealRoots::polynomial_tree() const {
    return tree_.get([&] { return tree_in_t(polynomial_); });
}

std::shared_ptr<const RealRoots> isolate_roots(const IntegerPolynomial& p,
                                               const std::vector<double>& guesses) {
    const std::optional<ZeroBrackets> near = brackets_near(p, guesses);
    return std::make_shared<IsolatedRoots>(primitive_part(p), near ? *near : all_brackets(p));
}

}  // namespace exquad

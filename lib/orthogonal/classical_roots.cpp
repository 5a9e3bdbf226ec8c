#include "orthogonal/classical_roots.hpp"

#include <cmath>

#include "exquad/support/errors.hpp"
#include "orthogonal/gauss_points.hpp"
#include "orthogonal/rough.hpp"

namespace exquad {
namespace {

// The pass that proves the order of the zeros also yields all the digits of quadruple precision.
constexpr long first_precision = 144;

IntegerPolynomial without_zero(const IntegerPolynomial& p) {
    return p[0] == 0 ? exact_quotient(p, IntegerPolynomial{0, 1}) : p;
}

}  // namespace

ClassicalRoots::ClassicalRoots(std::shared_ptr<const ClassicalPolynomial> y,
                               std::vector<ZeroGuess> guesses)
    : RealRoots(without_zero(y->values)),
      y_(std::move(y)),
      guesses_(std::move(guesses)),
      entries_(guesses_.size()) {}

std::shared_ptr<const ClassicalRoots> ClassicalRoots::isolate(
    std::shared_ptr<const ClassicalPolynomial> y) {
    const int n = y->values.degree();
    const bool is_even = y->pair.is_even();
    std::vector<ZeroGuess> guesses =
        approximate_zeros(y->pair.rough_recurrence(n), is_even ? (n + 1) / 2 : 0);
    if (!std::all_of(guesses.begin(), guesses.end(), [](const ZeroGuess& guess) {
            return std::isfinite(guess.x + guess.log2_monic_slope);
        }))
        return nullptr;
    if (!is_even && y->values[0] == 0) {
        guesses.erase(std::min_element(
            guesses.begin(), guesses.end(),
            [](const auto& a, const auto& b) { return std::abs(a.x) < std::abs(b.x); }));
    }
    auto roots = std::make_shared<ClassicalRoots>(std::move(y), std::move(guesses));
    return roots->separate() ? roots : nullptr;
}

/// As many disjoint balls as there are zeros, each with a zero in it, hold one each and in order.
bool ClassicalRoots::separate() {
    parallel_for(entries_.size(), [&](std::size_t i) {
        Entry& entry = entries_[i];
        entry.best = prove_zero_near(*y_, guesses_[i], first_precision).value_or(ClassicalZero{});
        entry.precision = first_precision;
        entry.home =
            entry.best.node.widened(entry.best.node.magnitude().scaled(-first_precision / 2));
    });
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const Ball& home = entries_[i].home;
        if (home.contains_zero() || (y_->pair.is_even() && home.sign() != 1)) return false;
        if (i > 0 && (home - entries_[i - 1].home).sign() != 1) return false;
    }
    return true;
}

ClassicalZero ClassicalRoots::zero(std::size_t index, long precision) const {
    const std::size_t mirrored = size() - entries_.size();
    const bool is_mirrored = index < mirrored;
    const std::size_t i = is_mirrored ? mirrored - 1 - index : index - mirrored;
    Entry& entry = entries_[i];
    const std::lock_guard lock(entry.mutex);
    if (entry.precision < precision) {
        std::optional<ClassicalZero> better = prove_zero_near(*y_, guesses_[i], precision);
        if (!better || !entry.home.contains(better->node))
            throw UndecidedError("a node of the rule could not be refined");
        entry.best = std::move(*better);
        entry.precision = precision;
    }
    const Ball node = entry.best.node.with_precision(precision + 16);
    return {is_mirrored ? -node : node, entry.best.slope.with_precision(precision + 16)};
}

Ball ClassicalRoots::enclose(std::size_t index, long precision) const {
    return zero(index, precision).node;
}

std::vector<GaussPoint> legendre_points(int n, long precision) {
    const Pearson pair({1, 0, -1}, {0, -2});
    const long bits = precision + 64;
    std::vector<GaussPoint> points =
        gauss_points(enclose(pair.recurrence(n, 2), bits), precision).value();
    points.erase(points.begin(), points.begin() + n / 2);
    return points;
}

}  // namespace exquad

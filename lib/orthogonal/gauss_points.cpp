// The Gauss rule of any recurrence, proved. The nodes are the eigenvalues of the symmetric
// tridiagonal matrix J with alpha_k on its diagonal and sqrt(beta_k) beside it, and a weight is
// beta_0 times the square of the first entry of the unit eigenvector (Golub and Welsch, 1969).
//
// Newton's method proposes a node x, and the recurrence proposes a vector v. Both are then taken as
// exact, so the radii of the terms enter only once, in the residual r = |Jv - xv| / |v|. Two facts
// about symmetric matrices do the rest (Parlett, The Symmetric Eigenvalue Problem, 4.5 and 11.7):
//  - An eigenvalue lies within r of x. So n disjoint such intervals hold one each.
//  - If the others are at least g from x, the angle between v and the eigenvector has a sine of at
//    most r / g. So the two unit vectors differ by at most 2r / g.
#include "orthogonal/gauss_points.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "orthogonal/rough.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

constexpr long matrix_guard_bits = 40;
/// Each round doubles the working precision. Tiny weights and close nodes take more than one.
constexpr int most_matrix_rounds = 8;

/// An approximate eigenvalue and its vector, of which the proof needs only this much.
struct Eigenpair {
    Ball value;
    /// The first entry of the unit vector.
    Ball first_entry;
    Magnitude residual;
};

class JacobiMatrix {
  public:
    JacobiMatrix(const Recurrence<Ball>& recurrence, long bits)
        : terms_(recurrence.map([&](const Ball& x) { return x.with_precision(bits); })),
          middle_(terms_.map([](const Ball& x) { return x.midpoint(); })),
          bits_(bits) {
        for (const Ball& beta : terms_.beta) {
            beside_.push_back(sqrt(beta));
            reciprocals_.push_back(Ball(1) / beside_.back());
        }
    }

    /// Newton's method from a nearby start, at doubling precision.
    Eigenpair eigenpair_near(Ball x) const {
        constexpr int most_steps = 64;
        long bits = std::min(bits_, 128L);
        for (int step = 0; step < most_steps; ++step) {
            x = x.with_precision(bits).midpoint();
            const Ball change = newton_step(x, bits);
            x = (x - change).midpoint();
            const long settled = (x.magnitude() / change.magnitude()).log2_upper();
            if (2 * settled < bits - matrix_guard_bits / 2 && !change.is_zero()) continue;
            if (bits == bits_) break;
            bits = std::min(2 * bits, bits_);
        }
        return eigenpair_at(x);
    }

    /// A start for the eigenvalue of this index, by bisection on Sturm's count.
    Ball bisect(int index) const {
        Magnitude reach;
        for (int k = 0; k < terms_.size(); ++k) {
            const Magnitude coupling = k == 0 ? Magnitude() : beside_[k].magnitude();
            reach = std::max(reach, terms_.alpha[k].magnitude() + coupling);
        }
        Ball x = Ball::dyadic(0, 0, bits_);
        Ball step = Ball::exactly(reach, bits_).scaled(2);
        for (long halving = 0; halving < bits_ / 2; ++halving) {
            checkpoint();
            step = step.scaled(-1);
            x = (eigenvalues_below(x) > index ? x - step : x + step).midpoint();
        }
        return x;
    }

    Eigenpair eigenpair_at(const Ball& x) const {
        Ball older;
        Ball entry = Ball::dyadic(1, 0, bits_);
        Ball square_length;
        Magnitude residual;
        for (int k = 0; k < terms_.size(); ++k) {
            square_length.add_product(entry, entry);
            Ball row = (x - terms_.alpha[k]) * entry;
            if (k > 0) row.subtract_product(beside_[k], older);
            if (k + 1 == terms_.size()) {
                residual += row.magnitude();
                break;
            }
            // The ball `row` holds the entry that would make this row of Jv - xv vanish.
            row *= reciprocals_[k + 1];
            residual += row.radius() * beside_[k + 1].magnitude();
            older = std::exchange(entry, row.midpoint());
        }
        const Ball first_entry = Ball(1) / sqrt(square_length);
        return {x, first_entry, residual * first_entry.magnitude()};
    }

  private:
    /// p_n(x) / p_n'(x), in floating point.
    Ball newton_step(const Ball& x, long bits) const {
        Ball value = Ball::dyadic(1, 0, bits);
        Ball slope;
        Ball older_value;
        Ball older_slope;
        for (int k = 0; k < middle_.size(); ++k) {
            const Ball offset = (x - middle_.alpha[k]).with_precision(bits);
            const Ball beta = middle_.beta[k].with_precision(bits);
            older_slope =
                std::exchange(slope, (value + offset * slope - beta * older_slope).midpoint());
            older_value = std::exchange(value, (offset * value - beta * older_value).midpoint());
        }
        return slope.is_zero() ? Ball() : (value / slope).midpoint();
    }

    int eigenvalues_below(const Ball& x) const {
        int count = 0;
        Ball pivot;
        for (int k = 0; k < middle_.size(); ++k) {
            const Ball pull = k == 0 ? Ball() : middle_.beta[k] / pivot;
            pivot = (middle_.alpha[k] - x - pull).midpoint();
            if (pivot.is_zero()) pivot = beside_[k].midpoint().scaled(-4 * bits_);
            count += pivot.sign() == -1 ? 1 : 0;
        }
        return count;
    }

    Recurrence<Ball> terms_;
    Recurrence<Ball> middle_;
    std::vector<Ball> beside_;
    std::vector<Ball> reciprocals_;
    long bits_;
};

/// The points, if the eigenvalues' intervals are disjoint and in order.
std::optional<std::vector<GaussPoint>> certify(const std::vector<Eigenpair>& pairs,
                                               const Ball& mass) {
    std::vector<GaussPoint> points;
    points.reserve(pairs.size());
    for (const Eigenpair& pair : pairs) points.push_back({pair.value.widened(pair.residual), mass});
    for (std::size_t i = 0; i < pairs.size() && pairs.size() > 1; ++i) {
        if (i > 0 && (points[i].node - points[i - 1].node).sign() != 1) return std::nullopt;
        Magnitude sine;
        for (const std::size_t j : {i - 1, i + 1}) {
            if (j >= pairs.size()) continue;
            const Magnitude gap = (points[j].node - pairs[i].value).least_magnitude();
            sine = std::max(sine, pairs[i].residual / gap);
        }
        const Ball entry = pairs[i].first_entry.widened(sine.scaled(1));
        points[i].weight *= entry * entry;
    }
    return points;
}

/// Starts in double for the nodes from `first` up; none if the doubles are out of range. The
/// weight is first moved to mean 0 and variance 1, so that its place and size cost no digits.
std::vector<Ball> rough_starts(const Recurrence<Ball>& recurrence, int first, long bits) {
    const Ball mean = recurrence.alpha[0].midpoint();
    const Ball spread = recurrence.size() > 1 ? sqrt(recurrence.beta[1]).midpoint() : Ball(1);
    Recurrence<double> standard;
    for (int k = 0; k < recurrence.size(); ++k) {
        standard.alpha.push_back(((recurrence.alpha[k] - mean) / spread).approximate());
        standard.beta.push_back(k == 0 ? 1 : (recurrence.beta[k] / spread / spread).approximate());
    }
    std::vector<Ball> starts;
    for (const double x : rough_zeros(standard, first)) {
        if (!std::isfinite(x)) return {};
        starts.push_back(mean + spread * Ball(Rational::from_double(x), bits));
    }
    return starts;
}

long least_accuracy(const std::vector<GaussPoint>& points) {
    long least = Magnitude::max_exponent;
    for (const GaussPoint& point : points) least = std::min(least, point.weight.accuracy());
    return least;
}

}  // namespace

std::optional<std::vector<GaussPoint>> gauss_points(const Recurrence<Ball>& recurrence,
                                                    long precision) {
    const int n = recurrence.size();
    const auto is_positive = [](const Ball& x) { return x.sign() == 1; };
    if (!std::all_of(recurrence.beta.begin(), recurrence.beta.end(), is_positive) ||
        !std::all_of(recurrence.alpha.begin(), recurrence.alpha.end(),
                     std::mem_fn(&Ball::is_finite))) {
        return std::nullopt;
    }
    if (n == 0) return std::vector<GaussPoint>();
    const bool is_even =
        std::all_of(recurrence.alpha.begin(), recurrence.alpha.end(), std::mem_fn(&Ball::is_zero));
    const int first = is_even ? (n + 1) / 2 : 0;
    long known_bits = 0;
    for (const Ball& beta : recurrence.beta) known_bits = std::max(known_bits, beta.precision());

    long bits = std::max(precision, 64L) + matrix_guard_bits;
    std::vector<Ball> starts = rough_starts(recurrence, first, bits);
    std::optional<std::vector<GaussPoint>> points;
    for (int round = 0; round < most_matrix_rounds; ++round, bits *= 2) {
        const JacobiMatrix matrix(recurrence, bits);
        std::vector<Eigenpair> pairs(n);
        parallel_for(n - first, [&](std::size_t i) {
            const int index = first + static_cast<int>(i);
            const Eigenpair& pair = pairs[index] =
                matrix.eigenpair_near(starts.empty() ? matrix.bisect(index) : starts[i]);
            if (is_even) pairs[n - 1 - index] = {-pair.value, pair.first_entry, pair.residual};
        });
        if (is_even && n % 2 == 1) pairs[n / 2] = matrix.eigenpair_at(Ball());

        auto better = certify(pairs, recurrence.beta[0]);
        // Well past the precision of the terms, it is their radii that limit the result.
        const bool is_futile =
            round > 0 && bits > 2 * known_bits &&
            (better && points ? least_accuracy(*better) <= least_accuracy(*points) + 1
                              : !better && starts.empty());
        starts.clear();
        if (better) points = std::move(better);
        if (is_futile || (points && least_accuracy(*points) >= precision)) break;
        for (int i = first; points && i < n; ++i) starts.push_back((*points)[i].node);
    }
    if (points && is_even && n % 2 == 1) (*points)[n / 2].node = Ball();
    return points;
}

}  // namespace exquad

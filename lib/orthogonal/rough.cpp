// Newton's method, kept to the right zero by Sturm's count. The last five zeros predict the next
// so well that one step mostly suffices, which makes this much faster than an eigenvalue solver.
#include "orthogonal/rough.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/execution.hpp"

namespace exquad {
namespace {

struct Probe {
    int zeros_below = 0;
    double newton_step = 0;
};

/// Works with p_(k+1) / p_k and p_k' / p_k, which neither overflow nor underflow.
Probe probe(const Recurrence<double>& recurrence, double x) {
    Probe result;
    double reciprocal = 0;
    double log_slope = 0;
    double older_log_slope = 0;
    for (std::size_t k = 0; k < recurrence.alpha.size(); ++k) {
        const double offset = x - recurrence.alpha[k];
        const double pull = recurrence.beta[k] * reciprocal;
        const double ratio = offset == pull ? 1e-60 : offset - pull;
        reciprocal = 1 / ratio;
        const double next = (1 + offset * log_slope - pull * older_log_slope) * reciprocal;
        older_log_slope = std::exchange(log_slope, next);
        result.zeros_below += ratio >= 0 ? 1 : 0;
    }
    result.newton_step = -1 / log_slope;
    return result;
}

/// Zero number `index`, between low and high, to a small part of the gap to its neighbours.
double find_zero(const Recurrence<double>& recurrence, int index, double low, double high,
                 double guess, double gap) {
    double x = guess;
    double last_step = high - low;
    for (int step = 0; step < 200; ++step) {
        if (!(low < x && x < high)) x = (low + high) / 2;
        const Probe at = probe(recurrence, x);
        const bool is_left = at.zeros_below <= index;
        (is_left ? low : high) = x;
        const bool is_adjacent = at.zeros_below == (is_left ? index : index + 1);
        if (!is_adjacent || is_left != (at.newton_step > 0)) continue;
        const double size = std::abs(at.newton_step);
        if (size < 1e-7 * gap) return x + at.newton_step;
        // Outside all the zeros Newton's method crawls; staying put makes the next step a
        // bisection.
        if (size < std::exchange(last_step, size) / 2) x += at.newton_step;
    }
    return x;
}

/// An interval that holds all the zeros, by Gershgorin's theorem.
std::pair<double, double> zero_range(const Recurrence<double>& recurrence) {
    const auto& [alpha, beta] = recurrence;
    const double largest = beta.size() > 1 ? *std::max_element(beta.begin() + 1, beta.end()) : 1;
    const double reach = 2.1 * std::sqrt(largest);
    const auto [lowest, highest] = std::minmax_element(alpha.begin(), alpha.end());
    return {*lowest - reach, *highest + reach};
}

}  // namespace

int zeros_below(const Recurrence<double>& recurrence, double x) {
    int count = 0;
    double pivot = 1;
    for (int k = 0; k < recurrence.size(); ++k) {
        pivot = recurrence.alpha[k] - x - (k == 0 ? 0 : recurrence.beta[k] / pivot);
        if (pivot == 0) pivot = 1e-300;
        count += pivot < 0 ? 1 : 0;
    }
    return count;
}

double rough_zero(const Recurrence<double>& recurrence, int index) {
    checkpoint();
    const auto [low, high] = zero_range(recurrence);
    const double n = recurrence.size();
    return find_zero(recurrence, index, low, high, high, (high - low) / n / n);
}

// The weight is the mass over the sum of the squares of the orthonormal polynomials.
double rough_weight(const Recurrence<double>& recurrence, double zero) {
    const auto& [alpha, beta] = recurrence;
    double older = 0;
    double value = 1;
    double coupling = 0;
    double sum = 1;
    for (int k = 1; k < recurrence.size() && std::isfinite(sum); ++k) {
        const double row = (zero - alpha[k - 1]) * value - coupling * older;
        coupling = std::sqrt(beta[k]);
        older = std::exchange(value, row / coupling);
        sum += value * value;
    }
    return beta[0] / sum;
}

std::vector<double> rough_zeros(const Recurrence<double>& recurrence, int first) {
    const int n = recurrence.size();
    if (first >= n) return {};
    const auto [lowest, highest] = zero_range(recurrence);
    std::vector<double> zeros;
    const auto back = [&](std::size_t places) { return zeros[zeros.size() - places]; };
    for (int index = first; index < n; ++index) {
        checkpoint();
        const std::size_t known = zeros.size();
        const double gap = known >= 2 ? back(1) - back(2) : (highest - lowest) / n / n;
        const double guess = known >= 5
                                 ? 5 * (back(1) - back(4)) - 10 * (back(2) - back(3)) + back(5)
                             : known >= 2 ? back(1) + gap
                                          : highest;
        zeros.push_back(
            find_zero(recurrence, index, known > 0 ? back(1) : lowest, highest, guess, gap));
    }
    return zeros;
}

}  // namespace exquad

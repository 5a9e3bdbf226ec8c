#include "orthogonal/recurrence.hpp"

#include <utility>

#include "orthogonal/trimmed.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

bool is_proved_positive(const Rational& x) { return sign(x) > 0; }
bool is_proved_positive(const Ball& x) { return x.sign() == 1; }
Rational trimmed(Rational x) { return x; }

/// p_(n-2)(x) / p_(n-1)(x), for a recurrence of n terms.
template <class Number>
Number last_ratio(const Recurrence<Number>& recurrence, const Number& x) {
    Number ratio{};
    for (int k = 0; k + 1 < recurrence.size(); ++k) {
        checkpoint();
        ratio = Number(1) / (x - recurrence.alpha[k] - recurrence.beta[k] * ratio);
    }
    return ratio;
}

}  // namespace

Recurrence<Ball> enclose(const Recurrence<Rational>& exact, long precision) {
    return exact.map([&](const Rational& x) { return Ball(x, precision); });
}

Recurrence<double> approximate(const Recurrence<Ball>& balls) {
    return balls.map([](const Ball& x) { return x.approximate(); });
}

template <class Number>
Recurrence<Number> recurrence_from_moments(std::span<const Number> moments) {
    const std::size_t n = moments.size() / 2;
    // At step k, entry j of these rows is the integral of t^j times p_k, and times p_(k-1).
    std::vector<Number> row(moments.begin(), moments.end());
    std::vector<Number> older(row.size());
    Recurrence<Number> recurrence;
    for (std::size_t k = 0; k < n; ++k) {
        progress(k, n);
        const Number& beta = recurrence.beta.emplace_back(k == 0 ? row[0] : row[k] / older[k - 1]);
        if (!is_proved_positive(beta)) break;
        const Number before = k == 0 ? Number() : older[k] / older[k - 1];
        const Number& alpha = recurrence.alpha.emplace_back(row[k + 1] / row[k] - before);
        for (std::size_t j = k + 1; j + k + 1 < 2 * n; ++j)
            older[j] = trimmed(row[j + 1] - alpha * row[j] - beta * older[j]);
        std::swap(row, older);
    }
    return recurrence;
}

// p_n vanishes at x exactly when alpha_(n-1) + beta_(n-1) p_(n-2)(x) / p_(n-1)(x) = x.
template <class Number>
Recurrence<Number> with_nodes_at(Recurrence<Number> recurrence, std::span<const Number> ends) {
    if (ends.empty()) return recurrence;
    const Number ratio = last_ratio(recurrence, ends[0]);
    if (ends.size() == 2)
        recurrence.beta.back() = (ends[1] - ends[0]) / (last_ratio(recurrence, ends[1]) - ratio);
    recurrence.alpha.back() = ends[0] - recurrence.beta.back() * ratio;
    return recurrence;
}

template Recurrence<Rational> recurrence_from_moments(std::span<const Rational>);
template Recurrence<Ball> recurrence_from_moments(std::span<const Ball>);
template Recurrence<Rational> with_nodes_at(Recurrence<Rational>, std::span<const Rational>);
template Recurrence<Ball> with_nodes_at(Recurrence<Ball>, std::span<const Ball>);
template Recurrence<double> with_nodes_at(Recurrence<double>, std::span<const double>);

}  // namespace exquad

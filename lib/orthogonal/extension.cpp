#include "orthogonal/extension.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "numeric/roots/refinement.hpp"
#include "orthogonal/trimmed.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// Whether every other coefficient is exactly zero.
bool has_parity(const BallPolynomial& p) {
    for (long k = std::ssize(p) - 2; k >= 0; k -= 2) {
        if (!p[k].is_zero()) return false;
    }
    return true;
}

long precision_of(const BallPolynomial& p) {
    long precision = 64;
    for (const Ball& c : p) precision = std::max(precision, c.precision());
    return precision;
}

/// Brackets for the real zeros, which are below 2^size by Fujiwara's bound.
std::optional<std::vector<ZeroBracket>> brackets_of(BallPolynomial p) {
    const long n = std::ssize(p) - 1;
    long size = -Ball::max_top / (4 * n);
    for (long k = 0; k < n; ++k) {
        if (!p[k].is_zero()) size = std::max(size, p[k].magnitude().log2_upper() / (n - k) + 2);
    }
    // The search halves this interval, and must never land on a zero such as 1/2.
    const Ball start = Ball::dyadic(-0x10a3d70a3d71L, size - 44, unrounded);
    shift_argument(p, start.with_precision(precision_of(p)), static_cast<int>(n + 1));
    for (long k = 0; k <= n; ++k) p[k] = p[k].scaled(k * (size + 2));
    std::optional<std::vector<ZeroBracket>> brackets = isolate_in_unit_interval(std::move(p));
    if (!brackets) return brackets;
    for (ZeroBracket& on : *brackets)
        on = {start + on.low.scaled(size + 2), start + on.high.scaled(size + 2)};
    return brackets;
}

std::optional<std::vector<Ball>> zeros_by_search(const BallPolynomial& p) {
    if (p.size() == 1) return std::vector<Ball>();
    if (p.size() == 2) return std::vector{-p[0]};
    const std::optional<std::vector<ZeroBracket>> brackets = brackets_of(p);
    if (!brackets) return std::nullopt;
    const long precision = precision_of(p);
    const PointEvaluator value([&](const Ball& x) { return value_at(p, x); }, precision);
    const auto found = parallel_map(brackets->size(), [&](std::size_t i) {
        return Refinement(value, (*brackets)[i]).enclose_as_far_as_known(precision);
    });
    std::vector<Ball> zeros;
    for (const std::optional<Ball>& zero : found) {
        if (!zero) return std::nullopt;
        zeros.push_back(trimmed(*zero));
    }
    return zeros;
}

/// A polynomial p, and L(p t^j) as far as the moments reach.
struct WithMoments {
    BallPolynomial p;
    std::vector<Ball> moments;

    /// Takes off the multiple of t^shift times the other that makes the moment j zero.
    void cancel(std::size_t j, const WithMoments& other, std::size_t shift) {
        if (moments[j].is_zero()) return;
        const Ball ratio = trimmed(moments[j] / other.moments[j + shift]);
        moments[j] = Ball();
        for (std::size_t i = 0; i < other.p.size(); ++i) {
            if (!other.p[i].is_zero()) p[i + shift].subtract_product(ratio, other.p[i]);
        }
        for (std::size_t i = j + 1; i < moments.size(); ++i) {
            if (const Ball& term = other.moments[i + shift]; !term.is_zero())
                moments[i].subtract_product(ratio, term);
        }
    }
};

}  // namespace

BallPolynomial polynomial_with_zeros(std::span<const Ball> zeros, bool are_mirrored) {
    const std::size_t step = are_mirrored ? 2 : 1;
    BallPolynomial p(are_mirrored ? zeros.size() % 2 : 0);
    p.emplace_back(1);
    for (std::size_t i = 0; i < zeros.size() / step; ++i) {
        checkpoint();
        const Ball zero = are_mirrored ? zeros[i] * zeros[i] : zeros[i];
        p.insert(p.begin(), step, Ball());
        for (std::size_t k = 0; k + step < p.size(); ++k) {
            if (!p[k + step].is_zero()) p[k].subtract_product(p[k + step], zero);
        }
    }
    return p;
}

// If the first moment of an orthogonal p that is not zero is that of t^e, then the next orthogonal
// polynomial has the degree e + 1, and is a multiple of p less one of the polynomial before.
std::optional<BallPolynomial> orthogonal_polynomial_by_euclid(std::span<const Ball> moments) {
    const std::size_t k = moments.size() / 2;
    WithMoments before;
    WithMoments last{{Ball(1)}, {moments.begin(), moments.end()}};
    for (std::size_t degree = 0; degree < k; degree = last.p.size() - 1) {
        progress(degree, k);
        std::size_t e = degree;
        while (e < k && last.moments[e].is_zero()) ++e;
        if (e == k) return BallPolynomial();
        if (last.moments[e].contains_zero()) return std::nullopt;
        const std::size_t rise = e + 1 - degree;
        WithMoments next = last;
        next.p.insert(next.p.begin(), rise, Ball());
        next.moments.erase(next.moments.begin(), next.moments.begin() + static_cast<long>(rise));
        if (degree > 0) next.cancel(degree - 1, before, 0);
        for (std::size_t j = degree; j <= e; ++j) next.cancel(j, last, e - j);
        before = std::exchange(last, std::move(next));
    }
    for (Ball& c : last.p) c = trimmed(c);
    return last.p;
}

std::optional<BallPolynomial> orthogonal_polynomial(std::span<const Ball> moments) {
    const std::size_t k = moments.size() / 2;
    std::vector<std::vector<Ball>> rows;
    for (std::size_t j = 0; j < k; ++j) rows.emplace_back(&moments[j], &moments[j + k] + 1);
    for (std::size_t column = 0; column < k; ++column) {
        progress(column, k);
        const auto rest = rows.begin() + static_cast<long>(column);
        if (std::all_of(rest, rows.end(), [&](const auto& row) { return row[column].is_zero(); }))
            return BallPolynomial();
        std::iter_swap(rest, std::max_element(rest, rows.end(), [&](const auto& a, const auto& b) {
                           return a[column].least_magnitude() < b[column].least_magnitude();
                       }));
        const std::vector<Ball>& pivot = *rest;
        if (pivot[column].contains_zero()) return std::nullopt;
        parallel_for(k - column - 1, [&](std::size_t below) {
            std::vector<Ball>& row = rows[column + 1 + below];
            if (row[column].is_zero()) return;
            const Ball ratio = trimmed(row[column] / pivot[column]);
            for (std::size_t i = column + 1; i <= k; ++i) {
                if (!pivot[i].is_zero()) row[i].subtract_product(ratio, pivot[i]);
            }
        });
    }
    BallPolynomial p(k + 1);
    p[k] = 1;
    for (std::size_t j = k; j-- > 0;) {
        const Ball sum = dot(std::span(rows[j]).subspan(j + 1), std::span(p).subspan(j + 1));
        if (!sum.is_zero()) p[j] = -sum / rows[j][j];
    }
    for (Ball& c : p) c = trimmed(c);
    return p;
}

std::optional<std::vector<Ball>> simple_real_zeros(const BallPolynomial& p) {
    if (!std::all_of(p.begin(), p.end(), std::mem_fn(&Ball::is_finite))) return std::nullopt;
    if (!has_parity(p)) return zeros_by_search(p);
    const bool is_odd = p.size() % 2 == 0;
    BallPolynomial in_squares;
    for (std::size_t k = is_odd ? 1 : 0; k < p.size(); k += 2) in_squares.push_back(p[k]);
    if (in_squares.front().contains_zero()) return std::nullopt;
    const std::optional<std::vector<Ball>> squares = zeros_by_search(in_squares);
    if (!squares) return std::nullopt;
    std::vector<Ball> zeros(is_odd ? 1 : 0);
    for (const Ball& square : *squares) {
        if (square.is_negative()) continue;
        if (!square.is_positive()) return std::nullopt;
        zeros.push_back(sqrt(square));
        zeros.insert(zeros.begin(), -zeros.back());
    }
    return zeros;
}

}  // namespace exquad

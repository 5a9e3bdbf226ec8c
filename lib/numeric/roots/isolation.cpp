// Bisection follows Collins and Akritas (1976): the sign changes of (1 + t)^n p(1/(1 + t)) bound
// the zeros of p in (0, 1), and the bound is exact when it is 0 or 1, as it is on small enough
// cells.
#include "numeric/roots/isolation.hpp"

#include <cmath>

#include "numeric/expr/enclose.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using Coefficients = std::vector<Integer>;

/// p(t) becomes p(t + 1).
void shift_by_one(Coefficients& c) {
    for (std::size_t done = 0; done + 1 < c.size(); ++done) {
        checkpoint();
        for (std::size_t k = c.size() - 1; k-- > done;) c[k] += c[k + 1];
    }
}

/// p(t) becomes a multiple of p(2^exponent t).
void rescale(Coefficients& c, long exponent) {
    const long n = std::ssize(c) - 1;
    for (long k = 0; k <= n; ++k) c[k] <<= exponent >= 0 ? exponent * k : -exponent * (n - k);
}

int sign_variations(const Coefficients& c) {
    int changes = 0;
    int last = 0;
    for (const Integer& x : c) {
        if (sgn(x) * last < 0) ++changes;
        if (x != 0) last = sgn(x);
    }
    return changes;
}

int zeros_bound_in_unit_interval(const Coefficients& c) {
    if (sign_variations(c) == 0) return 0;
    Coefficients reversed(c.rbegin(), c.rend());
    shift_by_one(reversed);
    return sign_variations(reversed);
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

std::vector<Cell> positive_cells(const IntegerPolynomial& p) {
    struct Piece {
        Cell cell;
        Coefficients on_unit_interval;
    };
    std::vector<Piece> pending{{{0, zero_size_bound(p)}, p.coefficients()}};
    rescale(pending.back().on_unit_interval, pending.back().cell.exponent);
    std::vector<Cell> cells;
    while (!pending.empty()) {
        Piece piece = std::move(pending.back());
        pending.pop_back();
        const int bound = zeros_bound_in_unit_interval(piece.on_unit_interval);
        if (bound == 1) cells.push_back(piece.cell);
        if (bound <= 1) continue;
        piece.cell = {2 * piece.cell.low, piece.cell.exponent - 1};
        rescale(piece.on_unit_interval, -1);
        pending.push_back({{piece.cell.low + 1, piece.cell.exponent}, piece.on_unit_interval});
        shift_by_one(pending.back().on_unit_interval);
        pending.push_back(std::move(piece));
    }
    return cells;
}

}  // namespace

Ball DyadicEvaluator::operator()(const Integer& mantissa, long exponent, long accuracy) {
    for (;;) {
        checkpoint();
        const long precision = bit_length(mantissa) + accuracy + guard_bits_;
        Ball value = value_at(*p_, Ball::dyadic(mantissa, exponent, precision));
        if (!value.contains_zero() && value.accuracy() >= accuracy) return value;
        guard_bits_ += value.contains_zero() ? guard_bits_ : accuracy - value.accuracy() + 32;
    }
}

std::vector<Cell> isolate_by_bisection(const IntegerPolynomial& p) {
    limits::root_degree.check(p.degree());
    const std::vector<Cell> positive = positive_cells(p);
    const std::vector<Cell> mirrored =
        p.has_parity() ? positive : positive_cells(p.substituted(0, -1));
    std::vector<Cell> cells;
    for (auto cell = mirrored.rbegin(); cell != mirrored.rend(); ++cell) {
        cells.push_back({-cell->low - 1, cell->exponent});
    }
    cells.insert(cells.end(), positive.begin(), positive.end());
    return cells;
}

std::optional<std::vector<Cell>> isolate_near(const IntegerPolynomial& p,
                                              const std::vector<double>& guesses) {
    if (std::ssize(guesses) < p.degree()) return std::nullopt;
    // Cells of one size are equal or disjoint. This size is coarse enough for a guess to hit.
    constexpr int exponent = -26;
    std::vector<Integer> lows;
    for (const double guess : guesses) {
        if (std::abs(guess) < 1e9) lows.emplace_back(std::floor(std::ldexp(guess, -exponent)));
    }
    std::sort(lows.begin(), lows.end());
    lows.erase(std::unique(lows.begin(), lows.end()), lows.end());
    DyadicEvaluator value(p);
    std::vector<Cell> cells;
    for (const Integer& low : lows) {
        if (value(low, exponent, 1).is_positive() != value(low + 1, exponent, 1).is_positive()) {
            cells.push_back({low, exponent});
        }
    }
    if (std::ssize(cells) < p.degree()) return std::nullopt;
    return cells;
}

}  // namespace exquad

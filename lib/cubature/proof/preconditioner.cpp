#include "cubature/proof/preconditioner.hpp"

#include <algorithm>
#include <cmath>

#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Factors of this many bits leave room for 2^14 products in a sum of 128 bits.
constexpr int word_bits = 56;
using DoubleWord = __int128;

Ball word_ball(long word, long exponent) { return Ball::dyadic(word, exponent, 2 * 64); }

}  // namespace

Magnitude largest(const Balls& v) {
    Magnitude most;
    for (const Ball& x : v) most = std::max(most, x.magnitude());
    return most;
}

Preconditioner::Preconditioner(const Matrix& rough) {
    double most = 0;
    for (const Vector& row : rough) {
        for (const double entry : row) most = std::max(most, std::abs(entry));
    }
    const int shift = word_bits - 1 - std::ilogb(most);
    exponent_ = -shift;
    for (const Vector& row : rough) {
        rows_.emplace_back();
        row_sums_.emplace_back();
        for (const double entry : row) {
            rows_.back().push_back(std::llround(std::ldexp(entry, shift)));
            row_sums_.back() += Magnitude(std::abs(rows_.back().back()), exponent_);
        }
    }
}

Balls Preconditioner::times(const Balls& v) const {
    const Magnitude size = largest(v);
    if (size.is_zero()) return v;
    if (!size.is_finite()) return Balls(v.size(), Ball::indeterminate());

    // Each entry of v is within `error` of its word times 2^exponent.
    const long exponent = size.log2_upper() - word_bits;
    std::vector<std::int64_t> words;
    Magnitude error;
    for (const Ball& x : v) {
        words.push_back(std::llround(x.scaled(-exponent).approximate()));
        error = std::max(error, (x - word_ball(words.back(), exponent)).magnitude());
    }
    Balls product;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        DoubleWord sum = 0;
        for (std::size_t k = 0; k < words.size(); ++k) sum += DoubleWord{rows_[i][k]} * words[k];
        // The sum is cut to one word, which is off by less than its last place.
        long place = exponent + exponent_;
        for (; sum != static_cast<std::int64_t>(sum); place += 4) sum >>= 4;
        product.push_back(word_ball(static_cast<long>(sum), place)
                              .widened(row_sums_[i] * error + Magnitude::power_of_two(place)));
    }
    return product;
}

Magnitude Preconditioner::distance_from_inverse(const std::vector<Balls>& columns) const {
    std::vector<Magnitude> sums(rows_.size());
    for (std::size_t j = 0; j < columns.size(); ++j) {
        checkpoint();
        Balls column = times(columns[j]);
        column[j] -= Ball(1);
        for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += column[i].magnitude();
    }
    return *std::max_element(sums.begin(), sums.end());
}

}  // namespace exquad::elements

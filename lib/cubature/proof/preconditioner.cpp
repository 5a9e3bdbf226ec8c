#include "cubature/proof/preconditioner.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Factors of this many bits leave room for 2^14 products in a sum of 128 bits.
constexpr int word_bits = 56;
using DoubleWord = __int128;

Ball word_ball(long word, long exponent) {
    return Ball(word).with_precision(2L * 64).scaled(exponent);
}

/// Each entry of a vector is within `error` of its word times 2^exponent.
struct Words {
    std::vector<std::int64_t> words;
    long exponent = 0;
    Magnitude error;

    explicit Words(const Balls& v) : words(v.size()), error(largest(v)) {
        if (error.is_zero() || !error.is_finite()) return;
        exponent = std::exchange(error, {}).log2_upper() - word_bits;
        for (std::size_t k = 0; k < v.size(); ++k) {
            words[k] = std::llround(v[k].scaled(-exponent).approximate());
            error = std::max(error, (v[k] - word_ball(words[k], exponent)).magnitude());
        }
    }

    explicit Words(const std::vector<DoubleBall>& v) : words(v.size()) {
        double most = 0;
        for (const DoubleBall& x : v) {
            most = std::max(most, std::abs(x.high()));
            error = std::max(error, x.error());
        }
        if (most == 0 || !error.is_finite()) return;
        const int shift = word_bits - 1 - std::ilogb(most);
        exponent = -shift;
        for (std::size_t k = 0; k < v.size(); ++k)
            words[k] = static_cast<std::int64_t>(std::ldexp(v[k].high(), shift));
        error += Magnitude::power_of_two(exponent);
    }
};

/// A sum of products, cut to one word. That is off by less than its last place, 2^shift.
std::pair<std::int64_t, long> word_dot(const std::vector<std::int64_t>& a,
                                       const std::vector<std::int64_t>& b) {
    DoubleWord sum = 0;
    const std::int64_t* next = b.data();
    for (const std::int64_t word : a) sum += DoubleWord{word} * *next++;
    const auto top = static_cast<std::uint64_t>((sum < 0 ? -sum : sum) >> 64);
    const long shift = static_cast<long>(std::bit_width(top)) + 2;
    return {static_cast<std::int64_t>(sum >> shift), shift};
}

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
    if (largest(v).is_zero()) return v;
    const Words cut(v);
    Balls product;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const auto [word, shift] = word_dot(rows_[i], cut.words);
        const long place = cut.exponent + exponent_ + shift;
        product.push_back(word_ball(word, place)
                              .widened(row_sums_[i] * cut.error + Magnitude::power_of_two(place)));
    }
    return product;
}

template <class Real>
Magnitude Preconditioner::distance_from_inverse(
    const std::vector<std::vector<Real>>& columns) const {
    std::vector<Words> cuts;
    cuts.reserve(columns.size());
    Magnitude errors;
    for (const std::vector<Real>& column : columns) errors += cuts.emplace_back(column).error;
    Magnitude most;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        checkpoint();
        Magnitude sum = row_sums_[i] * errors;
        for (std::size_t j = 0; j < cuts.size(); ++j) {
            const auto [word, shift] = word_dot(rows_[i], cuts[j].words);
            const long place = cuts[j].exponent + exponent_ + shift;
            sum += i == j ? (word_ball(word, place) - 1).magnitude() + Magnitude(1, place)
                          : Magnitude(std::abs(word) + 1, place);
        }
        most = std::max(most, sum);
    }
    return most;
}

template Magnitude Preconditioner::distance_from_inverse(const std::vector<Balls>&) const;
template Magnitude Preconditioner::distance_from_inverse(
    const std::vector<std::vector<DoubleBall>>&) const;

}  // namespace exquad::elements

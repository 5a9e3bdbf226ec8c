// Multiplying a weight by s·t - r turns its moments m_k into s·m_(k+1) - r·m_k, one fewer. A node
// needs the one moment that is left when the weight has taken the factors of all the other nodes.
// So the nodes are halved again and again, and each half takes the factors of the other. This is
// the transpose of a product tree (Bostan, Lecerf and Schost, "Tellegen's principle into practice",
// 2003). It never divides, and the moments are many only while they are still short.
//
// As many factors as fit are multiplied out in words. The moments are rows of limbs in two's
// complement, and a sum goes through them column by column, where GMP would take a pass for each.
#include "algebra/fractions/cofactor_integrals.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "algebra/integer.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

constexpr int most_batch_terms = 12;
/// The sizes of a batch's coefficients add up to less than 2^this, so that a column of products
/// fits in two words, and a moment grows by one limb at most.
constexpr int batch_norm_bits = 63;
/// From this many nodes on, a second thread repays its start.
constexpr std::size_t nodes_for_threads = 200;

/// A product of factors s·t - r.
struct FactorBatch {
    std::array<long, most_batch_terms> coefficients{1};
    int terms = 1;
    /// A bound on the sum of the sizes of the coefficients.
    __uint128_t norm = 1;

    /// Takes in the factor of one more node, if there is room.
    bool take(const Rational& node) {
        const long r = node.numerator().get_si();
        const long s = node.denominator().get_si();
        const __uint128_t larger = norm * (std::abs(r) + s);
        if (terms == most_batch_terms || larger >> batch_norm_bits != 0) return false;
        norm = larger;
        for (int j = terms++; j > 0; --j)
            coefficients[j] = s * coefficients[j - 1] - r * coefficients[j];
        coefficients[0] *= -r;
        return true;
    }
};

/// The limb that continues a number in two's complement after this one.
mp_limb_t sign_limb(mp_limb_t top) { return static_cast<long>(top) >> (GMP_NUMB_BITS - 1); }

class MomentRows {
  public:
    MomentRows() = default;
    explicit MomentRows(std::span<const Integer> moments) : count_(std::ssize(moments)) {
        for (const Integer& m : moments)
            width_ = std::max(width_, bit_length(m) / GMP_NUMB_BITS + 1);
        stride_ = width_;
        limbs_.resize(count_ * stride_);
        for (long k = 0; k < count_; ++k) {
            const mpz_srcptr m = moments[k].get_mpz_t();
            std::copy_n(mpz_limbs_read(m), mpz_size(m), row(k));
            if (mpz_sgn(m) < 0) mpn_neg(row(k), row(k), width_);
        }
    }

    /// The moments of the weight times the batches.
    MomentRows times(const std::vector<FactorBatch>& batches) const {
        MomentRows product;
        product.count_ = count_;
        product.width_ = width_;
        product.stride_ = width_ + std::ssize(batches);
        product.limbs_.resize(count_ * product.stride_);
        for (long k = 0; k < count_; ++k) std::copy_n(&limbs_[k * stride_], width_, product.row(k));
        for (const FactorBatch& batch : batches) {
            checkpoint();
            product.multiply(batch);
        }
        return product;
    }

    Integer first() const {
        Integer value;
        mp_limb_t* digits = mpz_limbs_write(value.get_mpz_t(), width_);
        const bool is_negative = sign_limb(limbs_[width_ - 1]) != 0;
        std::copy_n(limbs_.data(), width_, digits);
        if (is_negative) mpn_neg(digits, digits, width_);
        mpz_limbs_finish(value.get_mpz_t(), is_negative ? -width_ : width_);
        return value;
    }

  private:
    mp_limb_t* row(long k) { return &limbs_[k * stride_]; }

    /// The number of terms is a constant, so that the compiler unrolls the sum over them.
    template <int Terms = 1>
    void multiply(const FactorBatch& batch) {
        if constexpr (Terms < most_batch_terms) {
            if (batch.terms > Terms) return multiply<Terms + 1>(batch);
        }
        // Products are of unsigned words, so a negative factor multiplies the complement of a row:
        // -x is the complement of x, plus 1.
        std::array<mp_limb_t, Terms> sizes;
        std::array<mp_limb_t, Terms> flips;
        mp_limb_t ones = 0;
        for (int j = 0; j < Terms; ++j) {
            sizes[j] = std::abs(batch.coefficients[j]);
            flips[j] = sign_limb(batch.coefficients[j]);
            ones += sizes[j] & flips[j];
        }
        for (long k = 0; k < count_; ++k) row(k)[width_] = sign_limb(row(k)[width_ - 1]);
        count_ -= Terms - 1;
        const long stride = stride_;
        const long width = width_ + 1;
        bool has_grown = false;
        for (long k = 0; k < count_; ++k) {
            mp_limb_t* limb = row(k);
            mp_limb_t carry = ones;
            for (const mp_limb_t* end = limb + width; limb != end; ++limb) {
                __uint128_t column = carry;
#pragma GCC unroll 12
                for (int j = 0; j < Terms; ++j)
                    column += __uint128_t{limb[j * stride] ^ flips[j]} * sizes[j];
                *limb = static_cast<mp_limb_t>(column);
                carry = static_cast<mp_limb_t>(column >> GMP_NUMB_BITS);
            }
            has_grown = has_grown || limb[-1] != sign_limb(limb[-2]);
        }
        if (has_grown) ++width_;
    }

    long count_ = 0;
    /// The limbs of a row that are in use, and those that it has room for.
    long width_ = 1;
    long stride_ = 1;
    std::vector<mp_limb_t> limbs_;
};

}  // namespace

std::optional<std::vector<Integer>> cofactor_integrals(std::span<const Rational> nodes,
                                                       std::span<const Integer> moments) {
    const std::size_t n = nodes.size();
    for (const Rational& x : nodes) {
        if (std::max(bit_length(x.numerator()), bit_length(x.denominator())) >= batch_norm_bits)
            return std::nullopt;
    }
    // Group i holds the nodes i, i + step, ... Taking every other node keeps a product of factors
    // small all over the interval, and so keeps the moments short.
    std::vector<MomentRows> groups{MomentRows(moments.first(n))};
    for (std::size_t step = 1; step < n; step *= 2) {
        const auto half = [&](std::size_t i) {
            std::vector<FactorBatch> batches;
            for (std::size_t j = i ^ step; j < n; j += 2 * step) {
                if (batches.empty() || !batches.back().take(nodes[j]))
                    batches.emplace_back().take(nodes[j]);
            }
            return groups[i % step].times(batches);
        };
        groups = parallel_map(std::min(2 * step, n), half,
                              n >= nodes_for_threads ? Start::at_once : Start::when_slow);
    }
    std::vector<Integer> integrals;
    integrals.reserve(n);
    for (std::size_t i = 0; i < n; ++i) integrals.push_back(groups[i].first());
    return integrals;
}

}  // namespace exquad

#pragma once

#include <array>

#include "numeric/balls/limbs.hpp"

namespace exquad {

/// An integer of N limbs in two's complement, which wraps around. At a few limbs, a call into GMP
/// costs several times the arithmetic, and these loops unroll.
template <int N>
class Words {
  public:
    static constexpr long bits = N * limb_bits;

    constexpr Words() = default;
    explicit Words(const Integer& n) {
        const LimbView view = LimbView::of(n);
        for (int i = 0; i < N; ++i) limbs_[i] = view.at(i);
        if (view.negative) mpn_neg(limbs_.data(), limbs_.data(), N);
    }
    /// 2^bits / divisor, short by at most 1, for a divisor of at least 2.
    static constexpr Words reciprocal(Limb divisor) {
        Words quotient;
        __uint128_t rest = 0;
        for (int i = N - 1; i >= 0; --i) {
            rest = rest << limb_bits | ~Limb{0};
            quotient.limbs_[i] = static_cast<Limb>(rest / divisor);
            rest %= divisor;
        }
        return quotient;
    }

    void store(Integer& n) const {
        Limb* limbs = mpz_limbs_write(n.get_mpz_t(), N);
        std::copy_n(limbs_.data(), N, limbs);
        if (sign_mask() != 0) mpn_neg(limbs, limbs, N);
        mpz_limbs_finish(n.get_mpz_t(), sign_mask() != 0 ? -N : N);
    }

    /// A limb of the size of the number, which for a negative number is taken 1 short.
    Limb size_limb(int i) const { return limbs_[i] ^ sign_mask(); }
    /// Whether the size is at most 2^exponent, for an exponent below 64.
    bool is_within(int exponent) const {
        Limb excess = size_limb(0) >> exponent;
#pragma GCC unroll 8
        for (int i = 1; i < N; ++i) excess |= size_limb(i);
        return excess == 0;
    }

    [[gnu::always_inline]] Words& operator+=(const Words& other) {
        add(other, 0, ~Limb{0});
        return *this;
    }
    /// For a shift from 1 to 63.
    [[gnu::always_inline]] Words operator<<(int shift) const {
        Words result;
#pragma GCC unroll 8
        for (int i = 0; i < N; ++i)
            result.limbs_[i] = limbs_[i] << shift | (i > 0 ? limbs_[i - 1] >> (64 - shift) : 0);
        return result;
    }

    /// The product over 2^bits, short by less than 2N, where `factor` is not negative.
    [[gnu::always_inline]] Words times_fraction(const Words& factor) const {
        Words product;
#pragma GCC unroll 8
        for (int i = 0; i < N; ++i) {
            const __uint128_t digit = limbs_[i];
            auto carry = static_cast<Limb>(digit * factor.limbs_[N - 1 - i] >> limb_bits);
#pragma GCC unroll 8
            for (int j = 0; j < i; ++j) {
                const __uint128_t sum =
                    digit * factor.limbs_[N - i + j] + product.limbs_[j] + carry;
                product.limbs_[j] = static_cast<Limb>(sum);
                carry = static_cast<Limb>(sum >> limb_bits);
            }
            product.limbs_[i] = carry;
        }
        // Read as unsigned, a negative number is 2^bits too large.
        product.add(factor, ~Limb{0}, sign_mask());
        return product;
    }
    /// The same for a factor of either sign.
    [[gnu::always_inline]] Words times_signed_fraction(const Words& factor) const {
        Words product = times_fraction(factor);
        product.add(*this, ~Limb{0}, factor.sign_mask());
        return product;
    }

  private:
    Limb sign_mask() const { return static_cast<long>(limbs_[N - 1]) >> (limb_bits - 1); }

    /// Adds, or subtracts if `flip` is all ones; or does nothing if `mask` is zero.
    [[gnu::always_inline]] void add(const Words& other, Limb flip, Limb mask) {
        Limb carry = flip & 1;
#pragma GCC unroll 8
        for (int i = 0; i < N; ++i) {
            Limb sum = 0;
            const bool first =
                __builtin_add_overflow(limbs_[i], (other.limbs_[i] & mask) ^ flip, &sum);
            const bool second = __builtin_add_overflow(sum, carry, &limbs_[i]);
            carry = Limb{first} | Limb{second};
        }
    }

    std::array<Limb, N> limbs_{};
};

}  // namespace exquad

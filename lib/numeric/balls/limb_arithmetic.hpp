#pragma once

#include <memory>
#include <utility>

#include "numeric/balls/limbs.hpp"

// Sums and products of limb strings. Each writes to memory that the caller supplies, and returns a
// view of it. On a few limbs a call into GMP costs more than the work, so those are done here.
namespace exquad {

/// Working memory, on the stack unless it is long.
class Scratch {
  public:
    [[gnu::always_inline]] explicit Scratch(long size) {
        if (size > limbs_on_stack) on_heap_.reset(new Limb[size]);
    }
    Limb* data() { return on_heap_ ? on_heap_.get() : on_stack_; }

  private:
    static constexpr long limbs_on_stack = 256;

    std::unique_ptr<Limb[]> on_heap_;
    Limb on_stack_[limbs_on_stack];
};

/// The sign of |a| - |b|.
inline int compare_sizes(const LimbView& a, const LimbView& b) {
    if (a.is_zero() || b.is_zero())
        return static_cast<int>(b.is_zero()) - static_cast<int>(a.is_zero());
    if (a.end() != b.end()) return a.end() < b.end() ? -1 : 1;
    for (long i = a.end() - 1; i >= std::min(a.offset, b.offset); --i) {
        if (a.at(i) != b.at(i)) return a.at(i) < b.at(i) ? -1 : 1;
    }
    return 0;
}

/// The limbs that `add_limbs` writes.
inline long size_of_sum(const LimbView& a, const LimbView& b) {
    return std::max(a.end(), b.end()) - std::min(a.offset, b.offset) + 1;
}

/// a + b exactly, where neither is zero.
[[gnu::always_inline]] inline LimbView add_limbs(Limb* out, LimbView a, LimbView b) {
    constexpr long short_sum = 10;
    const long offset = std::min(a.offset, b.offset);
    const long size = size_of_sum(a, b) - 1;
    const bool subtracts = a.negative != b.negative;
    if (subtracts && compare_sizes(a, b) < 0) std::swap(a, b);
    if (size <= short_sum) {
        // To subtract is to add the complement and one.
        const Limb flip = subtracts ? ~Limb{0} : 0;
        Limb carry = flip & 1;
        for (long i = 0; i < size; ++i) {
            const __uint128_t sum =
                __uint128_t{a.at(offset + i)} + (b.at(offset + i) ^ flip) + carry;
            out[i] = static_cast<Limb>(sum);
            carry = static_cast<Limb>(sum >> limb_bits);
        }
        out[size] = carry & ~flip;
    } else {
        std::fill(out, out + (a.offset - offset), 0);
        std::fill(std::copy_n(a.limbs, a.size, out + (a.offset - offset)), out + size + 1, 0);
        Limb* target = out + (b.offset - offset);
        (subtracts ? mpn_sub : mpn_add)(target, target, out + size + 1 - target, b.limbs, b.size);
    }
    return LimbView::trimmed(out, size + 1, offset, a.negative);
}

/// Adds a string of limbs to another, which is long enough for the carry.
inline void accumulate_limbs(Limb* sum, const Limb* term, long size) {
    Limb carry = mpn_add_n(sum, sum, term, size);
    for (sum += size; carry != 0; ++sum) carry = Limb{++*sum == 0};
}

/// a × b exactly, in a.size + b.size limbs, or four if that is more.
[[gnu::always_inline]] inline LimbView multiply_limbs(Limb* out, const LimbView& a,
                                                      const LimbView& b) {
    if (a.is_zero() || b.is_zero()) return {};
    if (a.size <= 2 && b.size <= 2) {
        const __uint128_t a0 = a.limbs[0];
        const __uint128_t a1 = a.size == 2 ? a.limbs[1] : 0;
        const Limb b1 = b.size == 2 ? b.limbs[1] : 0;
        const __uint128_t low = a0 * b.limbs[0];
        const __uint128_t left = a1 * b.limbs[0] + (low >> limb_bits);
        const __uint128_t right = a0 * b1 + static_cast<Limb>(left);
        const __uint128_t high = a1 * b1 + (left >> limb_bits) + (right >> limb_bits);
        out[0] = static_cast<Limb>(low);
        out[1] = static_cast<Limb>(right);
        out[2] = static_cast<Limb>(high);
        out[3] = static_cast<Limb>(high >> limb_bits);
    } else if (a.size == b.size && a.limbs == b.limbs) {
        mpn_sqr(out, a.limbs, a.size);
    } else {
        const LimbView& longer = a.size < b.size ? b : a;
        const LimbView& shorter = a.size < b.size ? a : b;
        if (shorter.size == 1) {
            out[longer.size] = mpn_mul_1(out, longer.limbs, longer.size, shorter.limbs[0]);
        } else {
            mpn_mul(out, longer.limbs, longer.size, shorter.limbs, shorter.size);
        }
    }
    const long size = a.size + b.size;
    return {out, size - static_cast<long>(out[size - 1] == 0), a.offset + b.offset,
            a.negative != b.negative};
}

/// `multiply_from` falls short by less than 2^this units of its lowest limb.
constexpr long short_product_error_bits = 2;

/// The limbs of a × b from a position up, at less cost than the whole product, in the same room.
/// Nothing is lost if the product has no limb below that position.
inline LimbView multiply_from(Limb* out, const LimbView& a, const LimbView& b, long position) {
    return multiply_limbs(out, a.from(position - b.end()), b.from(position - a.end()))
        .from(position);
}

/// x × 2^shift exactly, in x.size + 1 limbs.
inline LimbView shift_limbs(Limb* out, const LimbView& x, long shift) {
    const long offset = x.offset + limb_of_bit(shift);
    const auto bits = static_cast<unsigned>(shift & (limb_bits - 1));
    if (bits == 0 || x.is_zero()) return {x.limbs, x.size, offset, x.negative};
    out[x.size] = mpn_lshift(out, x.limbs, x.size, bits);
    return LimbView::trimmed(out, x.size + 1, offset, x.negative);
}

}  // namespace exquad

// Power series are summed in fixed point, by rectangular splitting (D. M. Smith, "Efficient
// multiple-precision evaluation of elementary functions", Math. Comp. 52, 1989). With x, ..., x^m
// at hand, Horner's rule needs one full multiplication for every m terms, and one by a single limb
// for each of the others. Divisions wait until their divisors fill a limb. A block of terms that
// will be multiplied by a small power of x is summed with that many limbs fewer.
//
// The error, in units of the last place: x is cut by 1, which moves the sum by at most 4, as its
// derivative is at most 1 / (1 - 1/2)^2. A product is short by less than 4, so each power is off by
// at most 8, and by 9 once it is cut to a block's limbs. A step of Horner's rule never magnifies
// what came before, and adds 9 for its power and 1 for a division. As the sum is at most 2, a
// multiplication adds 2 × 8 + 4 more. So a term costs less than 32. The terms left out add twice
// the first of them.

#include "numeric/balls/functions/summation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/balls/limb_arithmetic.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// Below this precision a whole function takes less time than anyone would wait.
constexpr long interruptible_bits = 10'000;
constexpr long error_per_term = 32;
/// The most powers of x that are stored, which at a million digits take 50 MB.
constexpr long longest_block = 128;

/// The index of the first term that is at most 2^-bits, where |x| ≤ 2^-gain.
long count_terms(long gain, TermRatio (*ratio)(unsigned long), long bits) {
    long k = 0;
    for (long reached = 0; reached < bits;) {
        const TermRatio next = ratio(++k);
        reached += gain;
        if (next.numerator == 1) reached += static_cast<long>(std::bit_width(next.denominator)) - 1;
    }
    return k;
}

/// A fraction in fixed point over a divisor of one limb. The numerator is in two's complement, with
/// one limb before the point, and is in use from the limb at `floor` up.
class HornerSum {
  public:
    /// The storage holds 1 - lowest limbs.
    HornerSum(Limb* storage, long lowest, long floor)
        : units_(std::fill_n(storage, 1 - lowest, 0) - 1), floor_(floor) {}

    void multiply(const TermRatio& ratio) {
        // The sum is below 4 in size, so this leaves room for it and for a sign.
        constexpr Limb largest_divisor = Limb{1} << 60;
        if (__uint128_t{divisor_} * ratio.denominator > largest_divisor) divide();
        if (ratio.numerator != 1) mpn_mul_1(low(), low(), size(), ratio.numerator);
        divisor_ *= ratio.denominator;
    }

    void add_one() { *units_ += divisor_; }

    /// For a term below 1 in size.
    void add(const LimbView& whole_term) {
        const LimbView term = whole_term.from(floor_);
        if (term.is_zero()) return;
        Limb* rest = units_ + term.end();
        if (term.negative) {
            Limb borrow = mpn_submul_1(units_ + term.offset, term.limbs, term.size, divisor_);
            for (; rest <= units_ && borrow != 0; ++rest) {
                borrow = Limb{std::exchange(*rest, *rest - borrow) < borrow};
            }
        } else {
            Limb carry = mpn_addmul_1(units_ + term.offset, term.limbs, term.size, divisor_);
            for (; rest <= units_ && carry != 0; ++rest) carry = Limb{(*rest += carry) < carry};
        }
    }

    /// Multiplies a positive sum by a positive power, and takes more limbs into use.
    void multiply(const LimbView& power, long floor, Limb* scratch) {
        const LimbView product = multiply_from(scratch, numerator(), power, floor);
        floor_ = floor;
        std::fill_n(low(), size(), 0);
        if (!product.is_zero()) std::copy_n(product.limbs, product.size, units_ + product.offset);
    }

    /// The value of a positive sum.
    LimbView value() {
        divide();
        return numerator();
    }

  private:
    Limb* low() const { return units_ + floor_; }
    long size() const { return 1 - floor_; }
    LimbView numerator() const { return LimbView::trimmed(low(), size(), floor_, false); }

    void divide() {
        const bool is_negative = static_cast<long>(*units_) < 0;
        if (is_negative) mpn_neg(low(), low(), size());
        mpn_divrem_1(low(), 0, low(), size(), divisor_);
        if (is_negative) mpn_neg(low(), low(), size());
        divisor_ = 1;
    }

    Limb* units_;
    long floor_;
    Limb divisor_ = 1;
};

}  // namespace

Ball sum_power_series(const Ball& x, TermRatio (*ratio)(unsigned long k)) {
    const long bits = x.working_precision();
    if (x.is_zero()) return Ball(1).with_precision(bits);
    const long gain = std::min(-x.magnitude().log2_upper(), bits);
    if (gain < 1) return Ball::indeterminate();
    const long terms = count_terms(gain, ratio, bits);
    // Blocks are of even length, so that each starts with a positive term, which outweighs the
    // rest.
    long block = 2;
    while (block < longest_block && (block + 1) * (block + 1) < terms) block += 2;

    const long length = limbs_to_hold(bits);
    const long room = 2 * length + 4;
    Scratch scratch((block + 1) * room);
    Scratch sum_storage(length + 1);
    // Raw storage, since clearing every entry would cost as much as a short series.
    union Powers {
        Powers() {}
        LimbView of[longest_block + 1];
    } powers;
    powers.of[1] = x.limbs().from(-length);
    for (long j = 2; j <= std::min(block, terms - 1); ++j) {
        if (bits > interruptible_bits) checkpoint();
        powers.of[j] = multiply_from(scratch.data() + j * room, powers.of[j / 2],
                                     powers.of[j - j / 2], -length);
    }

    const auto floor_of_block = [&](long first) {
        return std::min(first * gain / limb_bits - length, -1L);
    };
    long first = (terms - 1) / block * block;
    HornerSum sum(sum_storage.data(), -length, floor_of_block(first));
    for (long k = terms - 1;; first -= block) {
        for (; k > first; --k) {
            sum.add(powers.of[k - first]);
            sum.multiply(ratio(k));
        }
        sum.add_one();
        if (first == 0) break;
        if (bits > interruptible_bits) checkpoint();
        sum.multiply(powers.of[block], floor_of_block(first - block), scratch.data());
        sum.multiply(ratio(k--));
    }
    const Magnitude error = Magnitude(error_per_term * terms + 4, -limb_bits * length) +
                            Magnitude(2, -bits) + x.radius().scaled(2);
    return {sum.value(), error, bits};
}

// Each bit of reduction costs a multiplication, and the series 2 sqrt(precision / bits) of them.
long reduction_bits(long precision) {
    return 2 + static_cast<long>(std::cbrt(static_cast<double>(precision)));
}

}  // namespace exquad

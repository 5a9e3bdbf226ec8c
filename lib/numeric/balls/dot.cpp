// The dot product adds exact products in one fixed-point sum, wide enough for the precision below
// its largest term. Smaller terms are multiplied only as far down as that sum reaches.

#include <algorithm>

#include "numeric/balls/ball.hpp"
#include "numeric/balls/error_sum.hpp"
#include "numeric/balls/limb_arithmetic.hpp"

namespace exquad {
namespace {

/// The sum of a[i] × b[i × step], in fixed point. Positive and negative terms are added apart, so
/// that a carry seldom runs far.
Ball strided_dot(std::span<const Ball> a, const Ball* b, long step) {
    const long count = std::ssize(a);
    constexpr long errors_per_product = 4;
    if (count > ErrorSum::most_terms / errors_per_product) {
        return strided_dot(a.first(count / 2), b, step) +
               strided_dot(a.subspan(count / 2), b + count / 2 * step, step);
    }
    long precision = 0;
    long top = -2 * Ball::max_top;
    long lowest = limb_of_bit(2 * Ball::max_top);
    long longest = 4;
    ErrorSum error;
    for (long i = 0; i < count; ++i) {
        const Ball& x = a[i];
        const Ball& y = b[i * step];
        if (!x.is_finite() || !y.is_finite()) return Ball::indeterminate();
        precision = std::max({precision, x.precision(), y.precision()});
        add_spread_of_product(error, x, y);
        if (x.midpoint_sign() == 0 || y.midpoint_sign() == 0) continue;
        top = std::max(top, x.limbs().top() + y.limbs().top());
        lowest = std::min(lowest, x.limbs().offset + y.limbs().offset);
        longest = std::max(longest, x.limbs().size + y.limbs().size);
    }
    const long guard = static_cast<long>(std::bit_width(a.size())) + 2 * short_product_error_bits;
    const long offset = std::max(lowest, limb_of_bit(top - kept_bits(precision) - guard));
    const long size = std::max(limbs_to_hold(top + guard) - offset, 0L);

    Scratch scratch(2 * size + longest);
    Limb* positive = scratch.data();
    Limb* negative = positive + size;
    Limb* product = std::fill_n(positive, 2 * size, 0);
    for (long i = 0; i < count; ++i) {
        const LimbView term = multiply_from(product, a[i].limbs(), b[i * step].limbs(), offset);
        if (term.is_zero()) continue;
        Limb* target = (term.negative ? negative : positive) + (term.offset - offset);
        accumulate_limbs(target, term.limbs, term.size);
    }
    if (offset > lowest) error.add(Magnitude(count, limb_bits * offset + short_product_error_bits));
    const bool is_negative = size > 0 && mpn_cmp(positive, negative, size) < 0;
    if (is_negative) std::swap(positive, negative);
    if (size > 0) mpn_sub_n(positive, positive, negative, size);
    return {LimbView::trimmed(positive, size, offset, is_negative), error.total(), precision};
}

}  // namespace

Ball dot(std::span<const Ball> a, std::span<const Ball> b) { return strided_dot(a, b.data(), 1); }

Ball dot_reversed(std::span<const Ball> a, std::span<const Ball> b) {
    return a.empty() ? Ball() : strided_dot(a, &b.back(), -1);
}

}  // namespace exquad

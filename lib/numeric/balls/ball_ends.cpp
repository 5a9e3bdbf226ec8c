// A ball seen as an interval: its ends, its sign, and what it holds.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/balls/ball.hpp"
#include "numeric/balls/limb_arithmetic.hpp"

namespace exquad {
namespace {

/// `lower` and `upper` write out this many bits beyond the precision, and no more. The radius of
/// tanh(10^9) is billions of bits below its midpoint.
constexpr long spare_bits_of_an_end = 1L << 14;

/// A finite magnitude as limbs.
class MagnitudeLimbs {
  public:
    explicit MagnitudeLimbs(const Magnitude& x) : offset_(limb_of_bit(x.exponent())) {
        const __uint128_t value = __uint128_t{x.mantissa()} << (x.exponent() & (limb_bits - 1));
        limbs_[0] = static_cast<Limb>(value);
        limbs_[1] = static_cast<Limb>(value >> limb_bits);
    }
    LimbView view(int sign = 1) const { return LimbView::trimmed(limbs_, 2, offset_, sign < 0); }

  private:
    Limb limbs_[2];
    long offset_;
};

/// x as an exact ball, rounded down for side -1 and up for side 1.
Ball rounded_toward(const LimbView& x, int side, long precision) {
    Ball cut(x, {}, precision);
    if (cut.is_exact() || !cut.is_finite()) return cut;
    // The midpoint was cut toward zero, by less than the radius.
    if (x.negative == (side > 0)) return cut.midpoint();
    const MagnitudeLimbs unit(cut.midpoint_sign() == 0 ? Magnitude(1, -Ball::max_top)
                                                       : cut.radius());
    if (cut.midpoint_sign() == 0) return {unit.view(side), {}, precision};
    Scratch scratch(size_of_sum(cut.limbs(), unit.view()));
    return {add_limbs(scratch.data(), cut.limbs(), unit.view(side)), {}, precision};
}

/// a + b, rounded in the same way.
Ball sum_toward(LimbView a, LimbView b, int side, long precision) {
    if (a.is_zero() || (!b.is_zero() && a.end() < b.end())) std::swap(a, b);
    if (b.is_zero()) return rounded_toward(a, side, precision);
    // All terms below both the limbs and the precision of `a` round alike, so one stands for all.
    static constexpr Limb one = 1;
    const long reach = std::min(a.offset, limb_of_bit(a.top() - precision) - 1);
    if (b.end() <= reach) b = {&one, 1, reach - 1, b.negative};
    Scratch scratch(size_of_sum(a, b));
    return rounded_toward(add_limbs(scratch.data(), a, b), side, precision);
}

Ball end_of(const Ball& x, int side, long precision) {
    if (x.is_exact() || !x.is_finite()) return x;
    return sum_toward(x.limbs(), MagnitudeLimbs(x.radius()).view(side), side, precision);
}

Rational end_as_fraction(const Ball& x, int side) {
    const Ball end = end_of(x, side, x.working_precision() + spare_bits_of_an_end);
    if (!end.is_finite()) throw UndecidedError("a value could not be bounded");
    const Integer mantissa = end.mantissa();
    if (end.exponent() >= 0) return mantissa * power_of_two(end.exponent());
    return coprime_fraction(mantissa, power_of_two(-end.exponent()).numerator());
}

/// A ball from one exact point to another that is no nearer to zero. The midpoint is rounded
/// toward the first, and the radius fits the precision, so that end cannot cross zero.
Ball span_from(const Ball& near, const Ball& far, long precision) {
    const int side = far.midpoint_sign();
    const auto distance_from = [&](const Ball& x) {
        const long bits = std::min<long>(precision, Magnitude::mantissa_bits);
        return x.is_finite() ? sum_toward(far.limbs(), -x.limbs(), side, bits).magnitude()
                             : Magnitude::infinity();
    };
    const auto centre_for = [&](const Magnitude& radius) {
        if (!radius.is_finite()) return Ball::indeterminate();
        return sum_toward(near.limbs(), MagnitudeLimbs(radius).view(side), -side, precision);
    };
    Magnitude radius = distance_from(near).scaled(-1);
    Ball centre = centre_for(radius);
    if (const Magnitude needed = distance_from(centre); radius < needed) {
        // The larger radius moves the centre toward the far end, which it therefore still reaches.
        radius = needed;
        centre = centre_for(radius);
    }
    return centre.widened(radius);
}

/// The exact sign of a sum of at most four terms, with no shift longer than the terms.
int sign_of_sum(std::vector<LimbView> terms) {
    std::erase_if(terms, [](const LimbView& term) { return term.is_zero(); });
    std::sort(terms.begin(), terms.end(),
              [](const LimbView& a, const LimbView& b) { return a.top() > b.top(); });
    LimbView sum;
    std::vector<Limb> storage;
    for (const LimbView& term : terms) {
        if (sum.is_zero()) {
            sum = term;
        } else if (sum.top() <= term.top() + 3) {
            std::vector<Limb> next(size_of_sum(sum, term));
            sum = add_limbs(next.data(), sum, term);
            storage = std::move(next);
        }
    }
    if (sum.is_zero()) return 0;
    return sum.negative ? -1 : 1;
}

/// Whether the midpoints are no further apart than a's radius plus or minus b's.
bool are_within(const Ball& a, const Ball& b, int sign) {
    const MagnitudeLimbs first(a.radius());
    const MagnitudeLimbs second(b.radius());
    return sign_of_sum({first.view(), second.view(sign), a.limbs(), -b.limbs()}) >= 0 &&
           sign_of_sum({first.view(), second.view(sign), -a.limbs(), b.limbs()}) >= 0;
}

/// Of the ends of two finite balls on one side, the lesser for `pick` -1 and the greater for 1.
Ball pick_end(const Ball& a, const Ball& b, int side, int pick) {
    const long precision = std::max(a.precision(), b.precision());
    const Ball x = end_of(a, side, precision > 0 ? precision : a.working_precision());
    const Ball y = end_of(b, side, precision > 0 ? precision : a.working_precision());
    if (!x.is_finite() || !y.is_finite()) return Ball::indeterminate();
    const int order = x.midpoint_sign() == y.midpoint_sign()
                          ? x.midpoint_sign() * compare_sizes(x.limbs(), y.limbs())
                          : x.midpoint_sign() - y.midpoint_sign();
    return (order * pick >= 0 ? x : y).with_precision(precision);
}

}  // namespace

int BallSign::operator*() const {
    if (!sign_) throw UndecidedError("the sign of a value could not be decided");
    return *sign_;
}

Ball Ball::exactly(const Magnitude& value, long precision) {
    if (!value.is_finite()) return indeterminate();
    return {MagnitudeLimbs(value).view(), {}, precision};
}

Ball Ball::between(const Rational& low, const Rational& high, long precision) {
    return hull(Ball(low, precision), Ball(high, precision));
}

Ball Ball::between(const Ball& low, const Ball& high) {
    const long own = std::max(low.precision_, high.precision_);
    const long precision = own > 0 ? own : low.working_precision();
    const Ball from = end_of(low, -1, precision);
    const Ball to = end_of(high, 1, precision);
    if (!from.is_finite() || !to.is_finite()) return indeterminate();
    return compare_sizes(from.limbs(), to.limbs()) <= 0 ? span_from(from, to, precision)
                                                        : span_from(to, from, precision);
}

long Ball::exponent() const {
    return midpoint_sign() == 0 ? 0 : limb_bits * offset_ + std::countr_zero(mantissa_.limbs()[0]);
}

Integer Ball::mantissa() const {
    mpz_t whole;
    mpz_roinit_n(whole, mantissa_.limbs(), midpoint_sign() * mantissa_.size());
    Integer odd;
    mpz_tdiv_q_2exp(odd.get_mpz_t(), whole, exponent() - limb_bits * offset_);
    return odd;
}

Ball Ball::midpoint() const {
    Ball result = *this;
    result.radius_ = {};
    return result;
}

Ball Ball::lower_end() const { return end_of(*this, -1, working_precision()); }

Ball Ball::upper_end() const { return end_of(*this, 1, working_precision()); }

Rational Ball::lower() const { return end_as_fraction(*this, -1); }

Rational Ball::upper() const { return end_as_fraction(*this, 1); }

Magnitude Ball::magnitude() const { return limbs().upper_bound() + radius_; }

Magnitude Ball::least_magnitude() const {
    if (accuracy() > 2) return lower_difference(limbs().lower_bound(), radius_);
    if (contains_zero()) return {};
    return end_of(*this, -midpoint_sign(), Magnitude::mantissa_bits).limbs().lower_bound();
}

double Ball::approximate() const {
    if (midpoint_sign() == 0) return 0;
    // Far enough out to overflow or underflow a double.
    const long scale = std::clamp(limbs().top() - limb_bits, -4096L, 4096L);
    constexpr int excess = 11;  // The bits of a limb that a double has no room for.
    const auto leading = static_cast<long>(limbs().leading_bits() >> excess);
    return std::ldexp(static_cast<double>(midpoint_sign() * leading),
                      static_cast<int>(scale) + excess);
}

// The radius is a magnitude, so rounding the midpoint to one does not change how they compare.
bool Ball::contains_zero() const { return limbs().upper_bound() <= radius_; }

bool Ball::is_nonnegative() const {
    return midpoint_sign() >= 0 && radius_ <= limbs().lower_bound();
}

bool Ball::is_nonpositive() const {
    return midpoint_sign() <= 0 && radius_ <= limbs().lower_bound();
}

BallSign Ball::sign() const {
    return is_zero() || !contains_zero() ? BallSign(midpoint_sign()) : BallSign();
}

bool Ball::contains(const Rational& x) const {
    if (!is_finite()) return true;
    const LimbView numerator = LimbView::of(x.numerator());
    const LimbView denominator = LimbView::of(x.denominator());
    std::vector<Limb> first(mantissa_.size() + denominator.size + 4);
    std::vector<Limb> second(denominator.size + 4);
    const LimbView centre = multiply_limbs(first.data(), limbs(), denominator);
    const LimbView margin =
        multiply_limbs(second.data(), MagnitudeLimbs(radius_).view(), denominator);
    return sign_of_sum({margin, centre, -numerator}) >= 0 &&
           sign_of_sum({margin, -centre, numerator}) >= 0;
}

bool Ball::contains(const Ball& other) const {
    return !is_finite() || (other.is_finite() && are_within(*this, other, -1));
}

bool Ball::overlaps(const Ball& other) const {
    return !is_finite() || !other.is_finite() || are_within(*this, other, 1);
}

Ball hull(const Ball& a, const Ball& b) {
    return Ball::between(pick_end(a, b, -1, -1), pick_end(a, b, 1, 1));
}

Ball intersection(const Ball& a, const Ball& b) {
    if (a.contains(b)) return b;
    if (b.contains(a)) return a;
    return Ball::between(pick_end(a, b, -1, 1), pick_end(a, b, 1, -1));
}

Ball max(const Ball& a, const Ball& b) {
    const Ball lead = a - b;
    if (lead.is_nonnegative()) return a.with_precision(lead.precision());
    if (lead.is_nonpositive()) return b.with_precision(lead.precision());
    return Ball::between(pick_end(a, b, -1, 1), pick_end(a, b, 1, 1));
}

Ball min(const Ball& a, const Ball& b) { return -max(-a, -b); }

}  // namespace exquad

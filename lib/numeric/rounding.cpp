// Correct rounding to decimal. Rounding is monotone, so when both ends of a ball round alike, so
// does everything in it.
#include "exquad/numeric/rounding.hpp"

#include <cmath>
#include <ostream>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/approximations.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// mantissa × 10^scale
struct Scaled {
    Integer mantissa;
    long scale = 0;

    Rational value() const { return mantissa * pow(Rational(10), scale); }
    friend bool operator==(const Scaled&, const Scaled&) = default;
};

class DecimalRounder {
  public:
    DecimalRounder(int digits, Rounding rounding) : digits_(digits), rounding_(rounding) {
        if (digits < 1) throw InputError("the number of digits must be at least 1");
        limits::digits.check(digits);
        least_ = power(10, digits - 1);
        beyond_ = least_ * 10;
    }

    Decimal operator()(const Expr& x) const {
        const Rational* fraction = as_rational(x);
        const Scaled rounded = fraction != nullptr ? round(*fraction) : round_by_balls(x);
        if (rounded.mantissa == 0) return {};
        return {rounded.mantissa < 0, Integer(abs(rounded.mantissa)).get_str(),
                rounded.scale + digits_ - 1};
    }

  private:
    Integer rounded_quotient(const Integer& top, const Integer& bottom) const {
        if (rounding_ == Rounding::nearest) return nearest_quotient(top, bottom);
        Integer quotient;
        (rounding_ == Rounding::down ? mpz_fdiv_q : mpz_cdiv_q)(
            quotient.get_mpz_t(), top.get_mpz_t(), bottom.get_mpz_t());
        return quotient;
    }

    Scaled round(const Rational& x) const {
        if (x.is_zero()) return {};
        Integer top = x.numerator();
        Integer bottom = x.denominator();
        // A first guess of the scale, never too small; the loop corrects it exactly.
        const auto bits = static_cast<double>(bit_length(top) - bit_length(bottom) + 1);
        long scale = std::lround(std::floor(bits * std::log10(2.0) + 0.01)) + 1 - digits_;
        (scale >= 0 ? bottom : top) *= power(10, std::abs(scale));
        for (const Integer lowest = least_ * bottom; abs(top) < lowest; --scale) top *= 10;
        Scaled rounded{rounded_quotient(top, bottom), scale};
        if (abs(rounded.mantissa) == beyond_) rounded = {rounded.mantissa / 10, scale + 1};
        return rounded;
    }

    Scaled round_by_balls(const Expr& x) const {
        const long bits = std::lround(digits_ * std::log2(10.0)) + 1;
        for (Approximations approximations(x, bits, "the rounding");;) {
            const Ball& ball = approximations.next();
            if (ball.contains_zero()) {
                if (ball.is_exact() || approximations.is_exactly(0)) return {};
                continue;
            }
            // The ends of a ball such as exp(10^9) are too large to write out: move it near 1.
            const auto size = static_cast<double>(ball.magnitude().log2_upper());
            const long shift = std::abs(size) < 1e5 ? 0 : std::lround(size * std::log10(2.0));
            const Ball near =
                shift == 0 ? ball : ball / pow(Ball(10, ball.precision() + 64), shift);
            Scaled low = round(near.lower());
            const Scaled high = round(near.upper());
            if (low == high) return {std::move(low.mantissa), low.scale + shift};
            if (std::abs(shift) > limits::decimal_exponent.most) continue;
            const Rational boundary = boundary_between(low, high) * pow(Rational(10), shift);
            if (const std::optional<int> side = approximations.side_of(boundary)) {
                if (*side == 0) return round(boundary);
                const Scaled& nearer = *side < 0 ? low : high;
                return {nearer.mantissa, nearer.scale + shift};
            }
        }
    }

    Rational boundary_between(const Scaled& low, const Scaled& high) const {
        if (rounding_ == Rounding::nearest) return (low.value() + high.value()) / 2;
        return rounding_ == Rounding::down ? high.value() : low.value();
    }

    int digits_;
    Rounding rounding_;
    Integer least_;
    Integer beyond_;
};

}  // namespace

Rational Decimal::to_rational() const {
    limits::decimal_exponent.check(std::abs(static_cast<double>(exponent)));
    const Rational size =
        Rational::parse(digits) * pow(Rational(10), exponent + 1 - std::ssize(digits));
    return negative ? -size : size;
}

std::ostream& operator<<(std::ostream& out, const Decimal& x) { return out << x.to_string(); }

Decimal to_decimal(const Expr& x, int digits, Rounding rounding) {
    return DecimalRounder(digits, rounding)(x);
}

std::vector<Decimal> to_decimals(const std::vector<Expr>& values, int digits) {
    const DecimalRounder round(digits, Rounding::nearest);
    limits::text_bytes.check(static_cast<double>(digits) * values.size());
    return parallel_map(values.size(), [&](std::size_t i) { return round(values[i]); });
}

}  // namespace exquad

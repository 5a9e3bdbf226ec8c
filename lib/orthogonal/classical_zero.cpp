// One zero of a classical polynomial, to any precision, from a start in double.
//
// The polynomial is evaluated just once, with its slope, at the start x0, where every product is
// big by small. The differential equation then gives the Taylor series at x0, as in Glaser, Liu and
// Rokhlin (2007), and a geometric bound of its terms. Each term gains some 40 bits, so Newton's
// method runs on a short series, with less precision for each later term. One interval Newton step
// proves the result.
#include "orthogonal/classical_zero.hpp"

#include <cmath>

#include "numeric/balls/fixed_point.hpp"
#include "numeric/expr/enclose.hpp"

namespace exquad {
namespace {

constexpr long guard_bits = 32;

/// y(x0 + h) = the sum of c_k h^k, where |c_k| <= size × rate^k.
class LocalSeries {
  public:
    /// At the precision of x0. `slope_bits` estimates log2 |y'(x0)|.
    LocalSeries(const ClassicalPolynomial& y, const Ball& x0, long slope_bits)
        : y_(y), x0_(x0), precision_(x0.precision()) {
        // The equation's coefficients are short, and exact at this precision.
        const Ball x = x0.with_precision(precision_ + 256);
        sigma_ = value_at(y.pair.sigma(), x);
        sigma_slope_ = value_at(y.pair.sigma().derivative(), x);
        tau_ = value_at(y.pair.tau(), x);
        // With |c_(k+2)| <= a |c_(k+1)| + b |c_k| for all k, the rate a + sqrt(b) bounds the
        // growth.
        const Magnitude least = sigma_.least_magnitude();
        const Integer b = abs(y.pair.sigma().coefficient(2)) + abs(y.pair.tau()[1]) + abs(y.lambda);
        rate_ = (sigma_slope_.magnitude() + tau_.magnitude()) / least +
                Magnitude::power_of_two(((Magnitude::upper(b) / least).log2_upper() + 1) >> 1);
        if (!rate_.is_finite()) return;
        unit_bits_ = std::min(x0.magnitude().log2_upper(), -rate_.log2_upper());
        evaluate(slope_bits);
        reach_ = (c_[0].magnitude() / c_[1].least_magnitude()).scaled(1) +
                 Magnitude::power_of_two(unit_bits_ - precision_ + guard_bits / 2);
        gain_ = -(rate_ * reach_).log2_upper();
        size_ = std::max(c_[0].magnitude(), c_[1].magnitude() / rate_);
        if (is_usable()) extend();
    }

    /// Whether the zero is so near that the terms fall off quickly.
    bool is_usable() const { return gain_ >= 4; }

    /// The offset of the zero, as an exact ball, by Newton's method at doubling precision.
    Ball offset(long bits) const {
        if (bits <= 2 * gain_) return (-c_[0] / c_[1]).with_precision(bits).midpoint();
        const Ball h = offset(bits / 2 + 2);
        const Ball step = value(h, bits) / slope(h, bits / 2 + gain_);
        return (h.with_precision(bits) - step).midpoint();
    }

    /// A zero lies in h - y(h)/y'(H) if that is inside an interval H around h. The step doubles the
    /// correct bits of h, and the slope follows it by y'', which the equation gives.
    std::optional<ClassicalZero> prove(const Ball& h) const {
        const std::size_t terms = c_.size();
        const Magnitude tail = std::ssize(c_) > y_.values.degree()
                                   ? Magnitude()
                                   : size_ * pow(rate_ * reach_, terms - 1);
        const Ball at_h = value(h, precision_).widened((tail * rate_ * reach_).scaled(1));
        const Ball slope_at_h = slope(h, precision_).widened(tail * rate_ * Magnitude(4 * terms));
        const Magnitude radius = (at_h.magnitude() / slope_at_h.least_magnitude()).scaled(1);
        // Within reach, |y^(k)| <= 2 k! size rate^k for k up to 3.
        const Magnitude slope_change = (size_ * rate_ * rate_ * radius).scaled(2);
        const Ball step = at_h / slope_at_h.widened(slope_change);
        if (!step.is_finite() || radius < step.magnitude() || reach_ < h.magnitude() + radius) {
            return std::nullopt;
        }
        const Ball x = x0_ + h;
        const Ball pull =
            value_at(y_.pair.tau(), x) * slope_at_h + Ball::dyadic(y_.lambda, 0, precision_) * at_h;
        const Ball slope_at_zero = slope_at_h + pull * step / value_at(y_.pair.sigma(), x);
        return ClassicalZero{x - step,
                             slope_at_zero.widened((slope_change * rate_ * radius).scaled(1))};
    }

  private:
    /// c_0 and c_1. The slope's size is not known beforehand, so a poor estimate costs a second
    /// try.
    void evaluate(long slope_bits) {
        for (int attempt = 0; attempt < 64; ++attempt) {
            checkpoint();
            const Ball slope = fixed_point_value(y_.slopes, x0_, slope_bits - precision_);
            c_ = {{}, slope};
            if (slope.accuracy() >= precision_ - guard_bits / 2) break;
            slope_bits = slope.contains_zero() ? slope_bits - (precision_ << std::min(attempt, 8))
                                               : slope.magnitude().log2_upper();
        }
        c_[0] = fixed_point_value(y_.values, x0_,
                                  c_[1].magnitude().log2_upper() + unit_bits_ - precision_);
    }

    /// sigma (k+1)(k+2) c_(k+2) + (k+1)(k sigma' + tau) c_(k+1) + (lambda_n - lambda_k) c_k = 0
    void extend() {
        const long terms = std::min<long>(terms_for(precision_), y_.values.degree() + 1);
        c_.reserve(terms);
        for (long k = 0; k + 2 < terms; ++k) {
            checkpoint();
            const long bits = bits_for(k + 2, precision_);
            const Ball drift = ((sigma_slope_ * k + tau_) * (k + 1)).with_precision(bits);
            const Ball pull = Ball::dyadic(y_.lambda - y_.pair.eigenvalue(k), 0, bits);
            Ball sum = c_[k + 1].with_precision(bits) * drift;
            sum.add_product(c_[k].with_precision(bits), pull);
            c_.push_back(sum / (sigma_ * (-(k + 1) * (k + 2))).with_precision(bits));
        }
    }

    long terms_for(long bits) const { return bits / gain_ + 3; }
    long bits_for(long k, long bits) const {
        return std::max(bits - (k - 1) * gain_, 0L) + guard_bits;
    }

    /// The series, or its derivative, cut to the terms and the bits that matter at this precision.
    Ball horner(const Ball& h, long bits, long order) const {
        Ball sum;
        for (long k = std::min<long>(terms_for(bits), std::ssize(c_)) - 1; k >= order; --k) {
            const long own_bits = bits_for(k - order + 1, bits);
            Ball term = c_[k].with_precision(own_bits);
            if (order == 1) term *= k;
            term.add_product(sum, h.precision() > own_bits ? h.with_precision(own_bits) : h);
            sum = std::move(term);
        }
        return sum;
    }
    Ball value(const Ball& h, long bits) const { return horner(h, bits, 0); }
    Ball slope(const Ball& h, long bits) const { return horner(h, bits, 1); }

    const ClassicalPolynomial& y_;
    Ball x0_;
    long precision_;
    Ball sigma_;
    Ball sigma_slope_;
    Ball tau_;
    std::vector<Ball> c_;
    Magnitude rate_;
    Magnitude size_;
    /// The series is used for |h| up to this.
    Magnitude reach_;
    /// The length against which errors in the node count, as a power of two.
    long unit_bits_ = 0;
    /// The bits by which each term is smaller than the last.
    long gain_ = 0;
};

}  // namespace

std::optional<ClassicalZero> prove_zero_near(const ClassicalPolynomial& y, const ZeroGuess& guess,
                                             long precision) {
    const long working = precision + guard_bits;
    const long slope_bits = std::lround(guess.log2_monic_slope) + bit_length(y.values.leading());
    const auto from = [&](double start) -> std::optional<ClassicalZero> {
        if (start == 0) return std::nullopt;
        const LocalSeries series(y, Ball(Rational::from_double(start), working), slope_bits);
        return series.is_usable() ? series.prove(series.offset(working / 2 + 4)) : std::nullopt;
    };
    // A start of 32 bits has a square of one word, which halves the cost of evaluating y. That
    // repays the longer series while it has fewer terms than about a sixteenth of y.
    if (y.pair.is_even() && precision < y.values.degree()) {
        if (auto zero = from(std::ldexp(std::round(std::ldexp(guess.x, 32)), -32))) return zero;
    }
    return from(guess.x);
}

}  // namespace exquad

#include "io/plot/scales.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/balls/ball.hpp"

namespace exquad::plot {
namespace {

long decimal_exponent(const Rational& x) { return to_decimal(abs(x), 1, Rounding::down).exponent; }

/// The least of 1, 2 or 5 times a power of ten that is not below x.
Rational round_step(const Rational& x) {
    const Rational unit = pow(Rational(10), decimal_exponent(x));
    for (const int factor : {1, 2, 5}) {
        if (unit * factor >= x) return unit * factor;
    }
    return unit * 10;
}

/// A multiple of 10^last, with all its digits.
Decimal written_out(const Rational& x, long last) {
    return x.is_zero() ? Decimal()
                       : to_decimal(x, static_cast<int>(decimal_exponent(x) - last + 1));
}

/// The same, never in scientific form.
std::string fixed(const Rational& x, long last) {
    if (last >= 0 || x.is_zero()) return with_minus(x.to_string());
    std::string digits = abs(x * pow(Rational(10), -last)).to_string();
    digits.insert(0, std::max(1 - last - std::ssize(digits), 0L), '0');
    return (x < 0 ? "−" : "") + digits.insert(digits.size() + last, ".");
}

}  // namespace

LinearScale::LinearScale(const Rational& low, const Rational& high, const Rational& margin) {
    const Rational room = low == high ? Rational(1) : (high - low) * margin;
    low_ = low - room;
    high_ = high + room;
}

double LinearScale::operator()(const Rational& x) const {
    return Ball((x - low_) / (high_ - low_), 64).approximate();
}

Axis LinearScale::axis(Text name, int most_steps) const {
    const Rational span = high_ - low_;
    const Rational step = round_step(span / most_steps);
    Rational offset;
    if (std::max(-low_, high_) > 500 * span) {
        const long last = decimal_exponent(span) + 1;
        const Rational unit = pow(Rational(10), last);
        offset = unit * floor((low_ + high_ + unit) / (2 * unit));
        const Text amount = typeset(written_out(abs(offset), last));
        name = "(" + name + (offset < 0 ? " + " : " − ") +
               (amount.width(1) < 20 ? amount : fitted(amount.plain(), 1, 20)) + ")";
    }
    long exponent = decimal_exponent(std::max(offset - low_, high_ - offset));
    if (-3 < exponent && exponent < 4) exponent = 0;
    const Rational unit = pow(Rational(10), exponent);
    Axis axis{exponent == 0 ? name : name + " / " + power_of_ten(exponent), {}};
    for (Rational x = step * ceil(low_ / step); x <= high_; x += step) {
        axis.ticks.push_back(
            {(*this)(x), fixed((x - offset) / unit, decimal_exponent(step / unit))});
    }
    return axis;
}

DecadeScale::DecadeScale(double least, double greatest, int most_steps) {
    const long decades = std::lround(std::ceil((greatest - least) / most_steps));
    step_ = round_step(std::max(decades, 1L)).numerator().get_si();
    low_ = step_ * std::lround(std::floor(least / step_));
    high_ = std::max(step_ * std::lround(std::ceil(greatest / step_)), low_ + step_);
}

std::vector<long> DecadeScale::exponents() const {
    std::vector<long> all;
    for (long exponent = low_; exponent <= high_; exponent += step_) all.push_back(exponent);
    return all;
}

double logarithm(const Decimal& x) {
    return x.exponent + std::log10(to_double(Decimal{false, x.digits, 0}.to_rational()));
}

}  // namespace exquad::plot

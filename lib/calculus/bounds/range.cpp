#include "calculus/bounds/range.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "algebra/integer.hpp"

namespace exquad::outward {
namespace {

static_assert(std::numeric_limits<double>::is_iec559);

/// Eight units of rounding, which cover two operations and the widening itself.
constexpr double rounding_margin = 0x1p-50;
/// The error of the series below is under 2^-42, most of it from reducing the argument.
constexpr double series_margin = 0x1p-40;
/// Results beyond these are replaced by them, far from where doubles overflow or lose bits.
constexpr int extreme_exponent = 900;
constexpr double huge = 0x1p+900;
constexpr double tiny = 0x1p-900;
constexpr double extreme_logarithm = 620;

constexpr auto inverse_factorials = [] {
    std::array<double, 30> table{1};
    for (std::size_t k = 1; k < table.size(); ++k) table[k] = table[k - 1] / static_cast<double>(k);
    return table;
}();

/// For |x| <= extreme_logarithm, with a relative error below the margin.
double rough_exp(double x) {
    const double twos = std::floor(x * std::numbers::log2e + 0.5);
    const double rest = x - twos * std::numbers::ln2;
    double sum = 0;
    for (int k = 12; k >= 0; --k) sum = sum * rest + inverse_factorials[k];
    return std::ldexp(sum, static_cast<int>(twos));
}

/// For a finite x > 0, with an absolute error below the margin: log m = 2 atanh((m - 1) / (m + 1)).
double rough_log(double x) {
    constexpr std::array odd_inverses{1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9,
                                      1.0 / 7,  1.0 / 5,  1.0 / 3,  1.0};
    int twos = 0;
    double mantissa = std::frexp(x, &twos);
    if (mantissa < std::numbers::sqrt2 / 2) {
        mantissa *= 2;
        --twos;
    }
    const double z = (mantissa - 1) / (mantissa + 1);
    double sum = 0;
    for (const double c : odd_inverses) sum = sum * (z * z) + c;
    return 2 * z * sum + twos * std::numbers::ln2;
}

/// cos(pi x) for |x| < 2^52, with an absolute error below the margin. The reduction is exact.
double rough_cos_pi(double x) {
    const double angle = std::remainder(x, 2.0) * std::numbers::pi;
    double sum = 0;
    for (int k = 28; k >= 0; k -= 2) sum = inverse_factorials[k] - sum * (angle * angle);
    return sum;
}

/// cos(pi x): its values at the ends, and 1 or -1 for an even or an odd integer between them.
Range cos_pi(const Range& x) {
    if (x.high - x.low >= 2 || x.most() > 0x1p50) return {-1, 1};
    const double first = rough_cos_pi(x.low);
    const double last = rough_cos_pi(x.high);
    Range result{std::min(first, last) - series_margin, std::max(first, last) + series_margin};
    for (auto n = static_cast<long>(std::ceil(x.low)); static_cast<double>(n) <= x.high; ++n) {
        if (n % 2 == 0) result.high = 1;
        if (n % 2 != 0) result.low = -1;
    }
    return intersection(result, {-1, 1});
}

Range around(double x) { return {down(x), up(x)}; }

/// mantissa × 2^exponent, for a mantissa that is not zero and is below 2^64.
Range scaled(const Range& mantissa, long exponent) {
    if (exponent > extreme_exponent) return mantissa * Range{huge, infinite};
    if (exponent < -extreme_exponent) return mantissa * Range{0, tiny};
    const auto shift = static_cast<int>(exponent);
    return {std::ldexp(mantissa.low, shift), std::ldexp(mantissa.high, shift)};
}

Range log_of(const Magnitude& x) {
    if (x.is_zero()) return {-infinite, -huge};
    if (!x.is_finite()) return {};
    const double of_mantissa = rough_log(static_cast<double>(x.mantissa()));
    return around(static_cast<double>(x.exponent())) * around(std::numbers::ln2) +
           Range{of_mantissa - series_margin, of_mantissa + series_margin};
}

}  // namespace

double up(double x) {
    return std::max(x * (x > 0 ? 1 + rounding_margin : 1 - rounding_margin), -huge);
}

double down(double x) { return -up(-x); }

double times_up(double a, double b) {
    if (a == 0 || b == 0) return 0;
    const double product = a * b;
    if (std::abs(product) >= tiny) return up(product);
    return (a > 0) == (b > 0) ? up(tiny) : 0;
}

double times_down(double a, double b) { return -times_up(-a, b); }

double exp_up(double x) {
    if (x > extreme_logarithm) return infinite;
    return rough_exp(std::max(x, -extreme_logarithm)) * (1 + series_margin);
}

double exp_down(double x) {
    if (x < -extreme_logarithm) return 0;
    return rough_exp(std::min(x, extreme_logarithm)) * (1 - series_margin);
}

double log_up(double x) {
    if (x == 0) return -huge;
    return x == infinite ? infinite : rough_log(x) + series_margin;
}

double log_down(double x) {
    return x == 0 ? -infinite : rough_log(std::min(x, huge)) - series_margin;
}

double up(const Magnitude& x) {
    if (x.is_zero()) return 0;
    if (!x.is_finite()) return infinite;
    const auto mantissa = static_cast<double>(x.mantissa());
    return scaled({mantissa, mantissa}, x.exponent()).high;
}

double log_up(const Magnitude& x) { return log_of(x).high; }

double log_down(const Magnitude& x) { return log_of(x).low; }

Magnitude magnitude_of_exp(double x) {
    constexpr auto most = static_cast<double>(Magnitude::max_exponent) / 2;
    const double bits = std::ceil(times_up(x, std::numbers::log2e));
    if (bits > most) return Magnitude::infinity();
    return Magnitude(1, static_cast<long>(std::max(bits, -most)));
}

Range Range::of(const Ball& x) {
    if (!x.is_finite()) return {};
    const Integer whole = x.mantissa();
    const double radius = up(x.radius());
    if (sgn(whole) == 0) return {-radius, radius};
    long exponent = 0;
    const double leading = mpz_get_d_2exp(&exponent, whole.get_mpz_t());
    const bool is_exact = exponent <= std::numeric_limits<double>::digits;
    const Range middle =
        scaled(is_exact ? Range{leading, leading} : around(leading), exponent + x.exponent());
    return radius == 0 ? middle : middle + Range{-radius, radius};
}

double Range::most() const { return std::max(-low, high); }

double Range::least() const { return std::max({low, -high, 0.0}); }

Range operator-(const Range& x) { return {-x.high, -x.low}; }

Range operator+(const Range& a, const Range& b) {
    return {down(a.low + b.low), up(a.high + b.high)};
}

Range operator*(const Range& a, const Range& b) {
    const auto highest = [](const Range& x, const Range& y) {
        return std::max({times_up(x.low, y.low), times_up(x.low, y.high), times_up(x.high, y.low),
                         times_up(x.high, y.high)});
    };
    return {-highest(-a, b), highest(a, b)};
}

Range intersection(const Range& a, const Range& b) {
    return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

Range cos(const Range& x) { return cos_pi(x * around(std::numbers::inv_pi)); }

Range sin(const Range& x) { return cos_pi(x * around(std::numbers::inv_pi) + Range{-0.5, -0.5}); }

}  // namespace exquad::outward

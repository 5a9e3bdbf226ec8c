#include "calculus/bounds/region.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <complex>

#include "calculus/bounds/centered_regions.hpp"
#include "numeric/balls/elementary.hpp"
#include "random_formulas.hpp"

using namespace exquad;

namespace {

Ball ball_of(double x) { return {Rational::from_double(x), 100}; }

bool lies_between(double low, const Ball& x, double high) {
    return (std::isinf(low) || (x - ball_of(low)).is_nonnegative()) &&
           (std::isinf(high) || (ball_of(high) - x).is_nonnegative());
}

/// Whether the region holds z, but for the error with which z is known.
bool region_holds(const Region& region, std::complex<double> z, double error) {
    return region.real_part().low <= z.real() + error &&
           z.real() - error <= region.real_part().high &&
           std::abs(z.imag()) - error <= region.height() &&
           std::exp(region.log_size().low) <= std::abs(z) + error &&
           std::abs(z) - error <= std::exp(region.log_size().high);
}

}  // namespace

TEST_CASE("bounds in doubles hold the values that balls give") {
    RandomFormulas random(3);
    for (int i = 0; i < 600; ++i) {
        const double x =
            std::ldexp(static_cast<double>(random.integer(-99999, 99999)), random.integer(-40, -6));
        const double size = std::ldexp(std::abs(x) + 1, random.integer(-1000, 1000));
        CAPTURE(x);
        CHECK(lies_between(outward::exp_down(x), exp(ball_of(x)), outward::exp_up(x)));
        CHECK(lies_between(outward::log_down(size), log(ball_of(size)), outward::log_up(size)));
        CHECK(lies_between(outward::times_down(size, -size), -pow(ball_of(size), 2),
                           outward::times_up(size, -size)));

        const double start = std::ldexp(x, random.integer(0, 45));
        const double width = static_cast<double>(random.integer(0, 40)) / 8;
        const outward::Range range{start, start + width};
        const SineCosine inside = sin_cos(ball_of(start + width * random.integer(0, 4) / 4));
        CHECK(lies_between(sin(range).low, inside.sine, sin(range).high));
        CHECK(lies_between(cos(range).low, inside.cosine, cos(range).high));
    }
}

// The Taylor series is the plain twin of a region: it gives the values at complex points.
TEST_CASE("regions hold the sums of Taylor series") {
    constexpr int terms = 40;
    RandomFormulas random(8);
    int checked = 0;
    for (int i = 0; i < 150; ++i) {
        const Expr f = random.formula(1 + i % 3);
        CAPTURE(f);
        const Integrand integrand(f, Form::typed);
        const Ball center(3 * random.fraction(), 128);
        const int bits = static_cast<int>(random.integer(-6, 1));
        const int flatness = static_cast<int>(random.integer(0, 3));
        const Magnitude width(1, bits);
        const Region rough = integrand.region(Region(center, width, width.scaled(-flatness)));
        const Region centered =
            CenteredRegions(integrand, center, width)(width, width.scaled(-flatness));

        std::vector<double> series;
        for (const Ball& c : integrand.taylor(center, terms)) {
            series.push_back(c.scaled(bits * std::ssize(series)).approximate());
        }
        double error = 1e3 * (std::abs(series[terms]) + std::abs(series[terms - 1]));
        for (const double c : series) error += 1e-13 * std::abs(c);
        if (!rough.is_known() || error > 1e-4) continue;
        ++checked;
        for (int step = 0; step <= 12; ++step) {
            const std::complex z(std::cos(step * 0.26),
                                 std::ldexp(std::sin(step * 0.26), -flatness));
            std::complex<double> value;
            for (int k = terms; k >= 0; --k) value = value * z + series[k];
            REQUIRE(region_holds(rough, value, error));
            REQUIRE(region_holds(centered, value, error));
        }
    }
    CHECK(checked > 80);
}

TEST_CASE("regions hold the values of functions far out") {
    const Expr t = symbol("t");
    for (const Expr& f : {atan(t), asinh(t), erf(t), erfc(t)}) {
        for (const long center : {-40, -6, -4, 3, 4, 6, 15}) {
            CAPTURE(f);
            CAPTURE(center);
            const Magnitude radius(1, -3);
            const Region region = Integrand(f).region(Region(Ball(center, 128), radius, radius));
            const std::vector<Ball> series = Integrand(f).taylor(Ball(center, 128), 60);
            REQUIRE(region.is_known());
            for (int step = 0; step <= 12; ++step) {
                std::complex<double> value;
                for (int k = 60; k >= 0; --k) {
                    value = value * std::polar(0.125, step * 0.26) + series[k].approximate();
                }
                CHECK(region_holds(region, value, 1e-11 * std::abs(value)));
            }
        }
    }
}

TEST_CASE("a region is unknown if the ellipse holds a singular point") {
    const Expr t = symbol("t");
    const Region disc(Ball(0, 64), Magnitude(17, -4), Magnitude(17, -4));
    for (const Expr& f :
         {1 / (1 + t * t), atan(t), asinh(t), asin(t), log(t + 1), sqrt(1 - t), tan(2 * t),
          tanh(2 * t), 1 / cosh(2 * t), abs(t), floor(t), 0 * log(t - 5)}) {
        CAPTURE(f);
        CHECK_FALSE(Integrand(f, Form::typed).region(disc).is_known());
    }
}

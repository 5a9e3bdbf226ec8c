// Each step lies near the start of its Taylor series at the center, which balls give at any
// precision. By Cauchy's estimate, a crude bound of the step on a much larger disc bounds the rest
// of that series. The steps that cancel are nearly always analytic on such a disc.

#include "calculus/bounds/centered_regions.hpp"

#include <algorithm>
#include <utility>

#include "numeric/expr/enclose.hpp"

namespace exquad {
namespace {

constexpr int centered_terms = 10;
/// Beyond this resolution, the rounding of doubles is not small beside an ellipse.
constexpr long finest_rough_resolution = 30;

/// The value and the slope of a linear function. The default stands for any other function.
struct Linear {
    Ball value = Ball::indeterminate();
    Ball slope = Ball::indeterminate();
};

Linear operator-(const Linear& x) { return {-x.value, -x.slope}; }
Linear operator+(const Linear& a, const Linear& b) {
    return {a.value + b.value, a.slope + b.slope};
}
Linear operator*(const Linear& a, const Linear& b) {
    if (!a.slope.is_zero() && !b.slope.is_zero()) return {};
    return {a.value * b.value, a.value * b.slope + a.slope * b.value};
}
Linear operator/(const Linear& a, const Linear& b) {
    return b.slope.is_zero() ? Linear{a.value / b.value, a.slope / b.value} : Linear();
}
Linear pow(const Linear& /*base*/, const Rational& /*exponent*/) { return {}; }
Linear call(Function /*function*/, const Linear& /*x*/) { return {}; }
Linear max(const Linear& /*a*/, const Linear& /*b*/) { return {}; }

}  // namespace

Region region_about(const Integrand& f, const Ball& center, const Magnitude& width,
                    const Magnitude& height) {
    std::vector<Region> known;
    if (width.scaled(finest_rough_resolution) < center.magnitude()) {
        const auto constant = [&](int i, int k) {
            return Linear{enclose(f.steps()[i].constants[k], center.working_precision()), 0};
        };
        for (const Linear& line : f.run(Linear{center, 1}, constant, [](int, const auto&) {})) {
            const Magnitude slope = line.slope.magnitude();
            known.emplace_back(line.value, slope * width, slope * height);
        }
    }
    return f.regions(Region(center, width, height), known).back();
}

CenteredRegions::CenteredRegions(Integrand f, Ball center, const Magnitude& scale)
    : f_(std::move(f)), center_(std::move(center)), series_(f_.series_at(center_, centered_terms)) {
    // The discs grow faster and faster, until they are large beside both 1 and the center.
    const long most = std::max(center_.magnitude().log2_upper(), 0L) - scale.log2_upper();
    for (long shift = 2; discs_.size() < 3 || shift < 2 * most; shift = 2 * shift + 1) {
        const Magnitude radius = scale.scaled(shift);
        discs_.push_back({radius, f_.regions(Region(center_, radius, radius))});
    }
}

Region CenteredRegions::operator()(const Magnitude& width, const Magnitude& height) const {
    std::vector<Region> known(series_.size());
    for (const int i : f_.needed_steps()) {
        Magnitude drift = Magnitude::infinity();
        for (const Disc& disc : discs_) {
            if (disc.radius < width.scaled(1) || !disc.results[i].is_known()) continue;
            const Magnitude ratio = pow(width / disc.radius, centered_terms);
            drift = std::min(drift, disc.results[i].magnitude().scaled(1) * ratio);
        }
        // The linear term keeps the shape of the ellipse, and all others are bounded by a disc.
        const Magnitude linear = series_[i][1].magnitude();
        Magnitude bend;
        for (int k = centered_terms - 1; k > 1; --k)
            bend = (bend + series_[i][k].magnitude()) * width;
        drift += bend * width;
        known[i] = Region(series_[i][0], linear * width + drift, linear * height + drift);
    }
    return f_.regions(Region(center_, width, height), known).back();
}

}  // namespace exquad

// Balls prove a sign wherever the derivative g stays away from zero. Where it touches zero they
// never can, so the zero is found exactly: if g and its first k - 1 derivatives vanish at p, and
// the k-th keeps a sign nearby, then g has the sign of that times (t - p)^k. For a rational
// function, algebra settles even the zeros that cannot be guessed.

#include "rules/integrals/derivative_sign.hpp"

#include <deque>
#include <utility>

#include "calculus/constants.hpp"
#include "calculus/survey/stretch.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/zero_test.hpp"
#include "numeric/roots/sign_pattern.hpp"

namespace exquad {
namespace {

constexpr int highest_multiplicity = 16;
constexpr long deepest_halving = 128;
/// Where algebra can take over, it does so early.
constexpr long deepest_before_algebra = 16;
constexpr int most_steps = 8'000;

Expr variable() { return make_expr(integration_variable()); }

Expr nth_derivative(Expr f, int order) {
    for (int k = 0; k < order; ++k) f = derivative(f, variable());
    return f;
}

std::optional<PolynomialOver<Expr>> numerator_if_rational(const Expr& f) {
    if (!as_polynomial(denominator(f), integration_variable())) return std::nullopt;
    return as_polynomial(numerator(f), integration_variable());
}

class SignSearch {
  public:
    SignSearch(const Expr& f, int order, const Interval& range)
        : f_(f),
          stretch_(Integrand(f), range.low(), range.length()),
          order_(order),
          range_(range),
          is_rational_(numerator_if_rational(f)) {}

    DerivativeSign run() {
        std::optional<Subinterval> undecided;
        std::deque<Subinterval> pending{Subinterval()};
        for (int steps = 0; !pending.empty() && !changes_sign(); ++steps) {
            const Subinterval part = std::move(pending.front());
            pending.pop_front();
            const long precision = stretch_.precision_for(part);
            const std::vector<Ball> series =
                stretch_.bounds(part, order_ + highest_multiplicity, precision);
            if (settle(part, series, precision)) continue;
            const bool is_bounded = series[order_].is_finite();
            const long deepest =
                is_bounded && is_rational_ ? deepest_before_algebra : deepest_halving;
            if (part.depth() < deepest && steps < most_steps) {
                for (const Subinterval& half : part.halves()) pending.push_back(half);
            } else if (is_bounded) {
                undecided = part;
            } else {
                return {std::nullopt, "cannot be bounded near " + stretch_.place(part)};
            }
        }
        if (changes_sign()) {
            return {std::nullopt, "changes sign: it is positive at t = " + *positive_at_ +
                                      " and negative at t = " + *negative_at_};
        }
        if (undecided) return by_algebra(*undecided);
        return {positive_at_ ? 1 : negative_at_ ? -1 : 0, ""};
    }

  private:
    bool changes_sign() const { return positive_at_ && negative_at_; }

    void note(int sign, const Expr& at) {
        std::optional<std::string>& place = sign > 0 ? positive_at_ : negative_at_;
        if (sign != 0 && !place) place = brief_text(at);
    }

    /// Notes the signs that the derivative takes on the part, and says whether that was all of
    /// them.
    bool settle(const Subinterval& part, const std::vector<Ball>& series, long precision) {
        const Ball middle = stretch_.argument(part.middle(), precision);
        const Ball sample = stretch_.integrand().taylor(middle, order_).back();
        const Expr at = stretch_.position(part.middle());
        note(sample.sign().value_or(0), at);
        if (const std::optional<int> sign = series[order_].sign()) {
            note(*sign, at);
            return true;
        }
        int k = 1;
        while (k <= highest_multiplicity && series[order_ + k].contains_zero()) ++k;
        if (k > highest_multiplicity || !series[order_].is_finite()) return false;
        const std::optional<Expr> zero = likely_zero(part, precision);
        const Expr from = stretch_.position(part.from);
        const Expr to = stretch_.position(part.to);
        if (!zero || !vanishes(*zero, k, precision) || *zero < from || *zero > to) return false;
        const int sign = *series[order_ + k].sign();
        if (*zero < to) note(sign, to);
        if (from < *zero) note(k % 2 == 0 ? sign : -sign, from);
        return true;
    }

    /// An end of the range or a simple point, on or very near the part.
    std::optional<Expr> likely_zero(const Subinterval& part, long precision) const {
        if (part.from.is_zero()) return range_.low();
        if (part.to == 1) return range_.high();
        const Rational margin = part.width() / 64;
        const std::vector<Expr> points =
            simple_points(stretch_.arguments({part.from - margin, part.to + margin}, precision));
        return points.empty() ? std::nullopt : std::optional(points.front());
    }

    /// Whether the derivative has a zero of this multiplicity, at least, at the point.
    bool vanishes(const Expr& at, int multiplicity, long precision) const {
        const std::vector<Ball> series =
            stretch_.integrand().taylor(enclose(at, precision), order_ + multiplicity - 1);
        const auto all = [&](bool (*test)(const Ball&)) {
            return std::all_of(series.begin() + order_, series.end(), test);
        };
        if (!all([](const Ball& c) { return c.is_finite() && c.contains_zero(); })) return false;
        if (all([](const Ball& c) { return c.is_zero(); })) return true;
        Expr g = nth_derivative(f_, order_);
        for (int k = 0; k < multiplicity; ++k, g = derivative(g, variable())) {
            if (!provably_zero(subs(g, {variable()}, {at}), Effort::quick)) return false;
        }
        return true;
    }

    DerivativeSign by_algebra(const Subinterval& undecided) const {
        if (!is_rational_) {
            return {std::nullopt,
                    "could not be shown to keep its sign near " + stretch_.place(undecided)};
        }
        const Expr g = nth_derivative(f_, order_);
        const SignPattern top(numerator_if_rational(g)->substituted(range_.low(), range_.length()));
        if (top.changes() > 0)
            return {std::nullopt, "changes sign near " + stretch_.place(undecided)};
        return {top.first_sign() * sign(subs(denominator(g), {variable()}, {range_.midpoint()})),
                ""};
    }

    Expr f_;
    Stretch stretch_;
    int order_;
    Interval range_;
    bool is_rational_;
    std::optional<std::string> positive_at_;
    std::optional<std::string> negative_at_;
};

}  // namespace

DerivativeSign derivative_sign(const Expr& f, int order, const Interval& range) {
    return SignSearch(f, order, range).run();
}

}  // namespace exquad

#include "rules/ball_points.hpp"

#include <cmath>
#include <limits>

#include "exquad/support/errors.hpp"
#include "numeric/binary_rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {
namespace {

/// A value of the type, given as a fraction. Each limb holds some of its bits, so no step rounds.
template <class Float>
Float as_float(const Rational& x) {
    const long shift = 1 - bit_length(x.denominator());
    const auto* top = x.numerator().get_mpz_t();
    Float value = 0;
    for (long i = 0; i < static_cast<long>(mpz_size(top)); ++i) {
        value += std::ldexp(static_cast<Float>(mpz_getlimbn(top, i)),
                            static_cast<int>(shift + i * GMP_NUMB_BITS));
    }
    return sign(x) < 0 ? -value : value;
}

/// The number in the ball, correctly rounded. `exact` is asked only if the ends round apart.
template <class Float>
Float nearest_float(const Ball& ball, const std::function<Expr()>& exact) {
    using Type = std::numeric_limits<Float>;
    const auto nearest = [](const Expr& x) {
        const auto rounded =
            round_to_binary(x, {Type::digits, Type::min_exponent, Type::max_exponent});
        return rounded ? as_float<Float>(*rounded) : static_cast<Float>(sign(x)) * Type::infinity();
    };
    if (ball.is_finite()) {
        if (ball.magnitude().log2_upper() < Type::min_exponent - Type::digits - 1) return 0;
        const Float low = nearest(ball.lower());
        if (low == nearest(ball.upper())) return low;
    }
    return nearest(exact());
}

template <class Float>
std::vector<Float> rounded_column(const Rule& q, Ball BallPoint::*in_ball, Expr Point::*in_exact) {
    constexpr std::size_t block_size = 1 << 14;
    constexpr long precision = std::numeric_limits<Float>::digits + 32;
    std::vector<Float> values(point_count(q));
    for (std::size_t first = 0; first < values.size(); first += block_size) {
        const std::vector<BallPoint> block =
            ball_points(q, first, std::min(block_size, values.size() - first), precision);
        parallel_for(block.size(), [&](std::size_t i) {
            values[first + i] = nearest_float<Float>(
                block[i].*in_ball, [&] { return exact_point(q, first + i).*in_exact; });
        });
    }
    return values;
}

}  // namespace

std::size_t point_count(const Rule& q) { return RuleForm::of(q).point_count(); }

std::vector<BallPoint> ball_points(const Rule& q, std::size_t first, std::size_t count,
                                   long precision) {
    std::vector<BallPoint> points = RuleForm::of(q).enclose_points(first, count, precision);
    const Expr& factor = mass_factor(q.functional());
    if (same_form(factor, 1)) return points;
    const Ball mass = enclose(factor, precision);
    for (BallPoint& point : points) point.weight *= mass;
    return points;
}

Point exact_point(const Rule& q, std::size_t index) {
    return RuleForm::of(q).point(index).times(mass_factor(q.functional()));
}

std::vector<std::size_t> embedded_places(const Rule& q) {
    const std::optional<Rule> inner = q.embedded();
    if (!inner) {
        throw DomainError(
            "no rule is embedded in this one: kronrod, patterson and extend have one");
    }
    const Points& outer = RuleForm::of(q).points();
    std::vector<std::size_t> places;
    std::size_t place = 0;
    for (const ReducedPoint& point : RuleForm::of(*inner).points()) {
        while (place < outer.size() && outer[place].node != point.node) ++place;
        if (place == outer.size())
            throw InternalError("an embedded node is not a node of its rule");
        places.push_back(place);
    }
    return places;
}

std::vector<Ball> ball_moments(std::span<const BallPoint> points, int first, int count) {
    std::vector<Ball> sums(count);
    for (const auto& [node, weight, derivative] : points) {
        checkpoint();
        const int lowest = std::max(first, derivative);
        Ball weighted_power = weight * pow(node, lowest - derivative);
        for (int power = lowest; power < first + count; ++power) {
            if (power > lowest) weighted_power *= node;
            Ball term = weighted_power;
            for (int k = 0; k < derivative; ++k) term *= power - k;
            sums[power - first] += term;
        }
    }
    return sums;
}

template <std::floating_point Float>
std::vector<Float> Rule::nodes_as() const {
    return rounded_column<Float>(*this, &BallPoint::node, &Point::node);
}

template <std::floating_point Float>
std::vector<Float> Rule::weights_as() const {
    return rounded_column<Float>(*this, &BallPoint::weight, &Point::weight);
}

template std::vector<float> Rule::nodes_as() const;
template std::vector<double> Rule::nodes_as() const;
template std::vector<long double> Rule::nodes_as() const;
template std::vector<float> Rule::weights_as() const;
template std::vector<double> Rule::weights_as() const;
template std::vector<long double> Rule::weights_as() const;

}  // namespace exquad

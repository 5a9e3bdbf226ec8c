// Every classical rule comes down to the Gauss rule of a unit weight.
//  - An affine map takes a Jacobi weight to [0, 1], and a Laguerre weight to [0, inf).
//  - In the square of the distance from its centre, a symmetric weight is again one of those two. A
//    node at the centre becomes a fixed node at u = 0. This is how Hermite's weight is handled.
//  - With phi the product of the distances to the fixed nodes, the free nodes are the Gauss nodes
//    of the weight times phi, and their weights are that rule's, divided by phi.
#include "orthogonal/classical/classical_rule.hpp"

#include "exquad/support/settings.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// Zeros that a thread finds between two reports of progress.
constexpr long zeros_in_a_round = 1024;
/// Points that one task maps from u to t, or refines.
constexpr long most_points_in_a_task = 64;

UnitWeight reflected(const UnitWeight& weight) { return {*weight.right, weight.left}; }

/// Multiplies the weight by u or by 1 - u, and returns the mass that this gives it.
Rational raise(UnitWeight& weight, bool at_low) {
    Rational& exponent = at_low ? weight.left : *weight.right;
    Rational mass = weight.right ? exponent / (weight.left + *weight.right) : exponent;
    exponent += 1;
    return mass;
}

Ball affine(const Rational& origin, const Rational& scale, const Ball& u) {
    return Ball(origin, u.precision()) + Ball(scale, u.precision()) * u;
}

}  // namespace

// Near an end x, the weight is a power of the distance, with the exponent tau(x) / sigma'(x) - 1.
ClassicalRule::Frame ClassicalRule::plain_frame(const Pearson& weight, long size,
                                                FixedNodes fixed) {
    const PolynomialOver<Rational> sigma = weight.sigma().over<Rational>();
    const PolynomialOver<Rational> tau = weight.tau().over<Rational>();
    const auto exponent_at = [&](const Rational& end) {
        return tau(end) / sigma.derivative()(end);
    };
    if (sigma.degree() == 0) {
        const UnitWeight half_normal{Rational(1, 2), std::nullopt};
        return {half_normal, -tau[0] / tau[1], -2 * sigma[0] / tau[1],
                true,        (size + 1) / 2,   {size % 2 == 1, false}};
    }
    if (sigma.degree() == 1) {
        const Rational end = -sigma[0] / sigma[1];
        return {{exponent_at(end), std::nullopt}, end, -sigma[1] / tau[1], false, size,
                {fixed.count() > 0, false}};
    }
    const std::vector<Rational> ends = rational_zeros(primitive_part(weight.sigma()));
    return {{exponent_at(ends.at(0)), exponent_at(ends.at(1))},
            ends[0],
            ends[1] - ends[0],
            false,
            size,
            fixed};
}

ClassicalRule::Frame ClassicalRule::folded(Frame frame) {
    if (frame.weight.right != frame.weight.left || frame.fixed.count() == 1) return frame;
    const Rational half = frame.scale / 2;
    return {{Rational(1, 2), frame.weight.right},
            frame.origin + half,
            half * half,
            true,
            (frame.size + 1) / 2,
            {frame.size % 2 == 1, frame.fixed.high}};
}

ClassicalRule::ClassicalRule(const Pearson& weight, const Rational& mass, long size,
                             FixedNodes fixed)
    : size_(size), mass_(mass), plain_(plain_frame(weight, size, fixed)), frame_(folded(plain_)) {
    UnitWeight raised = frame_.weight;
    free_factor_ = frame_.is_folded ? mass / 2 : mass;
    if (frame_.fixed.low) free_factor_ *= raise(raised, true);
    if (frame_.fixed.high) free_factor_ *= raise(raised, false);
    const long free = frame_.size - frame_.fixed.count();
    // An exponent near -1 puts a node extremely near its end, so a lone node is found from there.
    const long from_high = raised.right ? (free + (*raised.right < raised.left ? 1 : 0)) / 2 : 0;
    from_low_.emplace(raised, free, free - from_high);
    if (from_high > 0) from_high_.emplace(reflected(raised), free, from_high);
}

std::optional<Rational> ClassicalRule::centre() const {
    return frame_.is_folded ? std::optional(frame_.origin) : std::nullopt;
}

long ClassicalRule::unit_index(long index) const {
    if (frame_.is_folded) return std::max(index, size_ - 1 - index) - size_ / 2;
    return sign(frame_.scale) > 0 ? index : size_ - 1 - index;
}

// With m free nodes, Radau's weight at u = 0 is m! (right)_m / ((left + 1)_m (left + right)_m), or
// m! / (left + 1)_m on [0, inf). Lobatto's is Radau's for the weight times 1 - u.
RisingProduct ClassicalRule::end_weight(bool is_low) const {
    UnitWeight weight = is_low ? frame_.weight : reflected(frame_.weight);
    RisingProduct product(frame_.is_folded && !is_low ? mass_ / 2 : mass_);
    if (frame_.fixed.count() == 2) product.times(raise(weight, false));
    const long free = frame_.size - frame_.fixed.count();
    product.times(1, free).over(weight.left + 1, free);
    if (weight.right) product.times(*weight.right, free).over(weight.left + *weight.right, free);
    return product;
}

std::optional<ClassicalRule::RationalPoint> ClassicalRule::rational_point(long index) const {
    const long k = unit_index(index);
    if (frame_.fixed.low && k == 0) return RationalPoint{frame_.origin, end_weight(true)};
    if (!frame_.fixed.high || k != frame_.size - 1) return std::nullopt;
    const bool is_mirrored = frame_.is_folded && index == 0;
    return RationalPoint{is_mirrored ? plain_.origin : plain_.origin + plain_.scale,
                         end_weight(false)};
}

GaussPoint ClassicalRule::point(long index, long precision) const {
    if (const std::optional<RationalPoint> exact = rational_point(index))
        return {Ball(exact->node, precision), exact->weight.enclose(precision)};
    const FixedNodes& fixed = frame_.fixed;
    const long k = unit_index(index) - (fixed.low ? 1 : 0);
    const bool is_low = k < from_low_->count();
    auto [distance, weight] =
        is_low ? from_low_->point(k, precision)
               : from_high_->point(frame_.size - fixed.count() - 1 - k, precision);
    const Ball rest = 1 - distance;
    if (is_low ? fixed.low : fixed.high) weight /= distance;
    if (is_low ? fixed.high : fixed.low) weight /= rest;
    weight *= Ball(free_factor_, weight.precision());
    if (!frame_.is_folded) {
        return {is_low ? affine(frame_.origin, frame_.scale, distance)
                       : affine(frame_.origin + frame_.scale, -frame_.scale, distance),
                std::move(weight)};
    }
    const Ball offset = sqrt(Ball(frame_.scale, rest.precision()) * (is_low ? distance : rest));
    const Ball centre(frame_.origin, rest.precision());
    return {index < size_ / 2 ? centre - offset : centre + offset, std::move(weight)};
}

/// Marches from the two ends side by side. One who asks for many points is writing a table in
/// blocks, and will want the rest, so then both marches go all the way.
void ClassicalRule::prepare(long first, long count, long precision) const {
    const long free = frame_.size - frame_.fixed.count();
    const bool wants_all = count >= zeros_in_a_round || 2 * count >= size_ - 1;
    if (!wants_all || free == 0) {
        // Later threads would only wait for one another, and could not report progress.
        if (count > 0) point(first, precision), point(first + count - 1, precision);
        return;
    }
    const long longest = std::max(from_low_->count(), from_high_ ? from_high_->count() : 0);
    for (long done = 0; done < longest; done += zeros_in_a_round) {
        progress(done, longest);
        Settings quiet = ScopedSettings::current();
        quiet.on_progress = nullptr;
        const ScopedSettings scope(std::move(quiet));
        parallel_for(
            from_high_ ? 2 : 1,
            [&](std::size_t side) {
                const EndPoints& points = side == 0 ? *from_low_ : *from_high_;
                points.prepare(std::min(done + zeros_in_a_round, points.count()), precision);
            },
            free >= most_points_in_a_task ? Start::at_once : Start::when_slow);
    }
}

std::vector<GaussPoint> ClassicalRule::points(long first, long count, long precision) const {
    prepare(first, count, precision);
    std::vector<GaussPoint> points(count);
    const long run = std::clamp(count / most_points_in_a_task, 1L, most_points_in_a_task);
    parallel_for((count + run - 1) / run, [&](std::size_t task) {
        const long begin = static_cast<long>(task) * run;
        for (long i = begin; i < std::min(begin + run, count); ++i)
            points[i] = point(first + i, precision);
    });
    return points;
}

// The rule is exact below the degree of phi p^2, where p is monic and vanishes at the free nodes,
// and gives that polynomial the value 0. So its error is the square of the norm of p, which is
// m! (left)_m (right)_m / ((left + right)_2m (left + right + m - 1)_m), or m! (left)_m on [0, inf).
RisingProduct ClassicalRule::first_error() const {
    if (plain_.is_folded)
        return RisingProduct(mass_).times(1, size_).times_power(plain_.scale / 2, size_);
    UnitWeight weight = plain_.weight;
    RisingProduct error(mass_);
    if (plain_.fixed.low) error.times(plain_.scale * raise(weight, true));
    if (plain_.fixed.high) error.times(-plain_.scale * raise(weight, false));
    const long m = size_ - plain_.fixed.count();
    error.times_power(plain_.scale * plain_.scale, m).times(1, m).times(weight.left, m);
    if (weight.right) {
        const Rational sum = weight.left + *weight.right;
        error.times(*weight.right, m).over(sum, 2 * m).over(sum + m - 1, m);
    }
    return error;
}

std::vector<GaussPoint> legendre_points(int n, long precision) {
    return ClassicalRule({{1, 0, -1}, {0, -2}}, 2, n).points(n / 2, n - n / 2, precision);
}

}  // namespace exquad

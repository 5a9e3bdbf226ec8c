// There are two ways to a point at a precision. The march takes linear time, with a cost for each
// zero that grows almost like the cube of the precision. With few points and many digits it is
// quicker to march at a low precision, and refine each zero from the expansion of y about 0.
#include "orthogonal/classical/end_points.hpp"

#include <limits>

#include "exquad/support/errors.hpp"
#include "orthogonal/classical/march.hpp"
#include "orthogonal/classical/nearby_zero.hpp"
#include "support/lazy.hpp"

namespace exquad {
namespace {

/// The least precision of a march, which is also where refinement starts from.
constexpr long survey_bits = 96;
/// Beyond what is asked, so that a rounding seldom needs a second march.
constexpr long spare_bits = 6;

/// Precisions are rounded up to this, so that similar requests share their work.
long rung(long precision) { return (std::max(precision + spare_bits, survey_bits) + 15) / 16 * 16; }

/// A level that is precise enough and not wastefully so, or else a new one.
template <class Level, class Make>
Level& level_for(std::map<long, std::unique_ptr<Level>>& levels, long precision, const Make& make) {
    const long bits = rung(precision);
    auto found = levels.lower_bound(bits);
    if (found == levels.end() || found->first > 2 * bits)
        found = levels.emplace(bits, make(bits)).first;
    return *found->second;
}

/// Balls in a third of their usual space, since there may be millions. Radii become powers of two.
class PackedBalls {
  public:
    explicit PackedBalls(long precision)
        : precision_(precision), stride_(limbs_to_hold(precision) + 1) {}

    void push_back(const Ball& x) {
        const Ball rounded = x.with_precision(precision_);
        const LimbView view = rounded.limbs();
        const long radius = rounded.radius().log2_upper() - limb_bits * view.offset;
        if (!rounded.is_finite() || view.negative || view.size > stride_ ||
            std::max(radius, std::abs(view.offset)) > std::numeric_limits<int>::max()) {
            throw UndecidedError("a point of the rule is out of the range that can be kept");
        }
        if (headers_.size() % chunk_size == 0) chunks_.emplace_back();
        chunks_.back().insert(chunks_.back().end(), view.limbs, view.limbs + view.size);
        chunks_.back().resize(chunks_.back().size() + stride_ - view.size);
        headers_.push_back(
            {static_cast<int>(view.offset),
             static_cast<int>(std::max<long>(radius, std::numeric_limits<int>::min()))});
    }

    Ball operator[](std::size_t i) const {
        const Limb* limbs = &chunks_[i / chunk_size][i % chunk_size * stride_];
        const auto [offset, radius] = headers_[i];
        return {LimbView::trimmed(limbs, stride_, offset, false),
                Magnitude::power_of_two(radius + limb_bits * offset), precision_};
    }

  private:
    static constexpr std::size_t chunk_size = 512;

    struct Header {
        int offset;
        /// log2 of the radius, in units of the last limb.
        int radius;
    };

    long precision_;
    long stride_;
    std::vector<Header> headers_;
    std::vector<std::vector<Limb>> chunks_;
};

GaussPoint gauss_point(const ClassicalEquation& equation, const Ball& christoffel,
                       const SimpleZero& zero) {
    return {zero.u, christoffel / (equation.sigma(zero.u) * zero.slope * zero.slope)};
}

/// The bits by which a node may exceed the gap beside it, and its distance from the far end.
long spread_bits(const ClassicalEquation& equation) {
    return (equation.lambda.magnitude() / equation.d.magnitude() + Magnitude(4)).log2_upper();
}

}  // namespace

class EndPoints::Marched {
  public:
    Marched(const EndPoints& owner, long bits)
        : equation_(owner.equation_),
          christoffel_(owner.christoffel_.enclose(bits + spare_bits) * equation_.d),
          march_(equation_, bits),
          nodes_(bits + spread_bits(equation_)),
          weights_(bits) {}

    GaussPoint at(long index) {
        const std::lock_guard lock(mutex_);
        if (failure_) std::rethrow_exception(failure_);
        for (; size_ <= index; ++size_) {
            if (size_ % report_interval == report_interval - 1) progress(size_, index + 1);
            const GaussPoint point = gauss_point(equation_, christoffel_, march_.next());
            try {
                nodes_.push_back(point.node);
                weights_.push_back(point.weight);
            } catch (...) {
                // The march has moved on, so later points would get the wrong numbers.
                failure_ = std::current_exception();
                throw;
            }
        }
        return {nodes_[index], weights_[index]};
    }

  private:
    static constexpr long report_interval = 1024;

    const ClassicalEquation& equation_;
    Ball christoffel_;
    std::mutex mutex_;
    ZeroMarch march_;
    long size_ = 0;
    PackedBalls nodes_;
    PackedBalls weights_;
    std::exception_ptr failure_;
};

struct EndPoints::Refined {
    Refined(const EndPoints& owner, long precision)
        : bits(precision),
          christoffel(owner.christoffel_.enclose(bits + spare_bits) * owner.equation_.d),
          points(std::min(owner.count_, most_points(bits))) {}

    /// Up to this many zeros, refining is quicker than marching. The figure is measured.
    static long most_points(long bits) {
        return bits <= 2 * survey_bits ? 0 : std::min(bits * bits / 2048, bits / 4);
    }

    long bits;
    Ball christoffel;
    std::vector<Lazy<GaussPoint>> points;
};

// With y(0) = 1 and mass 1, Christoffel's constant is n! (right)_n / ((left)_n (left +
// right)_(n-1)), or n! / (left)_n on [0, inf) (Szego, Orthogonal Polynomials, 15.3).
EndPoints::EndPoints(const UnitWeight& weight, long size, long count)
    : equation_(weight, size), count_(count) {
    if (count == 0) return;
    christoffel_.times(1, size).over(weight.left, size);
    if (weight.right)
        christoffel_.times(*weight.right, size).over(weight.left + *weight.right, size - 1);
}

EndPoints::~EndPoints() = default;

bool EndPoints::refines(long precision) const {
    return count_ <= Refined::most_points(rung(precision));
}

EndPoints::Marched& EndPoints::marched(long precision) const {
    const std::lock_guard lock(mutex_);
    return level_for(marched_, precision,
                     [&](long bits) { return std::make_unique<Marched>(*this, bits); });
}

const EndPoints::Refined& EndPoints::refined(long precision) const {
    const std::lock_guard lock(mutex_);
    return level_for(refined_, precision,
                     [&](long bits) { return std::make_unique<Refined>(*this, bits); });
}

void EndPoints::prepare(long count, long precision) const {
    if (count > 0) marched(refines(precision) ? 0 : precision).at(count - 1);
}

GaussPoint EndPoints::point(long index, long precision) const {
    // At thousands of digits, even one step of a march is slower than a short expansion.
    constexpr long slow_march_bits = 4096;
    if (!refines(precision) &&
        (precision < slow_march_bits || index >= Refined::most_points(rung(precision)))) {
        return marched(precision).at(index);
    }
    const Refined& level = refined(precision);
    return level.points[index].get([&] { return refine(index, level); });
}

GaussPoint EndPoints::refine(long index, const Refined& level) const {
    const Ball known = marched(0).at(index).node;
    const long spread = spread_bits(equation_);
    // `prove_zero` takes steps whose series have bits / survey_bits terms. If y itself has fewer,
    // it is quicker to come closer first, by evaluating y at a tripling precision.
    std::vector<long> stages;
    if (equation_.degree < 2 * level.bits / survey_bits + 32) {
        for (long bits = level.bits / 3 + spare_bits; bits > survey_bits;
             bits = bits / 3 + spare_bits)
            stages.insert(stages.begin(), bits + spread);
    }
    Ball start = known.with_precision(survey_bits + spare_bits);
    for (const long bits : stages) {
        const Station station = equation_.evaluate(start, bits);
        start = station.place.u + halley_step(station, bits);
    }
    constexpr long step_loss_bits = 48;
    const std::optional<SimpleZero> zero = prove_zero(
        equation_, equation_.evaluate(start, level.bits + spread + step_loss_bits), level.bits);
    if (!zero || !((zero->u - known).magnitude() < isolation_radius(equation_, zero->u)))
        throw UndecidedError("a node of the rule could not be refined");
    return gauss_point(equation_, level.christoffel, *zero);
}

}  // namespace exquad

#include "rules/measures/refined_balls.hpp"

#include <algorithm>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// Fewer bits save little, and this many answer the usual questions with one computation.
constexpr long least_wanted_bits = 160;
constexpr long spare_bits = 32;
/// More bits mean a new derivation of the whole list, so a tie is given up on as soon as can be.
constexpr double cost_of_a_list = 1e6;

long accuracy_of(const RefinedBalls::Balls& balls) {
    Magnitude largest;
    for (const Ball& x : balls) largest = std::max(largest, x.least_magnitude());
    long least = Magnitude::max_exponent;
    for (const Ball& x : balls) {
        if (x.is_exact()) continue;
        if (!x.is_finite() || largest.is_zero()) return 0;
        least = std::min(least, x.contains_zero() ? largest.log2_upper() - x.radius().log2_upper()
                                                  : x.accuracy());
    }
    return least;
}

}  // namespace

std::shared_ptr<const RefinedBalls::Balls> RefinedBalls::at(long precision) const {
    const std::lock_guard lock(mutex_);
    // Steps are never small, since each of them starts afresh.
    const long wanted = std::max({precision + spare_bits, accuracy_ / 2 * 3, least_wanted_bits});
    while (accuracy_ < precision) {
        checkpoint();
        std::optional<Balls> balls = method_(wanted + loss_, wanted);
        const long accuracy = balls ? accuracy_of(*balls) : 0;
        if (accuracy < precision && loss_ < most_loss_) {
            const long more = accuracy > 0 ? wanted - accuracy : loss_ + wanted;
            loss_ = std::min(loss_ + more + spare_bits, most_loss_);
            continue;
        }
        if (!balls) throw UndecidedError(failure_);
        best_ = std::make_shared<const Balls>(std::move(*balls));
        accuracy_ = std::max(accuracy, precision);
    }
    return best_;
}

Expr RefinedBalls::value(std::size_t index, const PrintTree& text, const Expr& factor,
                         std::function<std::optional<Expr>()> exact) const {
    const Expr product = lazy_value({
        .label = plain(text),
        .text = [text] { return text; },
        .enclose =
            [list = shared_from_this(), index, factor](long precision) {
                return (*list->at(precision))[index] * enclose(factor, precision);
            },
        .expand = std::move(exact),
        .cost = cost_of_a_list,
    });
    return product / factor;
}

}  // namespace exquad

#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "algebra/print_tree.hpp"
#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// A list of numbers that are found together, by a method that loses an unknown number of bits.
/// The working precision rises until they are as accurate as was asked, and the loss is remembered
/// for the next question. Safe to use from several threads.
class RefinedBalls : public std::enable_shared_from_this<RefinedBalls> {
  public:
    using Balls = std::vector<Ball>;
    /// Works with `working` bits for a result of `wanted` bits. Empty if they were too few.
    using Method = std::function<std::optional<Balls>(long working, long wanted)>;

    /// In bits. `most` is where the search ends, as it must if a number is exactly zero.
    struct Loss {
        long expected;
        long most;
    };

    /// `failure` is the message of the `UndecidedError` if the method never gives a result.
    RefinedBalls(Method method, Loss loss, std::string failure)
        : method_(std::move(method)),
          failure_(std::move(failure)),
          most_loss_(loss.most),
          loss_(loss.expected) {}

    /// The numbers with this many correct bits. One that may be zero is measured against the
    /// largest.
    std::shared_ptr<const Balls> at(long precision) const;
    /// One of them as a lazy value. `text` is the expression of the language for the number times
    /// `factor`, and `exact` may find a closed form of that product.
    Expr value(std::size_t index, const PrintTree& text, const Expr& factor = 1,
               std::function<std::optional<Expr>()> exact = nullptr) const;

  private:
    Method method_;
    std::string failure_;
    long most_loss_;
    mutable std::mutex mutex_;
    mutable long loss_;
    mutable long accuracy_ = 0;
    mutable std::shared_ptr<const Balls> best_;
};

using SharedBalls = std::shared_ptr<const RefinedBalls>;

inline SharedBalls refined_balls(RefinedBalls::Method method, RefinedBalls::Loss loss,
                                 std::string failure) {
    return std::make_shared<RefinedBalls>(std::move(method), loss, std::move(failure));
}

}  // namespace exquad

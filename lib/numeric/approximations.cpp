#include "numeric/approximations.hpp"

#include <cmath>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/zero_test.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr long spare_bits = 24;
constexpr int rounds_before_a_proof = 3;
constexpr double fewest_deciding_bits = 2048;

}  // namespace

Approximations::Approximations(Expr x, long bits, std::string_view question)
    : x_(std::move(x)), form_(x_), bits_(bits), question_(question) {}

long Approximations::most_precision() {
    if (most_precision_ == 0) {
        long written_bits = height(to_function(x_).numerator());
        for (const Variable& variable : all_variables(x_)) {
            for (const Expr& argument : quantity(variable).arguments()) {
                written_bits = std::max(written_bits, height(to_function(argument).numerator()));
            }
        }
        const double extra =
            static_cast<double>(limits::deciding_bits.most) / std::sqrt(cost_of(x_));
        most_precision_ = bits_ + written_bits + std::lround(std::max(extra, fewest_deciding_bits));
    }
    return most_precision_;
}

long Approximations::next_precision() {
    if (precision_ == 0) return bits_ + spare_bits;
    if (precision_ >= most_precision()) give_up();
    const long accuracy = ball_.accuracy();
    // Once some bits are right, the number lost to cancellation is known.
    const long step = accuracy <= 0      ? precision_
                      : accuracy < bits_ ? bits_ - accuracy + spare_bits * rounds_
                                         : std::max(precision_ - bits_, spare_bits) * 2;
    return std::min(precision_ + step, most_precision());
}

const Ball& Approximations::next() {
    do {
        checkpoint();
        precision_ = next_precision();
        if (++rounds_ == rounds_before_a_proof) form_ = with_tails_apart(x_);
        ball_ = enclose(form_, precision_);
    } while (!ball_.is_finite());
    return ball_;
}

bool Approximations::is_exactly(const Rational& boundary) {
    const bool last_chance = precision_ >= most_precision();
    if (!last_chance && (rounds_ < rounds_before_a_proof || tested_ == boundary)) return false;
    tested_ = boundary;
    return provably_zero(x_ - boundary, last_chance ? Effort::thorough : Effort::quick);
}

std::optional<int> Approximations::side_of(const Rational& boundary) {
    if (rounds_ >= rounds_before_a_proof && ball_.accuracy() >= bits_ + spare_bits) {
        if (const BallSign side = enclose(form_ - boundary, precision_).sign()) return *side;
    }
    return is_exactly(boundary) ? std::optional(0) : std::nullopt;
}

void Approximations::give_up() const {
    std::string known = "it is undefined there, or too large to bound";
    if (ball_.is_finite() && ball_.contains_zero() && ball_.radius().log2_upper() > -spare_bits) {
        known = "that precision gives no digit of it";
    } else if (ball_.is_finite()) {
        const auto digits = static_cast<double>(ball_.radius().log2_upper()) * std::log10(2.0);
        known = std::string(ball_.contains_zero() ? "it is within" : "it lies within") + " 1e" +
                std::to_string(std::lround(std::ceil(digits)) + 1) + " of " +
                (ball_.contains_zero() ? "0, and may be exactly 0"
                                       : "a boundary, and may be exactly on it");
    }
    throw UndecidedError("cannot decide " + std::string(question_) + " of " + brief_text(x_) +
                         " at the limit of " + std::to_string(precision_) + " bits: " + known);
}

Ball enclose_accurately(const Expr& x, long bits) {
    for (Approximations approximations(x, bits, "the size");;) {
        const Ball& ball = approximations.next();
        if (ball.is_exact() || ball.accuracy() >= bits) return ball;
        if (ball.contains_zero() && approximations.is_exactly(0)) return {};
    }
}

}  // namespace exquad

// Cells are narrowed by Abbott's quadratic interval refinement: the secant picks one of 2^k parts,
// a sign change proves the pick, and k doubles with each success.
#include "numeric/roots/real_roots.hpp"

#include "algebra/printing.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/roots/isolation.hpp"

namespace exquad {
namespace {

class Refinement {
  public:
    Refinement(const IntegerPolynomial& p, Cell cell) : value_(p), cell_(std::move(cell)) {}

    Ball enclose(long precision) {
        const std::lock_guard lock(mutex_);
        while (bit_length(cell_.low) <= precision) narrow(precision + 1 - bit_length(cell_.low));
        return Ball::dyadic(2 * cell_.low + 1, cell_.exponent - 1, precision)
            .widened(Magnitude::power_of_two(cell_.exponent - 1));
    }

  private:
    void narrow(long missing_bits) {
        const long k = std::min(step_bits_, missing_bits);
        if (left_.accuracy() < k + 4 || right_.accuracy() < k + 4 || left_.contains_zero()) {
            const Ball left = value_(cell_.low, cell_.exponent, k + 4);
            right_ = value_(cell_.low + 1, cell_.exponent, k + 4);
            left_ = left;
        }
        const Rational share = (left_ / (left_ - right_)).scaled(k).midpoint().lower();
        const Integer parts = Integer(1) << k;
        const Integer pick =
            (cell_.low << k) + std::clamp<Integer>(floor(share + Rational(1, 2)), 1, parts - 1);
        const long exponent = cell_.exponent - k;
        const long next_accuracy = std::min(2 * k, missing_bits - k) + 4;

        Ball at_pick = value_(pick, exponent, next_accuracy);
        const bool zero_is_right = at_pick.is_positive() == left_.is_positive();
        Ball beside = value_(pick + (zero_is_right ? 1 : -1), exponent, next_accuracy);
        if (beside.is_positive() == at_pick.is_positive()) {
            step_bits_ = k / 2;  // With k = 1 this is plain bisection, which cannot miss.
            return;
        }
        cell_ = {zero_is_right ? pick : pick - 1, exponent};
        left_ = std::move(zero_is_right ? at_pick : beside);
        right_ = std::move(zero_is_right ? beside : at_pick);
        step_bits_ = std::max(step_bits_, 2 * k);
    }

    std::mutex mutex_;
    DyadicEvaluator value_;
    Cell cell_;
    Ball left_;
    Ball right_;
    long step_bits_ = 2;
};

class IsolatedRoots final : public RealRoots {
  public:
    IsolatedRoots(const IntegerPolynomial& p, const std::vector<Cell>& cells)
        : RealRoots(p), is_symmetric_(p.has_parity()) {
        for (const Cell& cell : cells) {
            refinements_.push_back(std::make_unique<Refinement>(polynomial(), cell));
        }
    }

    std::size_t size() const override { return refinements_.size(); }

    Ball enclose(std::size_t index, long precision) const override {
        if (is_symmetric_ && index < size() / 2) return -enclose(size() - 1 - index, precision);
        return refinements_[index]->enclose(precision);
    }

  private:
    bool is_symmetric_;
    std::vector<std::unique_ptr<Refinement>> refinements_;
};

}  // namespace

const std::string& RealRoots::polynomial_text() const {
    return text_.get([&] { return text_in_t(polynomial_); });
}

std::shared_ptr<const RealRoots> isolate_roots(const IntegerPolynomial& p,
                                               const std::vector<double>& guesses) {
    const std::optional<std::vector<Cell>> cells = isolate_near(p, guesses);
    return std::make_shared<IsolatedRoots>(primitive_part(p),
                                           cells ? *cells : isolate_by_bisection(p));
}

std::string text_in_t(const IntegerPolynomial& p) {
    return to_string(MultiPolynomial(p.over<Rational>(), integration_variable()));
}

}  // namespace exquad

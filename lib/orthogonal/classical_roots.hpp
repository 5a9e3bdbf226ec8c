#pragma once

#include <mutex>

#include "numeric/roots/real_roots.hpp"
#include "orthogonal/classical_zero.hpp"

namespace exquad {

/// The zeros, other than 0, of a classical orthogonal polynomial.
class ClassicalRoots final : public RealRoots {
  public:
    /// Null if starting values in double do not lead to a proof, as for extreme parameters.
    static std::shared_ptr<const ClassicalRoots> isolate(
        std::shared_ptr<const ClassicalPolynomial> y);

    ClassicalRoots(std::shared_ptr<const ClassicalPolynomial> y, std::vector<ZeroGuess> guesses);

    std::size_t size() const override { return polynomial().degree(); }
    Ball enclose(std::size_t index, long precision) const override;
    /// The zero, and the slope there up to sign.
    ClassicalZero zero(std::size_t index, long precision) const;

  private:
    struct Entry {
        /// Holds this zero and no other.
        Ball home;
        std::mutex mutex;
        ClassicalZero best;
        long precision = 0;
    };

    bool separate();

    std::shared_ptr<const ClassicalPolynomial> y_;
    /// For an even weight, these cover the positive zeros alone.
    std::vector<ZeroGuess> guesses_;
    mutable std::vector<Entry> entries_;
};

}  // namespace exquad

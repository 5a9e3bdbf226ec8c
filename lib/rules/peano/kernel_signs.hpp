#pragma once

#include <optional>
#include <vector>

#include "rules/peano/kernel.hpp"

namespace exquad {

/// A kernel, with the proof of where it is positive and where negative.
class KernelSigns {
  public:
    KernelSigns(const StandardRule& rule, int order);

    /// The number of sign changes, through zero or by a jump.
    int changes() const { return static_cast<int>(changes_.size()); }
    /// The place of change k, counted from the left.
    Ball place(int k, long precision) const;
    /// That place, if it is a knot or can be written in square roots.
    std::optional<Expr> exact_place(int k) const;

    /// The integral of the absolute value of the kernel.
    Ball area(long precision) const;
    /// That integral, if it can be written in square roots.
    std::optional<Expr> exact_area() const;

  private:
    /// A change at a zero inside a leading piece, or else at the knot before the piece.
    struct Change {
        int piece;
        std::optional<int> zero;
        bool mirrored = false;
    };

    SignPattern analyse(int piece) const;
    void list_changes();
    Ball zero_of(int piece, int zero, long precision) const;
    std::optional<std::vector<Expr>> exact_zeros(int piece) const;

    Kernel kernel_;
    std::vector<SignPattern> patterns_;
    std::vector<Change> changes_;
};

/// Whether the kernel of the highest order keeps one sign.
bool is_definite(const StandardRule& rule);

}  // namespace exquad

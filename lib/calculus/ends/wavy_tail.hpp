#pragma once

#include <optional>
#include <vector>

#include "calculus/ends/end_behavior.hpp"

namespace exquad {

/// An integrand toward an end, as waves of fixed frequency in X whose amplitudes die away, and a
/// rest. Such waves are far too many to sum, but integration by parts gives their integral.
class WavyTail {
  public:
    /// Empty if the side's integrand holds no such wave.
    static std::optional<WavyTail> of(const Approach& side);

    /// The rest, times |dt / dX|, as a formula whose variable is X.
    const Integrand& rest() const { return rest_; }
    /// A depth from which `integral_beyond` reaches this accuracy.
    long depth_for(long bits) const;
    /// The integral of the waves from that depth on, to about 2^-bits of their size there.
    Ball integral_beyond(long depth, long bits) const;

  private:
    /// amplitude × cos(frequency × X + phase).
    struct DyingWave {
        Integrand amplitude;
        EndBehavior behavior;
        Expr frequency;
        Expr phase;
    };

    WavyTail(std::vector<DyingWave> waves, const Expr& rest)
        : waves_(std::move(waves)), rest_(rest) {}

    std::vector<DyingWave> waves_;
    Integrand rest_;
};

/// Whether the integrand is one wave that never dies away, as t sin(t) is, and a part that does.
/// Its integral then diverges.
bool has_lasting_wave(const Approach& side);

/// The side from X = 1 to infinity of a formula in X.
Approach side_to_infinity(const Integrand& f);

}  // namespace exquad

#pragma once

#include <optional>

#include "calculus/ends/germ.hpp"
#include "calculus/survey/piece.hpp"

// How a function behaves toward the end of a side. The variable X of its germ is x if the end is
// infinite and 1/x if it is finite, so the point at depth d has X = 2^d either way.
namespace exquad {

/// A depth beyond which the side's integrand is defined and never equals the level.
std::optional<long> depth_beyond_zeros(const Approach& side, const Rational& level);
/// Whether the side's integrand is proved to stay bounded toward the end.
bool is_bounded_toward_end(const Approach& side);

/// A proved bound on the integrand from some depth on. The integral over x is that of
/// G = f × |dx / d log X| over log X, and it is G that this class bounds. Each method takes a
/// further power of X, for the moments toward an infinite end.
class EndBehavior {
  public:
    enum class Convergence {
        absolute,
        /// It converges, but like a power of log X: too slowly to be summed.
        too_slow,
        diverges,
        /// The bound does not converge, but the function oscillates within it.
        oscillates,
        unknown,
    };

    /// Empty if the integrand may be undefined toward the end, or no bound could be found.
    static std::optional<EndBehavior> of(const Approach& side);

    long depth() const { return depth_; }
    /// Whether `size_beyond` holds in the complex sector of `growth::supremum`.
    bool is_analytic() const { return is_analytic_; }
    bool oscillates() const { return oscillates_; }
    Convergence convergence(long power) const;
    /// Whether G tends to zero, but its bound does so only like a power of a logarithm.
    bool is_logarithmic() const;
    /// Whether the integrand itself is proved to tend to zero, or to stay away from zero. These are
    /// for an infinite end.
    bool dies_away() const;
    bool persists() const;

    // These need a depth of at least `depth()`. They are infinite if there is no bound.

    /// A bound on |G| X^power from that depth on.
    Magnitude size_beyond(long depth, long power) const;
    /// A bound on the integral of that.
    Magnitude integral_beyond(long depth, long power) const;

  private:
    EndBehavior(const growth::Germ& f, bool is_infinite);
    growth::Monomial order(long power) const;

    growth::Estimate estimate_;
    long depth_;
    bool is_analytic_;
    bool oscillates_;
    /// Whether G is as large as its bound, within a constant factor, and so keeps one sign.
    bool is_sharp_;
};

}  // namespace exquad

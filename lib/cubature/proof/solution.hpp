#pragma once

#include <memory>

#include "cubature/proof/square_system.hpp"
#include "numeric/balls/precision_cache.hpp"

namespace exquad::elements {

/// An exact solution of moment equations near a candidate, proved to exist and to be the only one
/// in a small box. It gives any number of digits. Spare unknowns keep the candidate's values.
class Solution {
    /// Only a proof makes one.
    struct Proved {
        long bits;
    };

  public:
    /// Null if no solution could be proved.
    static std::shared_ptr<const Solution> near(std::shared_ptr<const MomentEquations> equations,
                                                const Candidate& candidate);
    /// The zero of this system, or else of another for its candidate. If `bits` are few, the box of
    /// the proof is made that small, and `enclose` has them for nothing.
    static std::shared_ptr<const Solution> of(const SquareSystem& system, long bits = 0);

    const SquareSystem& system() const { return system_; }
    const MomentEquations& equations() const { return system_.equations(); }
    const Candidate& candidate() const { return system_.candidate(); }
    bool is_held(std::size_t unknown) const { return system_.is_held(unknown); }
    /// How many of the equations the proof covers. If their derivatives are dependent, it covers
    /// only an independent part, and the solution is not proved to be a rule of the degree.
    std::size_t rank() const { return system_.rank(); }
    bool covers_all() const { return system_.covers_all(); }

    /// Balls around the unknowns, with radii of about 2^-bits.
    const Balls& enclose(long bits) const { return bits <= box_bits_ ? box_ : cache_.at(bits); }
    /// About how many elementary functions cost as much as one enclosure.
    double cost() const { return static_cast<double>(rank() * count_points(candidate().rough())); }
    /// The residuals of all the equations there.
    Balls residuals(long bits) const;

    Solution(SquareSystem system, Proved proved);

  private:
    static std::shared_ptr<const Solution> proved(SquareSystem system, long bits);
    Balls improved(long bits) const;

    SquareSystem system_;
    /// The solution is the only one within 2^-box_bits_ of the system's centre.
    long box_bits_;
    Balls box_;
    PrecisionCache<Balls> cache_;
};

}  // namespace exquad::elements

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cubature/proof/candidate.hpp"
#include "cubature/proof/preconditioner.hpp"
#include "numeric/balls/precision_cache.hpp"

namespace exquad::elements {

/// An exact solution of moment equations near a candidate, proved to exist and to be the only one
/// in a small box. It gives any number of digits. Spare unknowns keep the candidate's values.
class Solution {
  public:
    /// Unknowns with a greater preference are solved for, and the others held, as far as the
    /// conditioning allows. Null if no solution could be proved.
    static std::shared_ptr<const Solution> near(std::shared_ptr<const MomentEquations> equations,
                                                const Candidate& candidate,
                                                const Vector& preferences = {});

    const MomentEquations& equations() const { return *equations_; }
    const Candidate& candidate() const { return candidate_; }
    bool is_held(std::size_t unknown) const;
    /// How many of the equations the proof covers. If their derivatives are dependent, it covers
    /// only an independent part, and the solution is not proved to be a rule of the degree.
    std::size_t rank() const { return solved_.size(); }
    bool covers_all() const { return rank() == equations_->size(); }

    /// Balls around the unknowns, with radii of about 2^-bits.
    const Balls& enclose(long bits) const { return bits <= centre_bits_ ? box_ : cache_.at(bits); }
    /// About how many elementary functions cost as much as one enclosure.
    double cost() const { return static_cast<double>(rank() * count_points(candidate_.rough())); }
    /// The residuals of all the equations there.
    Balls residuals(long bits) const;

    Solution(std::shared_ptr<const MomentEquations> equations, Candidate candidate);

  private:
    bool choose_system(const std::vector<Orbit>& orbits, double negligible,
                       const Vector& preferences);
    bool precondition(const std::vector<Orbit>& orbits);
    bool converge(const std::vector<Orbit>& orbits);
    bool prove();
    Balls improved(long bits) const;

    long precision_for(long bits) const;
    /// All the unknowns, given those that are solved for.
    Balls with_held(const Balls& x, long precision) const;
    Balls system_residuals(const Balls& x, long bits) const;
    std::vector<Balls> system_derivatives(const Balls& x, long bits) const;

    std::shared_ptr<const MomentEquations> equations_;
    Candidate candidate_;
    /// The square system: these unknowns, in these equations.
    std::vector<std::size_t> solved_, covered_;
    std::optional<Preconditioner> inverse_;
    /// The solution is the only one within 2^-centre_bits_ of the centre.
    Balls centre_;
    long centre_bits_;
    Balls box_;
    PrecisionCache<Balls> cache_;
};

}  // namespace exquad::elements

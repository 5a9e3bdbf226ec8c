#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "cubature/proof/candidate.hpp"
#include "cubature/proof/preconditioner.hpp"

namespace exquad::elements {

/// As many of the moment equations as are independent near a candidate, in as many of its unknowns,
/// with a centre that Newton's method has settled on. Spare unknowns keep the candidate's values.
/// It only proposes: `Solution` proves that a zero lies there.
class SquareSystem {
  public:
    /// More than the bits that any system loses whose Jacobian can be inverted in doubles.
    static constexpr long conditioning_bits = 64;
    using Accept = std::function<bool(const SquareSystem&)>;

    /// Unknowns with a greater preference are solved for, and the others held, as far as the
    /// conditioning allows. The first choice that converges and is accepted, if there is one.
    static std::optional<SquareSystem> near(std::shared_ptr<const MomentEquations> equations,
                                            const Candidate& candidate, const Vector& preferences,
                                            const Accept& accept = nullptr);
    /// The system for another candidate, which must solve the equations to first order. If it is
    /// very near and the preferences are the same, the choice and its inverse are kept. The result
    /// is only for `Solution::of`, since its centre has not yet settled.
    std::optional<SquareSystem> moved_to(const Candidate& candidate,
                                         const Vector& preferences) const;
    /// Chooses afresh, for the same candidate.
    std::optional<SquareSystem> chosen_again(const Accept& accept) const {
        return near(equations_, candidate_, preferences_, accept);
    }

    const MomentEquations& equations() const { return *equations_; }
    const Candidate& candidate() const { return candidate_; }
    bool is_held(std::size_t unknown) const;
    std::size_t rank() const { return solved_.size(); }
    bool covers_all() const { return rank() == equations_->size(); }
    /// The candidate, with these values for the unknowns that are not held.
    Candidate with_midpoints(const Balls& unknowns) const;

    /// These have an entry for each unknown that is solved for.
    const Balls& centre() const { return centre_; }
    /// Exact values that Newton's method takes to be within 2^-bits of the zero.
    Balls polished(long bits) const;
    /// Holds C F(x), where F is the residuals and C stands for the inverse of F'.
    Balls step_at(const Balls& x, long bits) const { return inverse_->times(residuals(x, bits)); }
    /// Whether the rows of I - C F' are proved to sum to at most 1/2 in size, over the box.
    bool contracts_on(const Balls& box) const;
    /// Moves the centre until the step there is proved to be at most 2^-(bits + 1), if it can.
    bool converge(long bits);

    long precision_for(long bits) const;
    /// All the unknowns, given those that are solved for.
    Balls with_held(const Balls& x, long bits) const;

  private:
    bool choose(const std::vector<Orbit>& orbits, double negligible);
    bool precondition(const std::vector<Orbit>& orbits);
    void start_at(const Candidate& start);
    Balls residuals(const Balls& x, long bits) const;
    template <class Real>
    std::vector<std::vector<Real>> derivatives(const Balls& x, long bits) const;

    std::shared_ptr<const MomentEquations> equations_;
    Candidate candidate_;
    Vector preferences_;
    /// These unknowns, in these equations.
    std::vector<std::size_t> solved_, covered_;
    std::optional<Preconditioner> inverse_;
    Balls centre_;
    /// The step that `converge` last found at the centre, which is not yet taken.
    Balls step_;
    /// The centre is thought to be within 2^-this of the zero.
    long reached_ = 0;
};

}  // namespace exquad::elements

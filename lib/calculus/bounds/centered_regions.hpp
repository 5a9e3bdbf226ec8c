#pragma once

#include <vector>

#include "calculus/taylor/integrand.hpp"

namespace exquad {

/// The region of f on an ellipse, by doubles. If the ellipse is too small for them to resolve, the
/// steps that are linear in t, such as t - 3/10, are done in balls.
Region region_about(const Integrand& f, const Ball& center, const Magnitude& width,
                    const Magnitude& height);

/// Sharper regions of f about one point, at ten times the cost. They see through cancellation, as
/// in t - sin(t).
class CenteredRegions {
  public:
    /// For ellipses whose half axes are a few times `scale`.
    CenteredRegions(Integrand f, Ball center, const Magnitude& scale);

    Region operator()(const Magnitude& width, const Magnitude& height) const;

  private:
    /// The results of the steps on a disc about the center.
    struct Disc {
        Magnitude radius;
        std::vector<Region> results;
    };

    Integrand f_;
    Ball center_;
    std::vector<Series> series_;
    std::vector<Disc> discs_;
};

}  // namespace exquad

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "calculus/survey/survey.hpp"

namespace exquad {

/// The factors (t - center)^k of the integrand, for each k below `count`.
struct Powers {
    int count = 1;
    Rational center = 0;
};

/// The bound size × distance^k, for the power k.
struct PowerBound {
    Magnitude size = Magnitude::infinity();
    Magnitude distance = Magnitude(1);
};

/// A part of a segment.
struct Panel {
    enum class Kind {
        /// A subinterval, with t for its variable.
        linear,
        /// The points from one depth to another toward a singular or infinite end, with the depth
        /// for its variable. Powers and logarithms of the distance to the end are smooth in that.
        logarithmic,
        /// All the points beyond a depth.
        remainder,
    };

    std::shared_ptr<const Segment> segment;
    Kind kind = Kind::linear;
    Subinterval part = {};
    long first_depth = 0;
    long last_depth = 0;
    /// How often it was halved, since it was a whole segment or an octave.
    long halvings = 0;
    /// The values of f, if a larger panel or this one has shown them.
    Ball values = Ball::indeterminate();
    /// The integrand here, once every switch is known to keep to one branch.
    std::optional<Integrand> smooth = std::nullopt;

    const Stretch& stretch() const { return segment->side.stretch; }
    /// Whether doubles are likely to fail here for want of bits, or through cancellation.
    bool is_deep() const;
    std::string place() const;

    /// Two panels that make up this one. From a remainder they are its first octave and the rest,
    /// unless `logarithmic` allows a longer step.
    std::array<Panel, 2> split(bool logarithmic) const;
    /// The values of f on a linear panel by balls, which are slower than doubles but see more.
    void sharpen_values();
    /// A bound on |t - center| at points within `reach` of the middle of a linear panel.
    Magnitude distance(const Powers& powers, const Magnitude& reach) const;
    /// For the points beyond a depth: the bound that the segment's behavior gives for the integral
    /// over them, or for the integrand as a function of the logarithm.
    PowerBound integral_beyond(long depth, const Powers& powers) const;
    PowerBound size_beyond(long depth, const Powers& powers) const;
};

/// One panel for each segment.
std::vector<Panel> whole_panels(const std::vector<Segment>& segments);

/// Throws `UndecidedError` if a panel with no bound may not be split again.
void check_unbounded(const Panel& panel);

/// For each power, about log2 of the integral of its product with |f|. The estimate is seldom far
/// too high, and a narrow peak never makes it too low.
std::vector<long> estimate_sizes(const std::vector<Segment>& segments, const Powers& powers);

}  // namespace exquad

#pragma once

#include <vector>

#include "calculus/panels/panel.hpp"

namespace exquad {

/// How one panel is to be integrated.
struct PlannedPanel {
    Panel panel;
    /// Of the Gauss-Legendre rule. With none, the panel adds `value` alone.
    int points = 0;
    Ball value = {};
    /// A bound on the error.
    PowerBound error = {};
    /// A bound on the integrand of the rule over the ellipse of radius 3/2 about [-1, 1].
    PowerBound near = {};
    /// How many bits below that bound the tolerance lies.
    long bits = 0;
    /// How many bits below the values on the panel itself it lies. With many waves, that is far
    /// fewer.
    long value_bits = 0;
    /// How many more bits t needs, for the nodes to differ by that much.
    long position_bits = 0;
};

/// Panels that cover the segments. On each, the error for every power is below about 2^-bits of its
/// size, as `estimate_sizes` gives it.
std::vector<PlannedPanel> plan_panels(const std::vector<Segment>& segments, const Powers& powers,
                                      std::vector<long> sizes, long bits);

/// A ball for each power, which holds its integral over all the panels.
std::vector<Ball> sum_panels(const std::vector<PlannedPanel>& plan, const Powers& powers);

}  // namespace exquad

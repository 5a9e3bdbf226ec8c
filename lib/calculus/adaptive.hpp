#pragma once

#include "calculus/survey.hpp"

namespace exquad {

/// A ball that holds the integral, by Gauss rules on panels of its own choosing. On each panel the
/// error is below 2^-bits of the survey's area.
Ball integrate_adaptively(const Survey& survey, long bits);

}  // namespace exquad

#pragma once

// All of exquad.

#if __cplusplus < 202002L
#error "exquad needs C++20: compile with -std=c++20"
#endif

#include "exquad/algebra/polynomial.hpp"
#include "exquad/algebra/rational.hpp"
#include "exquad/audit/refine.hpp"
#include "exquad/audit/scan.hpp"
#include "exquad/cubature/cubature.hpp"
#include "exquad/cubature/element.hpp"
#include "exquad/io/audit.hpp"
#include "exquad/io/files.hpp"
#include "exquad/io/latex.hpp"
#include "exquad/io/plot.hpp"
#include "exquad/io/table.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/lang/display.hpp"
#include "exquad/lang/interpreter.hpp"
#include "exquad/lang/value.hpp"
#include "exquad/numeric/expr.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/numeric/solve.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/rules/integrals.hpp"
#include "exquad/rules/measure.hpp"
#include "exquad/rules/newton.hpp"
#include "exquad/rules/peano.hpp"
#include "exquad/rules/rule.hpp"
#include "exquad/rules/stencils.hpp"
#include "exquad/rules/tableau.hpp"
#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"
#include "exquad/version.hpp"

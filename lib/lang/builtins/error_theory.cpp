#include "lang/builtin.hpp"

namespace exquad::lang {

Topic error_theory_topic() { return {"Errors and certified integrals", {}}; }

}  // namespace exquad::lang

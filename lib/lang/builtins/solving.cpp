#include "lang/builtin.hpp"

namespace exquad::lang {

Topic solving_topic() { return {"Solving", {}}; }

}  // namespace exquad::lang

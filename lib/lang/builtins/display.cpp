#include "exquad/lang/display.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

constexpr Builtin display_builtins[] = {
    {"explain(Q)",
     "The derivation of a rule: its Newton basis, the moments, the triangular system, the weights "
     "and the degree.",
     "explain(simpson())",
     [](const Arguments& args) { return Value::text(explain(args.rule("Q"))); }},
    {"latex(x)",
     "Any value as LaTeX for math mode. A rule becomes its sum, and a list of rows a matrix.",
     "latex(gauss(2))",
     [](const Arguments& args) { return Value::text(latex_of(args.value("x"))); }},
};

}  // namespace

Topic display_topic() { return {"Display", display_builtins}; }

}  // namespace exquad::lang

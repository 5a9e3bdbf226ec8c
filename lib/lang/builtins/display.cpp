#include "exquad/lang/display.hpp"
#include "exquad/rules/tableau.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

Value explanation(const Arguments& args) {
    if (const auto* method = args.value("Q").get_if<Tableau>()) {
        return Value::text(explain(*method, args.has("tol") ? args.rational("tol") : 0));
    }
    if (args.has("tol")) args.refuse("tol", "only a tableau is explained with a tolerance");
    return Value::text(explain(args.rule("Q")));
}

constexpr Builtin display_builtins[] = {
    {"explain(Q, tol=0)",
     "The derivation of a rule: its Newton basis, the moments, the triangular system, the weights "
     "and the degree. For a tableau, the proof of its order and the first condition that fails; "
     "`tol` is as in `order`.",
     "explain(simpson())", explanation},
    {"latex(x)",
     "Any value as LaTeX for math mode. A rule becomes its sum, and a list of rows a matrix.",
     "latex(gauss(2))",
     [](const Arguments& args) { return Value::text(latex_of(args.value("x"))); }},
};

}  // namespace

Topic display_topic() { return {"Display", display_builtins}; }

}  // namespace exquad::lang

#include "exquad/numeric/solve.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

Value zeros(const Arguments& args) {
    const std::vector<Expr> expressions = args.one_or_more("expressions");
    std::vector<Value> solutions;
    for (const std::vector<Expr>& solution : solve(expressions, args.one_or_more("symbols"))) {
        solutions.push_back(solution.size() == 1 ? Value(solution.front()) : Value(solution));
    }
    return solutions;
}

Value point(const Arguments& args) {
    const Expr x = args.expr("x");
    const std::vector<Expr> symbols = args.one_or_more("symbols");
    const int wanted = args.integer("sign");
    const Interval on = args.has("on") ? args.interval("on") : Interval(-1, 1);
    if (!on.low().is_rational() || !on.high().is_rational()) {
        args.refuse("on", "the ends must be fractions");
    }
    return find_point(x, symbols, wanted, on.low().to_rational(), on.high().to_rational());
}

constexpr Builtin solving_builtins[] = {
    {"solve(expressions, symbols)",
     "The real zeros that one or more rational functions share, exactly and in ascending order: "
     "numbers for one unknown, pairs for two. Any other symbol is a parameter; then the factors "
     "must be linear or quadratic, and the zeros hold for almost all its values.",
     "solve(gamma(rule([t0, 0, -t0])), t0)", zeros},
    {"find_point(x, symbols, sign, on=[-1, 1])",
     "Distinct fractions for the symbols that give `x` the sign -1, 0 or 1: the first such point "
     "on ever finer grids.",
     "find_point(gamma(rule([t0, t1, t2])), [t0, t1, t2], 1)", point},
};

}  // namespace

Topic solving_topic() { return {"Solving", solving_builtins}; }

}  // namespace exquad::lang

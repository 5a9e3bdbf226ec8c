#include "exquad/rules/families.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

template <Rule (*family)(const Measure&)>
Value fixed(const Arguments& args) {
    return family(args.measure());
}

template <Rule (*family)(int, const Measure&)>
Value sized(const Arguments& args) {
    const int n = args.integer("n");
    return family(n, args.measure());
}

template <Rule (*family)(int, const Measure&)>
Value one_step(const Arguments& args) {
    const int n = args.integer("n");
    return family(n, args.measure(Interval(0, 1)));
}

Value one_sided(const Arguments& args) {
    const int n = args.integer("n");
    const Side side = args.choice("side", {"left", "right"}) == 0 ? Side::left : Side::right;
    return radau(n, args.measure(), side);
}

constexpr Builtin families_builtins[] = {
    {"midpoint(on=[a, b], weight=W)", "The rule on the middle of the interval.",
     "gamma(midpoint())", fixed<midpoint>},
    {"trapezoid(on=[a, b], weight=W)", "The rule on the two ends.", "weights(trapezoid(on=[a, b]))",
     fixed<trapezoid>},
    {"simpson(on=[a, b], weight=W)", "The rule on the ends and the middle.",
     "weights(simpson(on=[0, h]))", fixed<simpson>},
    {"newton_cotes(n, on=[a, b], weight=W)", "n points in equal steps from end to end.",
     "weights(newton_cotes(5))", sized<newton_cotes>},
    {"newton_cotes_open(n, on=[a, b], weight=W)",
     "n points in equal steps, starting a whole step inside.", "nodes(newton_cotes_open(3))",
     sized<newton_cotes_open>},
    {"maclaurin(n, on=[a, b], weight=W)", "n points in equal steps, starting half a step inside.",
     "nodes(maclaurin(5))", sized<maclaurin>},
    {"gauss(n, on=[a, b], weight=W)", "The n-point rule of the highest degree, 2n - 1.", "gauss(3)",
     sized<gauss>},
    {"radau(n, on=[a, b], weight=W, side=left)",
     "The n-point rule of the highest degree that has one end as a node: `left` or `right`.",
     "nodes(radau(2, side=right))", one_sided},
    {"lobatto(n, on=[a, b], weight=W)",
     "The n-point rule of the highest degree that has both ends as nodes.", "nodes(lobatto(4))",
     sized<lobatto>},
    {"kronrod(n, on=[a, b], weight=W)",
     "The extension of `gauss((n - 1)/2)` to n points, for odd n.", "degree(kronrod(15))",
     sized<kronrod>},
    {"patterson(n, on=[a, b], weight=W)",
     "The nested extensions of the one-point Gauss rule, for n = 1, 3, 7, 15, ...",
     "degree(patterson(15))", sized<patterson>},
    {"extend(Q, k)", "The rule on the nodes of `Q` and the k more that raise the degree most.",
     "nodes(extend(trapezoid(), 2))",
     [](const Arguments& args) -> Value {
         const Rule q = args.rule("Q");
         return extend(q, args.integer("k"));
     }},
    {"clenshaw_curtis(n, on=[a, b], weight=W)", "The n nodes cos(j pi/(n - 1)), the ends included.",
     "weights(clenshaw_curtis(5))", sized<clenshaw_curtis>},
    {"fejer1(n, on=[a, b], weight=W)", "The n nodes cos((j + 1/2) pi/n).", "weights(fejer1(3))",
     sized<fejer1>},
    {"fejer2(n, on=[a, b], weight=W)", "The n nodes cos(j pi/(n + 1)), the ends left out.",
     "weights(fejer2(3))", sized<fejer2>},
    {"adams_bashforth(n, on=[0, 1], weight=W)",
     "The integral over [0, 1] from the n nodes 0, -1, -2, ...", "weights(adams_bashforth(3))",
     one_step<adams_bashforth>},
    {"adams_moulton(n, on=[0, 1], weight=W)",
     "The integral over [0, 1] from the n nodes 1, 0, -1, ...", "weights(adams_moulton(3))",
     one_step<adams_moulton>},
    {"left", "The lower end of the interval, for `radau`.", "nodes(radau(2, side=left))",
     [](const Arguments&) { return Value::text("left"); }},
    {"right", "The upper end of the interval, for `radau`.", "weights(radau(2, side=right))",
     [](const Arguments&) { return Value::text("right"); }},
};

}  // namespace

Topic families_topic() { return {"Families of rules", families_builtins}; }

}  // namespace exquad::lang

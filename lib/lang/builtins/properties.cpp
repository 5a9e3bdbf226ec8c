#include "exquad/rules/tableau.hpp"
#include "exquad/support/errors.hpp"
#include "lang/any_rule.hpp"
#include "lang/builtin.hpp"
#include "lang/kinds.hpp"
#include "lang/operators.hpp"

namespace exquad::lang {
namespace {

template <auto member>
Value property(const Arguments& args) {
    return (args.rule("Q").*member)();
}

/// For what a cubature rule has too.
template <auto member, auto cubature_member>
Value shared_property(const Arguments& args) {
    const auto* q = args.value("Q").get_if<Cubature>();
    return q != nullptr ? Value((q->*cubature_member)()) : property<member>(args);
}

Value nodes_of(const Arguments& args) {
    const auto* method = args.value("Q").get_if<Tableau>();
    return method != nullptr ? method->nodes()
                             : shared_property<&Rule::nodes, &Cubature::nodes>(args);
}

Value weights_of(const Arguments& args) {
    const auto* method = args.value("Q").get_if<Tableau>();
    return method != nullptr ? method->weights()
                             : shared_property<&Rule::weights, &Cubature::weights>(args);
}

Value degree(const Arguments& args) {
    if (!is_scalar(args.value("Q"))) return shared_property<&Rule::degree, &Cubature::degree>(args);
    const Expr polynomial = args.expr("Q");
    const std::vector<Expr> symbols = polynomial.symbols();
    if (!args.has("symbol") && symbols.size() > 1) {
        throw InputError("the polynomial has several symbols; name one, as in degree(p, " +
                         symbols.front().to_string() + ")");
    }
    const Expr variable = args.has("symbol") ? args.expr("symbol")
                          : symbols.empty()  ? symbol("t")
                                             : symbols.front();
    return std::ssize(coefficients(polynomial, variable)) - 1;
}

Value signs(const Arguments& args) {
    return map_items(args.value("Q"), [](const Value& x) -> Value {
        return is_rule(x) ? Expr(x.to_rule().sign()) : signum(x.to_expr());
    });
}

Value orders(const Arguments& args) {
    std::vector<Value> orders;
    for (const Point& point : args.rule("Q").points()) orders.emplace_back(point.derivative);
    return orders;
}

Value gamma(const Arguments& args) {
    if (is_scalar(args.value("Q"))) {
        args.refuse("Q", "gamma takes a rule; Euler's function is gamma_function(x)");
    }
    return args.rule("Q").gamma();
}

Value embedded(const Arguments& args) {
    const std::optional<Rule> inner = args.rule("Q").embedded();
    if (!inner) args.refuse("Q", "this rule is not the extension of another");
    return *inner;
}

constexpr Builtin properties_builtins[] = {
    {"nodes(Q)",
     "The nodes, ascending, or in the order given when they are symbols. A node comes once for "
     "each "
     "derivative that it uses.",
     "nodes(gauss(3))", nodes_of},
    {"weights(Q)", "The weights, in the order of the nodes.", "weights(rule([t0, t1]))",
     weights_of},
    {"orders(Q)", "For each weight, the order of the derivative that it multiplies.",
     "orders(rule([0, 0, 1]))", orders},
    {"degree(Q, symbol=t)",
     "The largest m such that the rule is exact on 1, t, ..., t^m. Of a polynomial, its degree; "
     "that "
     "of zero is -1.",
     "[degree(simpson()), degree(t^2 - 1)]", degree},
    {"guaranteed_degree(Q)", "A lower bound of the degree that holds by construction.",
     "guaranteed_degree(rule([t0, t1, t2]))",
     shared_property<&Rule::guaranteed_degree, &Cubature::guaranteed_degree>},
    {"gamma(Q)", "I(t^(m+1)) - Q(t^(m+1)), for the degree m: the first error.", "gamma(simpson())",
     gamma},
    {"sign(Q)", "The sign of a rule's `gamma`, or of a number. Of a formula, it is a formula.",
     "sign([midpoint(), 3 - pi])", signs},
    {"moment(Q, j)", "The rule's value on `t^j`.", "moment(rule([t0, t1, t2]), 3)",
     [](const Arguments& args) -> Value {
         const Rule q = args.rule("Q");
         return q.moment(args.integer("j"));
     }},
    {"condition(Q)", "The sum of |w| over |the sum of w|: how much the rule magnifies noise.",
     "N(condition(newton_cotes(21)), 4)", property<&Rule::condition>},
    {"interval(Q)", "The ends of the rule's interval, which must be finite.",
     "interval(adams_moulton(3))",
     [](const Arguments& args) -> Value {
         const Interval ends = args.rule("Q").measure().interval();
         return std::vector{ends.low(), ends.high()};
     }},
    {"weight_function(Q)", "The weight function of the rule.",
     "weight_function(gauss(2, weight=hermite()))",
     [](const Arguments& args) -> Value { return args.rule("Q").measure().weight(); }},
    {"is_symmetric(Q)", "Whether reflection about the middle leaves the rule as it is.",
     "is_symmetric(radau(3))", property<&Rule::is_symmetric>},
    {"uses_derivatives(Q)", "Whether any weight multiplies a derivative.",
     "uses_derivatives(rule([0, 0, 1]))", property<&Rule::uses_derivatives>},
    {"panels(Q)", "The number of panels of a composite rule, else 1.",
     "panels(composite(simpson(), 8))", property<&Rule::panels>},
    {"base(Q)", "The rule that a composite rule repeats; any other rule is its own base.",
     "base(composite(simpson(), 8)) == simpson()", property<&Rule::base>},
    {"embedded(Q)", "The rule that a Kronrod, Patterson or `extend` rule was built on.",
     "embedded(kronrod(7)) == gauss(3)", embedded},
    {"name(Q)", "Code that builds the rule. A rule in a list prints this way.",
     "name(gauss(3, on=[0, 1]))",
     [](const Arguments& args) {
         const auto* q = args.value("Q").get_if<Cubature>();
         return Value::text(q != nullptr ? q->name() : args.rule("Q").name());
     }},
};

}  // namespace

Topic properties_topic() { return {"Properties of a rule", properties_builtins}; }

}  // namespace exquad::lang

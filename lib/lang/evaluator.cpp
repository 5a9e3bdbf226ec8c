#include "lang/evaluator.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "lang/any_rule.hpp"
#include "lang/builtin.hpp"
#include "lang/hints.hpp"
#include "lang/kinds.hpp"
#include "lang/list.hpp"
#include "lang/operators.hpp"
#include "support/execution.hpp"

namespace exquad::lang {

namespace {

/// The functions of version 1.0. A variable of the same name never hid these, but a script may
/// have named a rule like any function that came later, and may still apply it by that name.
constexpr std::string_view first_functions =
    " N abs adams_bashforth adams_moulton all any apply atan base bracket ceil chebyshev1"
    " chebyshev2 clenshaw_curtis coefficients combine companions composite condition cos cosh"
    " definite degree denominator derivative embedded enclose error_bound error_constant"
    " error_term exp explain extend factorial fejer1 fejer2 find_point floor gamma gamma_function"
    " gauss guaranteed_degree hermite integrate interval is_rational is_symmetric jacobi join"
    " kronrod laguerre latex least_squares len lobatto log log_weight maclaurin max mean"
    " mean_coefficients midpoint min moment moments name newton_basis newton_cotes"
    " newton_cotes_open newton_moments newton_system nodes normal normal_equations numerator"
    " orders panels patterson peano product radau random_nodes range rationalize reverse root rule"
    " sign sign_changes simpson sin sinh solve sort sqrt subs sum symbols symmetric"
    " symmetric_coefficients tan tanh to_double trapezoid true_moment uses_derivatives"
    " weight_function weights ";

bool is_first_function(std::string_view name) {
    return io::contains(first_functions, ' ' + std::string(name) + ' ');
}

Value applied(const Rule& q, const Value& integrand) {
    const Expr f = integrand.to_expr();
    check_integrand(f);
    return q.apply(f);
}

}  // namespace

using Kind = Node::Kind;

void check_assignable(std::string_view name) {
    if (!is_name(name)) throw InputError(wording::in_quotes(name) + " is not a name");
    if (name == "t") throw InputError("t is the variable of integration; choose another name");
    if (name == "pi" || name == "true" || name == "false" || name == "help") {
        throw InputError(std::string(name) + " has a fixed meaning; choose another name");
    }
}

Value Evaluator::value_of(const Node& node) {
    checkpoint();
    return blaming(node.span, [&] { return by_kind(node); });
}

Value Evaluator::by_kind(const Node& node) {
    const std::vector<Node>& children = node.children;
    switch (node.kind) {
        case Kind::number:
            return Rational::parse(node.text);
        case Kind::text:
            return Value::text(wording::printable(node.text));
        case Kind::name:
            return named(node);
        case Kind::list:
            return detail::make_list(children.size(),
                                     [&](std::size_t i) { return value_of(children[i]); });
        case Kind::comprehension:
            return comprehension(node);
        case Kind::call:
            return call(node);
        case Kind::indexing:
            return indexing(node);
        case Kind::negation:
            return negate(value_of(children[0]));
        case Kind::power: {
            const Value base = value_of(children[0]);
            return operate(base, '^', value_of(children[1]));
        }
        case Kind::sum:
        case Kind::product:
            return fold_balanced(0, children.size(), node.kind == Kind::sum ? '+' : '*',
                                 [&](auto begin, auto end) { return chain(node, begin, end); });
        case Kind::comparison:
            break;
    }
    return comparison(node);
}

const Value* Evaluator::find_variable(std::string_view name) const {
    const auto local = std::find_if(locals_.rbegin(), locals_.rend(),
                                    [&](const auto& variable) { return variable.first == name; });
    if (local != locals_.rend()) return &local->second;
    const auto found = variables_.find(name);
    return found == variables_.end() ? nullptr : &found->second;
}

Value Evaluator::named(const Node& node) const {
    if (const Value* value = find_variable(node.text)) return *value;
    if (is_symbol_name(node.text)) return symbol(std::string(node.text));
    const Builtin* builtin = find_builtin(node.text);
    if (builtin != nullptr && builtin->is_constant()) return builtin->call({*builtin, {}});
    std::vector<std::string_view> known;
    for (const auto& variable : variables_) known.emplace_back(variable.first);
    for (const auto& local : locals_) known.push_back(local.first);
    throw InputError(about_unknown_name(node.text, std::move(known)));
}

Value Evaluator::comprehension(const Node& node) {
    check_assignable(node.text);
    const Node& source_node = node.children[1];
    const Value source = value_of(source_node);
    const std::size_t count = blaming(source_node.span, [&] { return source.items().size(); });
    const auto is_wanted = [&] {
        if (node.children.size() < 3) return true;
        const Node& condition = node.children[2];
        return blaming(condition.span, [&] { return value_of(condition).to_bool(); });
    };
    detail::List result;
    for (std::size_t i = 0; i < count; ++i) {
        progress(i, count);
        locals_.emplace_back(node.text, source.items()[i]);
        if (is_wanted()) result.push(value_of(node.children[0]));
        locals_.pop_back();
    }
    return std::move(result).finish();
}

Span Evaluator::name_span(const Node& call) const {
    // The search fails for pi typed as "π", and the whole call is then blamed.
    const std::size_t at = code_.substr(0, call.span.end).find(call.text, call.span.begin);
    return at == std::string_view::npos ? call.span : Span{at, at + call.text.size()};
}

Value Evaluator::call(const Node& node) {
    const Builtin* builtin = find_builtin(node.text);
    const Value* variable = find_variable(node.text);
    // A copy, since a comprehension among the arguments moves the local variables.
    const std::optional<Value> callee =
        variable != nullptr ? std::optional(*variable) : std::nullopt;
    if (builtin == nullptr || builtin->is_constant()) {
        if (callee) return call_variable(node, *callee);
        fail(name_span(node), about_unknown_function(node.text));
    }
    std::vector<Argument> arguments;
    arguments.reserve(node.children.size());
    for (const Node& child : node.children) {
        const Span span = child.span;
        arguments.push_back(
            {child.label, value_of(child), span, code_.substr(span.begin, span.end - span.begin)});
    }
    if (callee && is_rule(*callee) && !is_first_function(node.text) && arguments.size() == 1 &&
        arguments[0].name.empty() && is_scalar(arguments[0].value)) {
        return applied(callee->to_rule(), arguments[0].value);
    }
    return builtin->call({*builtin, std::move(arguments)});
}

/// Q(f) is `apply(Q, f)`. A formula cannot be called, since a(1 + t) may be a product with no *.
Value Evaluator::call_variable(const Node& node, const Value& callee) {
    const std::string name = wording::printable(node.text.substr(0, 60));
    if (is_cubature(callee) && node.children.size() == 1 && node.children[0].label.empty()) {
        return apply_cubature(callee, value_of(node.children[0]).to_expr());
    }
    if (is_cubature(callee))
        throw InputError("a rule applies to one formula, as in " + name + "(x*y)");
    if (!is_rule(callee)) {
        fail(name_span(node),
             name + " is " + describe(callee) + ", not a function; write " +
                 (is_list(callee) ? name + "[i] for an item"
                                  : "subs(" + name + ", t, x) or " + name + "*(x)"));
    }
    const Rule q = callee.to_rule();
    if (node.children.size() != 1 || !node.children[0].label.empty()) {
        throw InputError("a rule applies to one formula in t, as in " + name + "(t^2)");
    }
    return applied(q, value_of(node.children[0]));
}

Value Evaluator::indexing(const Node& node) {
    const Node& target = node.children[0];
    if (target.kind == Kind::name && find_variable(target.text) == nullptr) {
        if (const auto hint = about_square_call(target.text)) throw InputError(*hint);
    }
    Value result = value_of(target);
    for (std::size_t i = 1; i < node.children.size(); ++i) {
        if (!is_list(result)) throw InputError("only a list has items, not " + describe(result));
        const Node& index = node.children[i];
        result = blaming(index.span, [&] { return item_at(result, value_of(index)); });
    }
    return result;
}

/// A run of a sum's terms or a product's factors, each with the operator before it.
Value Evaluator::chain(const Node& node, std::size_t begin, std::size_t end) {
    Value result;
    for (std::size_t i = begin; i < end; ++i) {
        const Node& child = node.children[i];
        const Value operand = value_of(child);
        result = blaming(child.span, [&] {
            if (i > begin) return operate(result, child.label.front(), operand);
            if (child.label == "-") return negate(operand);
            return child.label == "/" ? operate(1, '/', operand) : operand;
        });
    }
    return result;
}

/// a < b < c holds if each comparison does.
Value Evaluator::comparison(const Node& node) {
    Value left = value_of(node.children[0]);
    for (std::size_t i = 1; i < node.children.size(); ++i) {
        Value right = value_of(node.children[i]);
        if (!compare(left, node.children[i].label, right)) return false;
        left = std::move(right);
    }
    return true;
}

}  // namespace exquad::lang

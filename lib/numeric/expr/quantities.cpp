#include "numeric/expr/quantities.hpp"

#include "exquad/numeric/rounding.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/layout.hpp"
#include "numeric/expr/typed_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

PrintTree call_layout(Function function, const std::vector<Expr>& arguments,
                      const Rational& exponent) {
    const std::string name(traits(function).name);
    if (function == Function::pi) return PrintTree::name(name);
    std::vector<PrintTree> inside;
    inside.reserve(arguments.size());
    for (const Expr& x : arguments) inside.push_back(unsettled_tree(x));
    if (function != Function::power) return PrintTree::call(name, inside);
    if (exponent == Rational(1, 2)) return PrintTree::call("sqrt", inside);
    const PrintTree& base = inside.front();
    const bool is_word =
        base.kind() == PrintTree::Kind::number || base.kind() == PrintTree::Kind::name;
    return PrintTree::power(is_word ? base : PrintTree::brackets(base),
                            PrintTree::brackets(print_tree(exponent)));
}

constexpr int digits_beside_a_root = 10;

}  // namespace

bool Quantity::is_call_of_any(std::initializer_list<Function> functions) const {
    return std::any_of(functions.begin(), functions.end(),
                       [&](Function function) { return is_call_of(function); });
}

const Quantity& quantity(const Variable& x) {
    static const Quantity any_symbol(Atom::Rank::symbol, "");
    return x.is_symbol() ? any_symbol : static_cast<const Quantity&>(x.atom());
}

Call::Call(Function function, std::vector<Expr> arguments, Rational exponent)
    : Quantity(all_constant(arguments) ? Rank::constant : Rank::function_of_symbols,
               plain(call_layout(function, arguments, exponent))),
      function_(function),
      arguments_(std::move(arguments)),
      exponent_(std::move(exponent)) {
    limits::argument_bytes.check(label().size());
    for (Expr& argument : arguments_) {
        argument = canonical(argument);
        for (const Variable& x : to_function(argument).variables()) {
            depth_ = std::max(depth_, quantity(x).depth() + 1);
        }
    }
    limits::function_depth.check(depth_);
}

PrintTree Call::print_tree() const {
    const auto layout = [function = function_, arguments = arguments_, exponent = exponent_] {
        return call_layout(function, arguments, exponent);
    };
    // What stands around pi or a power depends on its kind, so those show their structure.
    const bool is_plain_call =
        function_ != Function::pi && (function_ != Function::power || exponent_ == Rational(1, 2));
    return is_plain_call ? PrintTree::written(label(), layout) : layout();
}

Expr Call::with_arguments(const std::vector<Expr>& arguments) const {
    if (function_ == Function::power) return pow(arguments.front(), exponent_);
    return apply_function(function_, arguments);
}

Expr Call::slope(std::size_t index, const Expr& value) const {
    const Expr& u = arguments_[index];
    if (function_ == Function::power) return exponent_ / pow(u, 1 - exponent_);
    if (arguments_.size() == 1) return traits(function_).slope(u, value);
    // 1 where this argument is the one chosen, 0 where the other is, and undefined at the kink.
    const Expr lead = u - arguments_[1 - index];
    return (1 + (function_ == Function::max ? lead : -lead) / abs(lead)) / 2;
}

Ball Call::enclose(long precision) const {
    if (function_ == Function::pi) return pi_ball(precision);
    if (function_ == Function::gamma) return gamma_ball(argument().to_rational(), precision);
    const Ball x = exquad::enclose(argument(), precision);
    if (function_ == Function::power) return pow(x, exponent_);
    return traits(function_).numeric(x);  // min and max of constants never become atoms.
}

double Call::algebraic_degree() const {
    return function_ == Function::power ? exponent_.denominator().get_d() : 0;
}

int Call::relation_degree() const {
    const bool is_root = function_ == Function::power && exponent_.numerator() == 1;
    if (!is_root || exponent_.denominator() > limits::polynomial_degree.most) return 0;
    return static_cast<int>(exponent_.denominator().get_si());
}

PolynomialOver<Expr> Call::relation() const {
    std::vector<Expr> c(relation_degree() + 1);
    c.front() = -argument();
    c.back() = 1;
    return PolynomialOver<Expr>(std::move(c));
}

Root::Root(std::shared_ptr<const RealRoots> roots, std::size_t index)
    : Quantity(Rank::constant, "root of degree " + std::to_string(roots->polynomial().degree()) +
                                   ", number " + std::to_string(index + 1)),
      roots_(std::move(roots)),
      index_(index) {}

PrintTree Root::print_tree() const {
    const Decimal near = to_decimal(root_value(roots_, index_), digits_beside_a_root);
    return PrintTree::call("root", {roots_->polynomial_tree(), PrintTree::number(index_ + 1),
                                    PrintTree::option("near", exquad::print_tree(near))});
}

std::strong_ordering Root::break_tie(const Atom& other) const {
    const Root& rival = dynamic_cast<const Root&>(other);
    if (roots_ == rival.roots_ || polynomial() == rival.polynomial())
        return std::strong_ordering::equal;
    return roots_->polynomial_tree().text().compare(rival.roots_->polynomial_tree().text()) <=> 0;
}

LazyValue::LazyValue(Recipe recipe)
    : Quantity(Rank::constant, recipe.label), recipe_(std::move(recipe)) {}

// A lazy value is defined by its expression in the language, and by nothing else.
std::strong_ordering LazyValue::break_tie(const Atom& other) const {
    return text().compare(other.text()) <=> 0;
}

std::optional<Expr> LazyValue::expansion() const {
    return expansion_.get([&] { return recipe_.expand ? recipe_.expand() : std::nullopt; });
}

Ball LazyValue::enclose(long precision) const {
    const std::lock_guard lock(mutex_);
    if (best_precision_ < precision) {
        best_ = recipe_.enclose(precision);
        best_precision_ = precision;
    }
    return best_.with_precision(precision);
}

Expr root_value(std::shared_ptr<const RealRoots> roots, std::size_t index) {
    return make_expr(Variable(std::make_shared<Root>(std::move(roots), index)));
}

Expr lazy_value(LazyValue::Recipe recipe) {
    return make_expr(Variable(std::make_shared<LazyValue>(std::move(recipe))));
}

bool holds(const Expr& x, const std::function<bool(const Quantity&)>& test) {
    const std::vector<Variable> variables = all_variables(x);
    return std::any_of(variables.begin(), variables.end(),
                       [&](const Variable& v) { return test(quantity(v)); });
}

double cost_of(const Expr& x) {
    double cost = 1;
    for (const Variable& v : all_variables(x)) cost = std::max(cost, quantity(v).cost());
    return cost;
}

bool is_in_radicals(const Expr& x) {
    return !holds(x, [](const Quantity& atom) { return atom.is_root() || atom.is_lazy(); });
}

Expr expand_lazy_values(const Expr& x, std::optional<Quantity::Laziness> only) {
    return replace_variables(x, [&](const Variable& variable) -> std::optional<Expr> {
        const Quantity& atom = quantity(variable);
        if (only && atom.laziness() != *only) return std::nullopt;
        const std::optional<Expr> expansion = atom.expansion();
        return expansion ? std::optional(expand_lazy_values(*expansion, only)) : std::nullopt;
    });
}

Expr settled(const Expr& x) { return expand_lazy_values(x, Quantity::Laziness::sum); }

}  // namespace exquad

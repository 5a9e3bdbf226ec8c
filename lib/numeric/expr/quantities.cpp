#include "numeric/expr/quantities.hpp"

#include <array>

#include "exquad/numeric/rounding.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

struct Elementary {
    Function function;
    std::string_view name;
    Expr (*exact)(const Expr&);
    Ball (*numeric)(const Ball&);
};

constexpr std::array<Elementary, 10> elementary_functions{{
    {Function::exp, "exp", exp, exp},
    {Function::log, "log", log, log},
    {Function::sin, "sin", sin, sin},
    {Function::cos, "cos", cos, cos},
    {Function::tan, "tan", tan, tan},
    {Function::atan, "atan", atan, atan},
    {Function::sinh, "sinh", sinh, sinh},
    {Function::cosh, "cosh", cosh, cosh},
    {Function::tanh, "tanh", tanh, tanh},
    {Function::abs, "abs", abs, abs},
}};

const Elementary& elementary(Function function) {
    return *std::find_if(elementary_functions.begin(), elementary_functions.end(),
                         [&](const Elementary& entry) { return entry.function == function; });
}

std::string call_text(Function function, const Expr& argument, const Rational& exponent) {
    if (function == Function::pi) return "pi";
    const std::string inside = plain_text(argument);
    limits::argument_bytes.check(inside.size());
    const std::string bracketed = '(' + inside + ')';
    if (function == Function::gamma) return "gamma_function" + bracketed;
    if (function != Function::power) return std::string(elementary(function).name) + bracketed;
    if (exponent == Rational(1, 2)) return "sqrt" + bracketed;
    const bool is_word = inside.find_first_of("+-*/^(") == std::string::npos;
    return (is_word ? inside : bracketed) + "^(" + exponent.to_string() + ')';
}

constexpr int digits_beside_a_root = 10;

}  // namespace

Call::Call(Function function, Expr argument, Rational exponent)
    : Quantity(argument.is_constant() ? Rank::constant : Rank::function_of_symbols,
               call_text(function, argument, exponent)),
      function_(function),
      argument_(std::move(argument)),
      exponent_(std::move(exponent)) {
    for (const Variable& x : to_function(argument_).variables()) {
        if (const auto* inner = x.as<Call>()) depth_ = std::max(depth_, inner->depth_ + 1);
    }
    limits::function_depth.check(depth_);
}

Expr Call::with_argument(const Expr& argument) const {
    if (function_ == Function::pi) return pi();
    if (function_ == Function::gamma) return gamma_function(argument.to_rational());
    if (function_ == Function::power) return pow(argument, exponent_);
    return elementary(function_).exact(argument);
}

Ball Call::enclose(long precision) const {
    if (function_ == Function::pi) return pi_ball(precision);
    if (function_ == Function::gamma) return gamma_ball(argument_.to_rational(), precision);
    const Ball argument = exquad::enclose(argument_, precision);
    if (function_ == Function::power) return pow(argument, exponent_);
    return elementary(function_).numeric(argument);
}

int Call::relation_degree() const {
    const bool is_root = function_ == Function::power && exponent_.numerator() == 1;
    if (!is_root || exponent_.denominator() > limits::polynomial_degree.most) return 0;
    return static_cast<int>(exponent_.denominator().get_si());
}

PolynomialOver<Expr> Call::relation() const {
    std::vector<Expr> c(relation_degree() + 1);
    c.front() = -argument_;
    c.back() = 1;
    return PolynomialOver<Expr>(std::move(c));
}

Root::Root(std::shared_ptr<const RealRoots> roots, std::size_t index)
    : Quantity(Rank::constant, "root of degree " + std::to_string(roots->polynomial().degree()) +
                                   ", number " + std::to_string(index + 1)),
      roots_(std::move(roots)),
      index_(index) {}

std::string Root::text() const {
    return "root(" + roots_->polynomial_text() + ", " + std::to_string(index_ + 1) +
           ", near=" + to_decimal(root_value(roots_, index_), digits_beside_a_root).to_string() +
           ')';
}

LazyValue::LazyValue(Recipe recipe)
    : Quantity(Rank::constant, recipe.label), recipe_(std::move(recipe)) {}

const std::optional<Expr>& LazyValue::expansion() const {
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

Expr expand_lazy_values(const Expr& x, const std::function<bool(const LazyValue&)>& wanted) {
    return replace_variables(x, [&](const Variable& variable) -> std::optional<Expr> {
        const auto* lazy = variable.as<LazyValue>();
        if (lazy == nullptr || !wanted(*lazy)) return std::nullopt;
        const std::optional<Expr>& expansion = lazy->expansion();
        if (!expansion) return std::nullopt;
        return expand_lazy_values(*expansion, wanted);
    });
}

Expr settled(const Expr& x) { return expand_lazy_values(x, &LazyValue::prints_expanded); }

}  // namespace exquad

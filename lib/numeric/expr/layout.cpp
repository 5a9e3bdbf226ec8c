#include "numeric/expr/layout.hpp"

#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

/// Whether the decimal is written with no exponent.
bool is_positional(const Decimal& x) {
    constexpr long smallest_exponent = -3;
    return smallest_exponent <= x.exponent && x.exponent < std::ssize(x.digits);
}

/// The decimal's digits with their point, and without its sign and any exponent.
std::string mantissa_text(const Decimal& x) {
    const long place = is_positional(x) ? x.exponent : 0;
    std::string text;
    text.reserve(x.digits.size() + 16);  // with room for a sign and an exponent
    if (place < 0) return std::move(text.append("0.").append(-place - 1, '0').append(x.digits));
    text.append(x.digits, 0, place + 1);
    if (place + 1 < std::ssize(x.digits)) text.append(".").append(x.digits, place + 1);
    return text;
}

/// A root's text is long, so a constant that uses one root many times prints as subs(f, t, root).
std::optional<Variable> root_to_name(const Expr& x) {
    if (!x.is_constant()) return std::nullopt;
    const RationalFunction& f = *as_function(x);
    std::vector<Variable> roots = f.variables();
    std::erase_if(roots, [](const Variable& v) { return !quantity(v).is_root(); });
    if (roots.size() != 1) return std::nullopt;
    if (f.is_polynomial() && f.numerator().degree_in(roots[0]) == 1) return std::nullopt;
    return roots[0];
}

}  // namespace

PrintTree print_tree(const Decimal& x) {
    PrintTree size = PrintTree::number(mantissa_text(x));
    if (!is_positional(x)) size = PrintTree::scientific(size, x.exponent);
    return PrintTree::sum({{x.negative ? '-' : '+', size}});
}

// Tables print millions of decimals, so this goes straight to the text.
std::string Decimal::to_string() const {
    std::string text = mantissa_text(*this);
    if (negative) text.insert(0, 1, '-');
    if (!is_positional(*this)) text.append("e").append(std::to_string(exponent));
    return text;
}

PrintTree print_tree(const Expr& x) { return unsettled_tree(settled(x)); }

PrintTree unsettled_tree(const Expr& x) {
    if (const Rational* value = as_rational(x)) return print_tree(*value);
    const std::optional<Variable> root = root_to_name(x);
    if (!root) return print_tree(*as_function(x));
    return PrintTree::call("subs", {unsettled_tree(with_t_for(*root, x)), PrintTree::name("t"),
                                    root->atom().print_tree()});
}

PrintTree print_tree(const Interval& on) {
    const auto end = [](const std::optional<Expr>& x, char side) {
        return x ? print_tree(*x) : PrintTree::sum({{side, PrintTree::name("inf")}});
    };
    return PrintTree::list({end(on.finite_low(), '-'), end(on.finite_high(), '+')});
}

PrintTree list_tree(const std::vector<Expr>& values) {
    std::vector<PrintTree> items;
    items.reserve(values.size());
    for (const Expr& x : values) items.push_back(print_tree(x));
    return PrintTree::list(items);
}

PrintTree tree_in_t(const IntegerPolynomial& p) {
    const MultiPolynomial in_t(p.over<Rational>(), integration_variable());
    return PrintTree::written(to_string(in_t), [in_t] { return print_tree(in_t); });
}

std::string plain_text(const Expr& x) {
    if (const Rational* value = as_rational(x)) return value->to_string();
    return root_to_name(x) ? plain(unsettled_tree(x)) : to_string(*as_function(x));
}

std::string brief_text(const Expr& x) {
    constexpr std::size_t longest = 100;
    std::string text = plain_text(x);
    if (text.size() <= longest) return text;
    return text.substr(0, longest / 2) + " ... " + text.substr(text.size() - longest / 3);
}

}  // namespace exquad

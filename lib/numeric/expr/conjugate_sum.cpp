#include "numeric/expr/conjugate_sum.hpp"

#include <map>

#include "algebra/trace.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

// The trace takes an inverse modulo the polynomial, whose cost grows like the fourth power of this.
constexpr int most_degree = 64;
// Each term is written out, so sums beyond a few rules of that degree are not tried.
constexpr std::size_t most_terms = 512;

/// For the zeros of one polynomial, by index: the function of t that the terms apply to each.
struct Conjugates {
    IntegerPolynomial polynomial;
    std::map<std::size_t, Expr> functions;
};

/// x with its lazy functions of roots written out. Where the zeros of a polynomial are symmetric,
/// each negative one is written as minus a positive one.
Expr in_positive_roots(const Expr& x) {
    const Expr written = expand_lazy_values(x, Quantity::Laziness::function_of_root);
    return replace_variables(written, [](const Variable& v) -> std::optional<Expr> {
        const auto* root = v.as<Root>();
        if (root == nullptr || !root->polynomial().has_parity()) return std::nullopt;
        const std::size_t mirror = root->roots()->size() - 1 - root->index();
        if (mirror <= root->index()) return std::nullopt;
        return -root_value(root->roots(), mirror);
    });
}

std::optional<Expr> trace(const Conjugates& set) {
    const Expr& f = set.functions.begin()->second;
    const int n = set.polynomial.degree();
    const int copies = set.polynomial.has_parity() ? 2 : 1;
    const auto is_f = [&](const auto& entry) { return same_form(entry.second, f); };
    if (copies * std::ssize(set.functions) != n ||
        !std::all_of(set.functions.begin(), set.functions.end(), is_f)) {
        return std::nullopt;
    }
    const PolynomialOver<Expr> omega = set.polynomial.over<Expr>();
    const auto modulo_omega = [&](const Expr& p) -> std::optional<PolynomialOver<Expr>> {
        const std::optional<PolynomialOver<Expr>> in_t = as_polynomial(p, integration_variable());
        return in_t ? std::optional(*in_t % omega) : std::nullopt;
    };
    const auto top = modulo_omega(numerator(f));
    const auto bottom = modulo_omega(denominator(f));
    if (!top || !bottom) return std::nullopt;
    // Half of the zeros give half of the trace only if f is even on the zeros.
    if (copies == 2) {
        const PolynomialOver<Expr> mixed = *top * bottom->substituted(0, -1);
        if (!((mixed - mixed.substituted(0, -1)) % omega).is_zero()) return std::nullopt;
    }
    const std::optional<Expr> sum = weighted_trace(omega.derivative(), omega, *top, *bottom);
    return sum ? std::optional(*sum / copies) : std::nullopt;
}

}  // namespace

std::optional<Expr> sum_over_conjugates(const std::vector<Expr>& terms) {
    if (terms.size() > most_terms || !all_constant(terms)) return std::nullopt;
    std::vector<Conjugates> sets;
    std::vector<Expr> plain;
    for (const Expr& given : terms) {
        const Expr term = in_positive_roots(given);
        std::vector<Variable> roots = all_variables(term);
        std::erase_if(roots, [](const Variable& v) { return !quantity(v).is_root(); });
        if (roots.empty()) {
            if (!to_function(term).is_polynomial()) return std::nullopt;
            plain.push_back(term);
            continue;
        }
        const Root& root = *roots.front().as<Root>();
        if (roots.size() > 1 || root.polynomial().degree() > most_degree) return std::nullopt;
        auto set = std::find_if(sets.begin(), sets.end(), [&](const Conjugates& known) {
            return known.polynomial == root.polynomial();
        });
        if (set == sets.end()) set = sets.insert(set, {root.polynomial(), {}});
        set->functions[root.index()] += with_t_for(roots.front(), term);
    }
    for (const Conjugates& set : sets) {
        const auto is_zero = [](const auto& entry) { return is_plain_zero(entry.second); };
        if (std::all_of(set.functions.begin(), set.functions.end(), is_zero)) continue;
        const std::optional<Expr> sum = trace(set);
        if (!sum) return std::nullopt;
        plain.push_back(*sum);
    }
    return balanced_sum(std::move(plain));
}

}  // namespace exquad

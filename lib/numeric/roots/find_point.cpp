#include <algorithm>
#include <numeric>

#include "exquad/numeric/solve.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr long most_points = 20'000;

/// Tries the grids of 1, 2, 3, ... steps a side, each in lexicographic order.
struct Search {
    const Expr& expression;
    const std::vector<Expr>& symbols;
    int wanted_sign;
    Rational low;
    Rational high;
    long tried = 0;

    bool suits(const std::vector<Expr>& point) {
        checkpoint();
        if (++tried > most_points) {
            throw UndecidedError("the sign is " + std::to_string(wanted_sign) +
                                 " at none of the first " + std::to_string(most_points) +
                                 " points; it may still be so elsewhere");
        }
        try {
            return sign(subs(expression, symbols, point)) == wanted_sign;
        } catch (const DomainError&) {
            return false;  // A pole has no sign.
        }
    }

    /// The first suitable point whose leading coordinates lie the `chosen` steps from the low end.
    std::optional<std::vector<Expr>> complete(std::vector<int>& chosen, int steps) {
        if (chosen.size() == symbols.size()) {
            const int common = std::accumulate(chosen.begin(), chosen.end(), steps,
                                               [](int a, int b) { return std::gcd(a, b); });
            if (common > 1) return std::nullopt;  // A coarser grid had this point.
            std::vector<Expr> point;
            point.reserve(chosen.size());
            for (const int k : chosen) point.emplace_back(low + (high - low) * k / steps);
            return suits(point) ? std::optional(point) : std::nullopt;
        }
        for (int k = 0; k <= steps; ++k) {
            if (std::find(chosen.begin(), chosen.end(), k) != chosen.end()) continue;
            chosen.push_back(k);
            if (auto point = complete(chosen, steps)) return point;
            chosen.pop_back();
        }
        return std::nullopt;
    }
};

void check_symbols(const Expr& expression, const std::vector<Expr>& symbols) {
    if (symbols.empty()) throw InputError("the list of symbols is empty");
    limits::search_symbols.check(std::ssize(symbols));
    for (const Expr& name : symbols) {
        const Variable x = to_symbol(name);
        if (std::count(symbols.begin(), symbols.end(), name) > 1) {
            throw InputError("the symbol " + x.atom().text() + " is given twice");
        }
    }
    for (const Expr& name : expression.symbols()) {
        if (std::find(symbols.begin(), symbols.end(), name) != symbols.end()) continue;
        throw InputError("the sign also depends on " + name.to_string() +
                         ": list it, or give it a value with subs");
    }
}

}  // namespace

std::vector<Expr> find_point(const Expr& expression, const std::vector<Expr>& symbols,
                             int wanted_sign, const Rational& low, const Rational& high) {
    if (wanted_sign < -1 || wanted_sign > 1) throw InputError("a sign is -1, 0 or 1");
    if (low >= high) throw InputError("the interval is empty: its ends must ascend");
    check_symbols(expression, symbols);
    Search search{expression, symbols, wanted_sign, low, high};
    for (int steps = std::max(static_cast<int>(symbols.size()) - 1, 1);; ++steps) {
        std::vector<int> chosen;
        if (auto point = search.complete(chosen, steps)) return *point;
    }
}

}  // namespace exquad

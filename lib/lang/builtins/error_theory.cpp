#include <algorithm>

#include "exquad/rules/integrals.hpp"
#include "exquad/rules/peano.hpp"
#include "lang/builtin.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/peano/kernel.hpp"
#include "rules/peano/kernel_text.hpp"

namespace exquad::lang {
namespace {

constexpr int default_digits = 20;

std::optional<int> order(const Arguments& args) {
    return args.has("r") ? std::optional(args.integer("r")) : std::nullopt;
}

/// A number with no closed form prints as digits, and `N` can still get more of them.
Value readable(const Expr& x) {
    const std::optional<Variable> atom = as_variable(x);
    if (!atom || !quantity(*atom).is_lazy()) return x;
    return Value::shown_as(x, to_decimal(x, default_digits).to_string());
}

Value kernel_pieces(const Arguments& args) {
    const Rule q = args.rule("Q");
    const std::vector<KernelPiece> pieces = peano(q, order(args));
    const bool has_roots = std::any_of(pieces.begin(), pieces.end(), [](const KernelPiece& piece) {
        return !is_in_radicals(piece.to);
    });
    std::vector<std::string> texts;
    if (has_roots && pieces.front().from.is_constant() && pieces.back().to.is_constant()) {
        texts = unexpanded_pieces(q, order(args).value_or(q.degree() + 1), pieces);
    }
    std::vector<Value> rows;
    for (const auto& [from, to, polynomial] : pieces) {
        const Value shown =
            texts.empty() ? polynomial : Value::shown_as(polynomial, texts[rows.size()]);
        rows.emplace_back(std::vector<Value>{from, to, shown});
    }
    return rows;
}

Value sign_changes(const Arguments& args) {
    const Rule q = args.rule("Q");
    std::vector<Value> places;
    for (const Expr& place : sign_changes(q, order(args))) places.push_back(readable(place));
    return places;
}

Value bound(const Arguments& args) {
    const Rule q = args.rule("Q");
    return readable(error_bound(q, order(args)));
}

Value enclosure(const Arguments& args) {
    const Rule q = args.rule("Q");
    const Enclosure ends = enclose(q, args.integrand("f"));
    return std::vector<Decimal>{ends.low, ends.high};
}

Value verdict(const Arguments& args) {
    const Rule a = args.rule("A");
    const Rule b = args.rule("B");
    return Value::text(bracket(a, b, args.integrand("f")).to_string());
}

Value integral(const Arguments& args) {
    const Expr f = args.integrand("f");
    const Interval on = args.has("on") ? args.interval("on") : Interval(-1, 1);
    return integrate(f, on, args.has("digits") ? args.integer("digits") : default_digits);
}

constexpr Builtin error_theory_builtins[] = {
    {"peano(Q, r=degree + 1)",
     "The Peano kernel of order `r`, as a list of pieces `[from, to, polynomial]`. The error of "
     "`Q` on f is the integral of the kernel times the r-th derivative of f.",
     "peano(midpoint())", kernel_pieces},
    {"sign_changes(Q, r=degree + 1)", "The points where the Peano kernel changes sign.",
     "sign_changes(simpson(), 2)", sign_changes},
    {"definite(Q)", "Whether the Peano kernel of the highest order keeps one sign. This is proved.",
     "definite(rule([-11/20, 11/20]))",
     [](const Arguments& args) -> Value { return definite(args.rule("Q")); }},
    {"error_constant(Q)",
     "`gamma(Q)` over (m + 1)!, for the degree m. It describes the error only if `Q` is definite.",
     "error_constant(gauss(3))",
     [](const Arguments& args) -> Value { return error_constant(args.rule("Q")); }},
    {"error_bound(Q, r=degree + 1)",
     "The least c such that the error is never above c times the largest size of the r-th "
     "derivative. Without a closed form it prints 20 digits, and `N` gives more.",
     "error_bound(simpson(), 3)", bound},
    {"error_term(Q)",
     "The error in textbook form: an equation if `Q` is definite, and else an inequality.",
     "error_term(simpson(on=[0, h]))",
     [](const Arguments& args) { return Value::text(error_term(args.rule("Q")).statement); }},
    {"enclose(Q, f)",
     "An interval `[low, high]` that is proved to hold the true integral of `f`, from the value "
     "and the Peano kernel of `Q`. The ends are rounded outward.",
     "enclose(composite(simpson(), 8), 2/(1 + t^2))", enclosure},
    {"bracket(A, B, f)",
     "Proves that the integral of `f` lies between the values of two rules, or says which "
     "condition fails.",
     "bracket(midpoint(), trapezoid(), exp(t))", verdict},
    {"integrate(f, on=[-1, 1], digits=20)",
     "The integral of `f`, correctly rounded. Every digit is proved.",
     "integrate(exp(-t^2), on=[0, 1], digits=30)", integral},
};

}  // namespace

Topic error_theory_topic() { return {"Errors and certified integrals", error_theory_builtins}; }

}  // namespace exquad::lang

#include "algebra/multi_gcd.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/approximations.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/zero_test.hpp"

namespace exquad {
namespace {

/// The first accuracy tried for a sign. It is small, since one correct bit decides.
constexpr long sign_bits = 40;
/// How many points are tried to show that a formula is not zero, and at what precision.
constexpr int witness_attempts = 8;
constexpr long witness_bits = 1024;

/// True only if x is not zero at some point. Points are tried at several scales and signs.
bool has_witness(const Expr& x) {
    const std::vector<Expr> symbols = x.symbols();
    for (int attempt = 0; attempt < witness_attempts; ++attempt) {
        // Probe points are integers of up to a few thousand. These primes bring them near 1 and 50.
        const int scale = (attempt % 2 == 0 ? 1 : -1) * (attempt < 4 ? 4001 : 101);
        std::vector<Expr> point;
        for (const Surd& c : probe_point(symbols.size(), attempt))
            point.push_back(make_expr(c / scale));
        try {
            if (!enclose(subs(x, symbols, point), witness_bits).contains_zero()) return true;
        } catch (const DomainError&) {
            continue;  // The point is outside the domain, and proves nothing.
        }
    }
    return false;
}

bool is_zero(const Expr& x) {
    if (x.is_constant()) return sign(x) == 0;
    const std::vector<Variable>& variables = as_function(x)->numerator().variables();
    if (std::all_of(variables.begin(), variables.end(), std::mem_fn(&Variable::is_symbol)))
        return false;
    if (has_witness(x)) return false;
    if (provably_zero(x, Effort::thorough)) return true;
    throw UndecidedError("cannot decide whether " + brief_text(x) +
                         " is identically zero: no value that was tried tells it from zero");
}

}  // namespace

int sign(const Expr& x) {
    if (const Rational* value = as_rational(x)) return sign(*value);
    if (const std::optional<Surd> surd = as_surd(x)) return sign(*surd);
    if (!x.is_constant()) {
        throw UndecidedError("the sign of " + brief_text(x) + " depends on the symbol " +
                             x.symbols().front().to_string() + ": give it a value with subs");
    }
    for (Approximations approximations(x, sign_bits, "the sign");;) {
        if (const std::optional<int> known = approximations.next().sign()) return *known;
        if (approximations.is_exactly(0)) return 0;
    }
}

bool operator==(const Expr& a, const Expr& b) {
    if (same_form(a, b)) return true;
    return (as_rational(a) == nullptr || as_rational(b) == nullptr) && is_zero(a - b);
}

std::strong_ordering operator<=>(const Expr& a, const Expr& b) {
    const Rational* first = as_rational(a);
    const Rational* second = as_rational(b);
    if (first != nullptr && second != nullptr) return *first <=> *second;
    return sign(a - b) <=> 0;
}

}  // namespace exquad

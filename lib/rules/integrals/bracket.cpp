// A definite rule errs by c f^(r)(xi). So if that derivative keeps one sign, the side on which the
// rule errs is known, and two rules that err on opposite sides trap the integral. Opposite signs of
// gamma alone prove nothing.

#include <ostream>
#include <utility>

#include "calculus/integral.hpp"
#include "exquad/rules/integrals.hpp"
#include "exquad/rules/peano.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/integrals/derivative_sign.hpp"
#include "rules/integrals/enclosure.hpp"
#include "rules/peano/kernel.hpp"

namespace exquad {
namespace {

constexpr long most_comparing_bits = 512;

/// What a rule's error term says about f.
struct ErrorSign {
    std::string derivative;
    DerivativeSign of_derivative;
    /// That of I - Q, where zero counts as either.
    int sign = 0;

    std::string fact() const {
        const int s = *of_derivative.sign;
        return derivative + (s > 0 ? " >= 0" : s < 0 ? " <= 0" : " = 0");
    }
};

ErrorSign error_sign(const Rule& q, const Expr& f) {
    const StandardRule base(q.base());
    const int order = base.degree() + 1;
    const DerivativeSign found = derivative_sign(f, order, reach_of(q, base));
    return {"f^(" + std::to_string(order) + ')', found,
            found.sign.value_or(0) * sign(base.error_constant())};
}

/// Where the two values really lie, if a short integration shows it.
std::string actual_sides(const Bracket& bracket, const Integral& of_f) {
    try {
        for (long bits = 128; bits <= most_comparing_bits; bits *= 4) {
            const Ball integral = of_f.enclose(bits);
            const int first = (enclose(bracket.low, bits + 64) - integral).sign().value_or(0);
            const int second = (enclose(bracket.high, bits + 64) - integral).sign().value_or(0);
            if (first * second < 0)
                return "; by direct integration, it lies between them all the same";
            if (first * second > 0) {
                return std::string("; in fact both values are ") + (first > 0 ? "above" : "below") +
                       " the integral";
            }
        }
    } catch (const LimitError&) {
        // The remark is not worth a long wait.
    } catch (const UndecidedError&) {
        // Nor does the verdict depend on it.
    }
    return "";
}

/// "2.0000 <= I <= 3.0862", with the digits that tell the ends apart.
std::string inequality(const Expr& low, const Expr& high) {
    for (long precision = 128;; precision *= 2) {
        const Ball from = enclose(low, precision);
        const Ball to = enclose(high, precision);
        const bool clear = (to - from).accuracy() > 16 || precision >= 8192;
        if (clear || (from.is_exact() && to.is_exact())) {
            const Enclosure ends = round_outward(hull(from, to));
            return ends.low.to_string() + " <= I <= " + ends.high.to_string();
        }
    }
}

std::string indefinite_rules(bool first, bool second) {
    if (!first && !second) return "neither rule is definite: their Peano kernels change sign";
    return std::string(first ? "the second" : "the first") +
           " rule is not definite: its Peano kernel changes sign";
}

}  // namespace

Bracket bracket(const Rule& a, const Rule& b, const Expr& f) {
    if (a.measure() != b.measure()) {
        throw DomainError("the rules are for different integrals: one over " +
                          a.measure().to_string() + ", the other over " + b.measure().to_string());
    }
    const bool a_is_definite = definite(a);
    const bool b_is_definite = definite(b);
    const Integral integral(f, a.measure().interval());
    Bracket result{false, a.apply(f), b.apply(f), ""};
    const auto failure = [&](const std::string& condition) {
        result.reason = condition + actual_sides(result, integral);
        return result;
    };
    if (!a_is_definite || !b_is_definite)
        return failure(indefinite_rules(a_is_definite, b_is_definite));

    const ErrorSign first = error_sign(a, f);
    const ErrorSign second = error_sign(b, f);
    for (const ErrorSign& error : {first, second}) {
        if (!error.of_derivative.sign)
            return failure(error.derivative + ' ' + error.of_derivative.obstacle);
    }
    if (first.sign * second.sign > 0) {
        result.reason = std::string("the errors have the same sign: no value is ") +
                        (first.sign > 0 ? "above" : "below") + " the integral";
        return result;
    }
    if (first.sign < second.sign) std::swap(result.low, result.high);
    result.proved = true;
    result.reason = inequality(result.low, result.high) + ", as both rules are definite and " +
                    first.fact() + (first.fact() == second.fact() ? "" : " and " + second.fact());
    return result;
}

std::string Bracket::to_string() const { return (proved ? "proved: " : "not proved: ") + reason; }

std::ostream& operator<<(std::ostream& out, const Bracket& bracket) {
    return out << bracket.to_string();
}

}  // namespace exquad

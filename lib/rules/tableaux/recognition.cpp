#include "rules/tableaux/recognition.hpp"

#include "algebra/integer.hpp"
#include "exquad/rules/families.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/tableaux/tableau_form.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// Enough bits to measure distances far below the tolerance.
long precision_below(const Rational& tolerance) { return 64 + bit_length(tolerance.denominator()); }

/// An upper bound of the sum of |u_j - v_j|.
Magnitude row_distance(const std::vector<Expr>& u, const std::vector<Expr>& v, long precision) {
    checkpoint();
    Magnitude sum;
    for (std::size_t j = 0; j < u.size(); ++j)
        sum += (enclose(u[j], precision) - enclose(v[j], precision)).magnitude();
    return sum;
}

/// The first classical tableau that is within the distance of the method, in b and in each row.
std::optional<Tableau> classical_within(const Tableau& method, const Rational& distance) {
    const int s = method.stages();
    if (s < 2 || !all_constant(entries_of(method))) return std::nullopt;
    const long precision = precision_below(distance);
    const Magnitude allowed = Ball(distance, precision).least_magnitude();
    const auto are_near = [&](const std::vector<Expr>& u, const std::vector<Expr>& v) {
        return row_distance(u, v, precision) < allowed;
    };
    const ExprMatrix& a = method.matrix();
    for (const Tableau& classical :
         {collocation(gauss(s)), collocation(radau(s, Measure(), Side::right)), radau_ia(s),
          collocation(lobatto(s)), lobatto_iiib(s), lobatto_iiic(s)}) {
        if (are_near(method.weights(), classical.weights()) &&
            std::equal(a.begin(), a.end(), classical.matrix().begin(), are_near)) {
            return classical;
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Tableau> classical_original(const Tableau& method) {
    // The distance only picks the candidate. Two classical tableaux are much further apart.
    const std::optional<Tableau> near = classical_within(method, Rational(1, 1L << 40));
    if (!near) return std::nullopt;
    const std::vector<Expr> own = entries_of(method);
    return std::equal(own.begin(), own.end(), entries_of(*near).begin(), same_form) ? near
                                                                                    : std::nullopt;
}

// The sum of a tree with n vertices is linear in b and in each of n - 1 copies of A. Let the norm
// of b be the sum of its sizes, and that of A the largest norm of a row. If the norms of one
// tableau are beta and alpha, and those of the differences are epsilon and delta, then the sums of
// the two differ by at most (beta + epsilon) (alpha + delta)^(n-1) - beta alpha^(n-1).
std::optional<NearbyOrder> order_from_nearby(const Tableau& method, const Rational& tolerance) {
    const std::optional<Tableau> classical = classical_within(method, tolerance);
    if (!classical) return std::nullopt;
    const long precision = precision_below(tolerance);
    const auto distance = [&](const std::vector<Expr>& u, const std::vector<Expr>& v) {
        return Ball::exactly(row_distance(u, v, precision), precision);
    };
    const std::vector<Expr> zeros(method.stages());
    Ball alpha;
    Ball delta;
    for (int i = 0; i < method.stages(); ++i) {
        alpha = max(alpha, distance(classical->matrix()[i], zeros));
        delta = max(delta, distance(classical->matrix()[i], method.matrix()[i]));
    }
    // The bound grows with each norm, so upper bounds of them will do.
    Ball size = distance(classical->weights(), zeros);
    Ball change = distance(classical->weights(), method.weights());
    const Ball allowed(tolerance, precision);
    NearbyOrder result{*classical};
    for (const int most = classical->order();
         result.order < most && (allowed - change).is_positive(); ++result.order) {
        change = change * (alpha + delta) + size * delta;
        size *= alpha;
    }
    return result;
}

}  // namespace exquad

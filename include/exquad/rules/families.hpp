#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "exquad/rules/rule.hpp"

// In every family n is the number of points. A rule that does not exist throws `DomainError`.
namespace exquad {

Rule midpoint(const Measure& measure = {});
Rule trapezoid(const Measure& measure = {});
Rule simpson(const Measure& measure = {});
/// Equal steps from end to end.
Rule newton_cotes(int n, const Measure& measure = {});
/// Equal steps, starting a whole step inside.
Rule newton_cotes_open(int n, const Measure& measure = {});
/// Equal steps, starting half a step inside.
Rule maclaurin(int n, const Measure& measure = {});

/// The integral over [0, 1] from the nodes 0, -1, -2, ...; with `step`, over that interval.
Rule adams_bashforth(int n, const Measure& step = Interval(0, 1));
/// The integral over [0, 1] from the nodes 1, 0, -1, ...; with `step`, over that interval.
Rule adams_moulton(int n, const Measure& step = Interval(0, 1));

/// Graça's W_k: the combination of the rules g(-t_i) + g(t_i) that has the highest degree. The t_i
/// refer to [-1, 1], so 0 stands for the midpoint rule and 1 for the trapezoid.
Rule symmetric(const std::vector<Expr>& ts, const Measure& measure = {});
/// The coefficients a_i of that combination, in the order given.
std::vector<Expr> symmetric_coefficients(const std::vector<Expr>& ts);
/// k distinct fractions in (0, 1), each the simplest within `tolerance` of a uniform draw. A seed
/// gives the same list on every platform and in every release.
std::vector<Expr> random_nodes(int k, std::uint64_t seed = 0,
                               const Rational& tolerance = Rational(1, 10000));

enum class Side { left, right };

Rule gauss(int n, const Measure& measure = {});
/// Gauss with one end of the interval as a node.
Rule radau(int n, const Measure& measure = {}, Side side = Side::left);
/// Gauss with both ends as nodes.
Rule lobatto(int n, const Measure& measure = {});
/// The extension of gauss((n - 1) / 2), for odd n.
Rule kronrod(int n, const Measure& measure = {});
/// The nested extensions of the one-point Gauss rule, for n = 1, 3, 7, 15, ...
Rule patterson(int n, const Measure& measure = {});
/// The interpolatory rule on the nodes of q and the k more that raise the degree most.
Rule extend(const Rule& q, int k);
/// The same for another measure, with the nodes of q first moved to its interval.
Rule extend(const Rule& q, int k, const Measure& measure);

/// Nodes cos(j pi / (n - 1)), the ends included.
Rule clenshaw_curtis(int n, const Measure& measure = {});
/// Nodes cos((j + 1/2) pi / n).
Rule fejer1(int n, const Measure& measure = {});
/// Nodes cos(j pi / (n + 1)), the ends left out.
Rule fejer2(int n, const Measure& measure = {});

/// One of the rules that `make tables` writes.
struct StandardTable {
    /// Such as "gauss/lobatto_05".
    std::string file_stem;
    /// Such as "lobatto(5)".
    std::string code;
};

std::vector<StandardTable> standard_tables();

}  // namespace exquad

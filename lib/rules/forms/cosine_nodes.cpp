#include "rules/forms/cosine_nodes.hpp"

#include <set>

#include "exquad/rules/families.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/identities.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// A node that is shift + scale × cos(angle × pi), with a positive scale and an angle in (0, 1).
struct CosineNode {
    std::size_t place;
    Expr shift;
    Expr scale;
    Rational angle;
};

}  // namespace

std::vector<Expr> with_cosines_as_roots(const std::vector<Expr>& nodes, std::size_t most_kept) {
    std::vector<CosineNode> found;
    std::set<Variable> atoms;
    Integer parts = 1;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (as_function(nodes[i]) == nullptr) continue;
        for (const Variable& atom : as_function(nodes[i])->variables()) {
            const std::optional<Rational> turn = angle_of_sine(atom);
            if (!turn) continue;
            const std::optional<PolynomialOver<Expr>> line = as_polynomial(nodes[i], atom);
            if (!line || line->degree() != 1 || !(*line)[1].is_constant()) return nodes;
            const int side = sign((*line)[1]);
            found.push_back({i, (*line)[0], side * (*line)[1], Rational(1, 2) - side * *turn});
            atoms.insert(atom);
            parts = lcm(parts, found.back().angle.denominator());
            break;
        }
    }
    if (atoms.size() <= most_kept || parts > limits::chebyshev_points.most) return nodes;
    // These are cos(j pi / parts), for j from parts - 1 down to 1.
    const std::vector<Expr> cosines = fejer2(static_cast<int>(parts.get_si()) - 1).nodes();
    std::vector<Expr> rewritten = nodes;
    for (const auto& [place, shift, scale, angle] : found) {
        const std::size_t j = (angle * parts).numerator().get_ui();
        rewritten[place] = shift + scale * cosines[cosines.size() - j];
    }
    return rewritten;
}

}  // namespace exquad

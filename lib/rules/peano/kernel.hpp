#pragma once

#include <memory>
#include <vector>

#include "exquad/rules/rule.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/roots/sign_pattern.hpp"

namespace exquad {

/// The interval that is carried to [-1, 1]: that of an integral, or the least one that holds the
/// nodes and the point of a stencil. Empty if symbols hide the order of those.
std::optional<Interval> known_frame(const Rule& q);
/// The same, but it throws `DomainError` if there is none.
Interval frame_of(const Rule& q);

/// A stencil or a rule for weight 1, carried to [-1, 1], with its points ascending and none of
/// weight zero. A stencil's own derivative counts among them, with weight -1.
class StandardRule {
  public:
    /// Throws `DomainError` if the rule has no Peano kernel.
    explicit StandardRule(const Rule& q);

    const std::vector<Point>& points() const { return points_; }
    /// The order of the derivative that the rule approximates; -1 for an integral.
    int target_order() const { return target_order_; }
    bool is_stencil() const { return target_order_ >= 0; }
    int degree() const { return degree_; }
    /// The integral of the kernel of the highest order.
    const Expr& error_constant() const { return error_constant_; }
    bool is_symmetric() const { return symmetric_; }
    int highest_derivative() const;
    /// Throws `DomainError` unless the rule has a kernel of this order.
    void check_order(int order) const;
    /// The least interval that holds [-1, 1] and the nodes.
    const Interval& reach() const { return reach_; }
    bool reaches_outside() const { return reach_ != Interval(-1, 1); }
    /// Whether Hermite's remainder shows the rule to be definite, as it does for Gauss rules.
    bool is_plainly_definite() const;

  private:
    std::vector<Point> points_;
    int target_order_ = -1;
    int degree_ = 0;
    Expr error_constant_;
    bool symmetric_ = false;
    Interval reach_{-1, 1};
};

/// The least interval that holds that of q and its nodes, given its base carried to [-1, 1].
Interval reach_of(const Rule& q, const StandardRule& base);

/// The Peano kernel of a standard rule: a spline that is zero far to the left, and takes on new
/// powers at each knot. Piece i lies between knots i and i + 1.
class Kernel {
  public:
    Kernel(const StandardRule& rule, int order);
    Kernel(const Kernel&) = delete;
    Kernel& operator=(const Kernel&) = delete;

    int order() const { return order_; }
    int pieces() const { return static_cast<int>(knots_.size()) - 1; }
    const Expr& knot(int i) const { return knots_[i].position; }
    /// Whether the pieces on both sides of the knot are one polynomial.
    bool is_smooth_at(int i) const { return knots_[i].jumps.empty(); }
    /// A symmetric kernel is even or odd, as its order is, and has a knot at 0.
    bool is_symmetric() const { return symmetric_; }
    /// The pieces from which symmetry gives the rest.
    int leading_pieces() const { return symmetric_ ? pieces() / 2 : pieces(); }
    /// Whether the ends and coefficients of all pieces can be written with square roots.
    bool is_in_square_roots() const;

    /// Piece i, exactly, as a polynomial in t.
    PolynomialOver<Expr> piece(int i) const;
    /// The polynomial in t that the kernel gains at each knot, once [-1, 1] is moved to
    /// middle ± half. See `pieces_from_gains`.
    std::vector<PolynomialOver<Expr>> gains(const Expr& middle = 0, const Expr& half = 1) const;
    /// A leading piece, in the variable that runs over it from 0 to 1.
    const BallPolynomial& local_piece(int i, long precision) const;
    /// A lower bound of the multiplicity of the zero at the right end of a leading piece.
    int zeros_at_end(int i) const;
    /// Whether the values at the middles of the pieces prove that it takes both signs.
    bool visibly_changes_sign() const;

  private:
    /// Past its knot, the kernel gains size × (t - knot)^power / power!.
    struct Jump {
        int power;
        Expr size;
    };
    struct Knot {
        Expr position;
        std::vector<Jump> jumps;
    };

    std::vector<Jump>& jumps_at(const Expr& position);
    PolynomialOver<Expr> gain_at(int i, const Expr& middle = 0, const Expr& half = 1) const;
    std::vector<BallPolynomial> local_pieces(long precision) const;

    int order_;
    int target_order_;
    bool symmetric_;
    std::vector<Knot> knots_;
    PrecisionCache<std::vector<BallPolynomial>> local_;
};

/// The pieces of a kernel. All its gains add up to zero, so each is summed from the nearer end.
template <class Piece>
std::vector<Piece> pieces_from_gains(const std::vector<Piece>& gains) {
    const int count = static_cast<int>(gains.size()) - 1;
    std::vector<Piece> pieces(count);
    parallel_for(2, [&](std::size_t side) {
        Piece sum;
        for (int i = 0; side == 0 && 2 * i < count; ++i) pieces[i] = sum = sum + gains[i];
        for (int i = count - 1; side == 1 && 2 * i >= count; --i)
            pieces[i] = sum = sum - gains[i + 1];
    });
    return pieces;
}

}  // namespace exquad

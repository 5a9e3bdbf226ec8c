#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/cubature/element.hpp"
#include "exquad/rules/rule.hpp"

namespace exquad {

class CubatureForm;

/// A rule for integrals in several variables. It is immutable, cheap to copy and safe to share
/// between threads, and it computes only what it is asked for.
class Cubature {
  public:
    static constexpr std::string_view noun = "a cubature rule";

    const Element& element() const;
    /// An expression of the language that builds this rule, such as "conical(3, on=triangle())".
    std::string name() const;

    std::vector<Coordinates> nodes() const;
    /// In the order of the nodes.
    std::vector<Expr> weights() const;

    /// The largest m such that the rule is exact on all polynomials of total degree m; -1 if it
    /// misses the constants.
    int degree() const;
    /// A lower bound of the degree that holds by construction.
    int guaranteed_degree() const;

    /// Q(f) for a formula in x, y and z; beyond three dimensions, in x1, x2, x3, x4 and so on.
    Expr apply(const Expr& f) const;
    /// The image of the rule on another element of the same shape, vertex for vertex.
    Cubature moved_to(const Element& element) const;

    /// A small table, with the degree.
    std::string to_string() const;

    /// The combination of two rules of degree m that has a higher degree. Throws `DomainError`
    /// unless their errors on the degree m + 1 are in one proportion. Equal errors give
    /// (a + b) / 2 and a warning. Call it unqualified: `exquad::mean` names the mean of two
    /// `Rule`s.
    friend Cubature mean(const Cubature& a, const Cubature& b);

  private:
    friend class CubatureForm;
    explicit Cubature(std::shared_ptr<const CubatureForm> form) : form_(std::move(form)) {}
    std::shared_ptr<const CubatureForm> form_;
};

/// The smallest rule that we have of at least this degree, with positive weights and points inside.
/// It is fully symmetric on the triangle up to degree 20, and on the tetrahedron up to 10.
Cubature cubature(int degree, const Element& on);
/// Searches for a small, fully symmetric rule with positive weights and points inside, and proves
/// it. Throws `UndecidedError` if the search from this seed finds none.
Cubature find_cubature(int degree, const Element& on, std::uint64_t seed = 0);

/// n Gauss-Jacobi points in each direction, for the degree 2n - 1.
Cubature conical(int n, const Element& on);
/// The rule of degree 2s + 1 on rational points of a triangle or a tetrahedron.
Cubature grundmann_moeller(int s, const Element& on);
/// The product of rules on intervals. The last coordinate changes fastest.
Cubature tensor(const std::vector<Rule>& factors);
/// Smolyak's combination of the products of rules for one measure, given from coarse to fine.
Cubature sparse_grid(const std::vector<Rule>& levels, int dimension);
/// The rule with the given nodes and weights.
Cubature cubature_with_weights(const std::vector<Coordinates>& nodes,
                               const std::vector<Expr>& weights, const Element& on);

// Rules combine only on one element. Nodes that they share are merged.
Cubature operator+(const Cubature& a, const Cubature& b);
Cubature operator-(const Cubature& a, const Cubature& b);
Cubature operator-(const Cubature& q);
Cubature operator*(const Expr& factor, const Cubature& q);
Cubature operator*(const Cubature& q, const Expr& factor);
Cubature operator/(const Cubature& q, const Expr& divisor);

/// Equal elements, and equal weights at equal nodes in any order.
bool operator==(const Cubature& a, const Cubature& b);
std::ostream& operator<<(std::ostream& out, const Cubature& q);

}  // namespace exquad

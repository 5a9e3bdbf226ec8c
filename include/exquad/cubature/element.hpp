#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

struct ElementForm;

/// A point, with one coordinate for each dimension.
using Coordinates = std::vector<Expr>;

/// What a cubature rule integrates over: an affine image of one of six reference elements, or a
/// product of intervals with their weights. It is immutable and cheap to copy.
class Element {
  public:
    static constexpr std::string_view noun = "an element";

    int dimension() const;
    /// In the order of the reference element's. Throws `DomainError` for a product that has a
    /// weight, or more than three dimensions.
    std::vector<Coordinates> vertices() const;
    /// The integral of 1, which the weights of a rule sum to.
    Expr volume() const;
    /// "triangle()", or "triangle([[0, 0], [2, 0], [0, 1]])".
    std::string to_string() const;

  private:
    friend struct ElementForm;
    explicit Element(std::shared_ptr<const ElementForm> form) : form_(std::move(form)) {}
    std::shared_ptr<const ElementForm> form_;
};

// With no vertices, these are the unit simplices, [0, 1]^2, [0, 1]^3, the unit triangle times
// [0, 1], and the pyramid over [0, 1]^2 with the apex (0, 0, 1). Vertices may come in any order and
// hold symbols. They must be an affine image of those, so a square's form a parallelogram.
Element triangle(const std::vector<Coordinates>& vertices = {});
Element tetrahedron(const std::vector<Coordinates>& vertices = {});
Element square(const std::vector<Coordinates>& vertices = {});
Element cube(const std::vector<Coordinates>& vertices = {});
Element prism(const std::vector<Coordinates>& vertices = {});
Element pyramid(const std::vector<Coordinates>& vertices = {});

/// Whether integrals over the two are the same, whatever the order of their vertices.
bool operator==(const Element& a, const Element& b);
std::ostream& operator<<(std::ostream& out, const Element& element);

}  // namespace exquad

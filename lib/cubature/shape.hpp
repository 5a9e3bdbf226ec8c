#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "cubature/affine.hpp"
#include "exquad/algebra/rational.hpp"

namespace exquad::elements {

/// A set of symmetries of a shape: bit k stands for `Shape::symmetries()[k]`.
using Group = std::uint64_t;
/// The identity is the first symmetry of every shape.
constexpr Group trivial_group = 1;

/// A reference element. Each is a unit cube with some sides collapsed: a coordinate runs from 0 to
/// 1 minus the sum of the later coordinates that narrow it. The moments, the orthogonal basis, the
/// faces, the symmetries and the conical rules all follow from that one description.
class Shape {
  public:
    /// The points inside the shape make offset + normal . p positive for every face.
    struct Face {
        Triple<int> normal;
        int offset;
    };

    /// `narrowed_by[a]` lists the axes that narrow the axis a.
    Shape(std::string_view name, std::vector<std::vector<int>> narrowed_by,
          std::vector<Triple<int>> vertices);
    Shape(const Shape&) = delete;
    Shape& operator=(const Shape&) = delete;

    static const Shape& triangle();
    static const Shape& tetrahedron();
    static const Shape& square();
    static const Shape& cube();
    static const Shape& prism();
    static const Shape& pyramid();

    std::string_view name() const { return name_; }
    int dimension() const { return static_cast<int>(narrowed_by_.size()); }
    bool is_simplex() const { return vertices_.size() == narrowed_by_.size() + 1; }
    const std::vector<Triple<int>>& vertices() const { return vertices_; }
    const std::vector<Face>& faces() const { return faces_; }

    /// The upper bound of a coordinate, given the later coordinates of p.
    template <class T>
    T width(int axis, const Triple<T>& p) const {
        T result(1);
        for (const int later : narrowed_by_[axis]) result = result - p[later];
        return result;
    }
    /// The point of the shape that a point of the unit cube collapses to.
    template <class T>
    Triple<T> collapsed(Triple<T> p) const {
        for (int axis = dimension() - 1; axis >= 0; --axis) p[axis] = p[axis] * width(axis, p);
        return p;
    }
    /// The sum of `amounts` over the axes that `axis` narrows.
    int sum_over_narrowed(int axis, const Triple<int>& amounts) const;

    /// The integral of x^i y^j z^k.
    Rational moment(const Triple<int>& exponents) const;
    Rational volume() const { return moment({0, 0, 0}); }

    /// The affine maps of the shape onto itself.
    const std::vector<Affine<int>>& symmetries() const { return symmetries_; }
    Group full_group() const { return (Group{1} << symmetries_.size()) - 1; }
    std::vector<Affine<int>> members(Group group) const;
    /// The smallest group that holds these symmetries.
    Group generated_by(Group generators) const;
    /// For each degree up to the given one, how many independent polynomials it adds to those that
    /// the group leaves unchanged. The count is exact.
    std::vector<std::size_t> invariant_counts(Group group, int degree) const;

  private:
    std::string_view name_;
    std::vector<std::vector<int>> narrowed_by_;
    std::vector<Triple<int>> vertices_;
    std::vector<Face> faces_;
    std::vector<Affine<int>> symmetries_;
};

}  // namespace exquad::elements

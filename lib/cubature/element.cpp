#include "exquad/cubature/element.hpp"

#include <algorithm>
#include <ostream>

#include "cubature/element_form.hpp"
#include "exquad/support/errors.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace elements {
namespace {

Element with_vertices(const Shape& shape, const std::vector<Coordinates>& vertices) {
    if (vertices.empty()) return ElementForm::image(shape);
    const std::string name(shape.name());
    if (vertices.size() != shape.vertices().size()) {
        throw InputError("a " + name + " has " + std::to_string(shape.vertices().size()) +
                         " vertices, not " + std::to_string(vertices.size()));
    }
    std::vector<Triple<Expr>> corners;
    for (const Coordinates& vertex : vertices) {
        if (std::ssize(vertex) != shape.dimension()) {
            throw InputError("a vertex of a " + name + " has " + std::to_string(shape.dimension()) +
                             " coordinates, not " + std::to_string(vertex.size()));
        }
        reject_coordinate_symbols(vertex, shape.dimension(), "a vertex");
        corners.push_back(padded(vertex));
    }
    const auto maps = maps_between(shape.vertices(), corners, shape.dimension(), 1);
    if (!maps.empty()) return ElementForm::image(shape, maps.front());
    if (shape.is_simplex()) {
        throw DomainError("the " + name + " is flat: its vertices lie " +
                          (shape.dimension() == 2 ? "on one line" : "in one plane"));
    }
    throw DomainError("the vertices are no affine image of the " + name +
                      ": it must not be flat, and each face of four vertices must be a "
                      "parallelogram");
}

}  // namespace

std::vector<Expr> coordinate_symbols(int dimension) {
    std::vector<Expr> symbols;
    symbols.reserve(dimension);
    for (int axis = 0; axis < dimension; ++axis) {
        symbols.push_back(
            symbol(dimension <= 3 ? std::string(1, "xyz"[axis]) : 'x' + std::to_string(axis + 1)));
    }
    return symbols;
}

void reject_coordinate_symbols(const std::vector<Expr>& values, int dimension,
                               const std::string& role) {
    for (const Expr& value : values) {
        for (const Expr& found : value.symbols()) {
            const std::vector<Expr> taken = coordinate_symbols(dimension);
            if (std::find(taken.begin(), taken.end(), found) == taken.end()) continue;
            throw InputError(role + " cannot hold " + found.to_string() +
                             ", which is a variable of integration");
        }
    }
}

std::string points_text(const std::vector<Coordinates>& points) {
    std::string text;
    for (const Coordinates& point : points) text += (text.empty() ? "" : ", ") + list_text(point);
    return '[' + text + ']';
}

}  // namespace elements

using elements::Affine;
using elements::Exponents;
using elements::padded;
using elements::reject_coordinate_symbols;
using elements::Shape;
using elements::Triple;

Element ElementForm::image(const Shape& shape, const Affine<Expr>& map, const Rational& density) {
    return Element(
        std::make_shared<ElementForm>(ElementForm{.shape = &shape,
                                                  .map = map,
                                                  .density = density,
                                                  .scale = density * abs(map.determinant())}));
}

Element ElementForm::product(std::vector<Measure> sides) {
    const auto is_plain = [](const Measure& side) {
        return side.has_unit_weight() && side.low() && side.high();
    };
    for (const Measure& side : sides) {
        reject_coordinate_symbols({side.low().value_or(0), side.high().value_or(0)},
                                  static_cast<int>(sides.size()), "an interval");
    }
    if (sides.size() < 2 || sides.size() > 3 ||
        !std::all_of(sides.begin(), sides.end(), is_plain)) {
        return Element(std::make_shared<ElementForm>(ElementForm{.sides = std::move(sides)}));
    }
    ElementForm form{.shape = sides.size() == 2 ? &Shape::square() : &Shape::cube()};
    for (std::size_t axis = 0; axis < sides.size(); ++axis) {
        form.map.origin[axis] = sides[axis].interval().low();
        form.map.axes[axis][axis] = sides[axis].interval().length();
    }
    // The ends of an interval ascend even if they are symbols, so the sign is known.
    form.scale = form.map.determinant();
    return Element(std::make_shared<ElementForm>(std::move(form)));
}

int ElementForm::dimension() const {
    return shape != nullptr ? shape->dimension() : static_cast<int>(sides.size());
}

const Shape& ElementForm::required_shape(const std::string& purpose) const {
    if (shape != nullptr) return *shape;
    throw DomainError("cannot " + purpose +
                      ": the region must have two or three dimensions, and no weight function");
}

Coordinates ElementForm::place(const Triple<Expr>& reference) const {
    const Triple<Expr> actual = map(reference);
    return {actual.begin(), actual.begin() + dimension()};
}

Expr ElementForm::moment(const Exponents& exponents) const {
    if (shape != nullptr) return shape->moment(padded(exponents));
    Expr product = 1;
    for (std::size_t axis = 0; axis < sides.size(); ++axis) {
        product *= sides[axis].moment(exponents[axis]);
    }
    return product;
}

int Element::dimension() const { return form_->dimension(); }

std::vector<Coordinates> Element::vertices() const {
    std::vector<Coordinates> vertices;
    for (const auto& vertex : form_->required_shape("list the vertices").vertices()) {
        vertices.push_back(form_->place({vertex[0], vertex[1], vertex[2]}));
    }
    return vertices;
}

Expr Element::volume() const { return form_->integral(elements::Exponents(dimension())); }

std::string Element::to_string() const {
    if (form_->shape == nullptr) {
        const std::vector<Measure>& sides = form_->sides;
        const auto factor = [](const Measure& side) {
            return side.has_unit_weight() ? side.to_string() : '(' + side.to_string() + ')';
        };
        if (std::count(sides.begin(), sides.end(), sides[0]) == std::ssize(sides)) {
            return factor(sides[0]) + '^' + std::to_string(sides.size());
        }
        std::string text;
        for (const Measure& side : sides) text += (text.empty() ? "" : " x ") + factor(side);
        return text;
    }
    const bool is_reference = form_->map == elements::Affine<Expr>();
    return std::string(form_->shape->name()) + '(' +
           (is_reference ? "" : elements::points_text(vertices())) + ')' +
           (form_->density == 1 ? "" : " with weight " + form_->density.to_string());
}

Element triangle(const std::vector<Coordinates>& vertices) {
    return elements::with_vertices(Shape::triangle(), vertices);
}

Element tetrahedron(const std::vector<Coordinates>& vertices) {
    return elements::with_vertices(Shape::tetrahedron(), vertices);
}

Element square(const std::vector<Coordinates>& vertices) {
    return elements::with_vertices(Shape::square(), vertices);
}

Element cube(const std::vector<Coordinates>& vertices) {
    return elements::with_vertices(Shape::cube(), vertices);
}

Element prism(const std::vector<Coordinates>& vertices) {
    return elements::with_vertices(Shape::prism(), vertices);
}

Element pyramid(const std::vector<Coordinates>& vertices) {
    return elements::with_vertices(Shape::pyramid(), vertices);
}

bool operator==(const Element& a, const Element& b) {
    const ElementForm& first = ElementForm::of(a);
    const ElementForm& second = ElementForm::of(b);
    if (first.shape != second.shape || first.density != second.density) return false;
    if (first.shape == nullptr) return first.sides == second.sides;
    const std::vector<Coordinates> corners = a.vertices();
    return std::is_permutation(corners.begin(), corners.end(), b.vertices().begin());
}

std::ostream& operator<<(std::ostream& out, const Element& element) {
    return out << element.to_string();
}

}  // namespace exquad

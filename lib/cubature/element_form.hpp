#pragma once

#include <string>
#include <vector>

#include "cubature/shape.hpp"
#include "exquad/cubature/element.hpp"
#include "exquad/rules/measure.hpp"

namespace exquad::elements {

/// The exponents of a monomial in an element's own coordinates.
using Exponents = std::vector<int>;

/// The symbols for the coordinates: x, y and z, or x1, x2, ... beyond three dimensions.
std::vector<Expr> coordinate_symbols(int dimension);
/// Throws `InputError` if a value holds one of those, which `apply` would capture.
void reject_coordinate_symbols(const std::vector<Expr>& values, int dimension,
                               const std::string& role);
/// "[[0, 0], [1, 0]]"
std::string points_text(const std::vector<Coordinates>& points);

/// The first three values, with zeros after fewer.
template <class T>
Triple<T> padded(const std::vector<T>& values) {
    Triple<T> triple{};
    for (std::size_t i = 0; i < values.size() && i < triple.size(); ++i) triple[i] = values[i];
    return triple;
}

}  // namespace exquad::elements

namespace exquad {

/// The inside of Element. Its own coordinates are those of its reference shape. A product of
/// measures that is no square or cube has no shape, and its own coordinates are the actual ones.
struct ElementForm {
    const elements::Shape* shape = nullptr;
    /// From the reference shape.
    elements::Affine<Expr> map = {};
    /// A constant factor of every integral, for tables whose weights do not sum to the volume.
    Rational density = 1;
    /// The factors of a product that has no shape.
    std::vector<Measure> sides = {};
    /// The density times the ratio of the volume to that of the reference shape.
    Expr scale = 1;

    static const ElementForm& of(const Element& element) { return *element.form_; }
    static Element image(const elements::Shape& shape, const elements::Affine<Expr>& map = {},
                         const Rational& density = 1);
    static Element product(std::vector<Measure> sides);

    int dimension() const;
    /// Throws `DomainError` if there is no shape; `purpose` completes "cannot ...".
    const elements::Shape& required_shape(const std::string& purpose) const;
    /// The actual coordinates of a point of the reference shape.
    Coordinates place(const elements::Triple<Expr>& reference) const;
    /// The integral of a monomial, without the scale and with it.
    Expr moment(const elements::Exponents& exponents) const;
    Expr integral(const elements::Exponents& exponents) const { return scale * moment(exponents); }
};

}  // namespace exquad

#include "cubature/solve/equations.hpp"

#include <algorithm>
#include <cmath>

#include "support/execution.hpp"

namespace exquad::elements {

// The group maps the orthonormal polynomials of one degree among themselves. Their values at a
// point, summed over its orbit, are therefore the coefficients of an invariant polynomial, and
// enough points give all of those.
MomentEquations::MomentEquations(const Shape& shape, Group group, int degree)
    : shape_(shape), group_(group), degree_(degree), basis_(shape, degree, 1.0) {
    const std::vector<std::size_t> all = shape.invariant_counts(trivial_group, degree);
    const std::vector<std::size_t> invariant = shape.invariant_counts(group, degree);
    const double volume = approximate(shape.volume());
    Vector scales(basis_.size());
    for (std::size_t k = 0; k < scales.size(); ++k) {
        scales[k] = std::sqrt(static_cast<double>(basis_.inverse_square_norm(k)) * volume);
    }
    polynomials_.push_back({0, 0, {1.0}});
    if (group == trivial_group) {
        for (int k = 1; k <= degree; ++k) {
            for (std::size_t i = 0; i < all[k]; ++i)
                polynomials_.push_back({k, size(), {scales[size()]}});
        }
        return;
    }

    // Many more points than polynomials keep the choice among them well conditioned.
    Matrix samples(3 * *std::max_element(invariant.begin(), invariant.end()) + 8,
                   Vector(basis_.size()));
    Random random;
    for (Vector& sample : samples) {
        checkpoint();
        const Triple<double> point = draw_point(shape, random);
        for (const Affine<int>& map : shape.members(group))
            add_multiple(sample, 1, basis_(map(point)));
    }
    std::size_t first = 1;
    for (int k = 1; k <= degree; first += all[k++]) {
        Matrix block(samples.size(), Vector(all[k]));
        for (std::size_t s = 0; s < samples.size(); ++s) {
            for (std::size_t i = 0; i < all[k]; ++i) {
                block[s][i] = samples[s][first + i] * scales[first + i];
            }
        }
        RowChoice choice = independent_rows(std::move(block), invariant[k]);
        // A missing row would stay zero, and no proof could then succeed.
        choice.basis.resize(invariant[k], Vector(all[k]));
        for (Vector& coefficients : choice.basis) {
            for (std::size_t i = 0; i < all[k]; ++i) coefficients[i] *= scales[first + i];
            polynomials_.push_back({k, first, std::move(coefficients)});
        }
    }
}

template <class Number>
std::vector<Number> MomentEquations::combined(std::vector<Number> basis_values) const {
    if (group_ == trivial_group) {
        const Polynomial* polynomial = polynomials_.data();
        for (Number& value : basis_values) value = polynomial++->coefficients[0] * value;
        return basis_values;
    }
    std::vector<Number> result;
    result.reserve(size());
    for (const Polynomial& polynomial : polynomials_) {
        Number sum{};
        std::size_t k = polynomial.first;
        for (const double c : polynomial.coefficients) sum = sum + c * basis_values[k++];
        result.push_back(sum);
    }
    return result;
}

Vector MomentEquations::values(const Triple<double>& point) const {
    return combined(basis_(point));
}

std::vector<Jet<double>> MomentEquations::jets(const Triple<double>& point) const {
    return combined(basis_(Triple<Jet<double>>{
        {{point[0], {1, 0, 0}}, {point[1], {0, 1, 0}}, {point[2], {0, 0, 1}}}}));
}

Vector MomentEquations::residuals(const std::vector<Orbit>& orbits) const {
    Vector sums(size());
    for (const Orbit& orbit : orbits) add_multiple(sums, orbit.mass, values(orbit.point));
    sums[0] -= 1;
    return sums;
}

Matrix MomentEquations::derivatives(const std::vector<Orbit>& orbits) const {
    Matrix rows;
    for (const Orbit& orbit : orbits) {
        const std::vector<Jet<double>> at_point = jets(orbit.point);
        rows.emplace_back(size());
        for (std::size_t i = 0; i < size(); ++i) rows.back()[i] = at_point[i].value;
        for (const Triple<double>& direction : orbit.kind->rough_directions) {
            rows.push_back(slopes_along(at_point, direction, orbit.mass));
        }
    }
    return rows;
}

Vector slopes_along(const std::vector<Jet<double>>& jets, const Triple<double>& direction,
                    double factor) {
    Vector slopes(jets.size());
    for (std::size_t i = 0; i < jets.size(); ++i) {
        const Triple<double>& slope = jets[i].slope;
        slopes[i] =
            factor * (slope[0] * direction[0] + slope[1] * direction[1] + slope[2] * direction[2]);
    }
    return slopes;
}

double draw(Random& random) { return (static_cast<double>(random() >> 12) + 0.5) * 0x1p-52; }

Triple<double> draw_point(const Shape& shape, Random& random) {
    while (true) {
        Triple<double> point{};
        for (int axis = 0; axis < shape.dimension(); ++axis) point[axis] = draw(random);
        if (clearance(shape, point) > 0) return point;
    }
}

double clearance(const Shape::Face& face, const Triple<double>& p) {
    return face.offset + face.normal[0] * p[0] + face.normal[1] * p[1] + face.normal[2] * p[2];
}

double clearance(const Shape& shape, const Triple<double>& p) {
    double least = 1;
    for (const Shape::Face& face : shape.faces()) least = std::min(least, clearance(face, p));
    return least;
}

}  // namespace exquad::elements

#include "cubature/proof/ball_equations.hpp"

#include <cmath>
#include <type_traits>

#include "cubature/proof/basis_sums.hpp"
#include "cubature/proof/candidate.hpp"
#include "support/execution.hpp"

namespace exquad::elements {

namespace {

Ball exact_ball(double x) {
    constexpr int bits = 53;
    int exponent = 0;
    const double mantissa = std::ldexp(std::frexp(x, &exponent), bits);
    return Ball::dyadic(static_cast<long>(mantissa), exponent - bits, bits);
}

Ball combination(std::span<const Ball> coefficients, std::span<const Ball> values) {
    return dot(coefficients, values);
}

Jet<Ball> combination(std::span<const Ball> coefficients, std::span<const Jet<Ball>> values) {
    Jet<Ball> sum;
    for (std::size_t k = 0; k < values.size(); ++k) {
        sum.value.add_product(coefficients[k], values[k].value);
        for (std::size_t j = 0; j < sum.slope.size(); ++j) {
            if (!values[k].slope[j].is_zero())
                sum.slope[j].add_product(coefficients[k], values[k].slope[j]);
        }
    }
    return sum;
}

/// For each orbit, the mean of each polynomial over its points. The slopes of a jet are the
/// derivatives by the orbit's parameters.
template <class Number>
std::vector<std::vector<Number>> orbit_means(const MomentEquations& equations,
                                             const std::vector<OrbitKindPtr>& kinds,
                                             const Balls& unknowns, long precision) {
    const auto exact = [&](const Rational& x) { return Ball(x, precision); };
    const BasisSums basis_sums(equations.shape(), equations.degree(), precision);
    Balls coefficients;
    for (const MomentEquations::Polynomial& polynomial : equations.polynomials()) {
        for (const double c : polynomial.coefficients) coefficients.push_back(exact_ball(c));
    }
    std::vector<const Ball*> masses{unknowns.data()};
    for (const OrbitKindPtr& kind : kinds) masses.push_back(masses.back() + kind->unknowns());

    return parallel_map(kinds.size(), [&](std::size_t i) {
        checkpoint();
        const OrbitKind& kind = *kinds[i];
        const Triple<Ball> first = first_point(kind, masses[i], exact);
        std::vector<Triple<Number>> points;
        for (const Affine<int>& image : kind.images) {
            Triple<Number> point = converted<Number>(
                image(first), [&](const Ball& x) { return Number(x.with_precision(precision)); });
            if constexpr (!std::is_same_v<Number, Ball>) {
                for (std::size_t j = 0; j < kind.directions.size(); ++j) {
                    const Triple<Rational> v = image.of_direction(kind.directions[j]);
                    for (int axis = 0; axis < 3; ++axis) point[axis].slope[j] = exact(v[axis]);
                }
            }
            points.push_back(std::move(point));
        }
        const std::vector<Number> sums = basis_sums(std::move(points));
        const Ball share = exact(Rational(1) / kind.size());
        std::vector<Number> means;
        std::span<const Ball> rest(coefficients);
        for (const MomentEquations::Polynomial& polynomial : equations.polynomials()) {
            const std::size_t count = polynomial.coefficients.size();
            Number sum =
                combination(rest.first(count), std::span(sums).subspan(polynomial.first, count));
            rest = rest.subspan(count);
            means.push_back(kind.size() == 1 ? std::move(sum) : share * sum);
        }
        return means;
    });
}

}  // namespace

Balls enclose_residuals(const MomentEquations& equations, const std::vector<OrbitKindPtr>& kinds,
                        const Balls& unknowns, long precision) {
    const std::vector<Balls> means = orbit_means<Ball>(equations, kinds, unknowns, precision);
    Balls residuals(equations.size());
    residuals[0] = Ball(-1, precision);
    std::size_t mass = 0;
    for (std::size_t i = 0; i < kinds.size(); mass += kinds[i++]->unknowns()) {
        for (std::size_t k = 0; k < residuals.size(); ++k) {
            residuals[k].add_product(unknowns[mass], means[i][k]);
        }
    }
    return residuals;
}

std::vector<Balls> enclose_derivatives(const MomentEquations& equations,
                                       const std::vector<OrbitKindPtr>& kinds,
                                       const Balls& unknowns, long precision) {
    auto means = orbit_means<Jet<Ball>>(equations, kinds, unknowns, precision);
    std::vector<Balls> rows(unknowns.size());
    std::size_t mass = 0;
    for (std::size_t i = 0; i < kinds.size(); mass += kinds[i++]->unknowns()) {
        const Ball factor = unknowns[mass].with_precision(precision);
        for (const Jet<Ball>& mean : std::exchange(means[i], {})) {
            rows[mass].push_back(mean.value);
            for (std::size_t j = 1; j < kinds[i]->unknowns(); ++j) {
                rows[mass + j].push_back(factor * mean.slope[j - 1]);
            }
        }
    }
    return rows;
}

}  // namespace exquad::elements

#include "cubature/proof/ball_equations.hpp"

#include "cubature/proof/basis_sums.hpp"
#include "cubature/proof/candidate.hpp"
#include "cubature/proof/double_ball.hpp"
#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Turns sums of the basis into sums of the equations' polynomials.
template <class Real>
class Combiner {
  public:
    explicit Combiner(const MomentEquations& equations) : equations_(equations) {
        for (const MomentEquations::Polynomial& polynomial : equations.polynomials()) {
            std::vector<Real>& own = coefficients_.emplace_back();
            for (const double c : polynomial.coefficients) own.emplace_back(exact_ball(c));
        }
    }

    std::vector<Real> operator()(std::span<const Real> sums) const {
        std::vector<Real> result;
        result.reserve(equations_.size());
        for (const std::span<const Real> own : coefficients_) {
            const std::size_t first = equations_.polynomials()[result.size()].first;
            result.push_back(dot(own, sums.subspan(first, own.size())));
        }
        return result;
    }

  private:
    const MomentEquations& equations_;
    std::vector<std::vector<Real>> coefficients_;
};

/// The points of an orbit whose mass is `unknowns[0]`.
std::vector<Triple<Ball>> orbit_points(const OrbitKind& kind, const Ball* unknowns,
                                       long precision) {
    const Triple<Ball> first =
        first_point(kind, unknowns, [&](const Rational& x) { return Ball(x, precision); });
    std::vector<Triple<Ball>> points;
    points.reserve(kind.size());
    for (const Affine<int>& image : kind.images) {
        points.push_back(converted<Ball>(
            image(first), [&](const Ball& x) { return x.with_precision(precision); }));
    }
    return points;
}

}  // namespace

Balls enclose_residuals(const MomentEquations& equations, const std::vector<OrbitKindPtr>& kinds,
                        const Balls& unknowns, long precision) {
    std::vector<std::vector<Triple<Ball>>> orbits;
    Balls weights;
    const Ball* mass = unknowns.data();
    for (const OrbitKindPtr& kind : kinds) {
        orbits.push_back(orbit_points(*kind, mass, precision));
        weights.push_back(mass->with_precision(precision) / std::ssize(*kind));
        mass += kind->unknowns();
    }
    const BasisSums<Ball> basis_sums(equations.shape(), equations.degree(), precision);
    Balls residuals = Combiner<Ball>(equations)(basis_sums.total(std::move(orbits), weights));
    residuals[0] -= 1;
    return residuals;
}

template <class Real>
std::vector<std::vector<Real>> enclose_derivatives(const MomentEquations& equations,
                                                   const std::vector<OrbitKindPtr>& kinds,
                                                   const Balls& unknowns, long precision) {
    const BasisSums<Real> basis_sums(equations.shape(), equations.degree(), precision);
    const Combiner<Real> combined(equations);
    std::vector<std::size_t> masses{0};
    for (const OrbitKindPtr& kind : kinds) masses.push_back(masses.back() + kind->unknowns());

    auto own_rows = parallel_map(kinds.size(), [&](std::size_t i) {
        checkpoint();
        const OrbitKind& kind = *kinds[i];
        // The slopes of a jet are the derivatives by the orbit's parameters.
        std::vector<Triple<Jet<Real>>> points;
        for (const Triple<Ball>& point : orbit_points(kind, &unknowns[masses[i]], precision)) {
            const Affine<int>& image = kind.images[points.size()];
            auto& jet = points.emplace_back(
                converted<Jet<Real>>(point, [](const Ball& x) { return Jet<Real>(Real(x)); }));
            for (std::size_t j = 0; j < kind.directions.size(); ++j) {
                const Triple<Rational> v = image.of_direction(kind.directions[j]);
                for (int axis = 0; axis < 3; ++axis)
                    jet[axis].slope[j] = Real(Ball(v[axis], precision));
            }
        }
        std::vector<Jet<Real>> jets = basis_sums(std::move(points));
        const Ball share = Ball(1, precision) / std::ssize(kind);
        std::vector<std::vector<Real>> rows;
        for (std::size_t j = 0; j < kind.unknowns(); ++j) {
            std::vector<Real> sums;
            sums.reserve(jets.size());
            for (Jet<Real>& jet : jets)
                sums.push_back(std::move(j == 0 ? jet.value : jet.slope[j - 1]));
            const Real factor(j == 0 ? share
                                     : share * unknowns[masses[i]].with_precision(precision));
            for (Real& entry : rows.emplace_back(combined(sums))) entry = factor * entry;
        }
        return rows;
    });
    std::vector<std::vector<Real>> rows;
    for (std::vector<std::vector<Real>>& own : own_rows) {
        for (std::vector<Real>& row : own) rows.push_back(std::move(row));
    }
    return rows;
}

template std::vector<Balls> enclose_derivatives(const MomentEquations&,
                                                const std::vector<OrbitKindPtr>&, const Balls&,
                                                long);
template std::vector<std::vector<DoubleBall>> enclose_derivatives(const MomentEquations&,
                                                                  const std::vector<OrbitKindPtr>&,
                                                                  const Balls&, long);

}  // namespace exquad::elements

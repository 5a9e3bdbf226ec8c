// The method of Levenberg and Marquardt, in the form that suits more unknowns than equations: each
// step is the shortest that would cancel the residuals, damped until it reduces them.
//
// To keep a rule positive and inside, length is measured so that a light orbit changes its mass
// slowly but moves easily, and a point near a face moves slowly toward it. This is the affine
// scaling of interior-point methods.
#include "cubature/solve/solver.hpp"

#include <algorithm>
#include <cmath>

#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Residuals this small are rounding errors.
constexpr double solved_residual = 2e-13;
constexpr int most_solver_steps = 300;
/// A step is tried this often, each time with four times the damping.
constexpr int most_tries = 12;
/// The descent has stalled if this many steps leave more than this part of the error.
constexpr int stall_steps = 8;
constexpr double stall_ratio = 0.9;
/// A step may use up this much of a mass, or of the distance to a face.
constexpr double most_of_the_way = 0.8;

/// One way in which an orbit can change, of unit length.
struct Move {
    std::size_t orbit;
    double mass;
    Triple<double> point;
};

/// The moves that a step is made of, and what each does to the residuals.
struct Linearisation {
    std::vector<Move> moves;
    Matrix effects;
};

Linearisation linearise_inside(const MomentEquations& equations, const std::vector<Orbit>& orbits) {
    // A polynomial changes faster with the point than with the mass, in proportion to its degree.
    const double stiffness = (equations.degree() + 1) * (equations.degree() + 1) / 8.0;
    Linearisation result;
    for (std::size_t i = 0; i < orbits.size(); ++i) {
        const Orbit& orbit = orbits[i];
        const std::vector<Jet<double>> jets = equations.jets(orbit.point);
        const double root = std::sqrt(orbit.mass);
        result.moves.push_back({i, root, {}});
        result.effects.emplace_back(jets.size());
        for (std::size_t k = 0; k < jets.size(); ++k)
            result.effects.back()[k] = root * jets[k].value;

        const auto inner = [&](const Triple<double>& u, const Triple<double>& v) {
            double sum = 0;
            for (const Shape::Face& face : equations.shape().faces()) {
                const Shape::Face parallel{face.normal, 0};
                sum +=
                    clearance(parallel, u) * clearance(parallel, v) / clearance(face, orbit.point);
            }
            return stiffness * orbit.mass * sum;
        };
        const std::size_t first = result.moves.size();
        for (Triple<double> v : orbit.kind->rough_directions) {
            for (std::size_t j = first; j < result.moves.size(); ++j) {
                const Triple<double>& earlier = result.moves[j].point;
                const double overlap = inner(v, earlier);
                for (int axis = 0; axis < 3; ++axis) v[axis] -= overlap * earlier[axis];
            }
            const double size = std::sqrt(inner(v, v));
            for (double& entry : v) entry /= size;
            result.moves.push_back({i, 0, v});
            result.effects.push_back(slopes_along(jets, v, orbit.mass));
        }
    }
    return result;
}

Linearisation linearise_freely(const MomentEquations& equations, const std::vector<Orbit>& orbits,
                               const std::vector<std::size_t>& unknowns) {
    std::vector<Move> all;
    for (std::size_t i = 0; i < orbits.size(); ++i) {
        all.push_back({i, 1, {}});
        for (const Triple<double>& v : orbits[i].kind->rough_directions) all.push_back({i, 0, v});
    }
    Matrix derivatives = equations.derivatives(orbits);
    Linearisation result;
    for (const std::size_t j : unknowns) {
        result.moves.push_back(all[j]);
        result.effects.push_back(std::move(derivatives[j]));
    }
    return result;
}

/// Shortens the change from `old` to `orbit`, if it goes too near a bound.
void hold_inside(const Shape& shape, const Orbit& old, Orbit& orbit) {
    orbit.mass = std::max(orbit.mass, (1 - most_of_the_way) * old.mass);
    double part = 1;
    for (const Shape::Face& face : shape.faces()) {
        const double before = clearance(face, old.point);
        const double lost = before - clearance(face, orbit.point);
        if (lost * part > most_of_the_way * before) part = most_of_the_way * before / lost;
    }
    for (int axis = 0; axis < 3; ++axis) {
        orbit.point[axis] = old.point[axis] + part * (orbit.point[axis] - old.point[axis]);
    }
}

template <class Linearise, class Restrain>
bool damped_descent(const MomentEquations& equations, std::vector<Orbit>& orbits, double damping,
                    const Linearise& linearise, const Restrain& restrain) {
    Vector residuals = equations.residuals(orbits);
    double error = length(residuals);
    double earlier_error = error;
    for (int step = 1; step <= most_solver_steps && error > solved_residual; ++step) {
        checkpoint();
        const Linearisation linear = linearise(orbits);
        const Matrix gram = gram_triangle(linear.effects);
        for (int tries = 0;; ++tries, damping *= 4) {
            if (tries == most_tries) return false;
            const std::optional<Vector> multipliers =
                solve_definite(gram, damping * error, residuals);
            if (!multipliers) continue;
            std::vector<Orbit> next = orbits;
            for (std::size_t j = 0; j < linear.moves.size(); ++j) {
                const Move& move = linear.moves[j];
                const double amount = -dot(linear.effects[j], *multipliers);
                Orbit& orbit = next[move.orbit];
                orbit.mass += amount * move.mass;
                for (int axis = 0; axis < 3; ++axis) orbit.point[axis] += amount * move.point[axis];
            }
            for (std::size_t i = 0; i < next.size(); ++i) restrain(orbits[i], next[i]);
            Vector next_residuals = equations.residuals(next);
            if (!(length(next_residuals) < error)) continue;
            orbits = std::move(next);
            residuals = std::move(next_residuals);
            error = length(residuals);
            damping /= 3;
            break;
        }
        if (step % stall_steps == 0) {
            if (error > stall_ratio * earlier_error) break;
            earlier_error = error;
        }
    }
    return error <= solved_residual;
}

}  // namespace

bool solve_inside(const MomentEquations& equations, std::vector<Orbit>& orbits) {
    return damped_descent(
        equations, orbits, 0.3,
        [&](const std::vector<Orbit>& at) { return linearise_inside(equations, at); },
        [&](const Orbit& old, Orbit& orbit) { hold_inside(equations.shape(), old, orbit); });
}

bool solve_freely(const MomentEquations& equations, std::vector<Orbit>& orbits,
                  const std::vector<std::size_t>& unknowns) {
    return damped_descent(
        equations, orbits, 1e-3,
        [&](const std::vector<Orbit>& at) { return linearise_freely(equations, at, unknowns); },
        [](const Orbit&, Orbit&) {});
}

}  // namespace exquad::elements

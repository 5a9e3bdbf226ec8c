#include "cubature/proof/square_system.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cubature/solve/solver.hpp"
#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Newton's method gains tens of bits a step on a regular system, so it has failed after these.
constexpr int most_newton_steps = 16;
/// A step below 2^-this is past what doubles could have found, so the method has taken hold.
constexpr long settled_bits = 80;
/// After a step longer than 2^this, the inverse of the Jacobian is out of date.
constexpr long stale_exponent = -36;
/// Derivatives that are this near to dependent count as dependent. The second bound is for a
/// solution where they truly are, since doubles locate such a solution to half their digits only.
constexpr double negligible_distances[] = {1e-11, 1e-5};

template <class T>
std::vector<T> picked(std::vector<T> items, const std::vector<std::size_t>& indices) {
    std::vector<T> result;
    result.reserve(indices.size());
    for (const std::size_t i : indices) result.push_back(std::move(items[i]));
    return result;
}

/// Subtracts the midpoints, and leaves x exact.
void take_step(Balls& x, const Balls& step, long precision) {
    for (std::size_t j = 0; j < step.size(); ++j) {
        x[j] = (x[j].with_precision(precision) - step[j]).midpoint();
    }
}

}  // namespace

std::optional<SquareSystem> SquareSystem::near(std::shared_ptr<const MomentEquations> equations,
                                               const Candidate& candidate,
                                               const Vector& preferences, const Accept& accept) {
    std::vector<std::size_t> all(candidate.unknowns.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Orbit> nearest = candidate.rough();
    solve_freely(*equations, nearest, all);

    SquareSystem system;
    system.equations_ = std::move(equations);
    system.candidate_ = candidate;
    system.preferences_ = preferences;
    std::size_t failed_rank = 0;
    for (const double negligible : negligible_distances) {
        if (!system.choose(nearest, negligible)) continue;
        if (system.rank() == failed_rank) break;
        failed_rank = system.rank();
        Candidate start = to_candidate(nearest);
        for (std::size_t j = 0; j < all.size(); ++j) {
            if (system.is_held(j)) start.unknowns[j] = candidate.unknowns[j];
        }
        std::vector<Orbit> orbits = start.rough();
        solve_freely(system.equations(), orbits, system.solved_);
        if (!system.precondition(orbits)) continue;
        system.start_at(to_candidate(orbits));
        if (system.converge(settled_bits) && (!accept || accept(system))) return system;
    }
    return std::nullopt;
}

std::optional<SquareSystem> SquareSystem::moved_to(const Candidate& candidate,
                                                   const Vector& preferences) const {
    SquareSystem moved = *this;
    moved.candidate_ = candidate;
    moved.start_at(candidate);
    Balls way = moved.with_held(moved.centre_, settled_bits);
    const Balls start = with_held(centre_, settled_bits);
    for (std::size_t j = 0; j < way.size(); ++j) way[j] -= start[j];
    if (preferences == preferences_ && largest(way).log2_upper() <= stale_exponent) return moved;
    return near(equations_, candidate, preferences);
}

bool SquareSystem::is_held(std::size_t unknown) const {
    return !std::binary_search(solved_.begin(), solved_.end(), unknown);
}

Candidate SquareSystem::with_midpoints(const Balls& unknowns) const {
    Candidate values = candidate_;
    for (const std::size_t j : solved_) values.unknowns[j] = unknowns[j].midpoint().lower();
    return values;
}

// The recurrences of the basis swell a ball by about two bits a degree at most.
long SquareSystem::precision_for(long bits) const {
    return bits + conditioning_bits + 2 * equations_->degree();
}

bool SquareSystem::choose(const std::vector<Orbit>& orbits, double negligible) {
    const Matrix rows = equations_->derivatives(orbits);
    solved_ = independent_rows(rows, equations_->size(), negligible, preferences_).indices;
    std::sort(solved_.begin(), solved_.end());
    covered_.resize(equations_->size());
    std::iota(covered_.begin(), covered_.end(), 0);
    if (!covers_all()) {
        covered_ = independent_rows(transposed(picked(rows, solved_)), rank()).indices;
    }
    return !solved_.empty() && covered_.size() == solved_.size();
}

bool SquareSystem::precondition(const std::vector<Orbit>& orbits) {
    const Matrix columns = picked(equations_->derivatives(orbits), solved_);
    const std::optional<Matrix> rough = inverse(picked(transposed(columns), covered_));
    const auto is_finite = [](const Vector& row) { return std::isfinite(length(row)); };
    if (!rough || !std::all_of(rough->begin(), rough->end(), is_finite)) return false;
    inverse_.emplace(*rough);
    return true;
}

void SquareSystem::start_at(const Candidate& start) {
    centre_.clear();
    for (const std::size_t j : solved_)
        centre_.push_back(Ball(start.unknowns[j], precision_for(settled_bits)).midpoint());
    step_.clear();
    reached_ = 0;
}

bool SquareSystem::converge(long bits) {
    for (int count = 0; count < most_newton_steps; ++count) {
        take_step(centre_, step_, precision_for(bits));
        if (largest(step_).log2_upper() > stale_exponent &&
            !precondition(with_midpoints(with_held(centre_, bits)).rough())) {
            return false;
        }
        step_ = step_at(centre_, bits);
        const long exponent = largest(step_).log2_upper();
        reached_ = std::min(-exponent, precision_for(bits));
        if (exponent < -bits) return true;
        if (exponent > 0) return false;
    }
    return false;
}

// Each step of Newton's method nearly doubles the digits. Its linear system is solved a word at a
// time with C, which needs no product of two long numbers.
Balls SquareSystem::polished(long bits) const {
    Balls x = centre_;
    long reached = reached_;
    take_step(x, step_, precision_for(std::max(bits, reached)));
    // Derivatives cost as much as many residuals, and C alone gains tens of bits with each.
    constexpr long few_bits = 192;
    for (int count = 0; count < 6 && reached < bits && bits <= reached_ + few_bits; ++count) {
        const Balls step = step_at(x, bits);
        if (largest(step).log2_upper() < -bits) reached = bits;
        take_step(x, step, precision_for(bits));
    }
    while (reached < bits) {
        const long goal = std::min(bits, 2 * reached - conditioning_bits);
        Balls misses = residuals(x, goal);
        const std::vector<Balls> columns = derivatives<Ball>(x, goal - reached);
        // Where a proof succeeds, it shows that C gains at least a bit a step.
        for (; reached <= goal; ++reached) {
            checkpoint();
            for (Ball& miss : misses) miss = miss.midpoint();
            Balls step = inverse_->times(misses);
            if (largest(step).log2_upper() < -goal) break;
            for (std::size_t j = 0; j < rank(); ++j) {
                step[j] = step[j].midpoint();
                for (std::size_t i = 0; i < rank(); ++i) {
                    misses[i].subtract_product(columns[j][i], step[j]);
                }
            }
            take_step(x, step, precision_for(goal));
        }
        reached = goal;
    }
    return x;
}

// Balls of doubles are nearly always narrow enough, but a high degree can swell them too much.
bool SquareSystem::contracts_on(const Balls& box) const {
    const auto contracts = [&](const auto& columns) {
        return inverse_->distance_from_inverse(columns) <= Magnitude::power_of_two(-1);
    };
    return (DoubleBall::is_sound() && contracts(derivatives<DoubleBall>(box, conditioning_bits))) ||
           contracts(derivatives<Ball>(box, conditioning_bits));
}

Balls SquareSystem::with_held(const Balls& x, long bits) const {
    Balls unknowns;
    auto next = x.begin();
    for (std::size_t j = 0; j < candidate_.unknowns.size(); ++j) {
        unknowns.push_back(is_held(j) ? Ball(candidate_.unknowns[j], precision_for(bits))
                                      : *next++);
    }
    return unknowns;
}

Balls SquareSystem::residuals(const Balls& x, long bits) const {
    return picked(
        enclose_residuals(*equations_, candidate_.kinds, with_held(x, bits), precision_for(bits)),
        covered_);
}

template <class Real>
std::vector<std::vector<Real>> SquareSystem::derivatives(const Balls& x, long bits) const {
    auto columns = picked(enclose_derivatives<Real>(*equations_, candidate_.kinds,
                                                    with_held(x, bits), precision_for(bits)),
                          solved_);
    for (std::vector<Real>& column : columns) column = picked(std::move(column), covered_);
    return columns;
}

}  // namespace exquad::elements

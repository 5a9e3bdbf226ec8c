// Newton's method proposes a solution c of F(x) = 0, and Krawczyk's test proves it. Let C be any
// matrix, and X the box of radius r around c. If the rows of I - C F'(X) sum to at most 1/2 in
// absolute value, and |C F(c)| <= r/2, then x - C F(x) maps X into itself and contracts. So C is
// regular, F has exactly one zero in X, and any x in X is within 2 |C F(x)| of it.
//
// The same test shows that the equations are all that a rule of the degree must meet. They are its
// errors on invariant polynomials, which are independent since F' is regular, and as many as the
// dimension that Molien's theorem gives.
#include "cubature/proof/solution.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cubature/solve/solver.hpp"
#include "exquad/support/errors.hpp"
#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// More than the bits that any system loses whose Jacobian can be inverted in doubles.
constexpr long conditioning_bits = 64;
/// Newton's method gains tens of bits a step on a regular system, so it has failed after these.
constexpr int most_newton_steps = 16;
/// After a step longer than 2^this, the inverse of the Jacobian is out of date.
constexpr long stale_exponent = -36;
/// Derivatives that are this near to dependent count as dependent. The second bound is for a
/// solution where they truly are, since doubles locate such a solution to half their digits only.
constexpr double negligible_distances[] = {1e-11, 1e-5};

template <class T>
std::vector<T> picked(const std::vector<T>& items, const std::vector<std::size_t>& indices) {
    std::vector<T> result;
    result.reserve(indices.size());
    for (const std::size_t i : indices) result.push_back(items[i]);
    return result;
}

/// Subtracts the midpoints, and leaves x exact.
void take_step(Balls& x, const Balls& step, long precision) {
    for (std::size_t j = 0; j < x.size(); ++j) {
        x[j] = (x[j].with_precision(precision) - step[j]).midpoint();
    }
}

Balls widened(Balls x, const Magnitude& radius) {
    for (Ball& entry : x) entry = entry.widened(radius);
    return x;
}

}  // namespace

Solution::Solution(std::shared_ptr<const MomentEquations> equations, Candidate candidate)
    : equations_(std::move(equations)),
      candidate_(std::move(candidate)),
      centre_bits_(precision_for(conditioning_bits / 2)),
      cache_([this](long bits) { return improved(bits); }) {}

std::shared_ptr<const Solution> Solution::near(std::shared_ptr<const MomentEquations> equations,
                                               const Candidate& candidate,
                                               const Vector& preferences) {
    std::vector<std::size_t> all(candidate.unknowns.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Orbit> nearest = candidate.rough();
    solve_freely(*equations, nearest, all);

    const auto solution = std::make_shared<Solution>(std::move(equations), candidate);
    std::size_t failed_rank = 0;
    for (const double negligible : negligible_distances) {
        if (!solution->choose_system(nearest, negligible, preferences)) continue;
        if (solution->rank() == failed_rank) break;
        failed_rank = solution->rank();
        Candidate start = to_candidate(nearest);
        for (std::size_t j = 0; j < all.size(); ++j) {
            if (solution->is_held(j)) start.unknowns[j] = candidate.unknowns[j];
        }
        std::vector<Orbit> orbits = start.rough();
        solve_freely(solution->equations(), orbits, solution->solved_);
        if (solution->converge(orbits) && solution->prove()) return solution;
    }
    return nullptr;
}

bool Solution::is_held(std::size_t unknown) const {
    return !std::binary_search(solved_.begin(), solved_.end(), unknown);
}

// The recurrences of the basis swell a ball by less than two bits a degree.
long Solution::precision_for(long bits) const {
    return bits + conditioning_bits + 2 * equations_->degree();
}

bool Solution::choose_system(const std::vector<Orbit>& orbits, double negligible,
                             const Vector& preferences) {
    const Matrix derivatives = equations_->derivatives(orbits);
    solved_ = independent_rows(derivatives, equations_->size(), negligible, preferences).indices;
    std::sort(solved_.begin(), solved_.end());
    covered_.resize(equations_->size());
    std::iota(covered_.begin(), covered_.end(), 0);
    if (!covers_all()) {
        covered_ = independent_rows(transposed(picked(derivatives, solved_)), rank()).indices;
    }
    return !solved_.empty() && covered_.size() == solved_.size();
}

bool Solution::precondition(const std::vector<Orbit>& orbits) {
    const Matrix columns = picked(equations_->derivatives(orbits), solved_);
    const std::optional<Matrix> rough = inverse(picked(transposed(columns), covered_));
    const auto is_finite = [](const Vector& row) { return std::isfinite(length(row)); };
    if (!rough || !std::all_of(rough->begin(), rough->end(), is_finite)) return false;
    inverse_.emplace(*rough);
    return true;
}

bool Solution::converge(const std::vector<Orbit>& orbits) {
    if (!precondition(orbits)) return false;
    const long precision = precision_for(centre_bits_);
    Candidate current = to_candidate(orbits);
    centre_.clear();
    for (const std::size_t j : solved_)
        centre_.push_back(Ball(current.unknowns[j], precision).midpoint());
    for (int count = 0; count < most_newton_steps; ++count) {
        const Balls step = inverse_->times(system_residuals(centre_, centre_bits_));
        const long exponent = largest(step).log2_upper();
        if (exponent < -centre_bits_) return true;
        if (exponent > 0) return false;
        take_step(centre_, step, precision);
        if (exponent <= stale_exponent) continue;
        for (std::size_t k = 0; k < rank(); ++k) current.unknowns[solved_[k]] = centre_[k].lower();
        if (!precondition(current.rough())) return false;
    }
    return false;
}

// `converge` has just shown that |C F(c)| is at most half the radius.
bool Solution::prove() {
    const Balls box = widened(centre_, Magnitude::power_of_two(-centre_bits_));
    box_ = with_held(box, precision_for(centre_bits_));
    const Magnitude contraction =
        inverse_->distance_from_inverse(system_derivatives(box, conditioning_bits));
    return contraction <= Magnitude::power_of_two(-1);
}

// Each step of Newton's method nearly doubles the digits. Its linear system is solved a word at a
// time with C, which needs no product of two long numbers.
Balls Solution::improved(long bits) const {
    Balls x = centre_;
    long reached = centre_bits_;
    // Derivatives cost as much as seven residuals, and C alone gains tens of bits with each.
    constexpr long few_bits = 128;
    for (int count = 0; count < 6 && reached < bits && bits <= centre_bits_ + few_bits; ++count) {
        const Balls step = inverse_->times(system_residuals(x, bits));
        if (largest(step).log2_upper() < -bits) {
            reached = bits;
        } else {
            take_step(x, step, precision_for(bits));
        }
    }
    while (reached < bits) {
        const long goal = std::min(bits, 2 * reached - conditioning_bits);
        Balls residuals = system_residuals(x, goal);
        const std::vector<Balls> columns = system_derivatives(x, goal - reached);
        // C gains at least a bit a step, as the proof has shown.
        for (; reached <= goal; ++reached) {
            checkpoint();
            for (Ball& residual : residuals) residual = residual.midpoint();
            Balls step = inverse_->times(residuals);
            if (largest(step).log2_upper() < -goal) break;
            for (std::size_t j = 0; j < rank(); ++j) {
                step[j] = step[j].midpoint();
                for (std::size_t i = 0; i < rank(); ++i) {
                    residuals[i].subtract_product(columns[j][i], step[j]);
                }
            }
            take_step(x, step, precision_for(goal));
        }
        reached = goal;
    }
    for (std::size_t k = 0; k < rank(); ++k) {
        if (!box_[solved_[k]].contains(x[k])) throw InternalError("Newton's method left its box");
    }
    const Magnitude error = largest(inverse_->times(system_residuals(x, bits))).scaled(1);
    return with_held(widened(std::move(x), error), precision_for(bits));
}

Balls Solution::with_held(const Balls& x, long precision) const {
    Balls unknowns;
    auto next = x.begin();
    for (std::size_t j = 0; j < candidate_.unknowns.size(); ++j) {
        unknowns.push_back(is_held(j) ? Ball(candidate_.unknowns[j], precision) : *next++);
    }
    return unknowns;
}

Balls Solution::residuals(long bits) const {
    return enclose_residuals(*equations_, candidate_.kinds, enclose(precision_for(bits)),
                             precision_for(bits));
}

Balls Solution::system_residuals(const Balls& x, long bits) const {
    const long precision = precision_for(bits);
    return picked(
        enclose_residuals(*equations_, candidate_.kinds, with_held(x, precision), precision),
        covered_);
}

std::vector<Balls> Solution::system_derivatives(const Balls& x, long bits) const {
    const long precision = precision_for(bits);
    std::vector<Balls> all =
        enclose_derivatives(*equations_, candidate_.kinds, with_held(x, precision), precision);
    std::vector<Balls> columns;
    for (const std::size_t j : solved_)
        columns.push_back(picked(std::exchange(all[j], {}), covered_));
    return columns;
}

}  // namespace exquad::elements

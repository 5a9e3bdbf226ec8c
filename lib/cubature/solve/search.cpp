// The search for small symmetric rules. With far more unknowns than equations, a rule is easy to
// find from random points. It is then pruned, much as in Xiao and Gimbutas's node elimination: an
// orbit is dropped, or moved onto a mirror or an axis where it has fewer points, and the equations
// are solved again. When no such cut succeeds, a few random orbits are added and pruning resumes,
// so that the search wanders among small rules.
#include "cubature/solve/search.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "cubature/solve/solver.hpp"
#include "support/execution.hpp"

namespace exquad::elements {

namespace {

// These did best among a few settings that were tried on the tetrahedron at degree 10.
constexpr int search_rounds = 80;
constexpr int most_added_orbits = 6;
constexpr int most_failed_cuts = 12;
/// The search may wander on to a rule that is larger by this part.
constexpr double most_growth = 0.15;
/// Cuts are tried from the least harmful, but chance may overrule a factor of up to this.
constexpr double most_luck = 4;

/// A rule with a point this near a face, or a mass this small, is on the brink of being no rule.
constexpr double least_margin = 1e-4;
/// Below this, the derivatives of the equations count as dependent.
constexpr double least_independence = 1e-7;

class Search {
  public:
    Search(const MomentEquations& equations, std::uint64_t seed)
        : equations_(equations), kinds_(orbit_kinds(equations.shape())), random_(seed) {}

    std::vector<Orbit> run() {
        std::vector<Orbit> current, best;
        // Pruning may always end on the boundary, as it does on the cube at degree 3.
        std::vector<Orbit> best_on_the_way;
        for (int round = 0; round < search_rounds; ++round) {
            progress(round, search_rounds);
            std::vector<Orbit> orbits = current;
            if (current.empty()) {
                while (count_unknowns(orbits) < 3 * equations_.size()) add_orbit(orbits);
            } else {
                for (std::uint64_t n = 1 + random_() % most_added_orbits; n > 0; --n)
                    add_orbit(orbits);
            }
            if (!solve_inside(equations_, orbits)) continue;
            do {
                if (best.empty() &&
                    (best_on_the_way.empty() || cost(orbits) < cost(best_on_the_way)) &&
                    is_sound(orbits))
                    best_on_the_way = orbits;
            } while (cut(orbits));
            if (!is_sound(orbits)) continue;
            if (best.empty() || cost(orbits) < cost(best)) best = orbits;
            if (current.empty() ||
                cost(orbits) <= cost(current) * (1 + most_growth * draw(random_))) {
                current = std::move(orbits);
            }
        }
        return best.empty() ? best_on_the_way : best;
    }

  private:
    /// The points and the unknowns of an orbit, which all the flats of one kind share.
    using Signature = std::pair<std::size_t, std::size_t>;

    static std::size_t count_unknowns(const std::vector<Orbit>& orbits) {
        std::size_t count = 0;
        for (const Orbit& orbit : orbits) count += orbit.kind->unknowns();
        return count;
    }

    /// Adds an orbit of a random kind, with as much mass as the others have on average.
    void add_orbit(std::vector<Orbit>& orbits) {
        // The first kind is that of the points on no mirror, which most rules need most.
        const OrbitKindPtr& kind = kinds_[random_() % 3 == 0 ? 0 : random_() % kinds_.size()];
        const Triple<double> point = draw_point(equations_.shape(), random_);
        const double share = 1.0 / static_cast<double>(orbits.size() + 1);
        for (Orbit& orbit : orbits) orbit.mass *= 1 - share;
        orbits.push_back({kind, kind->projection(point), share});
    }

    bool has_full_rank(const std::vector<Orbit>& orbits) const {
        const std::size_t rank = equations_.size();
        if (count_unknowns(orbits) < rank) return false;
        return independent_rows(equations_.derivatives(orbits), rank, least_independence)
                   .indices.size() == rank;
    }

    /// Whether orbits of these kinds can meet all the equations. Too many of them on mirrors
    /// cannot, since some polynomials vanish there. Kinds that could once are not tested again.
    bool is_admissible(const std::vector<Orbit>& orbits) {
        std::vector<Signature> kinds;
        kinds.reserve(orbits.size());
        for (const Orbit& orbit : orbits)
            kinds.emplace_back(orbit.kind->size(), orbit.kind->unknowns());
        std::sort(kinds.begin(), kinds.end());
        bool& admissible = admissible_[kinds];
        admissible = admissible || has_full_rank(orbits);
        return admissible;
    }

    /// The least of the masses and of the clearances from the faces.
    double margin(const std::vector<Orbit>& orbits) const {
        double least = 1;
        for (const Orbit& orbit : orbits) {
            least = std::min({least, orbit.mass, clearance(equations_.shape(), orbit.point)});
        }
        return least;
    }

    bool is_sound(const std::vector<Orbit>& orbits) const {
        return margin(orbits) > least_margin && has_full_rank(orbits);
    }

    /// Fewer points are better, and among as many points, a wider margin.
    double cost(const std::vector<Orbit>& orbits) const {
        return static_cast<double>(count_points(orbits)) - margin(orbits);
    }

    /// Makes the rule smaller, if one of the cuts that disturb it least can be made good.
    bool cut(std::vector<Orbit>& orbits) {
        struct Cut {
            double harm;
            std::size_t index;
            /// With no kind, the orbit is dropped.
            Orbit replacement;
        };
        std::vector<Cut> cuts;
        for (std::size_t i = 0; i < orbits.size(); ++i) {
            const Orbit& orbit = orbits[i];
            const Vector values = equations_.values(orbit.point);
            const auto propose = [&](const Vector& change, const Orbit& replacement) {
                const double luck = 1 + (most_luck - 1) * draw(random_);
                cuts.push_back({orbit.mass * length(change) * luck, i, replacement});
            };
            if (orbits.size() > 1) propose(values, {});
            // Of the flats of one kind, only the nearest is worth a try.
            std::map<Signature, std::pair<Vector, Orbit>> nearest;
            for (const OrbitKindPtr& kind : kinds_) {
                if (kind->size() >= orbit.kind->size()) continue;
                const Orbit moved{kind, kind->projection(orbit.point), orbit.mass};
                Vector change = equations_.values(moved.point);
                add_multiple(change, -1, values);
                auto& [least, choice] = nearest[{kind->size(), kind->unknowns()}];
                if (least.empty() || length(change) < length(least)) {
                    least = std::move(change);
                    choice = moved;
                }
            }
            for (const auto& [kind, move] : nearest) propose(move.first, move.second);
        }
        std::stable_sort(cuts.begin(), cuts.end(),
                         [](const Cut& a, const Cut& b) { return a.harm < b.harm; });
        int tries = 0;
        for (const Cut& cut : cuts) {
            std::vector<Orbit> smaller = orbits;
            smaller[cut.index] = cut.replacement;
            if (!cut.replacement.kind) smaller.erase(smaller.begin() + cut.index);
            if (!is_admissible(smaller)) continue;
            if (solve_inside(equations_, smaller)) {
                orbits = std::move(smaller);
                return true;
            }
            if (++tries == most_failed_cuts) break;
        }
        return false;
    }

    const MomentEquations& equations_;
    std::vector<OrbitKindPtr> kinds_;
    Random random_;
    std::map<std::vector<Signature>, bool> admissible_;
};

}  // namespace

std::vector<Orbit> search_orbits(const MomentEquations& equations, std::uint64_t seed) {
    return Search(equations, seed).run();
}

}  // namespace exquad::elements

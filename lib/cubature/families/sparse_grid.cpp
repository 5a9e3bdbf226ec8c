// Smolyak's rule. With the differences D_0 = Q_0 and D_l = Q_l - Q_(l-1) of k rules, it is the sum
// of the products of one difference for each axis, over all the levels that add up to less than k.
// A weight and a moment are both such sums of products, and neither needs the products listed.
#include <algorithm>
#include <bitset>

#include "cubature/families/products.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace elements {
namespace {

/// One number for each level: what its rule gives.
using ByLevel = std::vector<Expr>;
using LevelSet = std::bitset<limits::sparse_levels.most>;

/// What Smolyak's rule gives for a product with these factors.
Expr smolyak_sum(const std::vector<ByLevel>& factors) {
    // The entry l is the sum over the axes so far, for the levels that add up to at most l.
    ByLevel sums = factors.front();
    for (std::size_t axis = 1; axis < factors.size(); ++axis) {
        checkpoint();
        const ByLevel& factor = factors[axis];
        ByLevel next(sums.size());
        for (std::size_t l = 0; l < sums.size(); ++l) {
            const Expr difference = l == 0 ? factor[0] : factor[l] - factor[l - 1];
            if (is_plain_zero(difference)) continue;
            for (std::size_t total = l; total < sums.size(); ++total) {
                next[total] += difference * sums[total - l];
            }
        }
        sums = std::move(next);
    }
    return sums.back();
}

// Say that a power needs the level l if a rule from the level l - 1 on misses it. A monomial is
// exact unless the levels that its powers need add up to the number of rules.
int smolyak_degree(const std::vector<Axis>& levels, int dimension) {
    const std::size_t count = levels.size();
    std::vector<int> least_power(count + 1);
    for (std::size_t l = count; l > 0; --l) {
        least_power[l] = levels[l - 1].degree() + 1;
        if (l < count) least_power[l] = std::min(least_power[l], least_power[l + 1]);
    }
    std::vector<int> least_degree = least_power;
    for (int axis = 1; axis < dimension; ++axis) {
        for (std::size_t total = count; total > 0; --total) {
            for (std::size_t l = 1; l <= total; ++l) {
                least_degree[total] =
                    std::min(least_degree[total], least_power[l] + least_degree[total - l]);
            }
        }
    }
    return least_degree.back() - 1;
}

class SparseGrid {
  public:
    SparseGrid(const std::vector<Axis>& levels, int dimension)
        : level_count_(levels.size()), dimension_(dimension) {
        PointIndex index;
        for (std::size_t l = 0; l < levels.size(); ++l) {
            for (const auto& [node, weight] : points_of(levels[l].rule())) {
                const std::size_t i = index.index_of(node);
                if (i == nodes_.size()) nodes_.push_back({node[0], ByLevel(levels.size()), {}, l});
                nodes_[i].weights[l] += weight;
                nodes_[i].levels.set(l);
            }
        }
    }

    CubaturePoints points() const {
        // Counting comes first, so that a grid past the limit is refused quickly.
        double count = 0;
        for_each_point([&](const Choice&) { check_point_count(++count, dimension_); });

        // Points that differ in the order of their coordinates have one weight.
        std::map<Choice, Expr> weights;
        CubaturePoints points;
        for_each_point([&](Choice choice) {
            Coordinates node;
            for (const std::size_t i : choice) node.push_back(nodes_[i].value);
            std::sort(choice.begin(), choice.end());
            const auto [place, is_new] = weights.try_emplace(choice);
            if (is_new) {
                std::vector<ByLevel> factors;
                for (const std::size_t i : choice) factors.push_back(nodes_[i].weights);
                place->second = smolyak_sum(factors);
            }
            points.push_back({std::move(node), place->second});
        });
        return points;
    }

  private:
    struct Node {
        Expr value;
        ByLevel weights;
        /// The levels that have this node, and the first of them, by which the nodes ascend.
        LevelSet levels;
        std::size_t first_level;
    };
    /// A node for each axis.
    using Choice = std::vector<std::size_t>;

    template <class Visit>
    void for_each_point(const Visit& visit) const {
        Choice choice;
        extend(choice, 0, LevelSet(1), visit);
    }

    /// `totals` holds the sums of levels that the nodes so far can have, the least being `least`.
    template <class Visit>
    void extend(Choice& choice, std::size_t least, const LevelSet& totals,
                const Visit& visit) const {
        if (std::ssize(choice) == dimension_) {
            // The products whose levels add up to less than k - dimension cancel.
            for (std::size_t i = 1; i <= std::min(choice.size(), level_count_); ++i) {
                if (totals[level_count_ - i]) return visit(choice);
            }
            return;
        }
        checkpoint();
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            const Node& node = nodes_[i];
            if (least + node.first_level >= level_count_) break;
            LevelSet next;
            for (std::size_t l = node.first_level; l < level_count_; ++l) {
                if (node.levels[l]) next |= totals << l;
            }
            choice.push_back(i);
            extend(choice, least + node.first_level, next, visit);
            choice.pop_back();
        }
    }

    std::size_t level_count_;
    int dimension_;
    std::vector<Node> nodes_;
};

}  // namespace
}  // namespace elements

Cubature sparse_grid(const std::vector<Rule>& levels, int dimension) {
    using namespace elements;
    if (levels.empty()) throw InputError("a sparse grid needs at least one rule");
    if (dimension < 1) throw InputError("a sparse grid needs at least one dimension");
    limits::cubature_dimension.check(dimension);
    limits::sparse_levels.check(static_cast<double>(levels.size()));
    const Measure& measure = levels.front().measure();
    const Element element = ElementForm::product(std::vector<Measure>(dimension, measure));
    std::vector<Axis> axes;
    std::string names;
    for (const Rule& q : levels) {
        if (q.measure() != measure) {
            throw DomainError("the rules of a sparse grid must share a measure, but one is on " +
                              measure.to_string() + " and another on " + q.measure().to_string());
        }
        axes.emplace_back(q, element);
        names += (names.empty() ? "" : ", ") + q.name();
    }
    const auto moment = [axes](const Exponents& exponents) {
        std::vector<ByLevel> factors;
        for (const int exponent : exponents) {
            factors.emplace_back();
            for (const Axis& axis : axes) factors.back().push_back(axis.moment(exponent));
        }
        return smolyak_sum(factors);
    };
    return CubatureForm::make(
        {.element = element,
         .name = "sparse_grid([" + names + "], " + std::to_string(dimension) + ')',
         .points = [=] { return SparseGrid(axes, dimension).points(); },
         .guaranteed_degree = [=] { return smolyak_degree(axes, dimension); },
         .moment = moment,
         .is_permutable = true});
}

}  // namespace exquad

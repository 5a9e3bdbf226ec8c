#pragma once

#include <memory>
#include <span>
#include <vector>

#include "audit/recognise/catalogue.hpp"
#include "support/lazy.hpp"

// The nodes and weights of the rules that people paste, in floating point, to be looked up by
// value.
namespace exquad::auditing {

struct AtlasRule;

/// One column of a rule, in one convention. Powers of two are left open: they cover [0, 1] against
/// [-1, 1], half tables and most scalings of Jacobi weights.
struct Series {
    enum class Form {
        nodes,
        nodes_on_unit_interval,
        weights,
        weights_that_sum_to_one,
        /// For exp(-t^2/2) rather than the normal density.
        weights_of_plain_gaussian,
        /// Laguerre's and Hermite's weights over the weight function.
        weights_over_density
    };

    const AtlasRule* rule = nullptr;
    Form form = Form::nodes;
    /// By ascending node.
    std::vector<double> values;
    /// How many different sizes of value can be looked up.
    long distinct = 0;

    bool is_nodes() const { return form <= Form::nodes_on_unit_interval; }
    /// The index from which on it has each size once. Those before are mirror images.
    int first_distinct() const;
    Expr exact_value(std::size_t index) const;
};

struct AtlasRule {
    Model model;
    /// The rule that it extends.
    const AtlasRule* embedded = nullptr;
    /// Whether its nodes, which are cosines or fractions, are common outside quadrature.
    bool has_common_nodes = false;
    std::vector<Series> series;
    Lazy<std::vector<Point>> exact_points;

    bool contains(const AtlasRule* other) const;
};

/// Makes a rule once for the whole program. It is null if it does not exist.
const AtlasRule* atlas_rule(const Model& model, const AtlasRule* embedded = nullptr);

/// The digits that a match with a positive x proves: twelve, or fewer if x is a simple fraction.
float evidence_in(double x);
/// The first binary digits of |x| as a number in [1/2, 1), and its power of two.
std::pair<double, int> split_binary(double x);

class Atlas {
  public:
    struct Entry {
        double mantissa;
        const Series* series;
        int index;
        int exponent;
        /// How many digits a match with it is worth at most: few for a simple fraction.
        float most_evidence;
    };

    /// Rules live as long as the program.
    explicit Atlas(std::vector<const AtlasRule*> rules);

    const std::vector<const AtlasRule*>& rules() const { return rules_; }
    /// The entries whose mantissas are within a relative distance of this one.
    std::span<const Entry> near(double mantissa, double reach) const;

  private:
    std::vector<const AtlasRule*> rules_;
    std::vector<Entry> entries_;
    /// Where each thin slice of the mantissas starts among the entries.
    std::vector<int> starts_;
};

}  // namespace exquad::auditing

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "audit/recognise/classical.hpp"
#include "audit/recognise/rough.hpp"
#include "rules/families/registry.hpp"

// The rules that a table may be.
namespace exquad::auditing {

/// What a report calls a family, and the other families that hold the same rule.
struct Title {
    std::string name;
    std::string aliases = {};

    std::string to_string() const { return aliases.empty() ? name : name + " (" + aliases + ")"; }
};

/// A family's rule of one size for one weight, with its interval still open.
struct Model {
    using Nodes = Family::Nodes;

    Title family;
    Nodes nodes = Nodes::other;
    /// Whether it is the variant `side=right`.
    bool is_mirrored = false;
    WeightGuess weight;
    long points = 0;
    long panels = 1;
    std::function<Rule(const Measure&)> build;
    /// Roughly where the k-th node lies for `weight.measure`, at far less cost than building the
    /// rule, for k + 1 divisible by `stride`. Null if only building tells.
    std::function<double(long k)> node = nullptr;
    long stride = 1;
    /// The points for `weight.measure`. Throws if the rule does not exist.
    std::function<std::vector<RoughPoint>()> rough = nullptr;
    /// The recurrence whose Gauss rule it is, if there is a classical one.
    std::function<Recurrence<double>()> recurrence = nullptr;
    bool is_symmetric = true;
    bool has_both_ends = false;

    bool is_extension() const { return nodes == Nodes::kronrod || nodes == Nodes::patterson; }
};

/// The library's proved terms, rounded.
Recurrence<double> rough_recurrence(int n, const Measure& measure);
/// Those that define the Gauss rule of n points, for a weight of mass 1.
Recurrence<double> first_terms(Recurrence<double> terms, int n);
std::vector<RoughPoint> gauss_points_of(const Recurrence<double>& recurrence, double mass);

/// The families with n points, each rule under its best-known name first. Long rules on equal steps
/// always have negative weights, and are costly, so they come only if `with_negative_weights`.
std::vector<Model> simple_models(long n, const WeightGuess& weight, bool with_negative_weights);
/// The rules with n points that repeat a small one on two panels or more.
std::vector<Model> composite_models(long n);

}  // namespace exquad::auditing

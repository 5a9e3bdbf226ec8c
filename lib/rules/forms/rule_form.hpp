#pragma once

#include <functional>
#include <memory>
#include <span>

#include "algebra/print_tree.hpp"
#include "exquad/rules/rule.hpp"
#include "numeric/balls/ball.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/lazy.hpp"

namespace exquad {

/// A point whose weight is reduced, as moments.hpp explains. Users see only `Point`.
struct ReducedPoint {
    Expr node;
    Expr weight;
    int derivative = 0;

    Point times(const Expr& mass_factor) const { return {node, weight * mass_factor, derivative}; }
    friend bool operator==(const ReducedPoint&, const ReducedPoint&) = default;
};

using Points = std::vector<ReducedPoint>;

/// Past this many points on a panel, a rule is printed in part and summed in blocks, and its values
/// are not written out as roots of polynomials.
constexpr int most_listed_points = 5'000;

struct BallPoint {
    Ball node;
    Ball weight;
    int derivative = 0;
};

struct ScaledRule {
    Expr factor;
    Rule rule;
};

/// A rule as `count` copies of some points, each one `step` further on.
struct PanelLayout {
    Points first_panel;
    Expr step = 0;
    long count = 1;
};

/// Puts values in place of symbols.
struct Substitution {
    const std::vector<Expr>& symbols;
    const std::vector<Expr>& values;

    Expr operator()(const Expr& x) const { return subs(x, symbols, values); }
    Functional operator()(const Functional& functional) const;
    Rule operator()(const Rule& q) const { return subs(q, symbols, values); }
};

/// The inside of a Rule: one subclass for each way in which a rule can arise. Each answers from
/// what it knows best, so that a degree needs no weights, and a composite rule no list of its
/// points. Weights, errors and values are reduced, as moments.hpp explains.
class detail::RuleForm {
  public:
    /// The first power that the rule misses, and by how much.
    struct FirstError {
        int power = 0;
        Expr value;
    };
    using Name = std::function<PrintTree()>;

    explicit RuleForm(Functional functional) : functional_(std::move(functional)) {}
    RuleForm(const RuleForm&) = delete;
    RuleForm& operator=(const RuleForm&) = delete;
    virtual ~RuleForm() = default;

    static const RuleForm& of(const Rule& q) { return *q.form_; }
    /// The rule of a finished form. With no name, it is named by its nodes and weights.
    static Rule wrap(std::unique_ptr<RuleForm> form, Name name = nullptr,
                     std::optional<Rule> embedded = std::nullopt);

    const Functional& functional() const { return functional_; }
    /// Throws `DomainError` for a stencil.
    const Measure& measure() const { return functional_.measure(); }
    PrintTree name() const;
    const std::optional<Rule>& embedded() const { return embedded_; }
    const Points& points() const {
        return points_.get([&] { return compute_points(); });
    }
    /// Throws `DomainError` if the rule is exact on every function.
    const FirstError& first_error() const;
    /// Whether it is, as a stencil for a value is when that value is among its data.
    bool is_always_exact() const;

    // The points by number. A form that has many of them answers without `points`.
    virtual std::size_t point_count() const { return points().size(); }
    virtual ReducedPoint point(std::size_t index) const { return points()[index]; }
    virtual std::vector<BallPoint> enclose_points(std::size_t first, std::size_t count,
                                                  long precision) const;

    /// At least the number of points.
    virtual double size() const = 0;
    /// Whether it has one panel, with more than `most_listed_points` that it hands out by number.
    bool is_huge() const { return known_degree() && panels() == 1 && size() > most_listed_points; }
    virtual int guaranteed_degree() const = 0;
    /// The exact degree, if a theorem gives it.
    virtual std::optional<int> known_degree() const { return std::nullopt; }
    /// I(t^j) - Q(t^j), for j below the count.
    virtual std::vector<Expr> errors(int count) const = 0;
    /// Q(f), written out. Throws `DomainError` if f is undefined at a node.
    virtual Expr exact_value(const Expr& f) const;
    virtual Rule substituted(const Substitution& substitution) const;

    virtual bool uses_derivatives() const;
    /// Whether the nodes, the weights or the interval hold symbols.
    virtual bool has_symbols() const;
    /// Whether the rule is symmetric by construction.
    virtual bool is_plainly_symmetric() const { return false; }
    /// Whether `exact_value` takes a rational function to a fraction without its nodes.
    virtual bool sums_by_residues() const { return false; }
    virtual PanelLayout layout() const { return {points()}; }
    virtual long panels() const { return 1; }
    /// For a composite rule.
    virtual std::optional<Rule> base() const { return std::nullopt; }
    /// For a composite rule whose panels may differ in length: their ends.
    virtual std::span<const Expr> breakpoints() const { return {}; }
    bool has_equal_panels() const { return panels() > 1 && breakpoints().empty(); }
    /// For a linear combination.
    virtual std::vector<ScaledRule> summands() const { return {}; }

  protected:
    virtual Points compute_points() const = 0;
    /// A power below which the rule is known to be exact: where the search for its degree starts.
    virtual int exact_below() const { return guaranteed_degree() + 1; }
    /// How many powers that search may try. A rule that meets them all has run out of moments, or
    /// is always exact.
    int telling_powers() const;

  private:
    const std::optional<FirstError>& search_for_error() const;

    Functional functional_;
    Name name_;
    std::optional<Rule> embedded_;
    Lazy<Points> points_;
    Lazy<std::optional<FirstError>> first_error_;
};

using detail::RuleForm;
using FormPointer = std::unique_ptr<RuleForm>;

/// The rule of these points, which must be in order.
FormPointer tabulated_form(Points points, const Functional& functional);
/// A rule moved from its own interval to the functional's.
FormPointer moved_form(FormPointer form, const Functional& functional);
/// The same for a finished rule, whose weight must be the measure's, and carried.
Rule moved_rule(const Rule& q, const Measure& measure);
/// One panel of a composite rule, counted from 0.
Interval panel_of(const Rule& q, long index);
/// Throws `DomainError` if copies of q on panels would be for another weight.
void require_unit_weight_for_panels(const Rule& q);

/// The points in the order of `Rule::points`, with those that coincide added up.
Points merge_points(Points points, const Functional& functional);
/// The sum of weight × f^(derivative)(node) over a layout, exactly.
Expr sum_over(const PanelLayout& layout, const Expr& f);
/// g(node), where g is the given derivative of the integrand; the error names the node.
Expr value_at_node(const Expr& g, int derivative, const Expr& node);

}  // namespace exquad

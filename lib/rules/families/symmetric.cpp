// Section 5 of the paper: the rules W_k, and their pseudorandom nodes.
#include <set>

#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// SplitMix64 (Steele, Lea and Flood, 2014). Stored scripts rely on this exact sequence.
class UniformDraws {
  public:
    explicit UniformDraws(std::uint64_t seed) : state_(seed) {}

    Rational next() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
        return Rational(z ^ (z >> 31)) * power_of_two(-64);
    }

  private:
    std::uint64_t state_;
};

/// How many fractions in (0, 1) can be the simplest within the tolerance of a draw, counted up to
/// `enough`. They are those whose two parents in the Stern-Brocot tree are over 2·tolerance apart.
long reachable_fractions(const Rational& tolerance, long enough) {
    std::vector<std::pair<long, long>> parent_denominators{{1, 1}};
    long count = 0;
    while (!parent_denominators.empty() && count < enough) {
        const auto [left, right] = parent_denominators.back();
        parent_denominators.pop_back();
        if (2 * tolerance * left * right >= 1) continue;
        ++count;
        parent_denominators.insert(parent_denominators.end(),
                                   {{left + right, right}, {left, left + right}});
    }
    return count;
}

}  // namespace

Rule symmetric(const std::vector<Expr>& ts, const Measure& measure) {
    if (ts.empty()) throw InputError("symmetric needs at least one node, and the list is empty");
    limits::rational_nodes.check(2.0 * static_cast<double>(ts.size()) - 1);
    reject_integration_variable(ts, "a node");
    const AffineMap map = standard_to_reference("symmetric", measure);
    std::vector<Expr> nodes;
    for (const Expr& t : ts) {
        if (t != 0) nodes.push_back(map(-t));
        nodes.push_back(map(t));
    }
    FormPointer form = interpolatory_form(nodes, reference_measure(measure));
    if (form->uses_derivatives()) {
        throw InputError(
            "the nodes of symmetric must differ in size: the same pair of points "
            "comes twice in " +
            brief_name(list_text(ts)));
    }
    return RuleForm::wrap(moved_form(std::move(form), measure),
                          [=] { return call_tree("symmetric", {list_tree(ts)}, measure); });
}

std::vector<Expr> symmetric_coefficients(const std::vector<Expr>& ts) {
    const std::vector<Point> points = symmetric(ts).points();
    const bool ascends = all_constant(ts);
    std::vector<Expr> coefficients;
    for (const Expr& t : ts) {
        const auto point = ascends
                               ? std::partition_point(points.begin(), points.end(),
                                                      [&](const Point& p) { return p.node < t; })
                               : std::find_if(points.begin(), points.end(),
                                              [&](const Point& p) { return p.node == t; });
        coefficients.push_back(t == 0 ? point->weight / 2 : point->weight);
    }
    return coefficients;
}

std::vector<Expr> random_nodes(int k, std::uint64_t seed, const Rational& tolerance) {
    check_points("random_nodes", k, 1, limits::rational_nodes);
    if (sign(tolerance) <= 0) throw InputError("the tolerance must be positive");
    limits::tolerance_bits.check(bit_length(tolerance));
    const std::string advice = " distinct fractions in (0, 1), and " + std::to_string(k) +
                               " are wanted: use a smaller tol";
    if (const long reachable = reachable_fractions(tolerance, k); reachable < k) {
        throw LimitError("the tolerance " + tolerance.to_string() + " sets a limit of " +
                         std::to_string(reachable) + advice);
    }
    const long most_draws = 100'000 + 20L * k;
    UniformDraws draws(seed);
    std::set<Rational> seen{0, 1};
    std::vector<Expr> nodes;
    for (long draw = 0; std::ssize(nodes) < k; ++draw) {
        if (draw == most_draws) {
            throw LimitError("the limit of " + std::to_string(most_draws) + " draws gave only " +
                             std::to_string(nodes.size()) + advice);
        }
        Rational x = rationalize(draws.next(), tolerance);
        if (seen.insert(x).second) nodes.emplace_back(std::move(x));
    }
    return nodes;
}

}  // namespace exquad

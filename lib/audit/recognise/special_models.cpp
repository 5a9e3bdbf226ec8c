#include "audit/recognise/special_models.hpp"

#include <algorithm>
#include <memory>

#include "exquad/numeric/rounding.hpp"
#include "exquad/numeric/solve.hpp"
#include "rules/families/enclosed_rules.hpp"
#include "rules/forms/enclosed_form.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/names.hpp"
#include "support/lazy.hpp"

namespace exquad::auditing {
namespace {

/// A rule that is derived only once for the weight's own interval.
Model derived_model(Title title, Model::Nodes nodes, const WeightGuess& weight, long points,
                    std::function<Rule(const Measure&)> make) {
    const auto build = [make, own = weight.measure,
                        cache = std::make_shared<Lazy<Rule>>()](const Measure& on) {
        return on == own ? cache->get([&] { return make(own); }) : make(on);
    };
    Model model{std::move(title), nodes, false, weight, points, 1, build};
    model.rough = [build, own = weight.measure] { return rough_points(build(own).points()); };
    return model;
}

/// As `extend`, in balls. The exact polynomial of a large extension takes far longer than its
/// digits.
Rule extension_for_digits(const Rule& q, int added, const Rule& on_reference) {
    const auto name = [added](const Rule& inner) {
        return PrintTree::call("extend", {name_tree(inner), PrintTree::number(added)});
    };
    FormPointer form =
        enclosed_extension(on_reference.measure(), on_reference.nodes(),
                           on_reference.guaranteed_degree(), added, name(on_reference), "the rule");
    return RuleForm::wrap(
        moved_form(std::move(form), q.measure()), [=] { return name(q); }, q);
}

/// The k-th powers of the nodes sum to n times the mean of x^k over [-1, 1], and Newton's
/// identities give their polynomial from those sums.
Rule equal_weight_rule(int n, const Measure& on) {
    const Expr t = symbol("t");
    const Expr x = 2 * (t - on.interval().midpoint()) / on.interval().length();
    std::vector<Rational> coefficients{1};
    Expr polynomial = 1;
    for (int k = 1; k <= n; ++k) {
        Rational sum = 0;
        for (int j = 2; j <= k; j += 2) sum += coefficients[k - j] * Rational(n, j + 1);
        coefficients.push_back(-sum / k);
        polynomial = polynomial * x + coefficients.back();
    }
    return RuleForm::wrap(interpolatory_form(solve(polynomial, t), on), [=] {
        return rule_tree({PrintTree::call("solve", {print_tree(polynomial), print_tree(t)})}, on);
    });
}

}  // namespace

Model extended_model(const Model& inner, int added) {
    constexpr long most_exact_points = 87;
    const long points = inner.points + added;
    return derived_model(
        {"Gauss-Patterson"}, Model::Nodes::patterson, inner.weight, points, [=](const Measure& on) {
            if (points <= most_exact_points) return extend(inner.build(on), added);
            return extension_for_digits(inner.build(on), added, inner.build(inner.weight.measure));
        });
}

Model thinned_model(const Model& full, const std::vector<long>& dropped) {
    const auto make = [=](const Measure& on) {
        const Rule q = full.build(on);
        const std::vector<Expr> all = q.nodes();
        std::vector<Expr> nodes;
        std::vector<PrintTree> places;
        for (long k = 0; k < full.points; ++k) {
            if (std::count(dropped.begin(), dropped.end(), std::abs(k - full.points / 2)) > 0)
                continue;
            nodes.push_back(all[k]);
            places.push_back(PrintTree::number(k));
        }
        PrintTree name = rule_tree(
            {PrintTree::item(PrintTree::call("nodes", {name_tree(q)}), PrintTree::list(places))},
            on);
        return RuleForm::wrap(enclosed_form({on, name, 0, false, true}, nodes),
                              [name] { return name; });
    };
    return derived_model({"part of " + full.family.name}, Model::Nodes::other, full.weight,
                         full.points - 2 * std::ssize(dropped), make);
}

std::vector<Model> half_range_hermite_models(int most_points) {
    const Expr t = symbol("t");
    const Measure measure(Interval::between(0, std::nullopt), formula_weight(exp(-t * t)));
    const Recurrence<double> all = rough_recurrence(most_points, measure);
    std::vector<Model> models;
    for (int n = 2; n <= most_points; ++n) {
        Model& model = models.emplace_back(derived_model(
            {"half-range Gauss-Hermite"}, Model::Nodes::gauss, {measure, false, std::nullopt}, n,
            [n](const Measure& on) { return gauss(n, on); }));
        model.is_symmetric = false;
        model.rough = [terms = first_terms(all, n), mass = all.beta[0]] {
            return gauss_points_of(terms, mass);
        };
    }
    return models;
}

std::vector<Model> equal_weight_models() {
    std::vector<Model> models;
    for (const int n : {4, 5, 6, 7, 9}) {
        models.push_back(
            derived_model({"Chebyshev's rule with equal weights"}, Model::Nodes::other, {}, n,
                          [n](const Measure& on) { return equal_weight_rule(n, on); }));
    }
    return models;
}

}  // namespace exquad::auditing

#include "audit/recognise/catalogue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numbers>

#include "exquad/numeric/rounding.hpp"
#include "rules/families/family.hpp"
#include "support/lazy.hpp"
#include "support/limits.hpp"

namespace exquad::auditing {
namespace {

using Nodes = Model::Nodes;
using NodeFormula = std::function<double(long)>;

constexpr long largest_panel = 32;
constexpr int usual_logarithm_points = 24;
/// From here on, every rule on equal steps has negative weights.
constexpr long many_equal_steps = 20;

std::vector<const Family*> families_by_nodes() {
    std::vector<const Family*> all;
    for (const Family& family : families()) all.push_back(&family);
    std::stable_sort(all.begin(), all.end(),
                     [](const Family* a, const Family* b) { return a->nodes < b->nodes; });
    return all;
}

bool is_closed_newton_cotes(const Family& family) {
    return family.nodes == Nodes::equal_steps && family.ends == Family::Ends::both &&
           !family.is_one_step;
}

/// The middle node of a symmetric rule is exactly zero.
double without_noise(double node) { return std::abs(node) < 1e-14 ? 0 : node; }

/// No formula gives the terms, so they are derived once.
Recurrence<double> logarithm_recurrence(int n) {
    static const Lazy<Recurrence<double>> all;
    return first_terms(all.get([] {
        return rough_recurrence(usual_logarithm_points, logarithm_guess(true).measure);
    }),
                       n);
}

NodeFormula zeros_of(const std::function<Recurrence<double>()>& recurrence) {
    return [recurrence, cache = std::make_shared<Lazy<Recurrence<double>>>()](long k) {
        return without_noise(rough_zero(cache->get(recurrence), static_cast<int>(k)));
    };
}

class Catalogue {
  public:
    Catalogue(long n, const WeightGuess& weight, bool with_negative_weights)
        : n_(static_cast<int>(n)),
          weight_(weight),
          unit_(weight.measure.has_unit_weight()),
          with_negative_weights_(with_negative_weights) {}

    std::vector<Model> models() const {
        static const std::vector<const Family*> in_search_order = families_by_nodes();
        std::vector<Model> models;
        for (const Family* family : in_search_order) {
            if (!family->has_size(n_) || (unit_ && n_ < family->distinct_from) ||
                !is_worth_trying(*family))
                continue;
            if (family->ends == Family::Ends::none || weight_.measure.low())
                models.push_back(model_of(*family, false));
            if (family->make_mirrored && weight_.measure.high())
                models.push_back(model_of(*family, true));
        }
        return models;
    }

  private:
    bool is_jacobi() const {
        return weight_.polynomials && weight_.polynomials->kind == Classical::Kind::jacobi;
    }
    /// Whether Kronrod's rule is placed by its Gauss nodes. Half of a small one has too few.
    bool has_gauss_landmarks() const { return is_jacobi() && (n_ > 11 || !unit_); }

    bool is_worth_trying(const Family& family) const {
        const bool is_bounded = weight_.measure.low() && weight_.measure.high();
        const bool is_stated = !weight_.polynomials && !weight_.is_movable;
        switch (family.nodes) {
            case Nodes::gauss:
            case Nodes::with_ends:
                return (weight_.polynomials || n_ <= limits::moment_points.most) &&
                       (is_bounded || family.ends != Family::Ends::both);
            case Nodes::equal_steps:
                return weight_.is_likely && is_bounded &&
                       (n_ < many_equal_steps || with_negative_weights_) &&
                       (unit_ || !family.is_one_step);
            case Nodes::kronrod:
            case Nodes::patterson:
                return n_ >= family.distinct_from &&
                       (has_gauss_landmarks() || (n_ <= largest_panel && weight_.is_likely)) &&
                       (family.nodes == Nodes::kronrod || unit_ || is_stated);
            default:
                return weight_.is_likely && is_bounded && (unit_ || n_ >= family.distinct_from);
        }
    }

    Title title_of(const Family& family) const {
        if (unit_ && family.nodes == Nodes::gauss)
            return n_ == 1 ? Title{"midpoint", "Gauss-Legendre"} : Title{"Gauss-Legendre"};
        if (unit_ && family.nodes == Nodes::kronrod && n_ == 7)
            return {"Gauss-Kronrod", "Patterson"};
        if (unit_ && is_closed_newton_cotes(family) && n_ <= 3) {
            return n_ == 2 ? Title{"trapezoid", "Newton-Cotes, Gauss-Lobatto"}
                           : Title{"Simpson", "Newton-Cotes, Gauss-Lobatto, Clenshaw-Curtis"};
        }
        if (family.nodes != Nodes::gauss || !weight_.polynomials)
            return {std::string(family.title)};
        const auto [kind, a, b] = *weight_.polynomials;
        if (is_jacobi()) return {a == b && std::abs(a) == 0.5 ? "Gauss-Chebyshev" : "Gauss-Jacobi"};
        return {kind == Classical::Kind::laguerre ? "Gauss-Laguerre" : "Gauss-Hermite"};
    }

    Model model_of(const Family& family, bool is_mirrored) const {
        Model model{title_of(family), family.nodes, is_mirrored, weight_, n_, 1, nullptr};
        const auto make = [&family, is_mirrored, n = n_](const Measure& on) {
            if (family.nodes == Nodes::gauss && n == 1 && on.has_unit_weight()) return midpoint(on);
            if (is_closed_newton_cotes(family) && n <= 3)
                return n == 2 ? trapezoid(on) : simpson(on);
            if (family.nodes == Nodes::patterson) return patterson_for_digits(n, on);
            return (is_mirrored ? family.make_mirrored : family.make)(n, on);
        };
        // The rule that is tried out is often the very one that is compared, and it caches digits.
        model.build = [make, own = weight_.measure,
                       cache = std::make_shared<Lazy<Rule>>()](const Measure& on) {
            return on == own ? cache->get([&] { return make(own); }) : make(on);
        };
        model.rough = [build = model.build, own = weight_.measure,
                       cache = std::make_shared<Lazy<std::vector<RoughPoint>>>()] {
            return cache->get([&] { return rough_points(build(own).points()); });
        };
        const std::optional<Classical>& p = weight_.polynomials;
        model.is_symmetric =
            family.is_symmetric &&
            (p ? p->kind != Classical::Kind::laguerre && p->a == p->b : !weight_.is_movable);
        model.has_both_ends = family.ends == Family::Ends::both && !family.is_one_step;
        if (family.nodes <= Nodes::with_ends) {
            if (p || (weight_.is_logarithm() && n_ <= usual_logarithm_points))
                add_recurrence(family, model);
        } else if (model.is_extension()) {
            add_inner_nodes(family, model);
        } else if (family.nodes != Nodes::other && (p || weight_.is_movable)) {
            model.node = spaced_nodes(family);
        }
        return model;
    }

    void add_recurrence(const Family& family, Model& model) const {
        std::vector<double> ends;
        if (family.ends != Family::Ends::none && !model.is_mirrored)
            ends.push_back(weight_.is_movable ? -1 : 0);
        if (family.ends == Family::Ends::both || model.is_mirrored) ends.push_back(1);
        model.recurrence = [ends, p = weight_.polynomials, n = n_] {
            const Recurrence<double> terms = p ? p->recurrence(n) : logarithm_recurrence(n);
            return ends.empty() ? terms : with_nodes_at<double>(terms, ends);
        };
        model.node = zeros_of(model.recurrence);
        model.rough = [recurrence = model.recurrence, own = weight_.measure] {
            return gauss_points_of(recurrence(), to_double(own.moment(0)));
        };
    }

    NodeFormula spaced_nodes(const Family& family) const {
        if (family.is_one_step) {
            const double last = family.ends == Family::Ends::both ? 1 : -1;
            return [last, n = n_](long k) { return last - 2.0 * (n - 1 - k); };
        }
        return [&family, n = n_](long k) {
            const double x = 2 * (k + family.inset) / (n - 1 + 2 * family.inset) - 1;
            return family.nodes == Nodes::cosines ? std::sin(std::numbers::pi / 2 * x) : x;
        };
    }

    /// The nodes of an extension alternate with those of the rule that it extends.
    void add_inner_nodes(const Family& family, Model& model) const {
        constexpr int small = 15;
        NodeFormula inner;
        if (family.nodes == Nodes::kronrod && has_gauss_landmarks()) {
            model.stride = 2;
            inner = zeros_of([p = *weight_.polynomials, n = n_] { return p.recurrence(n / 2); });
        } else if (family.nodes == Nodes::patterson && unit_) {
            model.stride = (n_ + 1) / (small + 1);
            inner = [cache = std::make_shared<Lazy<std::vector<RoughPoint>>>()](long k) {
                return cache->get([] { return rough_points(patterson(small).points()); })[k].node;
            };
        }
        if (inner)
            model.node = [inner, stride = model.stride](long k) { return inner(k / stride); };
    }

    int n_;
    const WeightGuess& weight_;
    bool unit_;
    bool with_negative_weights_;
};

Model repeated(const Model& base, long n, long panels) {
    const long step = base.has_both_ends ? base.points - 1 : base.points;
    const auto place = [panels](long panel, double x) {
        return (2.0 * panel + 1 + x) / panels - 1;
    };
    Model model = base;
    model.family = {"composite " + base.family.name};
    model.points = n;
    model.panels = panels;
    model.build = [base, panels](const Measure& on) { return composite(base.build(on), panels); };
    model.node = [=](long k) { return place(k / step, base.node(k % step)); };
    model.rough = [=] {
        const std::vector<RoughPoint> one = base.rough();
        std::vector<RoughPoint> all(n);
        for (long panel = 0; panel < panels; ++panel) {
            for (long k = 0; k < base.points; ++k) {
                RoughPoint& point = all[panel * step + k];
                point.node = place(panel, one[k].node);
                point.weight += one[k].weight / panels;
            }
        }
        return all;
    };
    if (!base.node || base.stride > 1) model.node = nullptr;
    model.stride = 1;
    return model;
}

}  // namespace

Recurrence<double> rough_recurrence(int n, const Measure& measure) {
    const auto [alpha, beta] = recurrence(n, measure);
    return Recurrence<Expr>{alpha, beta}.map([](const Expr& x) { return to_double(x); });
}

Recurrence<double> first_terms(Recurrence<double> terms, int n) {
    terms.alpha.resize(n);
    terms.beta.resize(n);
    terms.beta[0] = 1;
    return terms;
}

std::vector<RoughPoint> gauss_points_of(const Recurrence<double>& recurrence, double mass) {
    std::vector<RoughPoint> points;
    for (const double x : rough_zeros(recurrence))
        points.push_back({without_noise(x), mass * rough_weight(recurrence, x)});
    return points;
}

std::vector<Model> simple_models(long n, const WeightGuess& weight, bool with_negative_weights) {
    const auto make = [&] { return Catalogue(n, weight, with_negative_weights).models(); };
    const bool is_plain = weight.polynomials && weight.is_movable && weight.is_likely &&
                          weight.parameters == 0 && weight.measure.has_unit_weight();
    if (!is_plain || n > largest_panel || (with_negative_weights && n >= many_equal_steps))
        return make();
    // Every table is tried against these, as panels if not as a whole, so each is derived once.
    static const std::array<Lazy<std::vector<Model>>, largest_panel + 1> small;
    return small[n].get(make);
}

std::vector<Model> composite_models(long n) {
    std::vector<Model> models;
    for (long size = 1; size <= largest_panel; ++size) {
        for (const Model& base : simple_models(size, {}, false)) {
            // Panels share their ends.
            const long shared = base.has_both_ends ? 1 : 0;
            const long panels = (n - shared) / (size - shared);
            const bool fits = panels >= 2 && panels * (size - shared) + shared == n;
            if (fits && (base.is_symmetric || base.nodes != Nodes::equal_steps))
                models.push_back(repeated(base, n, panels));
        }
    }
    return models;
}

}  // namespace exquad::auditing

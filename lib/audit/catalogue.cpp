#include "audit/catalogue.hpp"

#include <bit>
#include <cmath>
#include <memory>
#include <numbers>

#include "exquad/rules/families.hpp"
#include "support/lazy.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

using Kind = Classical::Kind;
using Constructor = Rule (*)(int, const Measure&);
using NodeFormula = std::function<double(long)>;

constexpr long largest_panel = 32;
/// From here on, every rule on equal steps has negative weights.
constexpr long many_equal_steps = 20;

class Catalogue {
  public:
    Catalogue(long n, const WeightGuess& weight)
        : n_(static_cast<int>(n)), weight_(weight), unit_(weight.measure.has_unit_weight()) {}

    std::vector<Model> models(bool with_negative_weights) && {
        add_gauss_family();
        if (weight_.is_likely && weight_.measure.low() && weight_.measure.high()) {
            if (n_ < many_equal_steps || with_negative_weights) add_equal_steps();
            add_chebyshev_points();
        }
        add_extensions();
        return std::move(models_);
    }

  private:
    /// For weight 1, a rule below `distinct_from` points has a better-known name.
    Model* add(std::string family, Constructor constructor, NodeFormula node, int least,
               int distinct_from, const Limit& limit) {
        if (n_ < (unit_ ? distinct_from : least) || n_ > limit.most) return &discarded_;
        Model& model = models_.emplace_back();
        model.family = std::move(family);
        model.weight = weight_;
        model.points = n_;
        // The rule that is tried out is often the very one that is compared, and it caches digits.
        const auto standard = [constructor, n = n_, own = weight_.measure,
                               cache = std::make_shared<Lazy<Rule>>()] {
            return cache->get([&] { return constructor(n, own); });
        };
        model.build = [=, n = n_, own = weight_.measure](const Measure& on) {
            return on == own ? standard() : constructor(n, on);
        };
        model.rough = [=] { return rough_points(standard().points()); };
        if (weight_.polynomials || weight_.is_movable) model.node = std::move(node);
        const std::optional<Classical>& p = weight_.polynomials;
        model.is_symmetric = p ? p->kind != Kind::laguerre && p->a == p->b : !weight_.is_movable;
        return &model;
    }

    std::string gauss_name() const {
        if (!weight_.polynomials) return "Gauss";
        const auto [kind, a, b] = *weight_.polynomials;
        if (kind != Kind::jacobi)
            return kind == Kind::laguerre ? "Gauss-Laguerre" : "Gauss-Hermite";
        if (a == b && std::abs(a) == 0.5) return "Gauss-Chebyshev";
        if (!unit_) return "Gauss-Jacobi";
        return n_ == 1 ? "midpoint (Gauss-Legendre)" : "Gauss-Legendre";
    }

    /// With an end as a node, the others are Gauss nodes for the weight times the distance to it.
    NodeFormula gauss_nodes(int n, bool left, bool right) const {
        if (!weight_.polynomials) return nullptr;
        Classical inner = *weight_.polynomials;
        const bool bounded = inner.kind == Kind::jacobi;
        (bounded ? inner.b : inner.a) += left ? 1 : 0;
        inner.a += right ? 1 : 0;
        const int first = left ? 1 : 0;
        const int count = n - first - (right ? 1 : 0);
        return [=](long k) {
            if (k < first) return bounded ? -1.0 : 0.0;
            return k - first < count ? inner.zero(static_cast<int>(k - first), count) : 1.0;
        };
    }

    void add_gauss_family() {
        const Limit& limit = weight_.polynomials ? limits::classical_points : limits::moment_points;
        const Constructor gauss_or_midpoint = [](int n, const Measure& on) {
            return n == 1 && on.has_unit_weight() ? midpoint(on) : gauss(n, on);
        };
        add(gauss_name(), gauss_or_midpoint, gauss_nodes(n_, false, false), 1, 1, limit);
        if (weight_.measure.low() && weight_.measure.high()) {
            add("Gauss-Lobatto", lobatto, gauss_nodes(n_, true, true), 2, 4, limit)->has_both_ends =
                true;
        }
        if (weight_.measure.low()) {
            const Constructor left = [](int n, const Measure& on) { return radau(n, on); };
            add("Gauss-Radau", left, gauss_nodes(n_, true, false), 1, 1, limit)->is_symmetric =
                false;
        }
        if (weight_.measure.high()) {
            const Constructor right = [](int n, const Measure& on) {
                return radau(n, on, Side::right);
            };
            add("Gauss-Radau", right, gauss_nodes(n_, false, true), 1, 1, limit)->is_symmetric =
                false;
        }
    }

    /// Nodes that start `inset` steps inside each end.
    NodeFormula equal_steps(double inset) const {
        return [inset, n = n_](long k) { return 2 * (k + inset) / (n - 1 + 2 * inset) - 1; };
    }

    void add_equal_steps() {
        const Limit& limit = limits::rational_nodes;
        const Constructor closed = [](int n, const Measure& on) {
            return n == 2 ? trapezoid(on) : n == 3 ? simpson(on) : newton_cotes(n, on);
        };
        const std::string family = !unit_ || n_ > 3 ? "Newton-Cotes"
                                   : n_ == 2
                                       ? "trapezoid (Newton-Cotes, Gauss-Lobatto)"
                                       : "Simpson (Newton-Cotes, Gauss-Lobatto, Clenshaw-Curtis)";
        add(family, closed, equal_steps(0), 2, 2, limit)->has_both_ends = true;
        add("open Newton-Cotes", newton_cotes_open, equal_steps(1), 1, 2, limit);
        add("Maclaurin", maclaurin, equal_steps(0.5), 2, 2, limit);
        if (!unit_) return;
        const auto steps_back_from = [n = n_](double last) {
            return [=](long k) { return last - 2.0 * (n - 1 - k); };
        };
        add("Adams-Bashforth", adams_bashforth, steps_back_from(-1), 2, 2, limit)->is_symmetric =
            false;
        add("Adams-Moulton", adams_moulton, steps_back_from(1), 3, 3, limit)->is_symmetric = false;
    }

    void add_chebyshev_points() {
        const auto cosines = [this](double inset) {
            return [angle = equal_steps(inset)](long k) {
                return std::sin(std::numbers::pi / 2 * angle(k));
            };
        };
        const Limit& limit = limits::chebyshev_points;
        add("Clenshaw-Curtis", clenshaw_curtis, cosines(0), 4, 4, limit)->has_both_ends = true;
        add("Fejer's first rule", fejer1, cosines(0.5), 2, 2, limit);
        add("Fejer's second rule", fejer2, cosines(1), 3, 3, limit);
    }

    /// The nodes of an extension alternate with those of the rule that it extends.
    void add_extensions() {
        const auto every = [](long stride, const NodeFormula& inner) -> NodeFormula {
            if (!inner) return nullptr;
            return [=](long k) { return inner(k / stride); };
        };
        // Half of a small rule has too few Gauss nodes to place it by.
        const bool alternate =
            weight_.polynomials && weight_.polynomials->kind == Kind::jacobi && (n_ > 11 || !unit_);
        if (n_ % 2 == 0 || (!alternate && (n_ > largest_panel || !weight_.is_likely))) return;
        add(unit_ && n_ == 7 ? "Gauss-Kronrod (Patterson)" : "Gauss-Kronrod", kronrod,
            alternate ? every(2, gauss_nodes(n_ / 2, false, false)) : nullptr, 5, 5,
            limits::extension_points)
            ->stride = alternate ? 2 : 1;

        constexpr int small = 15;
        const bool is_stated = !weight_.polynomials && !weight_.is_movable;
        if (!std::has_single_bit(static_cast<unsigned>(n_ + 1)) || n_ < small) return;
        if (!unit_ && !is_stated) return;
        const long stride = unit_ ? (n_ + 1) / (small + 1) : 1;
        const auto inner = std::make_shared<Lazy<std::vector<RoughPoint>>>();
        const NodeFormula within = [inner](long k) {
            return inner->get([] { return rough_points(patterson(small).points()); })[k].node;
        };
        add("Gauss-Patterson", patterson, every(stride, within), small, small,
            limits::extension_points)
            ->stride = stride;
    }

    int n_;
    const WeightGuess& weight_;
    bool unit_;
    std::vector<Model> models_;
    Model discarded_;
};

Model repeated(const Model& base, long n, long panels) {
    const long step = base.has_both_ends ? base.points - 1 : base.points;
    const auto place = [panels](long panel, double x) {
        return (2.0 * panel + 1 + x) / panels - 1;
    };
    Model model = base;
    model.family = "composite " + base.family.substr(0, base.family.find(" ("));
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

std::vector<Model> simple_models(long n, const WeightGuess& weight, bool with_negative_weights) {
    return Catalogue(n, weight).models(with_negative_weights);
}

std::vector<Model> composite_models(long n) {
    std::vector<Model> models;
    for (long size = 1; size <= largest_panel; ++size) {
        for (const Model& base : simple_models(size, {}, false)) {
            // Panels share their ends.
            const long shared = base.has_both_ends ? 1 : 0;
            const long panels = (n - shared) / (size - shared);
            const bool fits = panels >= 2 && panels * (size - shared) + shared == n;
            if (fits && !base.family.starts_with("Adams"))
                models.push_back(repeated(base, n, panels));
        }
    }
    return models;
}

}  // namespace exquad::io

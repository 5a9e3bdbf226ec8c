// Tensor and conical products of rules on intervals.
#include "cubature/families/products.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace elements {

Axis::Axis(Rule q, const Element& element)
    : rule_(std::move(q)), is_rescaled_(ElementForm::of(element).shape != nullptr) {
    if (rule_.uses_derivatives()) {
        throw InputError("a product needs rules that use no derivatives");
    }
}

Expr Axis::moment(int exponent) const {
    if (!is_rescaled_) return rule_.moment(exponent);
    const Interval on = rule_.measure().interval();
    return rule_.apply(pow((symbol("t") - on.low()) / on.length(), exponent)) / on.length();
}

std::optional<int> Axis::proved_degree() const {
    try {
        return rule_.degree();
    } catch (const UndecidedError&) {
        return std::nullopt;
    }
}

int Axis::degree() const {
    const std::optional<int> proved = proved_degree();
    return proved ? *proved : rule_.guaranteed_degree();
}

CubaturePoints product_of(const std::vector<CubaturePoints>& factors) {
    double count = 1;
    for (const CubaturePoints& factor : factors) count *= static_cast<double>(factor.size());
    check_point_count(count, static_cast<int>(factors.size()));
    CubaturePoints product{{{}, 1}};
    for (const CubaturePoints& factor : factors) {
        CubaturePoints longer;
        for (const CubaturePoint& start : product) {
            checkpoint();
            for (const auto& [node, weight] : factor) {
                longer.push_back({start.node, start.weight * weight});
                longer.back().node.insert(longer.back().node.end(), node.begin(), node.end());
            }
        }
        product = std::move(longer);
    }
    return product;
}

CubaturePoints points_of(const Rule& q) {
    CubaturePoints points;
    for (const Point& point : q.points()) points.push_back({{point.node}, point.weight});
    return points;
}

CubaturePoints placed_on(const Element& element, CubaturePoints points) {
    const ElementForm& form = ElementForm::of(element);
    if (form.map == Affine<Expr>() && form.density == 1) return points;
    for (auto& [node, weight] : points) {
        checkpoint();
        node = form.place(padded(node));
        weight *= form.scale;
    }
    return points;
}

Cubature extruded(const Cubature& base, const Rule& line, const Element& prism, std::string name) {
    return CubatureForm::make(
        {.element = prism,
         .name = std::move(name),
         .points =
             [=] {
                 return placed_on(prism,
                                  product_of({CubatureForm::of(base).points(), points_of(line)}));
             },
         .guaranteed_degree = [=] { return std::min(base.guaranteed_degree(), line.degree()); },
         .moment =
             [=](const Exponents& k) {
                 return CubatureForm::of(base).moment({k[0], k[1]}) * line.moment(k[2]);
             },
         .is_symmetric = CubatureForm::of(base).recipe().is_symmetric,
         .has_closed_form = CubatureForm::of(base).recipe().has_closed_form});
}

}  // namespace elements

Cubature tensor(const std::vector<Rule>& factors) {
    using namespace elements;
    if (factors.size() < 2) throw InputError("a tensor product needs at least two rules");
    limits::cubature_dimension.check(static_cast<double>(factors.size()));
    std::vector<Measure> sides;
    std::string names;
    for (const Rule& q : factors) {
        sides.push_back(q.measure());
        names += (names.empty() ? "" : ", ") + q.name();
    }
    const Element element = ElementForm::product(std::move(sides));
    std::vector<Axis> axes;
    axes.reserve(factors.size());
    for (const Rule& q : factors) axes.emplace_back(q, element);

    const auto points = [factors] {
        std::vector<CubaturePoints> lists;
        lists.reserve(factors.size());
        for (const Rule& q : factors) lists.push_back(points_of(q));
        return product_of(lists);
    };
    const auto guaranteed_degree = [axes] {
        int least = axes.front().degree();
        for (const Axis& axis : axes) least = std::min(least, axis.degree());
        return least;
    };
    const auto moment = [axes](const Exponents& exponents) {
        Expr product = 1;
        for (std::size_t i = 0; i < axes.size(); ++i) product *= axes[i].moment(exponents[i]);
        return product;
    };
    // The first error of an axis is one of the product, times the masses of the other axes.
    const auto is_sharp = [=] {
        const int least = guaranteed_degree();
        return least >= 0 && is_plainly_nonzero(element.volume()) &&
               std::any_of(axes.begin(), axes.end(),
                           [&](const Axis& axis) { return axis.proved_degree() == least; });
    };
    return CubatureForm::make(
        {element, "tensor(" + names + ')', points, guaranteed_degree, moment, is_sharp});
}

// Collapsing the unit cube onto the shape brings a factor 1 - t for each axis that t narrows.
Cubature elements::collapsed_product(int n, const Element& on, CollapsedFactor factor,
                                     std::string name) {
    const Shape& shape = ElementForm::of(on).required_shape("build a conical rule");
    if (n < 1) throw InputError("a conical rule needs at least one point in each direction");
    std::vector<Rule> lines;
    // A Jacobi weight is carried to [0, 1] with a constant factor, which this takes out again.
    Expr correction = 1;
    Triple<int> left_over{};
    for (int axis = 0; axis < shape.dimension(); ++axis) {
        int alpha = shape.sum_over_narrowed(axis, {1, 1, 1});
        if (factor == CollapsedFactor::in_the_integrand) left_over[axis] = std::exchange(alpha, 0);
        lines.push_back(
            gauss(n, Measure(Interval(0, 1), alpha == 0 ? Weight() : jacobi(alpha, 0))));
        correction /= (alpha + 1) * lines.back().measure().moment(0);
    }

    const auto points = [=, &shape] {
        check_point_count(std::pow(n, shape.dimension()), shape.dimension());
        std::vector<CubaturePoints> lists;
        lists.reserve(lines.size());
        for (std::size_t axis = 0; axis < lines.size(); ++axis) {
            for (CubaturePoint& point : lists.emplace_back(points_of(lines[axis]))) {
                if (left_over[axis] > 0) point.weight *= pow(1 - point.node[0], left_over[axis]);
            }
        }
        for (CubaturePoint& point : lists[0]) point.weight *= correction;
        CubaturePoints product = product_of(lists);
        for (CubaturePoint& point : product) {
            checkpoint();
            std::copy_n(shape.collapsed(padded(point.node)).begin(), point.node.size(),
                        point.node.begin());
        }
        return placed_on(on, std::move(product));
    };
    const auto moment = [=, &shape](const Exponents& exponents) {
        const Expr t = symbol("t");
        Expr product = correction;
        for (int axis = 0; axis < shape.dimension(); ++axis) {
            const int narrowed = shape.sum_over_narrowed(axis, padded(exponents));
            product *=
                lines[axis].apply(pow(t, exponents[axis]) * pow(1 - t, narrowed + left_over[axis]));
        }
        return product;
    };
    // On the power after that of the most collapsed coordinate, its Gauss rule meets degree 2n.
    const int degree = 2 * n - 1 - *std::max_element(left_over.begin(), left_over.end());
    return CubatureForm::make(
        {on, std::move(name), points, [degree] { return degree; }, moment, [] { return true; }});
}

Cubature conical(int n, const Element& on) {
    return collapsed_product(n, on, elements::CollapsedFactor::in_the_weight,
                             "conical(" + std::to_string(n) + ", on=" + on.to_string() + ')');
}

}  // namespace exquad

#include "cubature/form.hpp"

#include <algorithm>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/quantities.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::elements {

namespace {

/// Errors on monomials of degree m are as small as 16^-m, and this shows them up to about m = 50.
constexpr long screening_bits = 256;

/// Visits the ways to share `left` among the exponents from `axis` on, none above `most`.
bool any_partition(Exponents& exponents, std::size_t axis, int left, int most,
                   const std::function<bool(Exponents)>& visit) {
    if (axis == exponents.size()) return left == 0 && visit(exponents);
    const auto places = static_cast<int>(exponents.size() - axis);
    for (int part = std::min(left, most); part >= 0 && part * places >= left; --part) {
        exponents[axis] = part;
        if (any_partition(exponents, axis + 1, left - part, part, visit)) return true;
    }
    return false;
}

Expr exact_monomial_sum(const CubaturePoints& points, const Exponents& exponents) {
    std::vector<Expr> terms;
    for (const auto& [node, weight] : points) {
        checkpoint();
        terms.push_back(weight);
        for (std::size_t axis = 0; axis < node.size(); ++axis) {
            if (exponents[axis] > 0) terms.back() *= pow(node[axis], exponents[axis]);
        }
    }
    return balanced_sum(std::move(terms));
}

template <class Test>
bool all_numbers(const CubaturePoints& points, const Test& holds) {
    return std::all_of(points.begin(), points.end(), [&](const CubaturePoint& point) {
        return holds(point.weight) && std::all_of(point.node.begin(), point.node.end(), holds);
    });
}

}  // namespace

bool any_monomial(int dimension, int degree, bool in_one_order,
                  const std::function<bool(const Exponents&)>& visit) {
    Exponents partition(dimension);
    return any_partition(partition, 0, degree, degree, [&](Exponents exponents) {
        do {
            checkpoint();
            if (visit(exponents)) return true;
        } while (!in_one_order && std::prev_permutation(exponents.begin(), exponents.end()));
        return false;
    });
}

bool is_plainly_nonzero(const Expr& x) {
    if (as_surd(x)) return !is_plain_zero(x);
    return x.is_constant() && !enclose(x, screening_bits).contains_zero();
}

void check_point_count(double points, int dimension) {
    limits::listed_points.check(points);
    limits::cubature_numbers.check(points * (dimension + 1));
}

std::size_t PointIndex::index_of(const Coordinates& point) {
    checkpoint();
    std::vector<double> key;
    for (const Expr& x : point) key.push_back(x.is_constant() ? to_double(x) : 0);
    std::vector<std::size_t>& alike = by_rounding_[key];
    for (const std::size_t index : alike) {
        if (points_[index] == point) return index;
    }
    alike.push_back(points_.size());
    points_.push_back(point);
    return alike.back();
}

CubaturePoints merged(const CubaturePoints& points) {
    PointIndex index;
    CubaturePoints sums;
    for (const CubaturePoint& point : points) {
        const std::size_t i = index.index_of(point.node);
        if (i == sums.size()) sums.push_back({point.node, 0});
        sums[i].weight += point.weight;
    }
    std::erase_if(sums, [](const CubaturePoint& point) { return is_plain_zero(point.weight); });
    return sums;
}

}  // namespace exquad::elements

namespace exquad {

using elements::Affine;
using elements::all_numbers;
using elements::any_monomial;
using elements::coordinate_symbols;
using elements::CubaturePoints;
using elements::exact_monomial_sum;
using elements::is_plainly_nonzero;
using elements::padded;
using elements::Triple;

Cubature CubatureForm::make(Recipe recipe) {
    return Cubature(std::make_shared<const CubatureForm>(std::move(recipe)));
}

const CubaturePoints& CubatureForm::own_points() const {
    if (element().shape == nullptr) return points();
    return own_points_.get([&] {
        const Affine<Expr> inverse = element().map.inverse();
        CubaturePoints own;
        for (const auto& [node, weight] : points()) {
            checkpoint();
            const Triple<Expr> reference = inverse(padded(node));
            own.push_back({{reference.begin(), reference.begin() + std::ssize(node)},
                           weight / element().scale});
        }
        return own;
    });
}

int CubatureForm::guaranteed_degree() const {
    return recipe_.guaranteed_degree ? guaranteed_degree_.get(recipe_.guaranteed_degree) : -1;
}

int CubatureForm::degree() const {
    return degree_.get([&] {
        if (recipe_.is_sharp && recipe_.is_sharp()) return guaranteed_degree();
        const int degree = degree_up_to(static_cast<int>(limits::moment_order.most));
        limits::moment_order.check(degree + 1);
        return degree;
    });
}

// One error that is not zero ends the search. Those that may be zero wait, since proving them so
// is costly, and impossible for numbers with no closed form.
int CubatureForm::degree_up_to(int most) const {
    for (int degree = guaranteed_degree() + 1; degree <= most; ++degree) {
        std::vector<Expr> unsettled;
        const auto is_missed = [&](const Exponents& exponents) {
            Expr miss = error(exponents);
            if (is_plainly_nonzero(miss)) return true;
            if (!is_plain_zero(miss)) unsettled.push_back(std::move(miss));
            return false;
        };
        if (any_monomial(element().dimension(), degree, recipe_.is_permutable, is_missed) ||
            std::any_of(unsettled.begin(), unsettled.end(), [](const Expr& x) { return x != 0; })) {
            return degree - 1;
        }
    }
    return most;
}

Expr CubatureForm::moment(const Exponents& exponents) const {
    int degree = 0;
    for (const int exponent : exponents) degree += exponent;
    if (degree <= guaranteed_degree()) return element().moment(exponents);
    return recipe_.moment ? recipe_.moment(exponents) : sum_over_points(exponents);
}

Expr CubatureForm::error(const Exponents& exponents) const {
    return element().moment(exponents) - moment(exponents);
}

// Powers of numbers that have no short form are not multiplied out until a zero test needs them.
Expr CubatureForm::sum_over_points(const Exponents& exponents) const {
    const auto is_surd = [](const Expr& x) { return as_surd(x).has_value(); };
    if (all_numbers(own_points(), is_surd) ||
        !all_numbers(own_points(), std::mem_fn(&Expr::is_constant))) {
        return exact_monomial_sum(own_points(), exponents);
    }
    const auto points = std::make_shared<const CubaturePoints>(own_points());
    const std::vector<Expr> symbols = coordinate_symbols(element().dimension());
    Coordinates own = symbols;
    if (element().shape != nullptr) {
        const Triple<Expr> reference = element().map.inverse()(padded(symbols));
        std::copy_n(reference.begin(), own.size(), own.begin());
    }
    const auto text = [name = recipe_.name, own, exponents, scale = element().scale] {
        std::string monomial = scale == 1 ? "" : '(' + (1 / scale).to_string() + ')';
        for (std::size_t axis = 0; axis < own.size(); ++axis) {
            if (exponents[axis] == 0) continue;
            const std::string base = own[axis].to_string();
            monomial += (monomial.empty() ? "" : "*") +
                        (as_variable(own[axis]) ? base : '(' + base + ')') +
                        (exponents[axis] == 1 ? "" : '^' + std::to_string(exponents[axis]));
        }
        return "apply(" + name + ", " + (monomial.empty() ? "1" : monomial) + ')';
    };
    const auto enclose_sum = [points, exponents](long precision) {
        Ball sum;
        for (const auto& [node, weight] : *points) {
            checkpoint();
            Ball term = enclose(weight, precision);
            for (std::size_t axis = 0; axis < node.size(); ++axis) {
                if (exponents[axis] > 0)
                    term *= pow(enclose(node[axis], precision), exponents[axis]);
            }
            sum += term;
        }
        return sum;
    };
    return lazy_value(
        {.label = text(),
         .text = text,
         .enclose = enclose_sum,
         .expand = [points, exponents] { return exact_monomial_sum(*points, exponents); },
         .laziness = Quantity::Laziness::function_of_root,
         .cost = static_cast<double>(points->size())});
}

}  // namespace exquad

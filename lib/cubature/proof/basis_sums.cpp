#include "cubature/proof/basis_sums.hpp"

#include <algorithm>
#include <map>

#include "cubature/proof/double_ball.hpp"
#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Whatever is computed from the outer one then holds for the inner one as well.
bool encloses(const Ball& outer, const Ball& inner) { return outer.contains(inner); }

template <class Real>
bool encloses(const Jet<Real>& outer, const Jet<Real>& inner) {
    return outer.value.contains(inner.value) &&
           std::equal(outer.slope.begin(), outer.slope.end(), inner.slope.begin(),
                      [](const Real& a, const Real& b) { return a.contains(b); });
}

void add_product_to(Ball& sum, const Ball& a, const Ball& b) { sum.add_product(a, b); }

template <class Real>
void add_product_to(Jet<Real>& sum, const Real& a, const Jet<Real>& b) {
    sum.value.add_product(a, b.value);
    for (std::size_t j = 0; j < sum.slope.size(); ++j) {
        if (!b.slope[j].is_zero()) sum.slope[j].add_product(a, b.slope[j]);
    }
}

template <class Real>
void add_product_to(Jet<Real>& sum, const Jet<Real>& a, const Jet<Real>& b) {
    add_product_to(sum, a.value, b);
    for (std::size_t j = 0; j < sum.slope.size(); ++j) {
        if (!a.slope[j].is_zero()) sum.slope[j].add_product(a.slope[j], b.value);
    }
}

}  // namespace

template <class Real>
BasisSums<Real>::BasisSums(const Shape& shape, int degree, long precision)
    : basis_(shape, degree, Ball(1, precision)), degree_(degree) {
    for (const Basis<Ball>::Step& step : basis_.steps())
        steps_.push_back({Real(step.a), Real(step.b), Real(step.c)});
    Triple<std::map<std::pair<std::size_t, std::size_t>, std::size_t>> places;
    for (std::size_t k = 0; k < basis_.size(); ++k) {
        std::size_t earlier = 0;
        for (int axis = 0; axis < shape.dimension(); ++axis) {
            const std::size_t factor = basis_.factors_of(k)[axis];
            const auto [place, is_new] =
                places[axis].try_emplace({earlier, factor}, terms_[axis].size());
            if (is_new) terms_[axis].push_back({earlier, factor});
            earlier = place->second;
        }
    }
}

// As in `Basis`, but in place and with no products by zero, which are not free in balls.
template <class Real>
template <class Number>
void BasisSums<Real>::set_factors(int axis, const Triple<Number>& p,
                                  std::vector<Number>& factors) const {
    const Number width = basis_.shape().width(axis, p);
    const Number minus_square = Number() - width * width;
    const Number centred = p[axis] + p[axis] - width;
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const Basis<Ball>::Step& step = basis_.steps()[i];
        if (step.axis != axis) continue;
        factors[i] = Number(step.n == 0 ? 1 : 0);
        if (step.n == 0) continue;
        const auto& [a, b, c] = steps_[i];
        Number linear;
        add_product_to(linear, a, centred);
        add_product_to(linear, b, width);
        add_product_to(factors[i], linear, factors[i - 1]);
        if (step.n == 1) continue;
        Number quadratic;
        add_product_to(quadratic, c, minus_square);
        add_product_to(factors[i], quadratic, factors[i - 2]);
    }
}

// The points have the same coordinates after this axis, and a layer is those that share this one
// too. Each is visited with one of its points, and its sums up to the axis before.
template <class Real>
template <class Number, class Visit>
void BasisSums<Real>::for_each_layer(int axis, std::span<Triple<Number>> points,
                                     std::vector<Number>& factors, const Visit& visit) const {
    while (!points.empty()) {
        const Triple<Number> first = points.front();
        const auto others = std::partition(points.begin() + 1, points.end(), [&](const auto& p) {
            return encloses(first[axis], p[axis]);
        });
        const std::span<Triple<Number>> alike(points.begin(), others);
        for (Triple<Number>& p : alike) p[axis] = first[axis];
        visit(first, sums_up_to(axis - 1, alike, factors));
        points = points.subspan(alike.size());
    }
}

template <class Real>
template <class Number>
std::vector<Number> BasisSums<Real>::sums_up_to(int axis, std::span<Triple<Number>> points,
                                                std::vector<Number>& factors) const {
    if (axis < 0) return {Number(std::ssize(points))};
    const std::vector<Term>& terms = terms_[axis];
    std::vector<Number> sums(terms.size());
    const auto add = [&](const Triple<Number>& point, const std::vector<Number>& earlier) {
        set_factors(axis, point, factors);
        for (std::size_t k = 0; k < sums.size(); ++k)
            add_product_to(sums[k], earlier[terms[k].earlier], factors[terms[k].factor]);
    };
    for_each_layer(axis, points, factors, add);
    return sums;
}

template <class Real>
std::vector<Jet<Real>> BasisSums<Real>::operator()(std::vector<Triple<Jet<Real>>> points) const {
    std::vector<Jet<Real>> factors(basis_.factor_count());
    return sums_up_to<Jet<Real>>(basis_.dimension() - 1, points, factors);
}

// The last axis has the width 1, so its factors are polynomials in t = 2z - 1. The points are
// summed against the powers of t, and the recurrence then runs once, on those sums and not at each
// point.
template <class Real>
std::vector<Ball> BasisSums<Real>::total(std::vector<std::vector<Triple<Ball>>> orbits,
                                         const std::vector<Ball>& weights) const {
    using Row = std::vector<Ball>;
    struct Layer {
        Row earlier, powers;
    };
    const int last = basis_.dimension() - 1;
    auto layers = parallel_map(orbits.size(), [&](std::size_t i) {
        checkpoint();
        std::vector<Layer> own;
        Row factors(basis_.factor_count());
        const auto add = [&](const Triple<Ball>& point, Row earlier) {
            const Ball t = point[last] + point[last] - 1;
            Row powers{weights[i]};
            while (std::ssize(powers) <= degree_) powers.push_back(powers.back() * t);
            own.push_back({std::move(earlier), std::move(powers)});
        };
        for_each_layer<Ball>(last, orbits[i], factors, add);
        return own;
    });
    const auto column = [&](Row Layer::*row, std::size_t k) {
        Row entries;
        for (std::vector<Layer>& own : layers) {
            for (Layer& layer : own) entries.push_back(std::move((layer.*row)[k]));
        }
        return entries;
    };
    std::vector<Row> powers;
    for (int m = 0; m <= degree_; ++m) powers.push_back(column(&Layer::powers, m));
    std::vector<std::vector<std::size_t>> runs(terms_[last - 1].size());
    for (std::size_t k = 0; k < basis_.size(); ++k) runs[terms_[last][k].earlier].push_back(k);

    const std::vector<Row> run_sums = parallel_map(runs.size(), [&](std::size_t r) {
        checkpoint();
        const Row earlier = column(&Layer::earlier, r);
        // The sums against t^m P_n for all m, and those against t^m P_(n-1).
        Row now;
        for (std::size_t m = 0; m < runs[r].size(); ++m) now.push_back(dot(earlier, powers[m]));
        Row before(now.size());
        Row sums{now[0]};
        for (std::size_t n = 1; n < runs[r].size(); ++n) {
            const Basis<Ball>::Step& step = basis_.steps()[terms_[last][runs[r][n]].factor];
            before.resize(now.size() - 1);
            for (std::size_t m = 0; m < before.size(); ++m) {
                before[m] *= -step.c;
                before[m].add_product(step.a, now[m + 1]);
                before[m].add_product(step.b, now[m]);
            }
            std::swap(now, before);
            sums.push_back(now[0]);
        }
        return sums;
    });
    Row sums(basis_.size());
    for (std::size_t r = 0; r < runs.size(); ++r) {
        for (std::size_t n = 0; n < runs[r].size(); ++n) sums[runs[r][n]] = run_sums[r][n];
    }
    return sums;
}

template class BasisSums<Ball>;
template BasisSums<DoubleBall>::BasisSums(const Shape&, int, long);
template std::vector<Jet<DoubleBall>> BasisSums<DoubleBall>::operator()(
    std::vector<Triple<Jet<DoubleBall>>>) const;

}  // namespace exquad::elements

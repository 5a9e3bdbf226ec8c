#include "cubature/proof/basis_sums.hpp"

#include <algorithm>
#include <map>

namespace exquad::elements {

namespace {

/// Whatever is computed from the outer one then holds for the inner one as well.
bool encloses(const Ball& outer, const Ball& inner) { return outer.contains(inner); }

bool encloses(const Jet<Ball>& outer, const Jet<Ball>& inner) {
    return outer.value.contains(inner.value) &&
           std::equal(outer.slope.begin(), outer.slope.end(), inner.slope.begin(),
                      [](const Ball& a, const Ball& b) { return a.contains(b); });
}

void add_product_to(Ball& sum, const Ball& a, const Ball& b) { sum.add_product(a, b); }

void add_product_to(Jet<Ball>& sum, const Jet<Ball>& a, const Jet<Ball>& b) {
    sum.value.add_product(a.value, b.value);
    for (std::size_t j = 0; j < sum.slope.size(); ++j) {
        if (!a.slope[j].is_zero()) sum.slope[j].add_product(a.slope[j], b.value);
        if (!b.slope[j].is_zero()) sum.slope[j].add_product(a.value, b.slope[j]);
    }
}

}  // namespace

BasisSums::BasisSums(const Shape& shape, int degree, long precision)
    : basis_(shape, degree, Ball(1, precision)) {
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

template <class Number>
std::vector<Number> BasisSums::operator()(std::vector<Triple<Number>> points) const {
    std::vector<Number> factors(basis_.factor_count());
    return sums_up_to<Number>(basis_.dimension() - 1, points, factors);
}

// The points have the same coordinates after this axis.
template <class Number>
std::vector<Number> BasisSums::sums_up_to(int axis, std::span<Triple<Number>> points,
                                          std::vector<Number>& factors) const {
    if (axis < 0) return {Number(std::ssize(points))};
    std::vector<Number> sums(terms_[axis].size());
    while (!points.empty()) {
        const Triple<Number> first = points.front();
        const auto others = std::partition(points.begin() + 1, points.end(), [&](const auto& p) {
            return encloses(first[axis], p[axis]);
        });
        const std::span<Triple<Number>> alike(points.begin(), others);
        for (Triple<Number>& p : alike) p[axis] = first[axis];
        const std::vector<Number> earlier = sums_up_to(axis - 1, alike, factors);
        basis_.set_factors(axis, first, factors);
        for (std::size_t k = 0; k < sums.size(); ++k)
            add_product_to(sums[k], earlier[terms_[axis][k].earlier],
                           factors[terms_[axis][k].factor]);
        points = points.subspan(alike.size());
    }
    return sums;
}

template std::vector<Ball> BasisSums::operator()(std::vector<Triple<Ball>>) const;
template std::vector<Jet<Ball>> BasisSums::operator()(std::vector<Triple<Jet<Ball>>>) const;

}  // namespace exquad::elements

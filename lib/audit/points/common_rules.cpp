// The orbits here are only where Newton's method starts: every digit that a table is compared with
// is solved for and proved. A rule is listed only if the moment equations and its simple fractions
// fix it, since a member of a family has no true digits of its own.

#include "audit/points/common_rules.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/judge/entries.hpp"
#include "cubature/families/starts.hpp"
#include "cubature/tables/refine.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/families.hpp"

namespace exquad::auditing {
namespace {

using elements::Orbit;
using elements::Shape;
using elements::Triple;
using Corners = CommonRule::Corners;
using ValueRole = CommonRule::Value::Role;

struct PublishedOrbit {
    /// Of all its points, in a rule whose weights sum to 1.
    double mass;
    /// On the unit simplex, or on [-1, 1]^d.
    Triple<double> point;
};

enum class Images { all, rotations };

std::vector<Orbit> points_of(const Shape& shape, const std::vector<PublishedOrbit>& orbits,
                             Images images) {
    std::vector<Orbit> points;
    for (auto [mass, point] : orbits) {
        for (int c = 0; c < shape.dimension() && !shape.is_simplex(); ++c)
            point[c] = (1 + point[c]) / 2;
        const std::ptrdiff_t first = std::ssize(points);
        for (const elements::Affine<int>& map : shape.symmetries()) {
            const Triple<double> image = map(point);
            const auto is_image = [&](const Orbit& other) {
                return std::equal(image.begin(), image.end(), other.point.begin(),
                                  [](double a, double b) { return std::abs(a - b) < 1e-5; });
            };
            if ((images == Images::all || map.determinant() > 0) &&
                std::none_of(points.begin() + first, points.end(), is_image))
                points.push_back({nullptr, image, 0});
        }
        for (auto one = points.begin() + first; one != points.end(); ++one)
            one->mass = mass / static_cast<double>(std::ssize(points) - first);
    }
    return points;
}

/// The fractions of the smallest rules would prove too little in a second frame.
void add_rule(std::deque<CommonRule>& rules, const Shape& shape, const std::vector<Orbit>& points) {
    if (shape.is_simplex() && rules.emplace_back(shape, points, Corners::unit).is_of_fractions())
        return;
    rules.emplace_back(shape, points, Corners::centred);
}

void add_published(std::deque<CommonRule>& rules) {
    const Shape* shape = &Shape::triangle();
    const auto add = [&](const std::vector<PublishedOrbit>& orbits, Images images = Images::all) {
        add_rule(rules, *shape, points_of(*shape, orbits, images));
    };
    constexpr double third = 1.0 / 3;
    // clang-format off
    // Hammer and Stroud (1956), degrees 2 and 3.
    add({{1, {1.0 / 6, 1.0 / 6}}});
    add({{-9.0 / 16, {third, third}}, {25.0 / 16, {0.2, 0.2}}});
    // Cowper (1973), degrees 3, 4, 5 and 7.
    add({{1, {0.6590276, 0.2319334}}});
    add({{3.0 / 8, {third, third}}, {5.0 / 8, {0.7367125, 0.2379324}}});
    add({{0.6178515, {0.4375252, 0.4375252}}, {0.3821485, {0.7971127, 0.1654099}}});
    add({{-0.1495701, {third, third}}, {0.5268458, {0.2603461, 0.2603461}},
         {0.1600417, {0.0651301, 0.0651301}}, {0.4626826, {0.0486903, 0.3128655}}});
    // Gatermann (1988), degree 7.
    add({{0.1591022, {0.0623823, 0.0675179}}, {0.2632885, {0.0552255, 0.3215025}},
         {0.1726503, {0.0343243, 0.6609492}}, {0.4049591, {0.5158423, 0.2777162}}},
        Images::rotations);
    // Dunavant (1985), degrees 10, 11 and 12.
    add({{0.0908179, {third, third}}, {0.1101779, {0.4855776, 0.4855776}},
         {0.1359632, {0.1094816, 0.1094816}}, {0.4365475, {0.1417072, 0.3079398}},
         {0.1699635, {0.0250035, 0.2466726}}, {0.0565301, {0.0095408, 0.0668033}}});
    add({{0.0027811, {0.5346111, 0.5346111}}, {0.2314486, {0.3989693, 0.3989693}},
         {0.1779689, {0.2033099, 0.2033099}}, {0.1085536, {0.1193509, 0.1193509}},
         {0.0409792, {0.0323649, 0.0323649}}, {0.3140227, {0.0501781, 0.3566206}},
         {0.1242459, {0.0210221, 0.1714889}}});
    add({{0.0771932, {0.4882174, 0.4882174}}, {0.1310776, {0.4397244, 0.4397244}},
         {0.1885747, {0.2712104, 0.2712104}}, {0.1043883, {0.1275761, 0.1275761}},
         {0.0184988, {0.0213174, 0.0213174}}, {0.2422293, {0.1153435, 0.2757133}},
         {0.1341406, {0.0228383, 0.2813256}}, {0.1038974, {0.0257341, 0.1162519}}});

    shape = &Shape::tetrahedron();
    const auto centre = [](double mass) { return PublishedOrbit{mass, {0.25, 0.25, 0.25}}; };
    const auto thrice = [](double mass, double a) { return PublishedOrbit{mass, {a, a, a}}; };
    const auto twice = [](double mass, double a) { return PublishedOrbit{mass, {a, a, 0.5 - a}}; };
    // Hammer and Stroud (1956), degree 3.
    add({centre(-0.8), thrice(1.8, 1.0 / 6)});
    // Keast (1986), degrees 3, 4, 4, 5, 7 and 8.
    add({thrice(0.8710603, 0.1438565), twice(0.1289397, 0)});
    add({centre(-148.0 / 1875), thrice(343.0 / 1875, 1.0 / 14), twice(112.0 / 125, 0.1005964)});
    add({twice(4.0 / 35, 0), thrice(0.3543593, 0.1005268), thrice(0.5313549, 0.3143729)});
    add({centre(0.1817021), thrice(0.1446429, third), thrice(0.2794859, 1.0 / 11),
         twice(0.3941691, 0.0665502)});
    add({twice(0.0349206, 0), centre(0.1095853), thrice(0.2543986, 0.0782132),
         thrice(-1.5004258, 0.1218432), thrice(0.1173942, 0.3325392),
         {1.9841269, {0.1, 0.1, 0.2}}});
    add({centre(-0.2359621), thrice(0.0979516, 0.1274709), thrice(0.0157941, 0.0320788),
         twice(0.1578333, 0.0497771), twice(0.4978823, 0.1837304),
         {0.3053115, {0.2319011, 0.2319011, 0.0229178}},
         {0.1611893, {0.0379701, 0.0379701, 0.7303134}}});
    // Beckers and Haegemans (1990), degree 8.
    add({centre(-0.1230011), thrice(0.3420073, 0.2068299), thrice(0.0472088, 0.0821036),
         thrice(0.0040761, 0.0057821), twice(0.1648686, 0.0505327),
         {0.4107231, {0.2290665, 0.2290665, 0.0356396}},
         {0.1541174, {0.0366077, 0.0366077, 0.1904861}}});
    // Stroud (1971), T3 5-1.
    add({centre(16.0 / 135), thrice(0.2877483, 0.0919711), thrice(0.2762728, 0.3197936),
         twice(20.0 / 63, 0.0563508)});

    // Stroud (1971), C2 5-3 and 7-1.
    shape = &Shape::square();
    add({{40.0 / 49, {0.6831301, 0}}, {9.0 / 49, {0.8819171, 0.8819171}}});
    add({{98.0 / 405, {0.9258201, 0}}, {0.5205929, {0.3805544, 0.3805544}},
         {0.2374318, {0.8059798, 0.8059798}}});

    // Irons (1971), degrees 5, 5 and 7.
    shape = &Shape::cube();
    add({{240.0 / 361, {0.7958224, 0, 0}}, thrice(121.0 / 361, 0.7587869)});
    add({{44.0 / 225, {0, 0, 0}}, {4.0 / 15, {1, 0, 0}}, thrice(121.0 / 225, 0.6741999)});
    add({{0.0985092, {0, 0, 0}}, {0.3745268, {0.8484181, 0, 0}}, thrice(0.4785084, 0.6528165),
         {0.0484556, {1.1064129, 1.1064129, 0}}});
    // clang-format on
}

/// At low degrees the smallest rule is often unique, so ours is everyone's.
void add_own(std::deque<CommonRule>& rules) {
    for (const auto& [shape, degrees] :
         {std::pair(&Shape::triangle(), std::set{4, 5, 6, 8, 9, 10, 12, 14}),
          {&Shape::tetrahedron(), {2, 5, 6, 7}}}) {
        for (const elements::RuleStart& start : kept_starts(*shape)) {
            if (!degrees.contains(start.degree)) continue;
            const auto part = [](int x) { return static_cast<double>(x) / elements::start_scale; };
            std::vector<PublishedOrbit> orbits;
            for (const auto& [mass, point] : start.orbits)
                orbits.push_back({part(mass), elements::converted<double>(point, part)});
            add_rule(rules, *shape, points_of(*shape, orbits, Images::all));
        }
    }
}

void add_products(std::deque<CommonRule>& rules) {
    const auto add = [&](const Shape& shape, const Cubature& q) {
        const std::vector<Coordinates> nodes = q.nodes();
        const std::vector<Expr> weights = q.weights();
        std::vector<Orbit> points(nodes.size());
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            for (int c = 0; c < shape.dimension(); ++c) points[i].point[c] = to_double(nodes[i][c]);
            points[i].mass = to_double(weights[i]) / elements::approximate(shape.volume());
        }
        add_rule(rules, shape, points);
    };
    for (const int n : {3, 4, 5}) {
        const Rule line = gauss(n, Interval(0, 1));
        add(Shape::square(), tensor({line, line}));
        if (n < 5) add(Shape::cube(), tensor({line, line, line}));
        if (n < 5) add(Shape::triangle(), conical(n - 1, triangle()));
    }
    add(Shape::tetrahedron(), conical(2, tetrahedron()));
}

/// Offers the numbers of one point as tables have them: its coordinates, on a simplex the
/// barycentric ones, and the weight for a sum of 1 or of the volume.
template <class T, class Offer>
void offer_values(const Shape& shape, Corners corners, const T* point, const T& mass,
                  const Offer& offer) {
    const bool is_centred = corners == Corners::centred;
    const auto add_coordinate = [&](const T& x) {
        offer(is_centred ? 2 * x - 1 : x, ValueRole::coordinate);
    };
    T rest = 1;
    for (int c = 0; c < shape.dimension(); ++c) {
        add_coordinate(point[c]);
        rest = rest - point[c];
    }
    if (shape.is_simplex()) add_coordinate(rest);
    const int share = !shape.is_simplex() ? 1 : shape.dimension() == 2 ? 2 : 6;
    offer(mass, ValueRole::weight_for_sum_one);
    offer(mass * (is_centred ? 1 << shape.dimension() : 1) / share, ValueRole::weight_for_volume);
}

/// A simple fraction is exact, and so is held where the equations leave a choice.
WrittenNumber as_written(double x) {
    constexpr long largest_denominator = 2000;
    const Rational near = Rational::from_double(x);
    const Rational fraction = rationalize(near, power_of_ten(-14));
    if (fraction.denominator() <= largest_denominator) return {fraction, 0};
    return {near, power_of_ten(-6)};
}

}  // namespace

CommonRule::CommonRule(const Shape& shape, std::vector<Orbit> points, Corners corners)
    : shape_(shape),
      points_(std::move(points)),
      corners_(corners),
      is_of_fractions_(std::all_of(points_.begin(), points_.end(), [](const Orbit& one) {
          return as_written(one.point[0]).unit.is_zero();
      })) {}

std::vector<double> CommonRule::rough_values() const {
    std::vector<double> values;
    for (const Orbit& one : points_) {
        offer_values(shape_, corners_, one.point.data(), one.mass,
                     [&](double x, ValueRole) { values.push_back(std::abs(x)); });
    }
    std::sort(values.begin(), values.end());
    const auto is_same = [](double a, double b) { return b - a < reach / 2; };
    values.erase(std::unique(values.begin(), values.end(), is_same), values.end());
    return values;
}

const CommonRule::Derived& CommonRule::derived() const {
    return derived_.get([&] {
        PointRows rows;
        for (const Orbit& one : points_) {
            std::vector<WrittenNumber>& row = rows.emplace_back();
            for (int c = 0; c < shape_.dimension(); ++c) row.push_back(as_written(one.point[c]));
            row.push_back(as_written(one.mass));
        }
        const RefinedPoints refined = refine_points(rows);
        Derived derived{refined.verdict.degree, {}};
        double mass = 0;
        const auto add = [&](const Expr& x, ValueRole role) {
            const double rough = to_double(x);
            const auto is_same = [&](const Value& old) {
                return std::abs(old.rough - std::abs(rough)) < 1e-14;
            };
            if (rough != 0 && std::none_of(derived.values.begin(), derived.values.end(), is_same))
                derived.values.push_back({x, std::abs(rough), role, mass});
        };
        const std::vector<Coordinates> nodes = refined.rule.nodes();
        const std::vector<Expr> weights = refined.rule.weights();
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            mass = to_double(weights[i]);
            offer_values(shape_, corners_, nodes[i].data(), weights[i], add);
        }
        return derived;
    });
}

const std::deque<CommonRule>& common_rules() {
    static const Lazy<std::unique_ptr<std::deque<CommonRule>>> all;
    return *all.get([] {
        auto rules = std::make_unique<std::deque<CommonRule>>();
        add_own(*rules);
        add_published(*rules);
        add_products(*rules);
        return rules;
    });
}

}  // namespace exquad::auditing

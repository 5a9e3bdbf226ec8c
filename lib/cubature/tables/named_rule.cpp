#include "cubature/tables/named_rule.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "cubature/families/products.hpp"
#include "cubature/families/starts.hpp"
#include "exquad/rules/families.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::elements {
namespace {

/// Entries this near to those of a rule match it, even if the table claims more digits.
constexpr double matching_reach = 1e-4;
/// One row in so many may have an entry that does not match.
constexpr std::size_t rows_per_slip = 8;
/// No factor of a product is tried with more points than this.
constexpr int longest_factor = 100;
/// Up to this degree the smallest symmetric rule on a triangle is in common use on prisms.
constexpr int highest_base_degree = 6;

struct Suggestion {
    Cubature rule;
    std::string name;
    /// If the table may list some of the rule's points more than once, the points as it would.
    std::optional<CubaturePoints> terms = std::nullopt;
};

struct LineFamily {
    const char* name;
    int fewest_points;
    int (*degree)(int n);
    Rule (*make)(int n, const Measure& measure);

    bool has(int n) const { return fewest_points <= n && n <= longest_factor; }
    Rule rule(int n) const { return make(n, Interval(0, 1)); }
    std::string call(int n) const { return name + ('(' + std::to_string(n) + ')'); }
};

constexpr LineFamily line_families[] = {{"gauss", 1, [](int n) { return 2 * n - 1; }, gauss},
                                        {"lobatto", 2, [](int n) { return 2 * n - 3; }, lobatto}};

// The sizes ascend, since the symmetries of the shape supply the other orders. Equal sizes are
// tried at a higher degree too, which slips may have hidden.
void suggest_tensors(int dimension, int count, int degree, std::vector<Suggestion>& all) {
    for (const LineFamily& family : line_families) {
        const auto add = [&](const std::vector<int>& sizes) {
            if (!family.has(sizes.front()) || !family.has(sizes.back())) return;
            const int own = family.degree(sizes.front());
            if (own < degree || (own > degree && sizes.front() != sizes.back())) return;
            std::vector<Rule> factors;
            std::string name = "the product ";
            for (const int n : sizes) {
                name += (factors.empty() ? "" : " x ") + family.call(n);
                factors.push_back(family.rule(n));
            }
            all.push_back({tensor(factors), name});
        };
        for (int a = 1; a * a <= count; ++a) {
            if (dimension == 2 && count % a == 0) add({a, count / a});
            for (int b = a; dimension == 3 && a * b * b <= count; ++b) {
                if (count % (a * b) == 0) add({a, b, count / (a * b)});
            }
        }
    }
}

void suggest_extrusions(int count, int degree, std::vector<Suggestion>& all) {
    for (const RuleStart& start : kept_starts(Shape::triangle())) {
        if (start.degree > highest_base_degree || start.degree < degree) continue;
        const Cubature base = cubature(start.degree, triangle());
        const auto size = static_cast<int>(base.weights().size());
        const int n = count / size;
        for (const LineFamily& family : line_families) {
            if (count % size != 0 || !family.has(n) || family.degree(n) < degree) continue;
            const std::string name = "the product " + base.name() + " x " + family.call(n);
            all.push_back({extruded(base, family.rule(n), prism(), name), name});
        }
    }
}

/// The rules on the reference shape that may have so many points, and at least this degree.
std::vector<Suggestion> suggestions(const Shape& shape, int count, int degree) {
    std::vector<Suggestion> all;
    const int dimension = shape.dimension();
    if (&shape == &Shape::square() || &shape == &Shape::cube()) {
        suggest_tensors(dimension, count, degree, all);
        return all;
    }
    const Element on = ElementForm::image(shape);
    const auto add = [&](const Cubature& q) { all.push_back({q, q.name()}); };
    for (int n = degree / 2 + 1; std::pow(n, dimension) <= count; ++n) {
        if (std::pow(n, dimension) < count) continue;
        add(conical(n, on));
        const std::string name = "the collapsed product of gauss(" + std::to_string(n) + ')';
        if (n > 1) add(collapsed_product(n, on, CollapsedFactor::in_the_integrand, name));
    }
    if (&shape == &Shape::prism()) suggest_extrusions(count, degree, all);
    if (shape.is_simplex() && degree % 2 == 1 &&
        degree / 2 <= limits::grundmann_moeller_index.most) {
        // The first of its sums has a point for each polynomial of half the degree.
        const std::vector<std::size_t> sizes = shape.invariant_counts(trivial_group, degree / 2);
        if (std::reduce(sizes.begin(), sizes.end()) <= static_cast<std::size_t>(count)) {
            const Cubature q = grundmann_moeller(degree / 2, on);
            add(q);
            all.push_back({q, q.name(), grundmann_moeller_terms(degree / 2, dimension)});
        }
    }
    return all;
}

/// For each row, the point that it stands for. Empty unless every row has one.
std::vector<std::size_t> match_rows(const std::vector<Orbit>& rows,
                                    const std::vector<Orbit>& points, double reach) {
    const auto misses = [&](const Orbit& a, const Orbit& b) {
        int count = std::abs(a.mass - b.mass) > reach ? 1 : 0;
        for (int c = 0; c < 3; ++c) count += std::abs(a.point[c] - b.point[c]) > reach ? 1 : 0;
        return count;
    };
    // Few points of a grid are near each other along a slanted line.
    const auto key = [](const Orbit& p) {
        return 0.51 * p.point[0] + 0.31 * p.point[1] + 0.17 * p.point[2];
    };
    std::multimap<double, std::size_t> unmatched;
    for (std::size_t k = 0; k < points.size(); ++k) unmatched.emplace(key(points[k]), k);

    std::vector<std::size_t> matches(rows.size());
    const auto take = [&](std::size_t row, auto first, auto last, int most_misses) {
        // Points that coincide are told apart by their weights, however small those are.
        const auto distance = [&](const auto& entry) {
            const Orbit& point = points[entry.second];
            return std::pair(misses(rows[row], point), std::abs(rows[row].mass - point.mass));
        };
        const auto found = std::min_element(
            first, last, [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
        if (found == last || distance(*found).first > most_misses) return false;
        matches[row] = found->second;
        unmatched.erase(found);
        return true;
    };
    std::vector<std::size_t> slips;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const double at = key(rows[i]);
        if (take(i, unmatched.lower_bound(at - reach), unmatched.upper_bound(at + reach), 0))
            continue;
        slips.push_back(i);
        if (slips.size() * rows_per_slip > rows.size()) return {};
    }
    for (const std::size_t i : slips) {
        if (!take(i, unmatched.begin(), unmatched.end(), 1)) return {};
    }
    return matches;
}

std::optional<NamedRule> arranged(const Suggestion& suggestion, const Shape& shape,
                                  const std::vector<Orbit>& rows, double reach) {
    const CubaturePoints& exact =
        suggestion.terms ? *suggestion.terms : CubatureForm::of(suggestion.rule).points();
    if (exact.size() != rows.size()) return std::nullopt;
    const double volume = approximate(shape.volume());
    const auto rough = [](const Expr& x) { return enclose(x, 64).approximate(); };
    std::vector<Orbit> points;
    for (const auto& [node, weight] : exact) {
        checkpoint();
        points.push_back({nullptr, converted<double>(padded(node), rough), rough(weight) / volume});
    }

    std::optional<NamedRule> named;
    for (const Affine<int>& map : shape.symmetries()) {
        checkpoint();
        std::vector<Orbit> images = points;
        for (Orbit& image : images) image.point = map(image.point);
        const std::vector<std::size_t> matches = match_rows(rows, images, reach);
        if (matches.empty()) continue;
        if (!named) {
            named = NamedRule{suggestion.name, suggestion.rule.degree(), 0, {}};
            for (const std::size_t k : matches) {
                const Triple<Expr> p = map(padded(exact[k].node));
                named->points.push_back(
                    {{p.begin(), p.begin() + shape.dimension()}, exact[k].weight});
            }
        }
        ++named->symmetries;
    }
    return named;
}

}  // namespace

std::optional<NamedRule> named_rule_of(const TableSurvey& survey, double unit) {
    const Shape& shape = *survey.convention->shape;
    const std::vector<Orbit> rows = survey.convention->rough_points(survey.values);
    if (rows.size() == 1) return std::nullopt;
    for (const Suggestion& suggestion :
         suggestions(shape, static_cast<int>(rows.size()), survey.degree)) {
        if (auto named = arranged(suggestion, shape, rows, std::max(matching_reach, 2 * unit)))
            return named;
    }
    return std::nullopt;
}

}  // namespace exquad::elements

#include "cubature/tables/table_orbits.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <span>

#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Points this near to each other, and weights that differ by this part, are roughly the same.
constexpr double rough_distance = 1e-4;
constexpr double rough_weight_part = 1e-2;
/// The image of a rounded point may be this many units from another rounded point.
constexpr int rounding_units = 4;

/// The row that each row goes to under a symmetry.
using Permutation = std::vector<std::size_t>;

class OrbitReader {
  public:
    OrbitReader(const PointRows& rows, const TablePrecision& precision, const TableSurvey& survey,
                const Rational& tolerance)
        : rows_(rows),
          precision_(precision),
          convention_(*survey.convention),
          shape_(*convention_.shape),
          tolerance_(std::max(tolerance, Rational(rounding_units))),
          last_(rows[0].size() - 1) {
        const Affine<Rational> inverse = convention_.frame.inverse();
        const auto point_of = [&](const std::vector<Rational>& row) {
            const Triple<Rational> p{row[0], row[1], shape_.dimension() == 3 ? row[2] : 0};
            return WeightedPoint<Rational>{inverse(p), row.back()};
        };
        for (std::size_t i = 0; i < rows.size(); ++i) {
            std::vector<Rational> row;
            for (const WrittenNumber& entry : rows[i]) row.push_back(entry.value);
            written_.push_back(point_of(row));
            for (std::size_t c = 0; c < row.size(); ++c) {
                const double mended = survey.values[i][c];
                if (mended != approximate(row[c])) row[c] = Rational::from_double(mended);
            }
            points_.push_back(point_of(row));
        }
        const std::vector<Orbit> rough = convention_.rough_points(survey.values);
        for (const Affine<int>& map : shape_.symmetries())
            permutations_.push_back(match(rough, map));
    }

    Group rough_group() const {
        return group_where([](std::size_t) { return true; });
    }

    Group exact_group() const {
        return group_where([&](std::size_t k) {
            for (std::size_t i = 0; i < points_.size(); ++i) {
                const std::size_t j = permutations_[k][i];
                const Triple<Rational> image = shape_.symmetries()[k](points_[i].point);
                for (int c = 0; c < shape_.dimension(); ++c) {
                    if (!agree(image[c], points_[j].point[c], j, c)) return false;
                }
                if (!agree(points_[i].weight, points_[j].weight, j, last_)) return false;
            }
            return true;
        });
    }

    /// Empty if the permutations do not act as the group does, as when points are repeated.
    std::optional<TableOrbits> orbits(Group group) const {
        TableOrbits result{.group = group, .candidate = {}, .sources = {}, .rows = {}};
        std::map<Group, OrbitKindPtr> kinds;
        std::vector<bool> is_taken(rows_.size());
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            if (is_taken[i]) continue;
            checkpoint();
            const std::size_t first = plainest_image(i, group);
            Group stabiliser = 0;
            for (std::size_t k = 0; k < permutations_.size(); ++k) {
                if ((group >> k & 1) != 0 && permutations_[k][first] == first)
                    stabiliser |= Group{1} << k;
            }
            OrbitKindPtr& kind = kinds[stabiliser];
            if (!kind) {
                if (shape_.generated_by(stabiliser) != stabiliser) return std::nullopt;
                kind = std::make_shared<OrbitKind>(shape_, group, stabiliser, convention_.frame);
            }
            const auto& maps = shape_.symmetries();
            for (const Affine<int>& image : kind->images) {
                const std::size_t row =
                    permutations_[std::find(maps.begin(), maps.end(), image) - maps.begin()][first];
                if (is_taken[row]) return std::nullopt;
                is_taken[row] = true;
                result.rows.push_back(row);
            }
            add_unknowns(result, kind, std::span(result.rows).last(kind->size()));
        }
        if (result.rows.size() != rows_.size()) return std::nullopt;
        return result;
    }

  private:
    bool agree(const Rational& a, const Rational& b, std::size_t row, std::size_t column) const {
        return abs(a - b) <= tolerance_ * precision_.unit(row, column);
    }

    /// Empty if the symmetry does not take the rows roughly onto themselves.
    Permutation match(const std::vector<Orbit>& points, const Affine<int>& map) const {
        checkpoint();
        const auto slack = [&](std::size_t c) {
            return rounding_units * approximate(precision_.unit(0, c));
        };
        const double reach = std::max(rough_distance, slack(0));
        const double weight_slack = slack(last_) / convention_.rough_weight_sum;
        std::multimap<double, std::size_t> unmatched;
        for (std::size_t i = 0; i < points.size(); ++i) unmatched.emplace(points[i].point[0], i);

        Permutation permutation;
        for (const Orbit& source : points) {
            const Triple<double> image = map(source.point);
            auto nearest = unmatched.end();
            double least = reach;
            for (auto it = unmatched.lower_bound(image[0] - reach);
                 it != unmatched.end() && it->first <= image[0] + reach; ++it) {
                const Orbit& other = points[it->second];
                double distance = 0;
                for (int c = 0; c < 3; ++c)
                    distance = std::max(distance, std::abs(other.point[c] - image[c]));
                if (distance < least &&
                    std::abs(other.mass - source.mass) <=
                        weight_slack + rough_weight_part * std::abs(source.mass)) {
                    nearest = it;
                    least = distance;
                }
            }
            if (nearest == unmatched.end()) return {};
            permutation.push_back(nearest->second);
            unmatched.erase(nearest);
        }
        return permutation;
    }

    /// The symmetries that match and pass a test, if they form a group.
    template <class Test>
    Group group_where(const Test& holds) const {
        Group group = trivial_group;
        for (std::size_t k = 1; k < permutations_.size(); ++k) {
            if (!permutations_[k].empty() && holds(k)) group |= Group{1} << k;
        }
        return shape_.generated_by(group) == group ? group : trivial_group;
    }

    /// The row of an orbit that has the most short coordinates. If a 0 is an unknown, it can be
    /// held, and its points then stay exactly on their face.
    std::size_t plainest_image(std::size_t row, Group group) const {
        const auto plainness = [&](std::size_t i) {
            return std::count_if(
                rows_[i].begin(), rows_[i].begin() + shape_.dimension(),
                [&](const WrittenNumber& entry) { return precision_.is_short(entry); });
        };
        std::size_t best = row;
        for (std::size_t k = 0; k < permutations_.size(); ++k) {
            if ((group >> k & 1) == 0) continue;
            if (plainness(permutations_[k][row]) > plainness(best)) best = permutations_[k][row];
        }
        return best;
    }

    void add_unknowns(TableOrbits& orbits, const OrbitKindPtr& kind,
                      std::span<const std::size_t> rows) const {
        // Each row of the orbit has its own idea of the first.
        const auto ideas = [&](const std::vector<WeightedPoint<Rational>>& points) {
            std::vector<WeightedPoint<Rational>> firsts;
            for (std::size_t k = 0; k < rows.size(); ++k) {
                const auto& [point, weight] = points[rows[k]];
                firsts.push_back({convention_.frame(kind->images[k].inverse()(point)), weight});
            }
            return firsts;
        };
        const auto mended = ideas(points_);
        const auto written = ideas(written_);
        const auto add = [&](std::size_t column, const Rational& factor) {
            const auto entry = [&](const WeightedPoint<Rational>& first) {
                return column == last_ ? first.weight : first.point[column];
            };
            std::vector<Rational> values;
            for (std::size_t k = 0; k < rows.size(); ++k) {
                if (entry(mended[k]) == entry(written[k])) values.push_back(entry(written[k]));
            }
            const bool is_slip = values.empty();
            if (is_slip) values.push_back(entry(mended[0]));
            const Rational own = values[0];
            std::sort(values.begin(), values.end());
            const Rational& median = values[values.size() / 2];
            orbits.candidate.unknowns.push_back(
                factor * (agree(own, median, rows[0], column) ? own : median));
            orbits.sources.push_back({rows[0], column, factor, is_slip});
        };
        orbits.candidate.kinds.push_back(kind);
        add(last_, kind->size() / convention_.weight_sum);
        for (const int axis : kind->free_axes) add(axis, 1);
    }

    const PointRows& rows_;
    const TablePrecision& precision_;
    const Convention& convention_;
    const Shape& shape_;
    Rational tolerance_;
    std::size_t last_;
    /// On the reference shape, with the table's weights: as the survey mended them, and as written.
    std::vector<WeightedPoint<Rational>> points_, written_;
    std::vector<Permutation> permutations_;
};

}  // namespace

void offer_orbits(const PointRows& rows, const TablePrecision& precision, const TableSurvey& survey,
                  const Rational& tolerance, const std::function<bool(TableOrbits)>& take) {
    const OrbitReader reader(rows, precision, survey, tolerance);
    std::optional<Group> offered;
    const auto is_taken = [&](Group group) {
        std::optional<TableOrbits> orbits = group == offered ? std::nullopt : reader.orbits(group);
        if (orbits) offered = group;
        return orbits && take(std::move(*orbits));
    };
    if (!is_taken(reader.rough_group()) && !is_taken(reader.exact_group()) && !offered)
        is_taken(trivial_group);
}

}  // namespace exquad::elements

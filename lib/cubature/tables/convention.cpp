#include "cubature/tables/convention.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "cubature/solve/equations.hpp"

namespace exquad::elements {

namespace {

/// A table may miss the linear functions by this much and still get a closer look.
constexpr double most_misfit = 0.06;
/// When one slip is to explain the misfit, the rest must be this small.
constexpr double most_unexplained = 2e-3;
/// The same for a table that has many digits, and must stand out among other arrays.
constexpr double precise_unexplained = 1e-5;
/// So many further conventions are tried, if the table misses them by less than this.
constexpr std::size_t most_long_shots = 3;
constexpr double most_long_shot_misfit = 20;
/// Some rules have points outside their element, but few are farther out than this.
constexpr double far_outside = 0.3;

/// The map that stretches each axis from [0, 1] to [low, 1].
Affine<Rational> stretched(const Triple<int>& low) {
    Affine<Rational> frame;
    for (int axis = 0; axis < 3; ++axis) {
        frame.origin[axis] = low[axis];
        frame.axes[axis][axis] = 1 - low[axis];
    }
    return frame;
}

/// The pyramid with the apex (0, 0, 1) over [-1, 1]^2 at a height.
Affine<Rational> upright_pyramid(int height) {
    Affine<Rational> frame = stretched({-1, -1, height});
    frame.axes[2][0] = frame.axes[2][1] = 1;
    return frame;
}

std::vector<Convention> all_conventions() {
    std::vector<Convention> conventions;
    const auto add = [&](const Shape& shape, const Affine<Rational>& frame,
                         const std::string& where, bool is_barycentric = false) {
        const Rational volume = shape.volume() * frame.determinant();
        const Triple<Rational> first_moments{shape.moment({1, 0, 0}), shape.moment({0, 1, 0}),
                                             shape.dimension() == 3 ? shape.moment({0, 0, 1}) : 0};
        const Triple<Rational> centroid = frame(converted<Rational>(
            first_moments, [&](const Rational& x) { return x / shape.volume(); }));
        // Barycentric coordinates also serve the simplex with corners at -1 and 1.
        const Rational larger = is_barycentric ? volume * (1 << shape.dimension()) : volume;
        for (const Rational& sum : std::set<Rational>{volume, larger, 1, 2}) {
            conventions.push_back({&shape, frame, is_barycentric, sum,
                                   where + ", weights that sum to " + sum.to_string(),
                                   frame.inverse().to<double>(approximate),
                                   converted<double>(centroid, approximate), approximate(sum)});
        }
    };
    for (const Shape* shape : {&Shape::triangle(), &Shape::tetrahedron(), &Shape::square(),
                               &Shape::cube(), &Shape::prism(), &Shape::pyramid()}) {
        add(*shape, {}, "corners at 0 and 1");
        if (shape->is_simplex()) add(*shape, {}, "barycentric coordinates", true);
        add(*shape,
            shape == &Shape::pyramid() ? upright_pyramid(-1)
                                       : stretched({-1, -1, shape->dimension() == 3 ? -1 : 0}),
            "corners at -1 and 1");
    }
    const Rational half(1, 2);
    add(Shape::square(), {{-half, -half, 0}}, "corners at -1/2 and 1/2");
    add(Shape::cube(), {{-half, -half, -half}}, "corners at -1/2 and 1/2");
    add(Shape::prism(), stretched({0, 0, -1}), "the unit triangle times [-1, 1]");
    add(Shape::pyramid(), upright_pyramid(0), "the apex (0, 0, 1) over [-1, 1]^2 at z = 0");
    add(Shape::pyramid(), {{0, -1, 0}, {{{1, 1, 0}, {-1, 1, 0}, {0, 1, 1}}}},
        "the apex (0, 0, 1) over |x| + |y| <= 1 at z = 0");
    // These are the regular simplices about the origin, stretched along the axes.
    add(Shape::triangle(), {{-1, -1, 0}, {{{2, 0, 0}, {1, 3, 0}, {0, 0, 1}}}},
        "corners at (-1, -1), (1, -1) and (0, 2)");
    add(Shape::tetrahedron(), {{-1, -1, -1}, {{{2, 0, 0}, {1, 3, 0}, {1, 1, 4}}}},
        "corners at (-1, -1, -1), (1, -1, -1), (0, 2, -1) and (0, 0, 3)");
    return conventions;
}

/// By how much a table misses the linear functions under a convention.
struct Misfit {
    /// Whether it is by too much for rounding, or for one slip.
    bool is_far;
    double size;
    const Convention* convention;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    friend auto operator<=>(const Misfit&, const Misfit&) = default;
};

/// A table in doubles, with the sums of its weights and of the weights times each column.
class RoughRows {
  public:
    RoughRows(std::span<const double> values, std::size_t columns, bool is_precise)
        : values_(values),
          columns_(columns),
          rows_(values.size() / columns),
          slack_(is_precise ? precise_unexplained : most_unexplained) {
        for (std::size_t i = 0; i < rows_; ++i) {
            const double weight = at(i, columns - 1);
            weight_sum_ += weight;
            for (std::size_t c = 0; c < 3; ++c) moments_[c] += weight * at(i, c);
        }
    }

    /// Empty if the convention is ruled out.
    std::optional<Misfit> misfit(const Convention& convention) const {
        const int dimension = convention.shape->dimension();
        const double excess = weight_sum_ / convention.rough_weight_sum - 1;
        Triple<double> shift{};
        for (int c = 0; c < dimension; ++c) {
            shift[c] = moments_[c] / convention.rough_weight_sum - convention.rough_centroid[c];
        }
        const double size =
            std::abs(excess) + std::abs(shift[0]) + std::abs(shift[1]) + std::abs(shift[2]);
        if (!(size < most_long_shot_misfit)) return std::nullopt;
        // Slips that repeat through an orbit leave the sum of the weights, or their centre.
        double drift = 0;
        for (int c = 0; c < dimension; ++c)
            drift += std::abs(shift[c] - excess * convention.rough_centroid[c]);
        const bool is_small =
            size < most_misfit && (slack_ == most_unexplained || size < most_unexplained ||
                                   std::min(std::abs(excess), drift) < slack_);
        const bool is_near = is_small || is_coordinate_slip(excess, shift) ||
                             is_weight_slip(excess, shift, dimension);
        if (!is_in_place(convention)) return std::nullopt;
        return Misfit{!is_near, size, &convention};
    }

  private:
    double at(std::size_t row, std::size_t column) const {
        return values_[row * columns_ + column];
    }

    /// A wrong coordinate spoils one first moment, and nothing else.
    bool is_coordinate_slip(double excess, const Triple<double>& shift) const {
        const auto is_spoilt = [&](double x) { return std::abs(x) > slack_; };
        return rows_ > 2 && !is_spoilt(excess) &&
               std::count_if(shift.begin(), shift.end(), is_spoilt) == 1;
    }

    /// A wrong weight shifts the first moments by its error times its point.
    bool is_weight_slip(double excess, const Triple<double>& shift, int dimension) const {
        for (std::size_t i = 0; i < rows_ && rows_ > 2; ++i) {
            double rest = 0;
            for (int c = 0; c < dimension; ++c) rest += std::abs(shift[c] - excess * at(i, c));
            if (rest < slack_) return true;
        }
        return false;
    }

    /// Whether most of the points are near the element.
    bool is_in_place(const Convention& convention) const {
        std::size_t strays = 0;
        for (std::size_t i = 0; i < rows_; ++i) {
            const Triple<double> point{at(i, 0), at(i, 1),
                                       convention.shape->dimension() == 3 ? at(i, 2) : 0};
            const double sum = point[0] + point[1] + point[2] + at(i, columns_ - 2);
            if (clearance(*convention.shape, convention.rough_inverse(point)) < -far_outside ||
                (convention.is_barycentric && std::abs(sum - 1) > most_misfit)) {
                ++strays;
            }
        }
        return 2 * strays <= rows_;
    }

    std::span<const double> values_;
    std::size_t columns_, rows_;
    double slack_;
    double weight_sum_ = 0;
    Triple<double> moments_{};
};

std::vector<const Convention*> best_conventions(std::span<const double> values, std::size_t columns,
                                                std::size_t long_shots, bool is_precise) {
    static const std::vector<Convention> conventions = all_conventions();
    if (columns < 3 || values.size() < columns) return {};
    const RoughRows rows(values, columns, is_precise);
    std::vector<Misfit> misfits;
    for (const Convention& convention : conventions) {
        if (convention.columns() != columns) continue;
        if (const auto misfit = rows.misfit(convention)) misfits.push_back(*misfit);
    }
    std::sort(misfits.begin(), misfits.end());
    std::vector<const Convention*> best;
    for (const Misfit& misfit : misfits) {
        if (misfit.is_far && long_shots-- == 0) break;
        best.push_back(misfit.convention);
    }
    return best;
}

}  // namespace

Orbit Convention::rough_point(const Vector& row) const {
    const Triple<double> point{row[0], row[1], shape->dimension() == 3 ? row[2] : 0};
    return {nullptr, rough_inverse(point), row.back() / rough_weight_sum};
}

std::vector<Orbit> Convention::rough_points(const Matrix& rows) const {
    std::vector<Orbit> points;
    points.reserve(rows.size());
    for (const Vector& row : rows) points.push_back(rough_point(row));
    return points;
}

std::vector<const Convention*> likely_conventions(std::span<const double> values,
                                                  std::size_t columns, bool is_precise) {
    return best_conventions(values, columns, 0, is_precise);
}

std::vector<const Convention*> possible_conventions(std::span<const double> values,
                                                    std::size_t columns) {
    return best_conventions(values, columns, most_long_shots, false);
}

}  // namespace exquad::elements

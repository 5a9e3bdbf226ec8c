// A cubature rule as discs inside the outline of its element. A solid is drawn in parallel
// projection, with its hidden edges dashed and its far points first.
#include <algorithm>
#include <cmath>
#include <map>

#include "cubature/form.hpp"
#include "cubature/solve/equations.hpp"
#include "exquad/io/plot.hpp"
#include "exquad/support/errors.hpp"
#include "io/plot/chart.hpp"
#include "io/text.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace plot {
namespace {

using elements::Affine;
using Position = elements::Triple<double>;

constexpr double drawing_height = 440;
/// Room for the labels of the vertices.
constexpr double side_room = 110;
/// The directions to the right, up and toward the viewer. No two points of a small lattice line up.
constexpr Position view_right{0.8829, 0.4695, 0};
constexpr Position view_up{-0.1606, 0.3020, 0.9397};
constexpr Position view_near{0.4412, -0.8297, 0.3420};

/// What is drawn, in the coordinates of a reference shape.
struct Scene {
    const elements::Shape* outline = nullptr;
    /// Gives the outline its proportions.
    Affine<double> stretch;
    std::vector<Text> vertex_labels;
    std::vector<Position> points;
};

Text vertex_label(const Coordinates& vertex) {
    Text text = "(";
    for (std::size_t i = 0; i < vertex.size(); ++i) {
        text = text + (i > 0 ? ", " : "") + typeset(to_decimal(vertex[i], 4));
    }
    return text + ")";
}

Scene element_scene(const Cubature& q) {
    const CubatureForm& form = CubatureForm::of(q);
    const int dimension = q.element().dimension();
    Scene scene;
    scene.outline = form.element().shape;
    const auto& axes = form.element().map.axes;
    // Dividing by the size first keeps any element within the range of doubles.
    Rational size;
    for (int i = 0; i < dimension; ++i) {
        for (const Expr& x : axes[i]) size = std::max(size, abs(to_decimal(x, 3).to_rational()));
    }
    for (int i = 0; i < dimension; ++i) {
        for (int j = 0; j < dimension; ++j) scene.stretch.axes[i][j] = to_double(axes[i][j] / size);
    }
    for (const Coordinates& vertex : q.element().vertices()) {
        scene.vertex_labels.push_back(vertex_label(vertex));
    }
    for (const auto& point : form.own_points()) {
        scene.points.push_back(
            elements::converted<double>(elements::padded(point.node), to_double));
    }
    return scene;
}

/// For a product with no shape: the box around the first two or three coordinates of the points.
Scene box_scene(const Cubature& q) {
    const int shown = q.element().dimension() == 3 ? 3 : 2;
    Scene scene;
    scene.outline = shown == 3 ? &elements::Shape::cube() : &elements::Shape::square();
    std::vector<elements::Triple<Rational>> points;
    for (const Coordinates& node : q.nodes()) {
        points.push_back(elements::converted<Rational>(
            elements::padded(node), [](const Expr& x) { return to_decimal(x, 17).to_rational(); }));
    }
    Affine<Rational> box;
    for (int axis = 0; axis < shown; ++axis) {
        const auto [low, high] =
            std::minmax_element(points.begin(), points.end(),
                                [&](const auto& a, const auto& b) { return a[axis] < b[axis]; });
        const Rational width = (*high)[axis] - (*low)[axis];
        box.origin[axis] = (*low)[axis] - (width.is_zero() ? 1 : 0);
        box.axes[axis][axis] = width.is_zero() ? 2 : width;
    }
    for (const auto& vertex : scene.outline->vertices()) {
        const auto corner = box(elements::Triple<Rational>{vertex[0], vertex[1], vertex[2]});
        scene.vertex_labels.push_back(vertex_label({corner.begin(), corner.begin() + shown}));
    }
    const Affine<Rational> inverse = box.inverse();
    for (const auto& point : points) {
        scene.points.push_back(elements::converted<double>(inverse(point), elements::approximate));
    }
    return scene;
}

/// From reference coordinates to the page, at one scale in both directions.
class Camera {
  public:
    explicit Camera(const Scene& scene) {
        Affine<double> turn;
        if (scene.outline->dimension() == 3) {
            for (int i = 0; i < 3; ++i) turn.axes[i] = {view_right[i], view_up[i], view_near[i]};
        }
        view_ = turn.after(scene.stretch);
        std::vector<Position> all = scene.points;
        for (const auto& vertex : scene.outline->vertices()) all.push_back(position_of(vertex));
        Position low = view_(all[0]), high = low;
        for (const Position& p : all) {
            for (int i = 0; i < 2; ++i) {
                low[i] = std::min(low[i], view_(p)[i]);
                high[i] = std::max(high[i], view_(p)[i]);
            }
        }
        scale_ = std::min((page_width - 2 * side_room) / (high[0] - low[0]),
                          drawing_height / (high[1] - low[1]));
        if (!std::isnormal(scale_))
            throw DomainError("a point is too far from the element to be drawn");
        corner_ = {page_width / 2 - scale_ * (low[0] + high[0]) / 2, top + scale_ * high[1]};
        bottom_ = top + scale_ * (high[1] - low[1]);
    }

    static Position position_of(const elements::Triple<int>& vertex) {
        return elements::converted<double>(vertex, [](int x) { return static_cast<double>(x); });
    }
    Spot operator()(const Position& p) const {
        return {corner_.x + scale_ * view_(p)[0], corner_.y - scale_ * view_(p)[1]};
    }
    double nearness(const Position& p) const { return view_(p)[2]; }
    bool is_turned_away(const elements::Shape::Face& face) const {
        return elements::clearance({face.normal, 0}, view_.inverse().axes[2]) > 0;
    }
    double bottom() const { return bottom_; }

  private:
    static constexpr double top = frame_top + 30;
    Affine<double> view_;
    double scale_;
    Spot corner_;
    double bottom_;
};

void draw_outline(Chart& chart, const Scene& scene, const Camera& camera, bool is_element) {
    const elements::Shape& shape = *scene.outline;
    std::vector<Position> corners;
    Spot middle;
    for (const auto& vertex : shape.vertices()) {
        corners.push_back(Camera::position_of(vertex));
        middle.x += camera(corners.back()).x / static_cast<double>(shape.vertices().size());
        middle.y += camera(corners.back()).y / static_cast<double>(shape.vertices().size());
    }
    for (std::size_t a = 0; a < corners.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            int shared = 0;
            int hidden = 0;
            for (const auto& face : shape.faces()) {
                if (clearance(face, corners[a]) != 0 || clearance(face, corners[b]) != 0) continue;
                ++shared;
                hidden += camera.is_turned_away(face) ? 1 : 0;
            }
            if (shared < shape.dimension() - 1) continue;
            const bool is_faint = hidden == shared || !is_element;
            chart.line({camera(corners[a]), camera(corners[b])},
                       {is_faint ? colours::grey : colours::ink, is_faint ? 0.8 : 1.2, is_faint});
        }
        const Spot spot = camera(corners[a]);
        const bool is_left = spot.x < middle.x;
        chart.text({spot.x + (is_left ? -8 : 8), spot.y + (spot.y < middle.y ? -12 : 12)},
                   scene.vertex_labels[a],
                   {11, is_left ? Anchor::end : Anchor::start, colours::grey});
    }
}

Text cubature_summary(const Cubature& q, std::size_t points) {
    std::string text = io::counted(points, "point", "points");
    try {
        text +=
            q.degree() < 0 ? ", not exact on constants" : ", degree " + std::to_string(q.degree());
    } catch (const UndecidedError&) {
        text += ", degree at least " + std::to_string(q.guaranteed_degree());
    }
    const int dimension = q.element().dimension();
    return dimension <= 3
               ? text
               : text + ", in the first 2 of " + std::to_string(dimension) + " coordinates";
}

}  // namespace
}  // namespace plot

std::string plot_rule(const Cubature& q, const std::string& label) {
    using namespace plot;
    const CubatureForm& form = CubatureForm::of(q);
    if (form.points().empty()) throw DomainError("the rule has no points to draw");
    limits::plotted_points.check(static_cast<double>(form.points().size()));
    for (const auto& [node, weight] : form.points()) {
        if (!all_constant(node) || !weight.is_constant()) {
            throw InputError("a rule that holds symbols cannot be drawn");
        }
    }
    const bool is_element = form.element().shape != nullptr;
    const Scene scene = is_element ? element_scene(q) : box_scene(q);
    const Camera camera(scene);
    Chart chart("Points of ", label.empty() ? q.name() : label,
                cubature_summary(q, scene.points.size()));
    draw_outline(chart, scene, camera, is_element);

    std::vector<Rational> weights;
    Rational heaviest;
    for (const Decimal& weight : to_decimals(q.weights(), 4)) {
        weights.push_back(weight.to_rational());
        heaviest = std::max(heaviest, abs(weights.back()));
    }
    const double largest_radius = std::clamp(100 / std::sqrt(weights.size()), 2.5, 14.0);
    std::multimap<double, std::size_t> by_nearness;
    for (std::size_t i = 0; i < weights.size(); ++i)
        by_nearness.emplace(camera.nearness(scene.points[i]), i);
    const Marker positive{Shape::circle, colours::blue};
    const Marker negative{Shape::circle, colours::vermilion, true};
    for (const auto& [nearness, i] : by_nearness) {
        Marker marker = sign(weights[i]) < 0 ? negative : positive;
        const double share =
            heaviest.is_zero() ? 0 : elements::approximate(abs(weights[i]) / heaviest);
        marker.radius = std::max(1.2, largest_radius * std::sqrt(share));
        // A rim of paper sets a disc off from those behind it.
        chart.marker(camera(scene.points[i]),
                     {Shape::circle, colours::paper, false, marker.radius + 0.8});
        chart.marker(camera(scene.points[i]), marker);
    }
    std::vector<Key> legend{{.label = "area in proportion to the weight", .marker = positive}};
    if (sign(*std::min_element(weights.begin(), weights.end())) < 0) {
        legend.push_back({.label = "negative weight", .marker = negative});
    }
    chart.reach(camera.bottom() + 2 * label_size);
    return chart.finish(legend);
}

}  // namespace exquad

#include "io/plot/canvas.hpp"

#include <cmath>
#include <numbers>

#include "exquad/io/wording.hpp"

namespace exquad::plot {
namespace {

std::string attribute(std::string_view name, std::string_view value) {
    return ' ' + std::string(name) + "=\"" + std::string(value) + '"';
}

std::string attribute(std::string_view name, double value) {
    return attribute(name, number(value));
}

std::string placement(const Box& box) {
    return attribute("x", box.left) + attribute("y", box.top) + attribute("width", box.width) +
           attribute("height", box.height);
}

std::string view_box(const Box& box) {
    return attribute("viewBox", number(box.left) + ' ' + number(box.top) + ' ' + number(box.width) +
                                    ' ' + number(box.height));
}

/// Marks the spots between the ends that the chord misses visibly (Douglas and Peucker).
void keep_bends(const Path& path, std::size_t first, std::size_t last, std::vector<bool>& kept) {
    constexpr double tolerance = 0.04;
    const Spot chord{path[last].x - path[first].x, path[last].y - path[first].y};
    const double squared_length = chord.x * chord.x + chord.y * chord.y;
    double worst = tolerance;
    std::size_t bend = first;
    for (std::size_t i = first + 1; i < last; ++i) {
        const Spot to{path[i].x - path[first].x, path[i].y - path[first].y};
        const double shadow = to.x * chord.x + to.y * chord.y;
        const double along = shadow <= 0 ? 0 : std::fmin(shadow / squared_length, 1);
        const double miss = std::hypot(to.x - along * chord.x, to.y - along * chord.y);
        if (miss > worst) {
            worst = miss;
            bend = i;
        }
    }
    if (bend == first) return;
    kept[bend] = true;
    keep_bends(path, first, bend, kept);
    keep_bends(path, bend, last, kept);
}

std::string path_data(const Path& path) {
    // Short runs bound both the depth of the recursion and its cost.
    constexpr std::size_t run = 1024;
    std::vector<bool> kept(path.size());
    for (std::size_t first = 0; first < path.size(); first += run) {
        const std::size_t last = std::min(first + run, path.size() - 1);
        kept[first] = kept[last] = true;
        keep_bends(path, first, last, kept);
    }
    std::string data;
    for (std::size_t i = 0; i < path.size(); ++i) {
        if (kept[i]) data += (i == 0 ? 'M' : 'L') + number(path[i].x) + ' ' + number(path[i].y);
    }
    return data;
}

Path outline(Spot centre, const Marker& marker) {
    struct Polygon {
        int corners;
        /// Of the first corner, clockwise from the top.
        double turns;
        /// Gives all shapes about the same visual weight.
        double size;
    };
    constexpr Polygon polygons[] = {{4, 0.125, 1.25}, {3, 0, 1.35}, {4, 0, 1.3},    {3, 0.5, 1.35},
                                    {5, 0, 1.15},     {10, 0, 1.5}, {3, 0.25, 1.35}};
    const Polygon polygon = polygons[static_cast<int>(marker.shape) - 1];
    Path path;
    for (int k = 0; k < polygon.corners; ++k) {
        const double angle = 2 * std::numbers::pi * (polygon.turns + 1.0 * k / polygon.corners);
        const bool is_notch = marker.shape == Shape::star && k % 2 == 1;
        const double reach = marker.radius * polygon.size * (is_notch ? 0.5 : 1);
        path.push_back({centre.x + reach * std::sin(angle), centre.y - reach * std::cos(angle)});
    }
    return path;
}

}  // namespace

void Canvas::line(const Path& path, const Pen& pen) {
    body_ += "<path" + attribute("d", path_data(path)) + attribute("fill", colours::none) +
             attribute("stroke", pen.colour) + attribute("stroke-width", pen.width) +
             (pen.dashed ? attribute("stroke-dasharray", "6 4") : "") + "/>\n";
}

void Canvas::area(const std::vector<Path>& outlines, Colour fill) {
    std::string data;
    for (const Path& path : outlines) data += path_data(path) + 'Z';
    body_ += "<path" + attribute("d", data) + attribute("fill", fill) +
             attribute("fill-rule", "evenodd") + "/>\n";
}

void Canvas::box(const Box& box, Colour fill, Colour edge) {
    body_ += "<rect" + placement(box) + attribute("fill", fill) +
             (edge == colours::none ? "" : attribute("stroke", edge)) + "/>\n";
}

void Canvas::marker(Spot centre, const Marker& marker) {
    body_ += marker.shape == Shape::circle
                 ? "<circle" + attribute("cx", centre.x) + attribute("cy", centre.y) +
                       attribute("r", marker.radius)
                 : "<path" + attribute("d", path_data(outline(centre, marker)) + 'Z');
    body_ += attribute("fill", marker.hollow ? colours::paper : marker.colour) +
             attribute("stroke", marker.colour) + attribute("stroke-width", marker.radius / 3) +
             "/>\n";
}

void Canvas::text(Spot spot, const Text& text, const Font& font) {
    if (text.empty()) return;
    constexpr std::string_view anchors[] = {"start", "middle", "end"};
    const double drop = 0.36 * font.size;
    body_ += "<text";
    body_ += font.upright ? attribute("transform", "translate(" + number(spot.x + drop) + ' ' +
                                                       number(spot.y) + ") rotate(-90)")
                          : attribute("x", spot.x) + attribute("y", spot.y + drop);
    body_ += attribute("font-size", font.size) + attribute("fill", font.colour) +
             attribute("text-anchor", anchors[static_cast<int>(font.anchor)]) + '>' +
             text.markup(font.size) + "</text>\n";
}

void Canvas::clipped(const Canvas& drawing, const Box& box) {
    body_ += "<svg" + placement(box) + view_box(box) + ">\n" + drawing.body_ + "</svg>\n";
}

std::string Canvas::document(double width, double height, const Text& title) const {
    const Box page{0, 0, width, std::ceil(height)};
    Canvas background;
    background.box(page, colours::paper);
    return "<svg" + attribute("xmlns", "http://www.w3.org/2000/svg") +
           attribute("width", page.width) + attribute("height", page.height) + view_box(page) +
           attribute("font-family", "Helvetica, Arial, sans-serif") +
           attribute("stroke-linejoin", "round") + attribute("xml:space", "preserve") +
           attribute("role", "img") + ">\n<title>" + wording::xml_escaped(title.plain()) +
           "</title>\n" + background.body_ + body_ + "</svg>\n";
}

}  // namespace exquad::plot

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/plot/text.hpp"

namespace exquad::plot {

using Colour = std::string_view;

/// The hues are those of Okabe and Ito, which stay distinct under colour blindness.
namespace colours {
constexpr Colour none = "none";
constexpr Colour paper = "#ffffff";
constexpr Colour ink = "#1a1a1a";
constexpr Colour grey = "#5f5f5f";
constexpr Colour faint = "#e4e4e4";
constexpr Colour band = "#f0f0f0";
constexpr Colour blue = "#0072b2";
constexpr Colour vermilion = "#d55e00";
constexpr Colour green = "#009e73";
constexpr Colour purple = "#cc79a7";
constexpr Colour orange = "#e69f00";
constexpr Colour sky = "#56b4e9";
/// These two also differ in lightness, for print in grey.
constexpr Colour positive_area = "#a3cde8";
constexpr Colour negative_area = "#fde9d3";
}  // namespace colours

/// In pixels, from the top left.
struct Spot {
    double x = 0;
    double y = 0;
};
using Path = std::vector<Spot>;

struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;

    double right() const { return left + width; }
    double bottom() const { return top + height; }
    /// The spot at these fractions of the way to the right and up.
    Spot at(double across, double up) const {
        return {left + across * width, bottom() - up * height};
    }
};

struct Pen {
    Colour colour = colours::ink;
    double width = 1;
    bool dashed = false;
};

enum class Shape { circle, square, triangle, diamond, nabla, pentagon, star, wedge };

struct Marker {
    Shape shape = Shape::circle;
    Colour colour = colours::ink;
    bool hollow = false;
    double radius = 4;
};

enum class Anchor { start, middle, end };

struct Font {
    double size = 13;
    Anchor anchor = Anchor::start;
    Colour colour = colours::ink;
    /// Reads from the bottom up.
    bool upright = false;
};

/// An SVG document in the making. It uses no ids, so that several can share a page.
class Canvas {
  public:
    void line(const Path& path, const Pen& pen);
    /// Fills what an odd number of the outlines surround.
    void area(const std::vector<Path>& outlines, Colour fill);
    void box(const Box& box, Colour fill, Colour edge = colours::none);
    void marker(Spot centre, const Marker& marker);
    /// The spot is halfway up the capitals.
    void text(Spot spot, const Text& text, const Font& font = {});
    /// Adds the part of another drawing that lies in the box.
    void clipped(const Canvas& drawing, const Box& box);

    std::string document(double width, double height, const Text& title) const;

  private:
    std::string body_;
};

}  // namespace exquad::plot

#pragma once

#include <optional>

#include "exquad/rules/rule.hpp"
#include "io/plot/canvas.hpp"
#include "io/plot/scales.hpp"

// The layout that all plots share: a heading, frames with axes, and a legend below.
namespace exquad::plot {

/// An entry of a legend: any of a patch, a line and a marker, and what they mean. One without a
/// label starts a new row.
struct Key {
    Text label;
    std::optional<Colour> patch = {};
    std::optional<Pen> pen = {};
    std::optional<Marker> marker = {};
};

constexpr double page_width = 720;
constexpr double page_margin = 20;
constexpr double label_size = 13;
/// Where the heading ends.
constexpr double frame_top = 72;

/// A shape and a colour for each of several series.
constexpr Marker series_markers[] = {
    {Shape::circle, colours::blue},    {Shape::square, colours::vermilion},
    {Shape::triangle, colours::green}, {Shape::diamond, colours::purple},
    {Shape::nabla, colours::orange},   {Shape::pentagon, colours::ink},
    {Shape::star, colours::sky},       {Shape::wedge, colours::grey}};

class Chart : public Canvas {
  public:
    /// The title is followed by as much of `name` as fits.
    Chart(const Text& title, std::string_view name, const Text& subtitle,
          double width = page_width);

    /// A frame across the page, with room at its left for the axis.
    Box frame(const Axis& vertical, double height) const;
    void grid(const Box& frame, const Axis& horizontal, const Axis& vertical);
    /// The border, the ticks, and their labels.
    void axes(const Box& frame, const Axis& horizontal, const Axis& vertical);
    /// Keeps the legend below this height, for a drawing that has no axes.
    void reach(double bottom) { bottom_ = bottom; }
    /// Adds the legend under all the axes, and gives the document.
    std::string finish(const std::vector<Key>& legend);

  private:
    Text title_;
    double width_;
    double bottom_ = frame_top;
};

/// The label, or else the rule's name.
std::string name_of(const Rule& q, const std::string& label);
/// Throws `InputError` if the rule holds a symbol.
void require_numbers(const Rule& q);
/// Fractions so near to the ascending values that no picture of them all shows the difference.
std::vector<Rational> approximations(const std::vector<Expr>& ascending);

}  // namespace exquad::plot

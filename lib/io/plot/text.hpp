#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exquad/numeric/rounding.hpp"

namespace exquad::plot {

/// A length or a coordinate, to a hundredth, whatever the locale.
std::string number(double x);

/// A line of text with italics, exponents and indices. What goes in is never read as markup.
class Text {
  public:
    Text() = default;
    Text(std::string_view plain) : Text(plain, Face::plain) {}
    Text(const char* plain) : Text(std::string_view(plain)) {}
    Text(const std::string& plain) : Text(std::string_view(plain)) {}
    static Text italic(std::string_view text) { return {text, Face::italic}; }
    static Text raised(std::string_view text) { return {text, Face::raised}; }
    static Text lowered(std::string_view text) { return {text, Face::lowered}; }

    bool empty() const { return runs_.empty(); }
    /// The viewer picks the font, so this is an estimate that errs on the wide side.
    double width(double font_size) const;
    std::string plain() const;
    /// The content of a `text` element.
    std::string markup(double font_size) const;

    friend Text operator+(Text a, const Text& b);

  private:
    enum class Face { plain, italic, raised, lowered };
    struct Run {
        std::string text;
        Face face;
    };

    Text(std::string_view text, Face face);

    std::vector<Run> runs_;
};

Text operator+(Text a, const Text& b);

/// The text on one line, with an ellipsis for as much of its middle as does not fit.
std::string fitted(std::string_view text, double font_size, double width);
/// The text with true minus signs.
std::string with_minus(std::string_view text);
Text power_of_ten(long exponent);
/// "−0.25" or "3.1 × 10^−22", without trailing zeros.
Text typeset(Decimal x);
/// A short fraction as it is; anything else to four digits, after "≈" in place of "=".
Text equals(const Expr& x);

}  // namespace exquad::plot

#include "io/plot/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "exquad/io/wording.hpp"
#include "io/unicode.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad::plot {
namespace {

constexpr double script_size = 0.75;

/// In ems, for the widest of the usual sans-serif faces.
double advance(char32_t c) {
    const auto among = [&](std::u32string_view set) { return set.find(c) != set.npos; };
    if (among(U" ijlI.,:;'|/")) return 0.33;
    if (among(U"()[]frt-!")) return 0.41;
    if (among(U"mwMW@%…") || (c >= 0x400 && c != U'−')) return 1.05;
    if (among(U"+<=>^~#&×−") || ('A' <= c && c <= 'Z')) return 0.82;
    return 0.64;
}

}  // namespace

std::string number(double x) {
    std::array<char, 32> buffer{};
    const double rounded = std::round(x * 100) / 100 + 0.0;  // The sum is never minus zero.
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), rounded).ptr};
}

Text::Text(std::string_view text, Face face) {
    if (!text.empty()) runs_.push_back({std::string(text), face});
}

double Text::width(double font_size) const {
    double ems = 0;
    for (const Run& run : runs_) {
        const bool is_script = run.face == Face::raised || run.face == Face::lowered;
        for (const char32_t c : characters(run.text))
            ems += advance(c) * (is_script ? script_size : 1);
    }
    return ems * font_size;
}

std::string Text::plain() const {
    std::string result;
    for (const Run& run : runs_) result += (run.face == Face::raised ? "^" : "") + run.text;
    return result;
}

std::string Text::markup(double font_size) const {
    std::string result;
    double baseline = 0;
    for (const Run& run : runs_) {
        const double shift = run.face == Face::raised ? -0.4 : run.face == Face::lowered ? 0.22 : 0;
        std::string attributes = run.face == Face::italic ? R"( font-style="italic")" : "";
        if (shift != 0) attributes += " font-size=\"" + number(script_size * font_size) + '"';
        if (shift != baseline)
            attributes += " dy=\"" + number((shift - baseline) * font_size) + '"';
        baseline = shift;
        result += attributes.empty()
                      ? wording::xml_escaped(run.text)
                      : "<tspan" + attributes + '>' + wording::xml_escaped(run.text) + "</tspan>";
    }
    return result;
}

Text operator+(Text a, const Text& b) {
    a.runs_.insert(a.runs_.end(), b.runs_.begin(), b.runs_.end());
    return a;
}

std::string fitted(std::string_view text, double font_size, double width) {
    std::u32string all = characters(text);
    std::replace_if(
        all.begin(), all.end(), [](char32_t c) { return c == '\n' || c == '\t'; }, ' ');
    if (Text(text).width(font_size) > width) {
        // The start of a name says more than its end, and gets three characters in four.
        double room = width / font_size - advance(U'…');
        std::size_t head = 0;
        std::size_t tail = all.size();
        while (head < tail) {
            const bool at_end = (head + all.size() - tail) % 4 == 3;
            if ((room -= advance(all[at_end ? tail - 1 : head])) < 0) break;
            at_end ? --tail : ++head;
        }
        all.replace(head, tail - head, U"…");
    }
    std::string result;
    for (const char32_t c : all) append_utf8(result, c);
    return result;
}

std::string with_minus(std::string_view text) {
    std::string result;
    for (const char c : text) append_utf8(result, c == '-' ? U'−' : static_cast<char32_t>(c));
    return result;
}

Text power_of_ten(long exponent) {
    return "10" + Text::raised(with_minus(std::to_string(exponent)));
}

Text typeset(Decimal x) {
    x.digits.erase(std::max<std::size_t>(x.digits.find_last_not_of('0') + 1, 1));
    const long exponent = x.exponent;
    if (exponent < -3 || exponent > std::max<long>(std::ssize(x.digits), 5)) {
        x.exponent = 0;
        return with_minus(x.to_string()) + " × " + power_of_ten(exponent);
    }
    x.digits.resize(std::max<long>(std::ssize(x.digits), exponent + 1), '0');
    return with_minus(x.to_string());
}

Text equals(const Expr& x) {
    constexpr long longest_fraction_bits = 48;
    const Rational* fraction = as_rational(x);
    if (fraction != nullptr && abs(fraction->numerator()) * fraction->denominator() <
                                   Integer(1) << longest_fraction_bits) {
        return " = " + with_minus(fraction->to_string());
    }
    return " ≈ " + typeset(to_decimal(x, 4));
}

}  // namespace exquad::plot

#include "exquad/io/wording.hpp"

#include <algorithm>
#include <vector>

#include "io/text.hpp"
#include "io/unicode.hpp"

namespace exquad::wording {
namespace {

/// XML forbids most of these, and the others would turn the text around.
bool is_unfit(char32_t c) {
    return (c < 0x20 && c != '\n') || (0x7F <= c && c < 0xA0) || c == 0xFFFE || c == 0xFFFF ||
           (0x202A <= c && c <= 0x202E) || (0x2066 <= c && c <= 0x2069);
}

/// Case, underscores and dashes make no difference to a spelling.
std::string skeleton(std::string_view word) {
    std::string letters = io::lower_case(word);
    std::erase_if(letters, [](char c) { return io::is_one_of(c, "_-"); });
    return letters;
}

/// The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost.back().back();
}

}  // namespace

std::string counted(long count, std::string_view one, std::string_view many) {
    return std::to_string(count) + " " + std::string(count == 1 ? one : many);
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest = 60;
    const std::u32string start = characters(text.substr(0, 4 * (longest + 1)));
    std::string result = "'";
    for (const char32_t c : start.substr(0, longest)) {
        append_utf8(result, is_control(c) ? U'?' : c);
    }
    return result + (start.size() > longest ? "...'" : "'");
}

std::string xml_escaped(std::string_view text) {
    std::string result;
    for (const char32_t c : characters(text)) {
        if (c == '&' || c == '<' || c == '>' || c == '"') {
            result += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&quot;";
        } else {
            append_utf8(result, is_unfit(c) ? replacement_character : c);
        }
    }
    return result;
}

std::size_t width(std::string_view text) { return characters(text).size(); }

std::string printable(std::string_view text) {
    std::string shown;
    for (const char32_t c : characters(text)) {
        append_utf8(shown, c == '\t' ? U' ' : is_control(c) ? replacement_character : c);
    }
    return shown;
}

std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates) {
    const std::string typed = skeleton(word.substr(0, 100));
    std::optional<std::string_view> best;
    std::size_t too_far = typed.size() / 3 + 1;
    for (const std::string_view candidate : candidates) {
        const std::string known = skeleton(candidate.substr(0, 100));
        std::size_t distance = edit_distance(typed, known);
        // "trap" and "trapezoidal" both mean trapezoid.
        if (std::min(typed.size(), known.size()) >= 4 &&
            (known.starts_with(typed) || typed.starts_with(known))) {
            distance = std::min(distance, typed.size() / 3);
        }
        if (distance < too_far) {
            too_far = distance;
            best = candidate;
        }
    }
    return best;
}

std::string hanging(std::string_view label, std::size_t margin, std::string_view words) {
    constexpr std::size_t columns = 80;
    std::string text(label);
    text.append(margin - std::min(margin, width(label)), ' ');
    std::size_t column = width(text);
    for (bool first = true; !words.empty(); first = false) {
        const std::string_view word = words.substr(0, words.find(' '));
        words.remove_prefix(std::min(word.size() + 1, words.size()));
        if (!first && column + 1 + width(word) > columns) {
            text += "\n" + std::string(margin, ' ');
            column = margin;
        } else if (!first) {
            text += ' ';
            ++column;
        }
        text += word;
        column += width(word);
    }
    return text;
}

}  // namespace exquad::wording

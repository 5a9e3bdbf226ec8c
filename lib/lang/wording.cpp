#include "lang/wording.hpp"

#include <algorithm>
#include <vector>

#include "io/unicode.hpp"

namespace exquad::lang {
namespace {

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

}  // namespace exquad::lang

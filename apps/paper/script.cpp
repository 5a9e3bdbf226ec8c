#include "paper/script.hpp"

#include <algorithm>
#include <span>

#include "exquad/io/wording.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

constexpr std::string_view code_tags[] = {"printed",  "claimed", "unreproducible",
                                          "expected", "label",   "table"};
constexpr std::string_view lone_tags[] = {"figure", "weights"};

std::string trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\n\v\f";
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
    return std::string(text.substr(0, text.find_last_not_of(spaces) + 1));
}

/// Removes the text up to the separator, and the separator.
std::string_view take(std::string_view& text, char separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    return piece;
}

/// Adds a comment of the form "tag: text" to the step, and gives the place of its text.
std::string* add_tag(Step& step, std::string_view comment,
                     std::span<const std::string_view> known) {
    if (comment.find(':') == std::string_view::npos) return nullptr;
    const std::string tag = trimmed(take(comment, ':'));
    if (std::find(known.begin(), known.end(), tag) == known.end()) return nullptr;
    const auto [entry, is_new] = step.tags.emplace(tag, trimmed(comment));
    if (!is_new) {
        throw InputError("line " + std::to_string(step.line) + ": " + tag + " is given twice");
    }
    return &entry->second;
}

}  // namespace

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces;
    while (!text.empty()) {
        std::string piece = trimmed(take(text, separator));
        if (!piece.empty()) pieces.push_back(std::move(piece));
    }
    return pieces;
}

std::vector<Step> read_steps(std::string_view script) {
    std::vector<Step> steps;
    std::string* open_tag = nullptr;
    for (std::size_t number = 1; !script.empty(); ++number) {
        std::string_view line = take(script, '\n');
        if (trimmed(line).empty()) continue;
        const bool is_indented = line.front() == ' ' || line.front() == '\t';
        const bool continues = is_indented && !steps.empty() && !steps.back().code.empty();
        if (!continues && trimmed(line).front() == '#') {
            take(line, '#');
            Step step{.line = number};
            if (add_tag(step, line, lone_tags) == nullptr) step.prose = trimmed(line);
            if (step.tags.empty() && !steps.empty() && !steps.back().prose.empty()) {
                steps.back().prose += ' ' + step.prose;
            } else if (!step.tags.empty() || !step.prose.empty()) {
                steps.push_back(std::move(step));
            }
            continue;
        }
        if (!continues) {
            steps.push_back({.line = number});
            open_tag = nullptr;
        }
        Step& step = steps.back();
        const std::string_view code = take(line, '#');
        if (!trimmed(code).empty()) {
            step.code += continues ? '\n' : ' ';
            step.code = trimmed(step.code + std::string(code));
        }
        for (const std::string& comment : split(line, '#')) {
            if (std::string* text = add_tag(step, comment, code_tags)) {
                open_tag = text;
            } else if (open_tag != nullptr) {
                *open_tag += ' ' + comment;
            } else {
                throw InputError("line " + std::to_string(number) + ": the comment " +
                                 wording::in_quotes(comment) +
                                 " starts with no tag, such as 'expected:'");
            }
        }
    }
    return steps;
}

}  // namespace exquad::app

#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

// A script is plain code of the language, whose comments say what to compare its values with.
//
//     # Prose, from the first column.
//     gamma(T)    # printed: -1/3   # expected: -4/3
//     # figure: NAME KIND RULE...
//
// An indented line continues the one before. docs/paper.md lists the tags.
namespace exquad::app {

/// Either prose, or code with its tags, or one tag alone.
struct Step {
    std::size_t line = 0;
    std::string prose = {};
    std::string code = {};
    std::map<std::string, std::string, std::less<>> tags = {};
};

/// Throws `InputError` at a comment on code that has no known tag.
std::vector<Step> read_steps(std::string_view script);
/// The pieces between the separators, trimmed, without the empty ones.
std::vector<std::string> split(std::string_view text, char separator);

}  // namespace exquad::app

#pragma once

#include <string>
#include <vector>

// The paper, M. M. Graça's arXiv:1907.09805, as scripts. See script.hpp for their comments.
namespace exquad::app {

struct Part {
    /// As on the command line.
    std::string name;
    std::string title;
    std::string script;
};

/// Sections 3 and 4.
std::vector<Part> companion_parts();
/// Section 5, and what the paper claims wrongly.
std::vector<Part> high_degree_parts();

}  // namespace exquad::app

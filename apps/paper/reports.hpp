#pragma once

#include <span>
#include <string>

#include "paper/derivation.hpp"

namespace exquad::app {

constexpr std::string_view citation =
    "M. M. Graça, \"High degree quadrature rules with pseudorandom rational nodes\", "
    "arXiv:1907.09805.";
constexpr std::string_view verdict_key =
    "Each value is derived, and only then compared with the printed one. A value that the paper "
    "lacks is \"checked\" against an independent computation. Nodes and weights come in ascending "
    "order of node, and ans is the value before.";

/// For a terminal of 80 columns.
std::string text_report(const Derivation& derivation);
/// How many values got each verdict, in sentences.
std::string tally(std::span<const Derivation> derivations);
/// Writes the scripts, tables and figures, and an index.html that shows them. Makes the folder.
void write_site(std::span<const Derivation> derivations, const std::string& folder);

}  // namespace exquad::app

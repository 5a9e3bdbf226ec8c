#pragma once

#include <map>

#include "audit/scanning.hpp"
#include "exquad/cubature/cubature.hpp"

namespace exquad::test {

using ExactRows = std::vector<std::vector<Expr>>;

/// The different barycentric coordinates of one point of each orbit, and its weight.
inline ExactRows orbits_of(const Cubature& q) {
    std::map<double, std::vector<Expr>> by_weight;
    for (std::size_t i = 0; i < q.weights().size(); ++i) {
        const auto [orbit, is_new] = by_weight.try_emplace(to_double(q.weights()[i]));
        if (!is_new) continue;
        const Coordinates point = q.nodes()[i];
        std::map<double, Expr> values;
        Expr rest = 1;
        for (const Expr& x : point) {
            values.emplace(to_double(x), x);
            rest -= x;
        }
        values.emplace(to_double(rest), rest);
        for (const auto& [rough, x] : values) orbit->second.push_back(x);
        orbit->second.push_back(q.weights()[i]);
    }
    ExactRows rows;
    for (const auto& [weight, row] : by_weight) rows.push_back(row);
    return rows;
}

inline std::string as_calls(const ExactRows& rows) {
    std::string text;
    for (const std::vector<Expr>& row : rows) text += "add(" + spelled(row, "@, ") + "rule);\n";
    return text;
}

inline std::string as_matrix(const ExactRows& rows) {
    std::string text = "const double data[][3] = {\n";
    for (const std::vector<Expr>& row : rows) text += "  {" + spelled(row, "@, ") + "},\n";
    return text + "};\n";
}

inline void require_slips_named(const std::string& text, const std::string& rule) {
    require_clean(text, "a.c", rule);
    std::mt19937 random(8);
    for (const unsigned decimals : {1, 1, 2, 2, 9}) plant_slip(text, "a.c", random, decimals);
}

}  // namespace exquad::test

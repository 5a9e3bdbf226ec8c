#pragma once

#include <optional>

#include "cubature/form.hpp"
#include "cubature/tables/survey.hpp"

namespace exquad::elements {

/// A rule of an exact family that a table stands for. Many rules of the same degree pass through
/// a product of Gauss rules, so the moment equations alone would not lead back to it.
struct NamedRule {
    /// "the product gauss(3) x gauss(3)", or "conical(3, on=triangle())".
    std::string name;
    int degree;
    /// How many symmetries of the shape it has.
    std::size_t symmetries;
    /// On the reference shape, in the order of the table's rows.
    CubaturePoints points;
};

/// The product, conical or Grundmann-Moeller rule that the table is, in any order and orientation,
/// but for a few slips. `unit` is the table's last place.
std::optional<NamedRule> named_rule_of(const TableSurvey& survey, double unit);

}  // namespace exquad::elements

#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cubature/proof/proved_rule.hpp"
#include "cubature/tables/named_rule.hpp"
#include "cubature/tables/table_orbits.hpp"

namespace exquad::elements {

/// The solution of the moment equations that a table stands for.
struct TableFit {
    TableOrbits orbits;
    /// With the spare unknowns held at the table's values. Empty if no solution was proved.
    std::optional<SquareSystem> system = std::nullopt;
    /// Its zero, unless only a nearer member of the family had to be proved.
    std::shared_ptr<const Solution> solution = nullptr;
    /// The entries of the member of its family that is nearest to the table, slips aside.
    std::vector<std::vector<Rational>> right = {};
    /// Whether the proof of that member covers all the equations.
    bool covers_all = false;
    /// How many of the table's are farther from those than the tolerance.
    std::size_t wrong_count = 0;
    /// Why there is no solution, if there is none.
    std::string problem = {};
    /// Whether the entries are those of `PointTable::named`. There are then no orbits or solution.
    bool is_named = false;
};

/// A table of points, with what is known of it before any proof.
struct PointTable {
    /// Empty if the rows are no rule on any element.
    static std::optional<PointTable> of(const PointRows& rows, const JudgeOptions& options);

    /// Under the largest group that the table roughly has, unless a smaller one clears it.
    TableFit fit(int degree) const;
    /// The table's element, with the density that gives its sum of weights.
    Element element() const;
    /// The rule that the entries are as they stand.
    Cubature as_written(int known_degree = -1) const;
    /// Whether that has the degree exactly, and barycentric coordinates sum to exactly 1.
    bool is_exact_to(int degree) const;
    /// The exact rule behind a fit, in the order of the rows, if one is proved.
    std::optional<Cubature> proved(const TableFit& fit, const std::string& name) const;

    const PointRows& rows;
    Rational tolerance;
    TablePrecision precision;
    TableSurvey survey;
    long most_equations;
    std::optional<NamedRule> named = std::nullopt;
};

PointVerdict verdict_on(const PointTable& table, const TableFit& fit, int degree);

}  // namespace exquad::elements

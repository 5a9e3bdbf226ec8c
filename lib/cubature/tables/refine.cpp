#include "cubature/tables/refine.hpp"

#include <algorithm>
#include <atomic>

#include "cubature/tables/fit.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {

namespace {

/// A table with larger moment errors than this is no rounded form of a rule of that degree.
constexpr double most_rounding_error = 0.02;

/// Values with no closed form are told apart by their names, so no two rules may share one.
std::string fresh_rule_name() {
    static std::atomic<long> count = 0;
    return "refined table " + std::to_string(++count);
}

}  // namespace

RefinedPoints refine_points(const PointRows& rows, std::optional<int> degree) {
    using namespace elements;
    if (degree && *degree < 0) throw InputError("the degree cannot be negative");
    const std::optional<PointTable> table = PointTable::of(rows, {});
    if (!table) {
        throw InputError(
            "the table is no rule on a triangle, tetrahedron, square, cube, prism or pyramid: it "
            "misses the linear functions under every convention");
    }
    const int supported = table->survey.degree;
    const int wanted = degree.value_or(supported);
    if (wanted > supported && table->survey.error_up_to(wanted) > most_rounding_error) {
        throw DomainError("no rule of degree " + std::to_string(wanted) +
                          " lies near the table: its digits support degree " +
                          std::to_string(supported));
    }
    if (wanted > supported || !table->named) limits::table_degree.check(wanted);
    const TableFit fit = table->fit(wanted);
    PointVerdict verdict = verdict_on(*table, fit, wanted);
    if (table->is_exact_to(wanted)) return {table->as_written(wanted), {}, std::move(verdict)};
    if (fit.is_named) return {*table->proved(fit, fresh_rule_name()), {}, std::move(verdict)};

    const std::string failure =
        "no rule of degree " + std::to_string(wanted) + " could be proved near the table: ";
    // With a degree that is asked for, it is no fault that most unknowns are spare.
    if (!fit.system || (!degree && !verdict.problem.empty()))
        throw UndecidedError(failure + verdict.problem);
    const std::optional<Cubature> rule = table->proved(fit, fresh_rule_name());
    if (!rule) {
        throw UndecidedError(
            failure + "only " + std::to_string(fit.system->rank()) + " of its " +
            std::to_string(fit.system->equations().size()) +
            " moment equations are independent there, so Krawczyk's test cannot cover them all");
    }
    RefinedPoints refined{*rule, {}, std::move(verdict)};
    const std::vector<Coordinates> nodes = rule->nodes();
    const std::vector<Expr> weights = rule->weights();
    for (std::size_t j = 0; j < fit.orbits.sources.size(); ++j) {
        const auto& [row, column, factor, is_slip] = fit.orbits.sources[j];
        const Expr& value = column < nodes[row].size() ? nodes[row][column] : weights[row];
        if (fit.system->is_held(j) && value * factor == fit.system->candidate().unknowns[j]) {
            refined.held.emplace_back(row, column);
        }
    }
    std::sort(refined.held.begin(), refined.held.end());
    return refined;
}

}  // namespace exquad

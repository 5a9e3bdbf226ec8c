#include "audit/points/against.hpp"

#include <algorithm>
#include <cmath>

#include "audit/points/reading.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

bool is_mostly_right(const Cells& cells, const std::vector<Expr>& truths) {
    constexpr double reach = 0.02;
    std::size_t misses = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const double truth = to_double(truths[i]);
        misses += std::abs(cells[i]->rough - truth) > reach * std::abs(truth) ? 1 : 0;
    }
    return 3 * misses <= cells.size();
}

/// The numbers of the blocks that are no mere sizes, in the order of the text.
Cells entries_in(const Source& source, std::size_t rows) {
    Cells cells;
    for (const Block& block : source.blocks) {
        const bool holds_sizes =
            !has_fractions(block.cells) && block.cells.size() < std::max<std::size_t>(rows, 3) &&
            block.kind == Block::Kind::array && role_of(block.name) == Role::other;
        if (block.kind == Block::Kind::scalar || block.kind == Block::Kind::remark || holds_sizes)
            continue;
        require_numbers({block.name, block.cells, 1, block.is_cut_off});
        cells.insert(cells.end(), block.cells.begin(), block.cells.end());
    }
    return cells;
}

}  // namespace

std::optional<Verdict> compare_points(const Source& source, const Cubature& q,
                                      const AuditOptions& options) {
    std::vector<Expr> true_coordinates;
    for (const Coordinates& point : q.nodes())
        true_coordinates.insert(true_coordinates.end(), point.begin(), point.end());
    const std::vector<Expr> true_weights = q.weights();
    const std::size_t rows = true_weights.size();
    const Cells cells = entries_in(source, rows);
    if (cells.size() != true_coordinates.size() + rows) return std::nullopt;

    // Each weight follows its point, or else all the weights follow all the points.
    const std::size_t width = cells.size() / rows;
    Cells coordinates;
    Cells weights;
    for (std::size_t i = 0; i < cells.size(); ++i)
        ((i + 1) % width == 0 ? weights : coordinates).push_back(cells[i]);
    if (!is_mostly_right(weights, true_weights) ||
        !is_mostly_right(coordinates, true_coordinates)) {
        coordinates.assign(cells.begin(), cells.end() - rows);
        weights.assign(cells.end() - rows, cells.end());
    }
    if (!is_mostly_right(weights, true_weights) || !is_mostly_right(coordinates, true_coordinates))
        return std::nullopt;

    Verdict verdict;
    verdict.tolerance = options.tolerance.value_or(default_tolerance);
    verdict.faulty = faults_in(entries_of(coordinates, options.read_formula), true_coordinates,
                               "coordinate", verdict.tolerance);
    for (FaultyCell& fault : faults_in(entries_of(weights, options.read_formula), true_weights,
                                       "weight", verdict.tolerance))
        verdict.faulty.push_back(std::move(fault));
    verdict.is_mendable = verdict.is_explained = true;
    Audit& audit = verdict.audit;
    audit.element = q.element().to_string();
    audit.family = q.name();
    audit.points = static_cast<long>(rows);
    audit.layout = counted(audit.points, "row", "rows") + ", compared with the rule that is named";
    audit.degree = q.degree();
    test_claimed_degree(audit, options);
    count_faults(verdict, options.strict);
    return verdict;
}

}  // namespace exquad::auditing

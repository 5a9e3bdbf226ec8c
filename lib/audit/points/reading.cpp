#include "audit/points/reading.hpp"

#include <algorithm>
#include <set>

#include "audit/attempt.hpp"
#include "audit/columns.hpp"
#include "io/burkardt.hpp"
#include "io/files.hpp"

namespace exquad::auditing {
namespace {

/// An orbit's points all have the line of its weight.
std::vector<long> lines_of(const Proposal& proposal) {
    std::vector<long> lines(proposal.rows.size());
    for (const Proposal::Origin& origin : proposal.origins) {
        if (lines[origin.row] == 0) lines[origin.row] = origin.cell->line;
    }
    for (std::size_t i = 1; i < lines.size(); ++i) {
        if (lines[i] == 0) lines[i] = lines[i - 1];
    }
    return lines;
}

/// " (lines 3, 4)".
std::string where(const std::vector<std::size_t>& rows, const Proposal& proposal) {
    constexpr std::size_t most_listed = 8;
    const std::vector<long> all = lines_of(proposal);
    std::set<long> lines;
    for (const std::size_t row : rows) lines.insert(all[row]);
    std::vector<std::string> parts;
    for (const long line : lines) {
        if (parts.size() <= most_listed)
            parts.push_back(parts.size() < most_listed ? std::to_string(line) : "...");
    }
    return (lines.size() == 1 ? " (line " : " (lines ") + io::join(parts, ", ") + ")";
}

void require_all_numbers(const Source& source, const JudgedPoints& table) {
    std::vector<bool> is_used(source.numbers.size());
    for (const Proposal::Origin& origin : table.proposal.origins)
        is_used[origin.cell->index] = true;
    for (const CheckedColumn* column : {&table.coordinates, &table.weights}) {
        for (const Cell* cell : column->cells) is_used[cell->index] = true;
    }
    for (const Block& block : source.blocks) {
        if (block.kind == Block::Kind::scalar || block.kind == Block::Kind::remark) continue;
        for (const Cell* cell : block.cells) {
            if (!cell->is_long() || cell->is_reference || is_used[cell->index]) continue;
            throw AmbiguousTable(AmbiguousTable::Question::which_table,
                                 "there is a " + name_of(table) +
                                     " here, but it does not account for the numbers from line " +
                                     std::to_string(cell->line));
        }
    }
}

std::string digits_text(const PointVerdict& verdict) {
    if (verdict.written_digits == 0) return "exact";
    std::string written = counted(verdict.written_digits, "digit", "digits");
    if (!verdict.problem.empty()) return written;
    if (verdict.right_digits < verdict.judged_digits) {
        return written + ", of which about " + std::to_string(verdict.right_digits) + " are right" +
               (verdict.has_slips ? " in most entries" : "");
    }
    if (verdict.has_slips) return written + ", right in most entries";
    if (verdict.judged_digits < verdict.written_digits)
        return written + ", right as far as doubles go";
    return written + (verdict.wrong.empty() ? ", all right" : ", right but for rounding");
}

void add_notes(const JudgedPoints& table, Audit& audit) {
    const PointVerdict& verdict = table.verdict;
    if (const auto& rows = verdict.negative_rows; !rows.empty()) {
        add_note(audit, Finding::Kind::unusual_point,
                 counted(std::ssize(rows), "weight is", "weights are") + " negative" +
                     where(rows, table.proposal));
    }
    if (const auto& rows = verdict.outside_rows; !rows.empty()) {
        add_note(audit, Finding::Kind::unusual_point,
                 counted(std::ssize(rows), "point lies", "points lie") + " outside the " +
                     std::string(verdict.shape->name()) + where(rows, table.proposal));
    }
    if (!verdict.name.empty())
        add_note(audit, Finding::Kind::degree, "the table is compared with " + verdict.name);
    if (verdict.spare_unknowns > 0) {
        add_note(audit, Finding::Kind::degree,
                 "a family of rules with " +
                     counted(static_cast<long>(verdict.spare_unknowns), "parameter", "parameters") +
                     " passes through, and the table is compared with the nearest");
    }
    if (!verdict.is_proved && verdict.problem.empty()) {
        add_note(audit, Finding::Kind::degree,
                 "the moment equations are met to more digits than the table has, but no exact "
                 "rule is proved to lie there");
    }
}

}  // namespace

std::string element_rule_name(std::string_view element, std::size_t points) {
    return std::string(element) + " rule of " +
           counted(static_cast<long>(points), "point", "points");
}

std::string name_of(const JudgedPoints& table) {
    return element_rule_name(table.verdict.shape->name(), table.proposal.rows.size());
}

void refuse_points() {
    throw InputError(
        "the rows are no rule on a triangle, tetrahedron, square, cube, prism or pyramid with its "
        "corners at 0 and 1, or at -1 and 1: they do not integrate the linear functions there");
}

std::optional<JudgedPoints> only_point_table(const Source& source, const AuditOptions& options,
                                             Doubt doubt) {
    std::vector<JudgedPoints> tables = find_point_tables(source, options, doubt);
    if (tables.empty()) return std::nullopt;
    if (tables.size() > 1) {
        throw AmbiguousTable(
            AmbiguousTable::Question::which_table,
            "there are " + std::to_string(tables.size()) + " tables of points here");
    }
    require_all_numbers(source, tables.front());
    for (const Proposal::Origin& origin : tables.front().proposal.origins)
        require_comma(*origin.cell);
    return std::move(tables.front());
}

Verdict verdict_on_points(const JudgedPoints& table, const AuditOptions& options) {
    const PointVerdict& found = table.verdict;
    Verdict verdict;
    Audit& audit = verdict.audit;
    audit.element = found.shape->name();
    audit.points = std::ssize(table.proposal.rows);
    audit.layout = found.convention + "; " + found.symmetry + "; " + digits_text(found);
    audit.degree = found.degree;
    add_notes(table, audit);
    test_claimed_degree(audit, options);
    if (!found.problem.empty()) {
        const std::string text = "its entries cannot be checked: " + found.problem;
        if (audit.passed()) {
            throw UndecidedError("this is a " + name_of(table) + " and degree " +
                                 std::to_string(found.degree) + ", but " + text);
        }
        add_note(audit, Finding::Kind::left_out, text);
    }
    verdict.faulty = table.coordinates.faults;
    verdict.faulty.insert(verdict.faulty.end(), table.weights.faults.begin(),
                          table.weights.faults.end());
    verdict.is_mendable = verdict.is_explained = found.problem.empty();
    verdict.tolerance =
        found.written_digits == 0 ? 0 : options.tolerance.value_or(default_tolerance);
    count_faults(verdict, options.strict);
    return verdict;
}

std::optional<std::string> joined_burkardt_points(const std::string& path) {
    const std::optional<io::BurkardtFiles> files = io::BurkardtFiles::around(path);
    if (!files || !file_exists(files->nodes) || !file_exists(files->weights)) return std::nullopt;
    const std::string node_text = read_text_file(files->nodes);
    const std::string weight_text = read_text_file(files->weights);
    const Source nodes(node_text, Language::unknown);
    const Source weights(weight_text, Language::unknown);
    const auto is_rows = [](const Source& source) {
        return source.blocks.size() == 1 && source.blocks[0].kind == Block::Kind::lines;
    };
    if (!is_rows(nodes) || !is_rows(weights) || nodes.blocks[0].width < 2) return std::nullopt;
    const Block& points = nodes.blocks[0];
    if (weights.blocks[0].cells.size() != points.height()) {
        throw InputError(files->nodes + " has " +
                         counted(static_cast<long>(points.height()), "point", "points") + ", but " +
                         files->weights + " has " +
                         counted(std::ssize(weights.blocks[0].cells), "weight", "weights"));
    }
    std::string text;
    long line = 1;
    for (std::size_t i = 0; i < points.height(); ++i) {
        for (const long own = points.row(i)[0]->line; line < own; ++line) text += '\n';
        for (const Cell* cell : points.row(i)) text.append(cell->text) += "  ";
        text += weights.blocks[0].cells[i]->text;
    }
    return text + '\n';
}

PointFile read_points(std::string_view text, const std::string& path) {
    const WithoutWarnings quiet;
    const Source source(text, language_of(path));
    const std::optional<JudgedPoints> table = only_point_table(source, {}, Doubt::little);
    if (table) return {table->proposal.rows, lines_of(table->proposal)};
    if (source.numbers.empty()) throw InputError("there are no numbers in the file");
    for (const Block& block : source.blocks) {
        for (std::size_t j = 0; j < block.width && block.kind == Block::Kind::lines; ++j)
            require_numbers({"", block.column(j), j + 1});
    }
    refuse_points();
}

}  // namespace exquad::auditing

// From files to a verdict: read the columns, settle which is which, judge the table, and put the
// findings in terms of the files again.

#include "exquad/io/audit.hpp"

#include <functional>
#include <set>

#include "audit/attempt.hpp"
#include "audit/intervals.hpp"
#include "audit/read/lines.hpp"
#include "audit/verdict.hpp"
#include "exquad/support/settings.hpp"
#include "io/burkardt.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace exquad {
namespace {

using namespace io;

bool has_distinct_nodes(const Column& column) {
    std::set<std::string_view> distinct;
    for (const Cell& cell : column.cells) distinct.insert(cell.text);
    return 4 * distinct.size() > 3 * column.cells.size() - 2;
}

/// Higher is more convincing.
auto credit(const Verdict& verdict) {
    const Audit& audit = verdict.audit;
    return std::tuple(verdict.is_explained, audit.degree, !verdict.is_fitted);
}

/// Where columns have no names, the order that makes a rule is the right one.
Verdict judge_either_order(const Choice& choice, const Claims& claims,
                           const AuditOptions& options) {
    const auto judged = [&](const Choice& order) {
        return judge(Table(order, options), claims, options);
    };
    Choice swapped = choice;
    std::swap(swapped.nodes, swapped.weights);
    const bool as_given = choice.derivatives != nullptr || has_distinct_nodes(*choice.nodes);
    const bool other_way =
        choice.may_swap && choice.derivatives == nullptr && has_distinct_nodes(*swapped.nodes);
    if (!other_way) return judged(choice);
    if (!as_given) return judged(swapped);

    std::optional<Verdict> first = attempt([&] { return judged(choice); });
    if (first && first->audit.rule && choice.nodes->cells.size() > 2) return std::move(*first);
    std::optional<Verdict> second = attempt([&] { return judged(swapped); });
    if (!first && (!second || !second->is_explained)) return judged(choice);
    // A column that merely has the right sum is no reason to overturn the usual order.
    const bool convinces = second && (second->is_explained || second->audit.degree > 0);
    if (!first || (convinces && credit(*second) > credit(*first))) return std::move(*second);
    if (!second || credit(*second) < credit(*first) ||
        first->audit.to_string() == second->audit.to_string()) {
        return std::move(*first);
    }
    if (first->audit.passed() || second->audit.passed()) {
        throw InputError(
            "either column could hold the nodes: say which with --columns 1,2 or --columns 2,1");
    }
    first->audit.notes.emplace_back(
        "the first column is taken for the nodes; --columns 2,1 says otherwise");
    return std::move(*first);
}

void check_options(const AuditOptions& options) {
    if (options.tolerance && *options.tolerance < 0) throw InputError("the tolerance is negative");
    std::vector<Expr> values;
    if (options.on) values = {options.on->low(), options.on->high()};
    if (options.against) {
        for (const Point& point : options.against->points())
            values.insert(values.end(), {point.node, point.weight});
    }
    for (const Expr& value : values) {
        if (value.is_constant()) continue;
        throw InputError("a table holds numbers, and cannot be checked against the symbol " +
                         value.symbols().front().to_string());
    }
}

/// Takes the rule that a heading names for the one meant; false if it names none.
bool follow_heading(const std::string& code, AuditOptions& options) {
    const std::optional<Rule> named = attempt([&] {
        Rule q = options.read_rule(code);
        check_options({.against = q});
        return q;
    });
    if (!named) return false;
    // A rule as poor as that may itself be the mistake, so only its measure is believed.
    const Measure& measure = named->measure();
    const bool is_poor =
        named->guaranteed_degree() < 2 && attempt([&] { return named->degree(); }).value_or(2) < 2;
    if (!is_poor || !measure.has_unit_weight()) {
        options.against = named;
    } else if (!options.on) {
        options.on = measure.interval();
    }
    return true;
}

Verdict judge_sheet(const Sheet& sheet, std::optional<Claims::Ends> ends, AuditOptions options) {
    check_options(options);
    // Rules are only tried out here, and what they warn of is no concern of the user's.
    Settings settings = ScopedSettings::current();
    settings.on_warning = nullptr;
    const ScopedSettings quiet(std::move(settings));

    const Choice choice = choose_columns(sheet, options.columns);
    std::vector<std::string> notes = sheet.notes;
    notes.insert(notes.end(), choice.notes.begin(), choice.notes.end());
    if (sheet.rule && options.read_rule && !options.against &&
        !follow_heading(*sheet.rule, options)) {
        notes.push_back("the heading names " + in_quotes(*sheet.rule) +
                        ", which is no rule of numbers");
    }
    if (options.on) ends = {options.on->low(), options.on->high()};
    const Claims claims{ends, options.weight};
    claims.measure();  // Throws if the weight and the interval do not go together.

    Verdict verdict = judge_either_order(choice, claims, options);
    verdict.audit.notes.insert(verdict.audit.notes.begin(), notes.begin(), notes.end());
    return verdict;
}

bool lies_in(const Cell& cell, std::string_view text) {
    const std::less<> precedes;
    return !precedes(cell.text.data(), text.data()) &&
           precedes(cell.text.data(), text.data() + text.size());
}

/// Adds the findings that lie in the text to the audit, and gives the text with them mended.
std::string settle(Verdict& verdict, std::string_view text, const std::string& file) {
    std::vector<Finding> findings;
    std::copy_if(verdict.findings.begin(), verdict.findings.end(), std::back_inserter(findings),
                 [&](const Finding& finding) { return lies_in(*finding.cell, text); });
    std::sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
        return a.cell->text.data() < b.cell->text.data();
    });
    std::string mended;
    for (Finding& finding : findings) {
        const std::size_t start = finding.cell->text.data() - text.data();
        mended.append(text.substr(0, start)).append(finding.discrepancy.right);
        text.remove_prefix(start + finding.cell->text.size());
        finding.discrepancy.file = file;
        verdict.audit.discrepancies.push_back(std::move(finding.discrepancy));
    }
    return mended.append(text);
}

std::optional<Claims::Ends> ends_in(const Column& column) {
    const auto is_formula = [](const Cell& cell) { return cell.kind == Cell::Kind::formula; };
    if (column.fault || column.cells.size() != 2 ||
        std::any_of(column.cells.begin(), column.cells.end(), is_formula) ||
        column.cells[0].value() >= column.cells[1].value()) {
        return std::nullopt;
    }
    const auto end = [](const Cell& cell) -> std::optional<Expr> {
        constexpr std::size_t rounded_from = 6;
        const Rational value = cell.value();
        if (abs(value) >= Rational::parse(BurkardtFiles::infinity)) return std::nullopt;
        if (cell.kind != Cell::Kind::decimal || cell.number.digits.size() < rounded_from)
            return value;
        return simple_near(value, 8 * power_of_ten(cell.number.last_place)).value_or(value);
    };
    return Claims::Ends{end(column.cells[0]), end(column.cells[1])};
}

/// An array called "interval" is a claim. In a table of ours, the heading says more.
std::optional<Claims::Ends> stated_ends(const Sheet& sheet) {
    const auto column = std::find_if(sheet.columns.begin(), sheet.columns.end(),
                                     [](const Column& one) { return one.name == "interval"; });
    if (sheet.rule || sheet.has_rows || column == sheet.columns.end()) return std::nullopt;
    return ends_in(*column);
}

Audit audit_text(const std::string& text, const AuditOptions& options) {
    const Sheet sheet = read_sheet(text);
    Verdict verdict = judge_sheet(sheet, stated_ends(sheet), options);
    std::string mended = settle(verdict, text, "");
    if (verdict.is_mendable) verdict.audit.corrected = std::move(mended);
    return std::move(verdict.audit);
}

/// The one column of a file.
Column only_column(std::string_view text, const std::string& path, const std::string& name) {
    Sheet sheet = read_lists(text);
    if (sheet.columns.size() != 1) throw InputError(path + ": this is not one number a line");
    Column& column = sheet.columns.front();
    if (column.fault) throw InputError(path + ": " + *column.fault);
    column.name = name;
    return std::move(column);
}

Claims::Ends read_ends(const std::string& path) {
    const std::string text = read_text_file(path);
    const std::optional<Claims::Ends> ends = ends_in(only_column(text, path, ""));
    if (!ends) throw InputError(path + ": this is not the two ends of an interval");
    return *ends;
}

Audit audit_burkardt(const BurkardtFiles& files, const AuditOptions& options) {
    const std::string nodes = read_text_file(files.nodes);
    const std::string weights = read_text_file(files.weights);
    const Sheet sheet{
        {only_column(nodes, files.nodes, "nodes"), only_column(weights, files.weights, "weights")}};
    const std::optional<Claims::Ends> ends =
        file_exists(files.ends) ? std::optional(read_ends(files.ends)) : std::nullopt;
    Verdict verdict = judge_sheet(sheet, ends, options);

    const std::string right_nodes = settle(verdict, nodes, files.nodes);
    const std::string right_weights = settle(verdict, weights, files.weights);
    if (verdict.is_mendable) {
        const Column x = only_column(right_nodes, files.nodes, "");
        const Column w = only_column(right_weights, files.weights, "");
        std::string& rows = verdict.audit.corrected.emplace();
        for (std::size_t i = 0; i < x.cells.size(); ++i) {
            rows.append(x.cells[i].text).append("  ").append(w.cells[i].text) += '\n';
        }
    }
    return std::move(verdict.audit);
}

}  // namespace

Audit audit_table(std::string_view bytes, const AuditOptions& options) {
    return audit_text(decode_text(bytes), options);
}

Audit audit_file(const std::string& path, const AuditOptions& options) {
    const std::string text = read_text_file(path);
    const std::optional<BurkardtFiles> files = BurkardtFiles::around(path);
    // A whole table may happen to be named like one of the three.
    if (files && 2 * read_lists(text).cell_count() > lines_of(text).size()) {
        return audit_burkardt(*files, options);
    }
    return audit_text(text, options);
}

}  // namespace exquad

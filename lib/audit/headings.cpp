#include "audit/headings.hpp"

#include <algorithm>

#include "audit/attempt.hpp"
#include "audit/recognise/intervals.hpp"
#include "io/burkardt.hpp"
#include "io/write/writers.hpp"

namespace exquad::auditing {
namespace {

/// Every format of ours but csv and burkardt holds the command that wrote it. Fortran folds it.
std::optional<std::string> rule_in_heading(std::string_view text) {
    constexpr std::string_view mark = "exquad table '";
    constexpr std::string_view fold = "&\n! &";
    const std::size_t start = text.find(mark);
    // Two tables in one file leave it open which is meant.
    if (start == text.npos || text.rfind(mark) != start) return std::nullopt;
    std::string code;
    for (text.remove_prefix(start + mark.size()); !text.empty() && text.front() != '\n';) {
        if (text.front() == '\'') return code;
        const bool is_folded = text.starts_with(fold);
        if (!is_folded) code += text.front();
        text.remove_prefix(is_folded ? fold.size() : 1);
    }
    return std::nullopt;
}

void refuse_later_json(std::string_view text) {
    constexpr std::string_view key = "\"version\"";
    const std::size_t at = text.find(key);
    if (at == text.npos || !contains(text, "\"exquad-table\"")) return;
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n:", at + key.size()), text.size()));
    const std::optional<Literal> version = take_literal(text, DecimalMark::point);
    if (version && version->value() > io::json_version) {
        throw InputError("this table has format version " + std::string(version->text) +
                         ", which needs a later release of exquad");
    }
}

/// The digits in the braces of \sqrt{2} would pass for arrays, and be judged as a table.
void refuse_latex_formulas(std::string_view text) {
    if (!contains(text, "\\begin{tabular}")) return;
    for (long number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        const std::size_t first = line.find_first_not_of(" $");
        const bool is_row = contains(line, "&") && !is_letter(line[first]) && line[first] != '%';
        for (const char* mark : {"\\sqrt", "\\pi", "\\Gamma", "\\mathrm{root}", "}^{", ")^{"}) {
            if (!is_row || !contains(line, mark)) continue;
            throw InputError("line " + std::to_string(number) +
                             " holds a formula, and LaTeX is read for decimals and fractions only");
        }
    }
}

void require_constants(const std::vector<Expr>& values) {
    for (const Expr& value : values) {
        if (value.is_constant()) continue;
        throw InputError("a table holds numbers, and cannot be checked against the symbol " +
                         value.symbols().front().to_string());
    }
}

void require_constants(const Rule& q) {
    for (const Point& point : q.points()) require_constants({point.node, point.weight});
}

}  // namespace

void refuse_other_formats(std::string_view text) {
    refuse_later_json(text);
    refuse_latex_formulas(text);
}

void refuse_empty(std::string_view text) {
    throw InputError(text.find_first_not_of(" \t\n") == text.npos
                         ? "the file is empty"
                         : "there is no table of numbers here: no rows, and no arrays");
}

std::optional<std::string> follow_heading(std::string_view text, AuditOptions& options) {
    const std::optional<std::string> code = rule_in_heading(text);
    if (!code || !options.read_rule || options.against) return std::nullopt;
    const std::optional<Rule> named = attempt([&] {
        Rule q = options.read_rule(*code);
        require_constants(q);
        return q;
    });
    if (!named) return "the heading names " + in_quotes(*code) + ", which is no rule of numbers";
    // A rule as poor as that may itself be the mistake, so only its measure is believed.
    const Measure& measure = named->measure();
    const bool is_poor =
        named->guaranteed_degree() < 2 && attempt([&] { return named->degree(); }).value_or(2) < 2;
    if (!is_poor || !measure.has_unit_weight()) {
        options.against = named;
    } else if (!options.on) {
        options.on = measure.interval();
    }
    return std::nullopt;
}

std::optional<Cubature> cubature_in_heading(std::string_view text, const AuditOptions& options) {
    // Only the heading of a table of points has this key, so no other rule is built twice.
    if (!options.read_cubature || !(contains(text, "element: ") || contains(text, "\"element\":")))
        return std::nullopt;
    const std::optional<std::string> code = rule_in_heading(text);
    return code ? attempt([&] { return options.read_cubature(*code); }) : std::nullopt;
}

std::optional<Claims::Ends> ends_in(const Cells& cells) {
    const auto is_fraction = [](const Cell* cell) {
        return !cell->is_word() &&
               attempt([&] { return cell->value().is_rational(); }).value_or(false);
    };
    if (cells.size() != 2 || !std::all_of(cells.begin(), cells.end(), is_fraction) ||
        cells[0]->value() >= cells[1]->value()) {
        return std::nullopt;
    }
    const auto end = [](const Cell& cell) -> std::optional<Expr> {
        constexpr std::size_t rounded_from = 6;
        const Rational value = cell.value().to_rational();
        if (abs(value) >= Rational::parse(io::BurkardtFiles::infinity)) return std::nullopt;
        if (cell.kind != Cell::Kind::decimal || cell.number.digits.size() < rounded_from)
            return value;
        return simple_near(value, 8 * power_of_ten(cell.number.last_place)).value_or(value);
    };
    return Claims::Ends{end(*cells[0]), end(*cells[1])};
}

std::optional<Claims::Ends> stated_ends(const Sheet& sheet) {
    const auto column = std::find_if(sheet.columns.begin(), sheet.columns.end(),
                                     [](const Column& one) { return one.name == "interval"; });
    return column == sheet.columns.end() ? std::nullopt : ends_in(column->cells);
}

Claims claims_of(const AuditOptions& options, std::optional<Claims::Ends> ends) {
    if (options.tolerance && *options.tolerance < 0) throw InputError("the tolerance is negative");
    if (options.against) require_constants(*options.against);
    if (options.on) {
        ends = {options.on->finite_low(), options.on->finite_high()};
        require_constants({ends->low.value_or(0), ends->high.value_or(0)});
    } else if (!ends && options.weight && options.against) {
        // A formula may have no value on [-1, 1], so it is taken where the rule is.
        if (const Measure* meant = options.against->functional().as_measure())
            ends = {meant->low(), meant->high()};
    }
    Claims claims{std::move(ends), options.weight};
    claims.measure();  // Throws if the weight and the interval do not go together.
    return claims;
}

}  // namespace exquad::auditing

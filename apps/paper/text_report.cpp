#include <algorithm>

#include "cli/console.hpp"
#include "exquad/io/wording.hpp"
#include "paper/reports.hpp"
#include "paper/script.hpp"

namespace exquad::app {
namespace {

using wording::hanging;
using wording::width;

constexpr std::size_t columns = 80;
constexpr std::size_t derived_column = 29;
constexpr std::size_t printed_column = 50;
constexpr std::size_t verdict_column = 71;
/// Where values start when they get lines of their own.
constexpr std::size_t value_column = 14;

/// The line, filled up to the column.
std::string padded(const std::string& line, std::size_t column) {
    return line + std::string(column - std::min(column, width(line)), ' ');
}

std::string with_verdict(const std::string& text, Verdict verdict) {
    if (verdict == Verdict::shown) return text + '\n';
    const std::string_view name = name_of(verdict);
    const std::size_t column = std::min(verdict_column, columns - name.size());
    const std::size_t used = width(text.substr(text.rfind('\n') + 1));
    const Style style = verdict == Verdict::failed                                  ? Style::red
                        : verdict == Verdict::agrees || verdict == Verdict::checked ? Style::green
                                                                                    : Style::yellow;
    return text + (used < column ? std::string(column - used, ' ') : '\n' + padded("", column)) +
           styled(name, style) + '\n';
}

/// Decimals in blocks of ten, fifty to a line.
std::string in_blocks(const std::string& label, const std::string& number) {
    const std::size_t decimals = number.find('.') + 1;
    std::string text = padded(label, value_column) + number.substr(0, decimals);
    for (std::size_t done = 0; decimals + done < number.size(); done += 10) {
        if (done > 0) text += done % 50 == 0 ? '\n' + padded("", value_column + decimals) : " ";
        text += number.substr(decimals + done, 10);
    }
    return text;
}

std::string value_lines(const std::string& name, const std::string& value) {
    if (value.empty()) return "";
    const std::string label = "    " + name;
    const bool is_long_decimal = value.size() > columns - value_column && value.find('.') < 8 &&
                                 value.find_first_not_of("-.0123456789") == std::string::npos;
    return (is_long_decimal ? in_blocks(label, value)
                            : hanging(label, value_column, wording::printable(value))) +
           '\n';
}

std::string indented(const std::string& code) {
    std::string text;
    for (const std::string& line : split(code, '\n')) {
        text += (text.empty() ? "  " : "\n      ") + wording::printable(line);
    }
    return text;
}

std::string lines_of(const Prose& prose) {
    return hanging("", 0, wording::printable(prose.text)) + '\n';
}

std::string lines_of(const Definition& definition) {
    return styled(indented(definition.code), Style::dim) + '\n';
}

std::string lines_of(const Finding& finding) {
    const std::string label = indented(finding.label);
    const std::size_t derived_end = finding.printed.empty() ? verdict_column : printed_column;
    const bool fits = width(finding.derived) + 2 <= derived_end - derived_column &&
                      width(finding.printed) + 2 <= verdict_column - printed_column;
    if (fits && finding.verdict != Verdict::failed) {
        const bool shares_line = width(label) + 2 <= derived_column;
        std::string line = padded(shares_line ? label : "", derived_column) + finding.derived;
        if (!finding.printed.empty()) line = padded(line, printed_column) + finding.printed;
        return (shares_line ? "" : label + '\n') + with_verdict(line, finding.verdict);
    }
    return with_verdict(label, finding.verdict) + value_lines("derived", finding.derived) +
           value_lines("printed", finding.printed) + value_lines("expected", finding.expected);
}

std::string lines_of(const Table& table) {
    std::vector<std::size_t> widths(table.rows.front().size());
    for (const std::vector<std::string>& row : table.rows) {
        for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], width(row[c]));
    }
    std::string text = with_verdict(indented(table.finding.label), table.finding.verdict);
    for (const std::vector<std::string>& row : table.rows) {
        text += "  ";
        for (std::size_t c = 0; c < row.size(); ++c) {
            text += padded("", widths[c] + 3 - width(row[c])) + wording::printable(row[c]);
        }
        text += '\n';
    }
    return text + value_lines("printed", table.finding.printed) +
           value_lines("expected", table.finding.expected);
}

std::string lines_of(const Attachment& /*attachment*/) { return ""; }

}  // namespace

std::string text_report(const Derivation& derivation) {
    const std::string heading =
        padded(padded("", derived_column) + "derived", printed_column) + "printed";
    std::string text = styled(wording::printable(derivation.part.title), Style::bold) + '\n' +
                       std::string(columns, '-') + '\n' + styled(heading, Style::dim) + '\n';
    for (const Entry& entry : derivation.entries) {
        if (std::holds_alternative<Prose>(entry) && &entry != derivation.entries.data())
            text += '\n';
        text += std::visit([](const auto& kind) { return lines_of(kind); }, entry);
    }
    return text;
}

std::string tally(std::span<const Derivation> derivations) {
    const auto total = [&](Verdict verdict) {
        long sum = 0;
        for (const Derivation& derivation : derivations) sum += derivation.count(verdict);
        return sum;
    };
    std::string text;
    for (const Verdict verdict : {Verdict::agrees, Verdict::misprint, Verdict::disproved,
                                  Verdict::not_reproducible, Verdict::checked}) {
        if (total(verdict) == 0) continue;
        text += (text.empty() ? "" : ", ") + std::string(name_of(verdict)) + ": " +
                std::to_string(total(verdict));
    }
    const long failed = total(Verdict::failed);
    if (text.empty() && failed == 0) return "No value was compared.";
    return (text.empty() ? text : text + '\n') +
           (failed == 0
                ? "Every derived value is the expected one."
                : "FAILED: " + wording::counted(failed, "value", "values") + " not as expected.");
}

}  // namespace exquad::app

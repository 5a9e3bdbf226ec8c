#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "exquad/audit/scan.hpp"
#include "io/text.hpp"
#include "io/unicode.hpp"

namespace exquad {
namespace {

using io::counted;
using ScanFault = ScannedFile::Fault;

/// A file's name or a cell's text must not break the line, or steer a terminal.
std::string on_one_line(std::string_view text) {
    std::string line;
    for (const char32_t c : characters(text)) append_utf8(line, is_control(c) ? U' ' : c);
    return line;
}

std::string prefix(const ScannedFile& file, const ScannedFile::Place& place) {
    return on_one_line(file.path) + ":" + std::to_string(place.line) + ":" +
           std::to_string(place.column) + ": ";
}

std::string_view kind_name(ScanFault::Kind kind) {
    constexpr std::array names{"wrong",      "missing_row",   "missing_comma",
                               "misrounded", "past_its_type", "inaccurate"};
    return names[static_cast<std::size_t>(kind)];
}

std::string described(const ScanFault& fault) {
    if (fault.kind == ScanFault::Kind::missing_row)
        return "a row is missing, with the node and the weight " + fault.right;
    if (fault.kind == ScanFault::Kind::missing_comma)
        return "a comma is missing after " + fault.found;
    constexpr std::array phrases{
        "is wrong", "", "", "is misrounded", "is off past what its type holds", "is inaccurate"};
    return "the " + fault.entry + " " + phrases[static_cast<std::size_t>(fault.kind)] +
           (fault.digit > 0 ? " from digit " + std::to_string(fault.digit) : "") + ": found " +
           on_one_line(fault.found) + ", right " + fault.right;
}

/// Each error has a line. The notes of a table have one for each kind.
void add_lines(const ScannedFile& file, std::vector<std::string>& lines) {
    if (file.failure)
        lines.push_back(on_one_line(file.path) +
                        ": warning: not scanned: " + on_one_line(*file.failure));
    std::multimap<long, std::string> by_line;
    for (const ScannedFile::Table& table : file.tables) {
        std::string text = prefix(file, {table.first_line, 1}) + "table: " + table.rule;
        if (!table.embedded.empty()) text += " with its " + io::join(table.embedded, " and ");
        text += ", degree " + std::to_string(table.degree);
        if (!table.convention.empty()) text += "; " + table.convention;
        if (!table.problem.empty()) text += "; its entries are unchecked: " + table.problem;
        by_line.emplace(table.first_line, text + (table.is_marked ? "; marked as meant" : ""));
    }
    std::map<std::pair<std::size_t, ScanFault::Kind>, long> notes;
    for (const ScanFault& fault : file.faults)
        notes[{fault.table, fault.kind}] += fault.is_error ? 0 : 1;
    for (const ScanFault& fault : file.faults) {
        const long alike = std::exchange(notes[{fault.table, fault.kind}], 0);
        if (!fault.is_error && alike == 0) continue;
        by_line.emplace(
            fault.place.line,
            prefix(file, fault.place) + (fault.is_error ? "error: " : "note: ") +
                file.tables[fault.table].rule + ": " + described(fault) +
                (alike > 1 ? " (and " + std::to_string(alike - 1) + " more like it)" : ""));
    }
    for (auto& [line, text] : by_line) lines.push_back(std::move(text));
    if (!file.tables.empty() && !file.unchecked.empty()) {
        lines.push_back(prefix(file, file.unchecked.front()) +
                        "note: " + counted(std::ssize(file.unchecked), "literal", "literals") +
                        " in this file, from here on, went unchecked");
    }
}

struct Totals {
    explicit Totals(const Scan& scan) : wrong(scan.errors()) {
        for (const ScannedFile& file : scan.files) {
            ++(file.failure ? unread : files);
            tables += std::ssize(file.tables);
            right += file.right;
            ignored += file.ignored;
            unchecked += std::ssize(file.unchecked);
        }
    }

    long files = 0;
    long unread = 0;
    long tables = 0;
    long right = 0;
    long wrong;
    long ignored = 0;
    long unchecked = 0;
};

/// The members of a JSON object, on one line.
class Members {
  public:
    Members& add(std::string_view key, std::string_view text) {
        return add_json(key, json_string(text));
    }
    Members& add(std::string_view key, long number) {
        return add_json(key, std::to_string(number));
    }
    Members& add(const ScannedFile::Place& place) {
        return add("line", place.line).add("column", place.column);
    }
    Members& add_json(std::string_view key, const std::string& json) {
        text_.append(text_.empty() ? "\"" : ", \"").append(key).append("\": ").append(json);
        return *this;
    }
    std::string object() const { return "{" + text_ + "}"; }

    static std::string json_string(std::string_view text) {
        std::string json = "\"";
        for (const char32_t c : characters(text)) {
            if (c < ' ') {
                json.append(c < 16 ? "\\u000" : "\\u001") += "0123456789abcdef"[c % 16];
                continue;
            }
            if (c == '"' || c == '\\') json += '\\';
            append_utf8(json, c);
        }
        return json + "\"";
    }

  private:
    std::string text_;
};

void add_item(std::string& list, const Members& item) {
    list.append(list.empty() ? "\n    " : ",\n    ").append(item.object());
}

}  // namespace

long Scan::errors() const {
    long count = 0;
    for (const ScannedFile& file : files) {
        count += std::count_if(file.faults.begin(), file.faults.end(),
                               [](const ScanFault& fault) { return fault.is_error; });
    }
    return count;
}

std::string Scan::to_string() const {
    std::vector<std::string> lines;
    for (const ScannedFile& file : files) add_lines(file, lines);
    const Totals totals(*this);
    std::string summary = counted(totals.tables, "table", "tables") + " in " +
                          counted(totals.files, "file", "files") + ": " +
                          counted(totals.right, "literal", "literals") + " right, " +
                          std::to_string(totals.wrong) + " wrong, " +
                          std::to_string(totals.unchecked) + " unchecked";
    if (totals.ignored > 0) summary += ", " + std::to_string(totals.ignored) + " marked as meant";
    if (totals.unread > 0)
        summary += "; " + counted(totals.unread, "file", "files") + " could not be read";
    lines.push_back(summary);
    return io::join(lines, "\n");
}

std::string Scan::to_json() const {
    std::string tables;
    std::string wrong;
    std::string notes;
    std::string unchecked;
    std::string unread;
    for (const ScannedFile& file : files) {
        const Members in_file = Members().add("file", file.path);
        for (const ScannedFile::Table& table : file.tables) {
            std::vector<std::string> embedded;
            std::transform(table.embedded.begin(), table.embedded.end(),
                           std::back_inserter(embedded), Members::json_string);
            add_item(tables, Members(in_file)
                                 .add("first_line", table.first_line)
                                 .add("last_line", table.last_line)
                                 .add("rule", table.rule)
                                 .add("degree", table.degree)
                                 .add_json("embedded", "[" + io::join(embedded, ", ") + "]")
                                 .add("convention", table.convention)
                                 .add("problem", table.problem)
                                 .add_json("marked", table.is_marked ? "true" : "false"));
        }
        for (const ScanFault& fault : file.faults) {
            add_item(fault.is_error ? wrong : notes, Members(in_file)
                                                         .add(fault.place)
                                                         .add("found", fault.found)
                                                         .add("right", fault.right)
                                                         .add("rule", file.tables[fault.table].rule)
                                                         .add("entry", fault.entry)
                                                         .add("kind", kind_name(fault.kind)));
        }
        for (const ScannedFile::Place& place : file.unchecked)
            add_item(unchecked, Members(in_file).add(place));
        if (file.failure) add_item(unread, Members(in_file).add("reason", *file.failure));
    }
    std::string json = "{\n";
    for (const auto& [key, list] : {std::pair("tables", &tables),
                                    {"wrong", &wrong},
                                    {"notes", &notes},
                                    {"unchecked", &unchecked},
                                    {"unreadable", &unread}}) {
        json.append("  \"").append(key).append("\": [").append(*list).append(
            list->empty() ? "],\n" : "\n  ],\n");
    }
    const Totals totals(*this);
    return json + "  \"summary\": " +
           Members()
               .add("files", totals.files)
               .add("tables", totals.tables)
               .add("right", totals.right)
               .add("wrong", totals.wrong)
               .add("unchecked", totals.unchecked)
               .add("marked", totals.ignored)
               .object() +
           "\n}";
}

}  // namespace exquad

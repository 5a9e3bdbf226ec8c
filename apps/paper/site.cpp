#include <filesystem>
#include <map>

#include "exquad/io/files.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/support/errors.hpp"
#include "paper/reports.hpp"

namespace exquad::app {
namespace {

using wording::xml_escaped;

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The paper, derived by exquad</title>
<style>
:root { color-scheme: light dark }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em }
pre, td { font: 14px/1.4 monospace; white-space: pre-wrap; overflow-wrap: anywhere }
table { border-collapse: collapse; margin: 1em 0 }
td, th { border-bottom: 1px solid #8886; padding: .25em .6em; text-align: left; vertical-align: top }
caption { text-align: left; white-space: nowrap }
.values { width: 100%; table-layout: fixed }
.values th:last-child { width: 8em }
.numbers td, .numbers th { text-align: right }
figure { margin: 1em 0 }
img { max-width: 100% }
</style>
<h1>The paper, derived by exquad</h1>
)";

std::string element(const std::string& name, std::string_view text) {
    return '<' + name + '>' + xml_escaped(text) + "</" + name + '>';
}

std::string link(const std::string& target, const std::string& text) {
    return "<a href=\"" + xml_escaped(target) + "\">" + xml_escaped(text) + "</a>";
}

std::string verdict_of(const Finding& finding) {
    const std::string name(name_of(finding.verdict));
    if (finding.verdict == Verdict::failed) {
        return element("mark", name + ": expected " + finding.expected);
    }
    const bool is_plain = finding.printed.empty() || finding.verdict == Verdict::agrees;
    return is_plain ? name : element("mark", name);
}

/// A spreadsheet takes a field that starts like a formula, and is no number, for one.
std::string csv_field(std::string text) {
    if (text.find_first_of("=+-@") == 0 && text.find_first_not_of("-+./e0123456789") != text.npos) {
        text.insert(0, "'");
    }
    if (text.find_first_of(",\"\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

class Site {
  public:
    void add(const Derivation& derivation) {
        const Part& part = derivation.part;
        page_ += "<h2 id=\"" + part.name + "\">" + xml_escaped(part.title) + "</h2>\n";
        for (const Entry& entry : derivation.entries) {
            std::visit([&](const auto& kind) { add(kind); }, entry);
        }
        add(Attachment{part.name + ".exq", "The script", [&] { return part.script; }});
    }

    void write(const std::string& preface, const std::filesystem::path& folder) {
        add_file("index.html", std::string(page_start) + preface + page_ + "</html>\n");
        std::vector<FileContent> contents;
        for (const auto& [name, content] : files_) contents.push_back({folder / name, content});
        write_files(contents);
    }

  private:
    void add_file(const std::string& name, std::string content) {
        if (files_.emplace(name, std::move(content)).second) return;
        throw InputError("two files are named " + name);
    }

    /// Findings in a row share one table.
    void set_in_values(bool in_values) {
        if (in_values == in_values_) return;
        in_values_ = in_values;
        page_ += in_values
                     ? "<table class=\"values\">\n<tr><th></th><th>derived</th><th>printed</th>"
                       "<th></th></tr>\n"
                     : "</table>\n";
    }

    void add_block(const std::string& html) {
        set_in_values(false);
        page_ += html + '\n';
    }

    void add(const Prose& prose) { add_block(element("p", prose.text)); }

    void add(const Definition& definition) {
        if (!in_values_) return add_block(element("pre", definition.code));
        page_ += "<tr><td colspan=\"4\">" + xml_escaped(definition.code) + "</td></tr>\n";
    }

    void add(const Finding& finding) {
        set_in_values(true);
        page_ += "<tr>" + element("td", finding.label) +
                 (finding.printed.empty()
                      ? "<td colspan=\"2\">" + xml_escaped(finding.derived) + "</td>"
                      : element("td", finding.derived) + element("td", finding.printed)) +
                 "<td>" + verdict_of(finding) + "</td></tr>\n";
    }

    void add(const Table& table) {
        std::string html = "<table class=\"numbers\">\n<caption>" +
                           link(table.file, table.finding.label) + ' ' + verdict_of(table.finding) +
                           "</caption>\n";
        std::string csv;
        for (const std::vector<std::string>& row : table.rows) {
            html += "<tr>";
            for (const std::string& cell : row) {
                html += element(&row == table.rows.data() ? "th" : "td", cell);
                csv += csv_field(cell) + (&cell == &row.back() ? '\n' : ',');
            }
            html += "</tr>\n";
        }
        add_block(html + "</table>");
        add_file(table.file, csv);
    }

    void add(const Attachment& attachment) {
        add_file(attachment.file, attachment.content());
        add_block(attachment.file.ends_with(".svg")
                      ? "<figure><img src=\"" + attachment.file + "\" alt=\"" +
                            xml_escaped(attachment.caption) + "\"><figcaption>" +
                            link(attachment.file, attachment.caption) + "</figcaption></figure>"
                      : "<p>" + link(attachment.file, attachment.caption) + "</p>");
    }

    std::string page_;
    bool in_values_ = false;
    std::map<std::string, std::string> files_;
};

}  // namespace

void write_site(std::span<const Derivation> derivations, const std::string& folder) {
    Site site;
    std::string contents;
    for (const Derivation& derivation : derivations) {
        site.add(derivation);
        contents += "<li>" + link('#' + derivation.part.name, derivation.part.title) + "</li>\n";
    }
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) throw FileError("cannot make the folder '" + folder + "': " + error.message());
    site.write(element("p", citation) + '\n' + element("p", verdict_key) + '\n' +
                   element("pre", tally(derivations)) + "\n<ul>\n" + contents + "</ul>\n",
               folder);
}

}  // namespace exquad::app

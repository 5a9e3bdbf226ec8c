#include "exquad/audit/refine.hpp"

#include <algorithm>
#include <set>

#include "audit/points/reading.hpp"
#include "cubature/tables/refine.hpp"
#include "io/files.hpp"
#include "io/write/cubature_table.hpp"

namespace exquad {
namespace {

/// "x on line 3, weight on line 7".
std::string held_text(const std::vector<RefinedRule::Entry>& held) {
    std::vector<std::string> parts;
    parts.reserve(held.size());
    for (const auto& [line, column] : held)
        parts.push_back(column + " on line " + std::to_string(line));
    return io::join(parts, ", ");
}

class RefinedTable : public io::CubatureTable {
  public:
    explicit RefinedTable(const RefinedRule& refined)
        : CubatureTable(refined.rule), refined_(refined) {}

    std::string name() const override { return "a refined table"; }
    std::vector<io::Fact> facts() const override {
        std::vector<io::Fact> facts = CubatureTable::facts();
        if (!refined_.held.empty())
            facts.push_back(io::Fact::of_text("held", held_text(refined_.held)));
        return facts;
    }
    std::string command(const std::optional<std::string>& code) const override {
        return "exquad refine " + (code ? '\'' + *code + '\'' : "FILE") + " --degree " +
               std::to_string(refined_.rule.guaranteed_degree());
    }

  private:
    const RefinedRule& refined_;
};

/// Empty if the table is as right as its digits say.
std::optional<std::string> complaint_about(const PointVerdict& verdict,
                                           const std::vector<long>& lines) {
    constexpr std::size_t most_listed = 8;
    std::set<long> wrong;
    for (const WrongEntry& entry : verdict.wrong) {
        if (!entry.is_minor) wrong.insert(lines[entry.row]);
    }
    if (wrong.empty()) return std::nullopt;
    if (wrong.size() > most_listed) {
        if (verdict.has_slips)
            return "the table was wrong on " + std::to_string(wrong.size()) + " lines";
        return "about " + std::to_string(verdict.right_digits) + " of the table's " +
               std::to_string(verdict.written_digits) + " digits were right";
    }
    std::vector<std::string> parts;
    parts.reserve(wrong.size());
    for (const long line : wrong) parts.push_back(std::to_string(line));
    return (parts.size() == 1 ? "the table was wrong on line " : "the table was wrong on lines ") +
           io::join(parts, ", ");
}

RefinedRule refine_text(std::string_view text, const std::string& path, std::optional<int> degree) {
    const auditing::PointFile file = auditing::read_points(text, path);
    const auto [rule, held, verdict] = refine_points(file.rows, degree);
    RefinedRule refined{rule, {}, {}};
    refined.notes.push_back("proved: a rule of degree " + std::to_string(verdict.degree) +
                            " on the " + std::string(verdict.shape->name()) + " (" +
                            verdict.convention + "), " + verdict.symmetry);
    if (!verdict.name.empty()) refined.notes.push_back("it is " + verdict.name);
    for (const auto& [row, column] : held) {
        const bool is_weight = column + 1 == file.rows[row].size();
        refined.held.push_back(
            {file.lines[row], is_weight ? "weight" : std::string(1, "xyz"[column])});
    }
    if (!held.empty()) {
        refined.notes.push_back("a family of rules passes through, so " +
                                io::counted(std::ssize(held), "unknown is", "unknowns are") +
                                " held as in the table: " + held_text(refined.held));
    }
    if (auto complaint = complaint_about(verdict, file.lines)) refined.notes.push_back(*complaint);
    return refined;
}

}  // namespace

RefinedRule refine_table(std::string_view bytes, std::optional<int> degree) {
    return refine_text(decode_text(bytes), "", degree);
}

RefinedRule refine_file(const std::string& path, std::optional<int> degree) {
    const std::optional<std::string> joined = auditing::joined_burkardt_points(path);
    return refine_text(joined ? *joined : read_text_file(path), path, degree);
}

std::string format_table(const RefinedRule& refined, const TableOptions& options) {
    return io::format_source(RefinedTable(refined), options);
}

void write_table(const RefinedRule& refined, const std::string& path, const TableOptions& options) {
    io::write_source(RefinedTable(refined), path, options);
}

}  // namespace exquad

// From a file to a verdict on the one table in it. The layout gives its columns where it can, and
// the values where it cannot. Whatever the rule does not account for is looked up by value too, and
// a table passes only if no number of it is left unchecked.

#include "exquad/io/audit.hpp"

#include <functional>
#include <set>

#include "audit/attempt.hpp"
#include "audit/headings.hpp"
#include "audit/points/against.hpp"
#include "audit/points/reading.hpp"
#include "audit/scan/survey.hpp"
#include "io/burkardt.hpp"
#include "io/files.hpp"

namespace exquad {
namespace {

using namespace auditing;
using Question = AmbiguousTable::Question;

bool has_distinct_nodes(const Cells& cells) {
    std::set<std::string_view> distinct;
    for (const Cell* cell : cells) distinct.insert(cell->text);
    return 4 * distinct.size() > 3 * cells.size() - 2;
}

/// Higher is more convincing.
auto credit(const Verdict& verdict) {
    return std::tuple(verdict.is_explained, verdict.audit.degree, !verdict.is_fitted);
}

/// Of two verdicts with equal credit, whether it makes no difference which is reported.
bool are_alike(const Verdict& a, const Verdict& b) {
    const auto outcome = [](const Verdict& x) {
        return std::tuple(x.audit.points, x.audit.degree_is_lower_bound, x.audit.failures.size(),
                          x.faulty.size());
    };
    return outcome(a) == outcome(b) && a.audit.measure == b.audit.measure &&
           (!a.audit.rule || (b.audit.rule && are_plainly_equal(*a.audit.rule, *b.audit.rule)));
}

/// Where columns have no names, the order that makes a rule is the right one.
Verdict judge_either_order(const Choice& choice, const Claims& claims,
                           const AuditOptions& options) {
    const auto judged = [&](const Choice& order) { return judge(order, claims, options); };
    Choice swapped = choice;
    std::swap(swapped.nodes, swapped.weights);
    if (!choice.may_swap || !choice.derivatives.empty() || !has_distinct_nodes(swapped.nodes)) {
        return judged(choice);
    }
    if (!has_distinct_nodes(choice.nodes)) return judged(swapped);

    std::optional<Verdict> first = attempt([&] { return judged(choice); });
    if (first && first->audit.rule && choice.nodes.size() > 2) return std::move(*first);
    std::optional<Verdict> second = attempt([&] { return judged(swapped); });
    if (!first && (!second || !second->is_explained)) return judged(choice);
    // A column that merely has the right sum is no reason to overturn the usual order.
    const bool convinces = second && (second->is_explained || second->audit.degree > 0);
    if (!first || (convinces && credit(*second) > credit(*first))) return std::move(*second);
    if (!second || credit(*second) < credit(*first) || are_alike(*first, *second))
        return std::move(*first);
    if (first->audit.passed() || second->audit.passed()) {
        throw AmbiguousTable(Question::column_order, "either column could hold the nodes");
    }
    add_note(first->audit, Finding::Kind::guessed_column_order,
             "the first column is taken for the nodes");
    return std::move(*first);
}

class Checker {
  public:
    Checker(const Source& source, AuditOptions options)
        : source_(source), options_(std::move(options)) {}

    Verdict run() && {
        refuse_other_formats(source_.text);
        if (const std::optional<Cubature>& meant = options_.against_cubature) {
            if (auto verdict = compare_points(source_, *meant, options_))
                return std::move(*verdict);
            std::optional<Verdict> other = judge_on_element(Doubt::little);
            if (!other) refuse_points();
            add_failure(other->audit, Finding::Kind::other_rule,
                        "the rows are not those of " + meant->name() + ", in its order");
            return std::move(*other);
        }
        if (const std::optional<Cubature> named = cubature_in_heading(source_.text, options_)) {
            if (auto verdict = compare_points(source_, *named, options_))
                return std::move(*verdict);
        }
        if (options_.against || options_.on || options_.weight || options_.columns || options_.half)
            return judge_on_interval();
        if (auto verdict = judge_on_element(Doubt::much)) return std::move(*verdict);
        try {
            if (!has_column_of_y()) return judge_on_interval();
        } catch (const InputError& error) {
            if (auto verdict =
                    attempt([&] { return judge_on_element(Doubt::little); }).value_or(std::nullopt))
                return std::move(*verdict);
            explain_bare_columns(error);
            throw;
        }
        if (auto verdict = judge_on_element(Doubt::little)) return std::move(*verdict);
        for (const Column& column : sheet_of(source_).columns) require_numbers(column);
        refuse_points();
    }

  private:
    /// Several columns without names are most likely points, so say why they were not read so.
    void explain_bare_columns(const InputError& error) const {
        const auto* doubt = dynamic_cast<const AmbiguousTable*>(&error);
        if (doubt == nullptr || doubt->question() != Question::columns) return;
        const std::vector<Column> columns =
            attempt([&] { return sheet_of(source_); }).value_or(Sheet()).columns;
        const auto is_bare = [](const Column& column) { return column.name.empty(); };
        if (columns.size() < 3 || !std::all_of(columns.begin(), columns.end(), is_bare)) return;
        for (const Column& column : columns) require_numbers(column);
        throw AmbiguousTable(
            Question::columns,
            std::string("the rows are no rule on a standard element, and ") + error.what());
    }

    bool has_column_of_y() const {
        const Sheet sheet = attempt([&] { return sheet_of(source_); }).value_or(Sheet());
        const auto has = [&](std::string_view name) {
            return std::any_of(
                sheet.columns.begin(), sheet.columns.end(),
                [&](const Column& column) { return lower_case(column.name) == name; });
        };
        return has("x") && has("y") && sheet.columns.size() > 2;
    }

    std::optional<Verdict> judge_on_element(Doubt doubt) const {
        const std::optional<JudgedPoints> table = only_point_table(source_, options_, doubt);
        if (!table) return std::nullopt;
        return verdict_on_points(*table, options_);
    }

    Verdict judge_on_interval() {
        try {
            sheet_ = sheet_of(source_);
        } catch (const InputError&) {
            // What stands between two rules is no spoiled row. The two halves of one rule are each
            // a table by value, so it takes two names.
            std::set<std::string> names;
            for (const FoundTable& table : tables()) {
                if (table.rows) names.insert(table.name);
            }
            if (names.size() > 1) only_table();
            throw;
        }
        const std::optional<std::string> unusable_heading = follow_heading(source_.text, options_);
        claims_ = claims_of(
            options_, unusable_heading || options_.against ? std::nullopt : stated_ends(sheet_));
        Verdict verdict = judge_table();
        check_the_rest(verdict);
        count_faults(verdict, options_.strict);
        for (const long line : sheet_.lines_left_out) {
            add_note(verdict.audit, Finding::Kind::left_out,
                     "line " + std::to_string(line) + " is not a row of numbers, and is left out");
        }
        if (unusable_heading) add_note(verdict.audit, Finding::Kind::left_out, *unusable_heading);
        if (verdict.audit.passed() && !verdict.unchecked.empty()) {
            const Column& column = verdict.unchecked.front();
            throw AmbiguousTable(
                Question::columns,
                "the table is not passed, because nothing accounts for the numbers of column " +
                    column.label() + ", from line " +
                    std::to_string(first_number(column.cells).line));
        }
        for (const Column& column : verdict.unchecked) {
            add_note(verdict.audit, Finding::Kind::left_out,
                     "not checked: column " + column.label());
        }
        return verdict;
    }

    /// Values are looked up only where the layout leaves a doubt, since that takes a tenth of a
    /// second.
    const std::vector<FoundTable>& tables() {
        if (!survey_) survey_.emplace(source_, options_, Survey::Scope::intervals);
        return survey_->tables();
    }

    /// The only table that the values show, if they show one. Throws if they show several.
    const FoundTable* only_table() {
        if (options_.columns || tables().empty()) return nullptr;
        if (tables().size() == 1) return &tables().front();
        constexpr std::size_t most_listed = 4;
        std::vector<std::string> names;
        for (std::size_t i = 0; i < tables().size() && i <= most_listed; ++i) {
            names.push_back(i < most_listed ? tables()[i].name : "...");
        }
        throw AmbiguousTable(Question::which_table, "there are " + std::to_string(tables().size()) +
                                                        " tables here, " + io::join(names, ", "));
    }

    Verdict judge_table() {
        std::optional<Choice> choice;
        try {
            if (sheet_.columns.empty()) refuse_empty(source_.text);
            choice = choose_columns(sheet_, options_.columns);
        } catch (const InputError&) {
            // A row that is spoiled must be mended first.
            const auto is_spoiled = [](const Block& block) {
                return block.is_cut_off || (block.kind == Block::Kind::lines &&
                                            std::any_of(block.cells.begin(), block.cells.end(),
                                                        std::mem_fn(&Cell::is_word)));
            };
            if (std::any_of(source_.blocks.begin(), source_.blocks.end(), is_spoiled)) throw;
            const FoundTable* table = only_table();
            if (table == nullptr || !table->rows || !is_whole_columns(*table->rows)) throw;
            Verdict verdict = judge_found(*table);
            check_the_rest(verdict);
            if (!verdict.unchecked.empty()) throw;
            return verdict;
        }
        if (!choice->others.empty()) only_table();
        Verdict verdict = judge_either_order(*choice, claims_, options_);
        if (verdict.is_explained || options_.against) return verdict;
        const FoundTable* table = only_table();
        if (table != nullptr && table->rows && table->rule && !options_.weight &&
            is_whole_columns(*table->rows))
            return judge_found(*table);
        const bool is_named =
            names_nodes_and_weights(sheet_.columns) || options_.columns || options_.on;
        const auto is_array = [](const Block& block) { return block.kind == Block::Kind::array; };
        if (!is_named && !has_fractions(choice->nodes) && !has_fractions(choice->weights) &&
            !verdict.audit.passed() &&
            std::all_of(source_.blocks.begin(), source_.blocks.end(), is_array)) {
            throw InputError(
                "there is no table here: the arrays hold whole numbers, and make no rule");
        }
        return verdict;
    }

    /// Whether the rows have all of each column that they draw on, so that none was dropped.
    bool is_whole_columns(const Choice& rows) const {
        std::set<const Cell*> used(rows.nodes.begin(), rows.nodes.end());
        used.insert(rows.weights.begin(), rows.weights.end());
        return std::all_of(sheet_.columns.begin(), sheet_.columns.end(), [&](const Column& column) {
            const std::size_t count =
                std::count_if(column.cells.begin(), column.cells.end(),
                              [&](const Cell* cell) { return used.contains(cell); });
            return count == 0 || count == column.cells.size();
        });
    }

    Verdict judge_found(const FoundTable& table) {
        for (const Cell* cell : table.cells()) require_comma(*cell);
        Choice choice = *table.rows;
        choice.others = further_columns(sheet_, choice);
        return judge(choice, claims_, options_, options_.against ? std::nullopt : table.rule);
    }

    /// Further columns may be the same rule in another form, such as Hermite's weights times
    /// exp(x^2).
    void check_the_rest(Verdict& verdict) {
        const FoundTable* table = verdict.unchecked.empty() ? nullptr : only_table();
        if (table == nullptr) return;
        std::erase_if(verdict.unchecked, [&](const Column& column) {
            std::set<const Cell*> left(column.cells.begin(), column.cells.end());
            std::vector<FaultyCell> faults;
            for (const CheckedColumn& checked : table->columns) {
                std::copy_if(checked.faults.begin(), checked.faults.end(),
                             std::back_inserter(faults),
                             [&](const FaultyCell& fault) { return left.contains(fault.cell); });
                for (const Cell* cell : checked.cells) left.erase(cell);
            }
            if (left.empty())
                verdict.faulty.insert(verdict.faulty.end(), faults.begin(), faults.end());
            return left.empty();
        });
    }

    const Source& source_;
    AuditOptions options_;
    Sheet sheet_;
    Claims claims_;
    std::optional<Survey> survey_;
};

/// Adds the faulty cells that lie in the text to the audit, and gives the text with them mended.
std::string settle(Verdict& verdict, std::string_view text, const std::string& file) {
    const std::less<> precedes;
    std::vector<FaultyCell> faulty = verdict.faulty;
    std::sort(faulty.begin(), faulty.end(), [&](const FaultyCell& a, const FaultyCell& b) {
        return precedes(a.cell->text.data(), b.cell->text.data());
    });
    std::string mended;
    for (FaultyCell& fault : faulty) {
        const char* const place = fault.cell->text.data();
        if (precedes(place, text.data()) || !precedes(place, text.data() + text.size())) continue;
        const std::size_t start = place - text.data();
        mended.append(text.substr(0, start)).append(fault.discrepancy.right);
        text.remove_prefix(start + fault.cell->text.size());
        fault.discrepancy.file = file;
        if (fault.defies_mending()) verdict.is_mendable = false;
        verdict.audit.discrepancies.push_back(std::move(fault.discrepancy));
    }
    return mended.append(text);
}

Audit audit_text(const std::string& text, Language language, const AuditOptions& options) {
    const Source source(text, language);
    Verdict verdict = Checker(source, options).run();
    std::string mended = settle(verdict, text, "");
    if (verdict.is_mendable) verdict.audit.corrected = std::move(mended);
    return std::move(verdict.audit);
}

/// One of Burkardt's files.
struct ListFile {
    ListFile(std::string contents, const std::string& path)
        : text(std::move(contents)), source(text, Language::unknown) {
        const Sheet sheet = sheet_of(source);
        const bool is_one_number = sheet.columns.empty() && source.numbers.size() == 1;
        if (sheet.columns.size() != 1 && !is_one_number)
            throw InputError(path + ": this is not one number a line");
        cells = is_one_number ? Cells{&source.numbers.front()} : sheet.columns.front().cells;
        try {
            require_numbers({"", cells, 1});
        } catch (const InputError& error) {
            throw InputError(path + ": " + error.what());
        }
    }

    std::string text;
    Source source;
    Cells cells;
};

Audit audit_burkardt(const io::BurkardtFiles& files, const AuditOptions& options) {
    const ListFile nodes(read_text_file(files.nodes), files.nodes);
    const ListFile weights(read_text_file(files.weights), files.weights);
    std::optional<Claims::Ends> ends;
    if (file_exists(files.ends)) {
        ends = ends_in(ListFile(read_text_file(files.ends), files.ends).cells);
        if (!ends) throw InputError(files.ends + ": this is not the two ends of an interval");
    }
    const Sheet sheet{{{"nodes", nodes.cells, 1}, {"weights", weights.cells, 2}}, {}};
    Verdict verdict =
        judge(choose_columns(sheet, options.columns), claims_of(options, ends), options);
    count_faults(verdict, options.strict);

    const ListFile x(settle(verdict, nodes.text, files.nodes), files.nodes);
    const ListFile w(settle(verdict, weights.text, files.weights), files.weights);
    if (verdict.is_mendable) {
        std::string& rows = verdict.audit.corrected.emplace();
        for (std::size_t i = 0; i < x.cells.size(); ++i) {
            rows.append(x.cells[i]->text).append("  ").append(w.cells[i]->text) += '\n';
        }
    }
    return std::move(verdict.audit);
}

}  // namespace

Audit audit_table(std::string_view bytes, const AuditOptions& options) {
    const WithoutWarnings quiet;
    return audit_text(decode_text(bytes), Language::unknown, options);
}

Audit audit_file(const std::string& path, const AuditOptions& options) {
    const WithoutWarnings quiet;
    const std::string text = read_text_file(path);
    if (const std::optional<std::string> points = joined_burkardt_points(path))
        return audit_text(*points, Language::unknown, options);
    // A whole table may happen to be named like one of Burkardt's three files.
    if (const std::optional<io::BurkardtFiles> files = io::BurkardtFiles::around(path)) {
        const Source source(text, Language::unknown);
        const auto is_list = [](const Block& block) {
            return block.width == 1 && block.kind != Block::Kind::array;
        };
        if (!source.numbers.empty() &&
            std::all_of(source.blocks.begin(), source.blocks.end(), is_list)) {
            return audit_burkardt(*files, options);
        }
    }
    return audit_text(text, language_of(path), options);
}

}  // namespace exquad

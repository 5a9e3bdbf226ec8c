// The ledger of one file: each entry of a table is right or has a fault, and every other long
// literal is unchecked.

#include <algorithm>
#include <map>
#include <set>

#include "audit/attempt.hpp"
#include "audit/scan/diff.hpp"
#include "audit/scan/severity.hpp"
#include "exquad/audit/scan.hpp"
#include "io/files.hpp"

namespace exquad {
namespace {

using namespace auditing;

/// Lines and columns, for cells that are asked for in the order of the text.
class Locator {
  public:
    explicit Locator(std::string_view text) : at_(text.data()), line_start_(at_) {}

    ScannedFile::Place place_of(const char* position) {
        for (; at_ < position; ++at_) {
            if (*at_ == '\n') {
                place_ = {place_.line + 1, 1};
                line_start_ = at_ + 1;
            } else if ((*at_ & 0xC0) != 0x80) {  // Not the continuation of a UTF-8 character.
                ++place_.column;
            }
        }
        return place_;
    }
    std::string_view line_so_far() const {
        return {line_start_, static_cast<std::size_t>(at_ - line_start_)};
    }

  private:
    const char* at_;
    const char* line_start_;
    ScannedFile::Place place_{1, 1};
};

class Ledger {
  public:
    Ledger(const Source& source, const std::vector<FoundTable>& tables, const ScanOptions& options)
        : source_(source),
          options_(options),
          table_of_(source.numbers.size(), no_table),
          is_judged_(source.numbers.size()),
          mending_(tables.size(), Mending::errors) {
        for (const FoundTable& table : tables) add_table(table);
        follow_marks();
        for (std::size_t i = 0; i < tables.size(); ++i) add_faults(tables[i], i);
        for (const FoundTable& table : tables) {
            for (const Cell* cell : table.cells()) add_missing_comma(*cell);
        }
    }

    ScannedFile settle(std::string_view bytes, const std::string& path) && {
        Locator locator(source_.text);
        std::vector<Edit> edits;
        for (const Cell& cell : source_.numbers) {
            const std::size_t table = table_of_[cell.index];
            if (table == no_table && (!cell.is_long() || cell.is_reference)) continue;
            const ScannedFile::Place place = locator.place_of(cell.text.data());
            bool is_error = false;
            for (auto [at, end] = faults_.equal_range(cell.index); at != end; ++at) {
                ScannedFile::Fault& fault = at->second;
                fault.place = place;
                file_.faults.push_back(fault);
                file_.unmended += fault.is_error ? 1 : 0;
                if (fault.kind == FaultKind::missing_row) continue;
                is_error = is_error || fault.is_error;
                if (mending_[table] == Mending::none ||
                    (!fault.is_error && mending_[table] != Mending::all))
                    continue;
                edits.push_back({place.line,
                                 locator.line_so_far(),
                                 {cell.text.data(), fault.found.size()},
                                 fault.right,
                                 fault.is_error});
            }
            if (table != no_table && file_.tables[table].is_marked) {
                ++file_.ignored;
            } else if (!is_judged_[cell.index]) {
                file_.unchecked.push_back(place);
            } else if (!is_error) {
                ++file_.right;
            }
        }
        add_spoiled_entries();
        file_.path = path;
        if (!edits.empty()) file_.diff = unified_diff(bytes, path, edits);
        for (const Edit& edit : edits) file_.unmended -= edit.mends_error ? 1 : 0;
        return std::move(file_);
    }

  private:
    static constexpr std::size_t no_table = -1;
    /// The faults of a table that the diff changes.
    enum class Mending { none, errors, all };

    void add_table(const FoundTable& table) {
        const Cells cells = table.cells();
        for (const Cell* cell : cells) table_of_[cell->index] = file_.tables.size();
        for (const CheckedColumn& column : table.columns) {
            for (const FaultyCell& fault : column.faults) {
                if (!fault.cell->is_reference && fault.cell->is_long() &&
                    !fault.discrepancy.is_minor)
                    wrong_literals_.insert(fault.cell->number.text.data());
            }
        }
        file_.tables.push_back({cells.front()->line, cells.back()->line, table.name, table.degree,
                                table.embedded, table.convention, table.problem});
    }

    /// A cell of a table that is no number, such as 0.38l8 or NaN, was not checked either.
    void add_spoiled_entries() {
        std::set<const char*> starts;
        for (const Block& block : source_.blocks) {
            const auto is_judged = [&](const Cell* cell) {
                return !cell->is_word() && is_judged_[cell->index];
            };
            if (std::none_of(block.cells.begin(), block.cells.end(), is_judged)) continue;
            for (const Cell* cell : block.cells) {
                if (cell->is_word() && !cell->text.empty() &&
                    (block.kind == Block::Kind::lines || resembles_number(cell->text)))
                    starts.insert(cell->text.data());
            }
        }
        // A factor before other code is a word in its list, and a number of the text as well.
        for (std::size_t i = 0; i < is_judged_.size() && !starts.empty(); ++i) {
            if (is_judged_[i]) starts.erase(source_.numbers[i].text.data());
        }
        Locator locator(source_.text);
        std::vector<ScannedFile::Place>& places = file_.unchecked;
        for (const char* start : starts) places.push_back(locator.place_of(start));
        const auto key = [](const ScannedFile::Place& x) { return std::pair(x.line, x.column); };
        std::sort(places.begin(), places.end(),
                  [&](const auto& a, const auto& b) { return key(a) < key(b); });
        places.erase(std::unique(places.begin(), places.end(),
                                 [&](const auto& a, const auto& b) { return key(a) == key(b); }),
                     places.end());
    }

    /// Whether brackets close in the line of a mark or right after it, and none opens.
    bool closes_a_list(std::size_t mark) const {
        const std::string_view text = source_.text;
        const std::size_t start = text.rfind('\n', mark) + 1;
        const std::string_view before = trimmed(text.substr(start, mark - start));
        const std::size_t next = text.find_first_not_of(" \t\n", text.find('\n', mark));
        return before.find_first_of(openers) == text.npos && !contains(before, "else") &&
               (before.find_first_of(closers) == 0 ||
                (next != text.npos && is_one_of(text[next], closers)));
    }

    /// A mark belongs to the first table that has an entry in its line or in the next few, unless
    /// it stands where the one before ends.
    void follow_marks() {
        constexpr std::string_view mark = "exquad: ignore";
        constexpr long reach = 5;
        Locator locator(source_.text);
        auto cell = source_.numbers.begin();
        const Cell* last = nullptr;
        for (std::size_t at = source_.text.find(mark); at != mark.npos;
             at = source_.text.find(mark, at + 1)) {
            const long line = locator.place_of(source_.text.data() + at).line;
            for (; cell != source_.numbers.end(); ++cell) {
                if (table_of_[cell->index] == no_table) continue;
                if (cell->line >= line) break;
                last = &*cell;
            }
            const Cell* entry = cell == source_.numbers.end() ? nullptr : &*cell;
            const auto is_within_reach = [&](const Cell* one) {
                return one != nullptr && std::abs(one->line - line) <= reach;
            };
            if ((entry == nullptr || entry->line > line) && is_within_reach(last) &&
                closes_a_list(at))
                entry = last;
            if (is_within_reach(entry)) file_.tables[table_of_[entry->index]].is_marked = true;
        }
    }

    void add_faults(const FoundTable& table, std::size_t number) {
        if (file_.tables[number].is_marked) return;
        if (table.missing_row) {
            faults_.emplace(
                table.cells().front()->index,
                ScannedFile::Fault{
                    FaultKind::missing_row, true, {}, number, "row", "", *table.missing_row});
        }
        for (const CheckedColumn& column : table.columns) {
            for (const Cell* cell : column.cells) is_judged_[cell->index] = true;
            const std::vector<FaultKind> kinds = kinds_of_faults(column, table);
            // Errors throughout a rule on an element cancel, so that mending some would harm it.
            const auto count = [&](FaultKind kind) {
                return std::count(kinds.begin(), kinds.end(), kind);
            };
            if (table.is_solved && mending_[number] != Mending::none &&
                count(FaultKind::inaccurate) > 0 && count(FaultKind::wrong) > 2 &&
                4 * count(FaultKind::wrong) > std::ssize(column.cells))
                mending_[number] = Mending::all;
            for (std::size_t k = 0; k < kinds.size(); ++k) {
                const FaultyCell& fault = column.faults[k];
                // A name is mended where it is defined.
                if (fault.cell->draws_on(wrong_literals_)) continue;
                // Two tables may draw on one named constant.
                const auto [first, end] = faults_.equal_range(fault.cell->index);
                if (std::any_of(first, end,
                                [](const auto& old) { return !old.second.found.empty(); }))
                    continue;
                const FaultKind kind = kinds[k];
                if (fault.defies_mending()) mending_[number] = Mending::none;
                const Discrepancy& entry = fault.discrepancy;
                faults_.emplace(fault.cell->index,
                                ScannedFile::Fault{kind,
                                                   options_.strict || kind == FaultKind::wrong,
                                                   {},
                                                   number,
                                                   entry.column,
                                                   entry.found,
                                                   entry.right,
                                                   entry.digit});
            }
        }
    }

    void add_missing_comma(const Cell& first) {
        const std::size_t table = table_of_[first.index];
        if (!first.lacks_comma || !is_judged_[first.index] || first.index + 1 == table_of_.size() ||
            table != table_of_[first.index + 1] || faults_.contains(first.index))
            return;
        const std::string found(spanning(first.text, first.number.suffix()));
        faults_.emplace(
            first.index,
            ScannedFile::Fault{
                FaultKind::missing_comma, true, {}, table, "comma", found, found + ","});
    }

    const Source& source_;
    const ScanOptions& options_;
    ScannedFile file_;
    /// For each number of the source.
    std::vector<std::size_t> table_of_;
    std::vector<bool> is_judged_;
    std::set<const char*> wrong_literals_;
    /// For each table.
    std::vector<Mending> mending_;
    std::multimap<std::size_t, ScannedFile::Fault> faults_;
};

}  // namespace

ScannedFile scan_text(std::string_view bytes, const std::string& path, const ScanOptions& options) {
    const WithoutWarnings quiet;
    const std::string text = decode_text(bytes);
    const Source source(text, language_of(path));
    const Survey survey(source, {}, Survey::Scope::intervals_and_elements);
    return Ledger(source, survey.tables(), options).settle(bytes, path);
}

}  // namespace exquad

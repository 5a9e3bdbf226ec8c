// The ledger of one file: each entry of a table is right or has a fault, and every other long
// literal is unchecked. Which faults are errors is decided here. That an entry is not the correctly
// rounded value is always proved; how much it matters is a judgement, made in floating point.

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <set>

#include "audit/attempt.hpp"
#include "audit/scan/diff.hpp"
#include "audit/scan/survey.hpp"
#include "exquad/audit/scan.hpp"
#include "io/files.hpp"

namespace exquad {
namespace {

using namespace auditing;
using FaultKind = ScannedFile::Fault::Kind;

/// The errors of a column in units of the last place, by the size of the entry. Equal entries were
/// copied from one another, and count once.
using ErrorsBySize = std::map<double, double>;

/// The error that is usual around an entry: the second largest among its neighbours.
double usual_error(const ErrorsBySize& errors, double size) {
    constexpr int neighbours_each_side = 4;
    std::vector<double> around;
    const auto own = errors.find(size);
    auto at = own;
    for (int i = 0; i < neighbours_each_side && at != errors.begin(); ++i)
        around.push_back((--at)->second);
    at = own;
    for (int i = 0; i < neighbours_each_side && ++at != errors.end(); ++i)
        around.push_back(at->second);
    std::sort(around.rbegin(), around.rend());
    return around.empty() ? 0 : around[around.size() > 2 ? 1 : 0];
}

/// Whether so many entries are misrounded that the column was computed in floating point.
bool is_computed(const ErrorsBySize& errors) {
    return 3 * std::count_if(errors.begin(), errors.end(),
                             [](const auto& entry) { return entry.second > 0; }) >
           std::ssize(errors) + 1;
}

double last_bit_of(FloatType type) { return std::ldexp(1.0, 1 - traits(type).format.precision); }

/// The moment equations on an element are ill conditioned. A table that was solved for in doubles
/// may meet them well and still be off throughout, by about this many units.
double noise_on_element(const ErrorsBySize& errors) {
    std::vector<double> units;
    units.reserve(errors.size());
    for (const auto& [size, error] : errors) units.push_back(error);
    std::sort(units.begin(), units.end());
    constexpr std::size_t fewest_values = 4;
    return units.size() < fewest_values ? 0 : units[units.size() / 2];
}

/// `noise` is that of a table on an element, and else 0.
FaultKind kind_of(const FaultyCell& fault, const ErrorsBySize& errors, bool is_computed,
                  double noise) {
    // Errors of computation vary by about this factor from one entry to the next.
    constexpr double spread = 30;
    // A careless computation loses up to four digits. A table that has lost more is wrong.
    constexpr double most_lost = 1e4;
    constexpr double negligible_error = 1e-9;
    // In double, small weights and nodes near zero lose digits that their neighbours keep.
    constexpr double error_of_small_entries = 3e-13;
    const Cell& cell = *fault.cell;
    if (fault.discrepancy.is_minor) return FaultKind::misrounded;
    // A double loses its digits where it underflows. The error of a zero is absolute.
    if (std::abs(cell.rough) < DBL_MIN && cell.type == FloatType::binary64 && cell.is_literal() &&
        (cell.rough != 0 || fault.relative_error < DBL_MIN))
        return FaultKind::past_its_type;
    if (!cell.is_long()) return FaultKind::wrong;
    const double last_bit = cell.type ? last_bit_of(*cell.type) : 0;
    const double usual = usual_error(errors, std::abs(cell.rough));
    const bool is_usual = usual > 1 && fault.units <= spread * usual;
    if (fault.relative_error <= last_bit * (is_usual ? default_tolerance : 1))
        return FaultKind::past_its_type;

    if (noise > 1 && fault.units <= spread * std::max(noise, usual) &&
        fault.relative_error <= negligible_error)
        return FaultKind::inaccurate;

    // An entry that is shorter than its neighbours is held to its own last place.
    constexpr long digits_of_a_double = 15;
    const double own_units =
        cell.number.telling_digits() >= digits_of_a_double ? default_tolerance : 1;
    const double own_place =
        own_units * rough_power_of_ten(cell.number.last_place) / std::abs(cell.number.rough());
    const bool is_as_usual =
        is_usual && fault.relative_error <= negligible_error &&
        (fault.units <= most_lost || fault.relative_error <= most_lost * last_bit);
    const bool is_small_entry = is_computed && fault.relative_error <= error_of_small_entries &&
                                fault.units <= most_lost * std::max(usual, 1.0);
    // Past what any built-in type holds, a computed column may lose any number of digits.
    if ((is_computed || fault.units <= most_lost) &&
        fault.relative_error <= last_bit_of(FloatType::binary128))
        return FaultKind::inaccurate;
    return is_as_usual || is_small_entry || fault.relative_error <= own_place
               ? FaultKind::inaccurate
               : FaultKind::wrong;
}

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
          is_judged_(source.numbers.size()) {
        for (const FoundTable& table : tables) add_table(table);
        follow_marks();
        for (std::size_t i = 0; i < tables.size(); ++i) add_faults(tables[i], i);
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
                if (!fault.is_error || fault.kind == FaultKind::missing_row) continue;
                is_error = true;
                edits.push_back({place.line, locator.line_so_far(), cell.text, fault.right});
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
        file_.unmended -= std::ssize(edits);
        return std::move(file_);
    }

  private:
    static constexpr std::size_t no_table = -1;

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

    /// A mark belongs to the first table that has an entry in its line or in the next few.
    void follow_marks() {
        constexpr std::string_view mark = "exquad: ignore";
        constexpr long reach = 5;
        Locator locator(source_.text);
        auto cell = source_.numbers.begin();
        for (std::size_t at = source_.text.find(mark); at != mark.npos;
             at = source_.text.find(mark, at + 1)) {
            const long line = locator.place_of(source_.text.data() + at).line;
            cell = std::find_if(cell, source_.numbers.end(), [&](const Cell& one) {
                return one.line >= line && table_of_[one.index] != no_table;
            });
            if (cell != source_.numbers.end() && cell->line <= line + reach)
                file_.tables[table_of_[cell->index]].is_marked = true;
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
            ErrorsBySize errors;
            for (const Cell* cell : column.cells) {
                is_judged_[cell->index] = true;
                if (cell->is_long() && !column.faults.empty()) errors[std::abs(cell->rough)] = 0;
            }
            for (const FaultyCell& fault : column.faults) {
                if (fault.cell->is_long()) errors[std::abs(fault.cell->rough)] = fault.units;
            }
            const bool was_computed = is_computed(errors);
            const double noise = table.is_on_element ? noise_on_element(errors) : 0;
            for (const FaultyCell& fault : column.faults) {
                // A name is mended where it is defined.
                if (fault.cell->draws_on(wrong_literals_)) continue;
                // Two tables may draw on one named constant.
                const auto [first, end] = faults_.equal_range(fault.cell->index);
                if (std::any_of(first, end,
                                [](const auto& old) { return !old.second.found.empty(); }))
                    continue;
                const FaultKind kind = kind_of(fault, errors, was_computed, noise);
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

    const Source& source_;
    const ScanOptions& options_;
    ScannedFile file_;
    /// For each number of the source.
    std::vector<std::size_t> table_of_;
    std::vector<bool> is_judged_;
    std::set<const char*> wrong_literals_;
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

// Arrays in source code and JSON, in any language at once. No grammar is assumed but this: an array
// is a bracket that holds nothing but numbers, and its name is what was last assigned to. Elements
// that are assigned one by one, and the keys of JSON records, add to the column of their name.

#include <algorithm>
#include <map>

#include "audit/read/sheet.hpp"
#include "audit/read/tokens.hpp"
#include "io/text.hpp"
#include "support/execution.hpp"

namespace exquad::io {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// Numbers in brackets. Inner brackets, or semicolons, part them into rows.
struct List {
    std::vector<std::vector<Cell>> rows;
    /// The token after the list, or the one that does not belong in it.
    std::size_t end = 0;
    bool complete = false;

    std::vector<Cell> cells() const {
        std::vector<Cell> all;
        for (const std::vector<Cell>& row : rows) all.insert(all.end(), row.begin(), row.end());
        return all;
    }
};

/// The left side of an assignment, or a key.
struct Target {
    std::string_view name;
    /// For `x(3) =`, but not for a declaration such as `double x[3] =`.
    std::optional<Rational> element;
    bool is_key = false;
};

class ArrayReader {
  public:
    explicit ArrayReader(std::string_view text) : tokens_(tokens_of(text)) {}

    Sheet run() && {
        while (at_ < tokens_.size()) {
            checkpoint();
            const Token& token = tokens_[at_];
            if (token.is("=") || (token.is(":") && before(at_).kind == Token::Kind::string)) {
                read_assignment();
            } else if (!token.is(openers) || !read_list()) {
                if (token.is(";")) target_.reset();
                ++at_;
            }
        }
        gather_elements();
        return std::move(sheet_);
    }

  private:
    const Token& token(std::size_t i) const { return i < tokens_.size() ? tokens_[i] : nothing_; }
    const Token& before(std::size_t i) const { return token(i - 1); }

    /// What ends just before token i: `x`, `x(3)`, `x[2][3]`, `X: [f64; 3]` or `"x"`.
    Target target_before(std::size_t i) const {
        constexpr std::size_t reach = 24;
        const std::size_t stop = i > reach ? i - reach : 0;
        Target target;
        long depth = 0;
        for (std::size_t at = i; at-- > stop;) {
            const Token& part = tokens_[at];
            depth += part.is(closers) ? 1 : part.is(openers) ? -1 : 0;
            if (depth < 0) break;
            if (depth > 0 && part.cell && part.cell->kind == Cell::Kind::integer) {
                target.element = part.cell->value();
            }
            if (depth > 0 || part.kind == Token::Kind::sign) continue;
            if (before(at).is(":") && !before(at - 1).is(":")) continue;  // This is the type.
            const Token& lead = before(at);
            const bool declared =
                lead.line == part.line && (lead.kind == Token::Kind::word || lead.is(":,>"));
            if (declared && token(i + 1).is(openers)) target.element.reset();
            target.name = part.text;
            target.is_key = part.kind == Token::Kind::string;
            break;
        }
        return target;
    }

    /// A number, or one in a call such as `T(0.5)` or `mpf("0.5")`; the token after it.
    std::size_t read_value(std::size_t i, std::vector<Cell>& cells) const {
        const bool wrapped = token(i).kind == Token::Kind::word && token(i + 1).is("(") &&
                             token(i + 3).is(")") && lower_case(token(i).text) != "sqrt";
        const Token& value = token(wrapped ? i + 2 : i);
        if (!value.cell) return i;
        cells.push_back(*value.cell);
        return i + (wrapped ? 4 : 1);
    }

    List list_at(std::size_t start) const {
        constexpr long deepest = 4;
        List list{{{}}, start};
        long depth = 0;
        for (std::size_t& i = list.end; i < tokens_.size();) {
            const Token& part = tokens_[i];
            if (part.is("([{)]};")) {
                depth += part.is(openers) ? 1 : part.is(closers) ? -1 : 0;
                if (depth > deepest) break;
                if (!list.rows.back().empty()) list.rows.emplace_back();
                list.complete = depth == 0;
                ++i;
                if (list.complete) break;
            } else if (part.is(",")) {
                ++i;
            } else {
                // Spaces part numbers too, but not those of 1.0 - 0.5.
                const bool is_term = before(i).cell &&
                                     (!part.follows_space || contains(part.text.substr(0, 2), " "));
                const std::size_t next = is_term ? i : read_value(i, list.rows.back());
                if (next == i) break;
                i = next;
            }
        }
        if (list.rows.back().empty()) list.rows.pop_back();
        return list;
    }

    void read_assignment() {
        target_ = target_before(at_);
        assignment_ = at_;
        std::vector<Cell> value;
        const std::size_t end = read_value(++at_, value);
        if (value.empty()) return;
        const bool alone = token(end).is(",;}") || token(end).line != before(end).line;
        if (alone && (target_->element || target_->is_key)) add_elements(*target_, value);
        target_.reset();
        at_ = end;
    }

    bool read_list() {
        const List list = list_at(at_);
        std::vector<Cell> cells = list.cells();
        if (cells.empty()) return false;
        const Token& lead = before(at_);
        const bool assigned =
            target_ && (at_ == assignment_ + 1 || tokens_[at_].line == tokens_[assignment_].line);
        const bool attached = lead.kind == Token::Kind::word || lead.is(")]");
        const auto is_integer = [](const Cell& cell) { return cell.kind == Cell::Kind::integer; };
        if (attached && lead.line == tokens_[at_].line && !tokens_[at_].is("{") &&
            !token(at_ + 1).is(openers) && std::all_of(cells.begin(), cells.end(), is_integer)) {
            return false;  // A size or a subscript.
        }
        // The arguments of a call, as in np.array([...], dtype=float), are no broken array.
        const bool is_call =
            tokens_[at_].is("(") && (at_ != assignment_ + 1 || token(at_ + 1).is(openers));
        if (!list.complete && (!assigned || is_call)) return false;
        Target target = assigned ? *target_ : Target();
        if (!assigned && attached && tokens_[at_].is("{")) target.name = target_before(at_).name;

        if (!list.complete) {
            add_broken(target, std::move(cells), list.end);
        } else if (target.element && list.rows.size() == 1) {
            add_elements(target, cells);
        } else {
            add_list(target, list);
        }
        target_.reset();
        at_ = list.end;
        return true;
    }

    void add_broken(const Target& target, std::vector<Cell> cells, std::size_t stop) {
        Column& column =
            sheet_.columns.emplace_back(Column{std::string(target.name), std::move(cells)});
        column.fault = stop < tokens_.size()
                           ? not_a_number(tokens_[stop].line, tokens_[stop].text)
                           : "the file ends in the middle of " + in_quotes(target.name);
        // The rest still counts when layouts are compared.
        for (long depth = 0; stop < tokens_.size() && depth >= 0 && !tokens_[stop].is("=");
             ++stop) {
            depth += tokens_[stop].is(openers) ? 1 : tokens_[stop].is(closers) ? -1 : 0;
            if (tokens_[stop].cell) column.cells.push_back(*tokens_[stop].cell);
        }
    }

    /// Rows of one length hold a point each, unless there are two long ones.
    void add_list(const Target& target, const List& list) {
        const std::vector<std::vector<Cell>>& rows = list.rows;
        const std::size_t width = rows.front().size();
        const bool even = std::all_of(rows.begin(), rows.end(),
                                      [&](const auto& row) { return row.size() == width; });
        if (rows.size() == 1 || (even && width == 1)) {
            sheet_.columns.push_back({std::string(target.name), list.cells()});
        } else if (even && (rows.size() > 2 || width == 2)) {
            for (std::size_t i = 0; i < width; ++i) {
                Column& column = sheet_.columns.emplace_back();
                for (const std::vector<Cell>& row : rows) column.cells.push_back(row[i]);
            }
        } else {
            for (const std::vector<Cell>& row : rows) sheet_.columns.push_back({"", row});
        }
    }

    struct Elements {
        std::size_t column = 0;
        std::vector<std::pair<Rational, std::vector<Cell>>> runs;
        bool are_keys = false;
    };

    void add_elements(const Target& target, const std::vector<Cell>& cells) {
        const auto [place, is_new] = elements_.try_emplace(lower_case(target.name));
        Elements& elements = place->second;
        if (is_new) {
            elements = {sheet_.columns.size(), {}, target.is_key};
            sheet_.columns.push_back({std::string(target.name), {}});
        }
        elements.runs.emplace_back(target.element.value_or(elements.runs.size()), cells);
    }

    void gather_elements() {
        const bool has_lists = sheet_.columns.size() > elements_.size();
        for (auto& [name, elements] : elements_) {
            // A key that comes once beside arrays describes them, as "degree" does.
            if (elements.are_keys && elements.runs.size() == 1 && has_lists) continue;
            auto& runs = elements.runs;
            std::stable_sort(runs.begin(), runs.end(),
                             [](const auto& a, const auto& b) { return a.first < b.first; });
            Column& column = sheet_.columns[elements.column];
            for (std::size_t i = 0; i < runs.size(); ++i) {
                const std::vector<Cell>& cells = runs[i].second;
                if (i > 0 && runs[i].first == runs[i - 1].first && !column.fault) {
                    column.fault = "line " + std::to_string(cells.front().line) +
                                   " sets an element of " + in_quotes(column.name) +
                                   " again: check one table at a time";
                }
                column.cells.insert(column.cells.end(), cells.begin(), cells.end());
            }
        }
        std::erase_if(sheet_.columns, [](const Column& column) { return column.cells.empty(); });
    }

    const std::vector<Token> tokens_;
    const Token nothing_;
    std::size_t at_ = 0;
    std::optional<Target> target_;
    /// The token of the last assignment.
    std::size_t assignment_ = 0;
    std::map<std::string, Elements> elements_;
    Sheet sheet_;
};

}  // namespace

Sheet read_arrays(std::string_view text) { return ArrayReader(text).run(); }

}  // namespace exquad::io

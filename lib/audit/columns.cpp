#include "audit/columns.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "exquad/io/audit.hpp"

namespace exquad::auditing {
namespace {

using Columns = std::vector<const Column*>;

/// The runs of letters in a name, in lower case: "gaussNodes_7" has two.
std::vector<std::string> words_of(std::string_view name) {
    std::vector<std::string> words;
    char previous = ' ';
    for (const char c : name) {
        const bool starts = !is_letter(previous) || (previous >= 'a' && c < 'a');
        if (is_letter(c) && starts) words.emplace_back();
        if (is_letter(c)) words.back() += lower_case({&c, 1});
        previous = c;
    }
    return words;
}

Role role_of_word(const std::string& word) {
    const auto among = [&](std::string_view list) { return is_among(word, list); };
    if (among(" node nodes abscissa abscissas abscissae point points pts root roots zeros x xs xi "
              "xk xg xgk xtab ")) {
        return Role::node;
    }
    if (among(" weight weights wt wts coefficient coefficients w ws wi wk wg wgk wtab ")) {
        return Role::weight;
    }
    if (among(" derivative derivatives ")) return Role::derivative;
    return Role::other;
}

std::string labels(const Columns& columns) {
    constexpr std::size_t most = 8;
    std::vector<std::string> parts;
    for (const Column* column : columns) {
        if (parts.size() == most) return io::join(parts, ", ") + ", ...";
        parts.push_back(column->label());
    }
    return io::join(parts, ", ");
}

template <class Test>
Columns those(const Columns& columns, const Test& test) {
    Columns found;
    std::copy_if(columns.begin(), columns.end(), std::back_inserter(found), test);
    return found;
}

Columns with_role(const Columns& columns, Role role) {
    return those(columns, [&](const Column* column) { return role_of(column->name) == role; });
}

[[noreturn]] void refuse_choice(const Columns& columns) {
    throw AmbiguousTable(
        AmbiguousTable::Question::columns,
        "the columns " + labels(columns) + " could each hold the nodes or the weights");
}

const Column* find_column(const Columns& all, const std::string& wanted) {
    const Columns found = those(all, [&](const Column* column) {
        return lower_case(column->name) == lower_case(trimmed(wanted)) ||
               std::to_string(column->number) == trimmed(wanted);
    });
    if (found.size() == 1) return found.front();
    throw InputError((found.empty() ? "there is no column " : "several columns are called ") +
                     in_quotes(wanted) + "; they are " + labels(all) + ", numbered from 1");
}

/// Of more than two columns, the longest that share their length. Shorter ones may belong to an
/// embedded rule.
Columns paired(const Columns& columns) {
    std::map<std::size_t, int> counts;
    for (const Column* column : columns) ++counts[column->cells.size()];
    std::erase_if(counts, [](const auto& count) { return count.second == 1; });
    if (columns.size() <= 2 || counts.empty()) return columns;
    return those(columns,
                 [&](const Column* one) { return one->cells.size() == counts.rbegin()->first; });
}

/// Embedded weights that stand beside those of their rule are zero or missing in about every other
/// row.
bool is_sparse(const Column& column) {
    const auto zeros = std::count_if(column.cells.begin(), column.cells.end(),
                                     [](const Cell* cell) { return cell->rough == 0; });
    return zeros > 1 && 3 * zeros > std::ssize(column.cells);
}

bool is_constant_integer(const Cells& cells) {
    return std::all_of(cells.begin(), cells.end(), [&](const Cell* cell) {
        return cell->kind == Cell::Kind::integer && cell->text == cells.front()->text;
    });
}

/// While there are more than two, drops the first column that passes each test: one that counts
/// the rows, one that gives the size of the rule, one of embedded weights.
Columns without_extras(Columns columns) {
    const auto drop = [&](const auto& test) {
        const auto found = std::find_if(columns.begin(), columns.end(), test);
        if (columns.size() > 2 && found != columns.end()) columns.erase(found);
    };
    drop([](const Column* column) { return is_index(column->cells); });
    drop([](const Column* column) { return is_constant_integer(column->cells); });
    columns = paired(columns);
    drop([](const Column* column) { return is_sparse(*column); });
    return columns;
}

std::array<const Column*, 2> choose_by_name(const Columns& all) {
    const Columns named = without_extras(those(all, [](const Column* column) {
        const Role role = role_of(column->name);
        return role == Role::node || role == Role::weight;
    }));
    const Columns nodes = with_role(named, Role::node);
    const Columns weights = with_role(named, Role::weight);
    if (nodes.size() != 1 || weights.size() != 1) refuse_choice(named);
    return {nodes.front(), weights.front()};
}

std::array<const Column*, 2> choose_by_content(const Columns& all) {
    const Columns columns = without_extras(all);
    if (columns.size() < 2) {
        for (const Column* column : columns) require_numbers(*column);
        throw InputError("there is one column of numbers, and a table needs nodes and weights");
    }
    if (columns.size() > 2) refuse_choice(columns);
    return {columns[0], columns[1]};
}

/// Whether a column that was not chosen has numbers that could be a part of the rule.
bool may_belong(const Column& column, std::size_t rows) {
    const auto is_word = [](const Cell* cell) { return cell->is_word(); };
    if (column.name == "interval" || is_index(column.cells) ||
        std::all_of(column.cells.begin(), column.cells.end(), is_word))
        return false;
    if (role_of(column.name) == Role::embedded_weight) return true;
    const auto is_long = [](const Cell* cell) {
        return cell->is_long() || cell->kind == Cell::Kind::formula;
    };
    if (role_of(column.name) == Role::weight)
        return !is_constant_integer(column.cells) || column.cells.size() <= 2;
    return std::any_of(column.cells.begin(), column.cells.end(), is_long) ||
           (column.cells.size() == rows && has_fractions(column.cells));
}

}  // namespace

Role role_of(std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    // The last word that means anything decides: "x_weights" are weights.
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        const Role role = role_of_word(*word);
        if (role == Role::other) continue;
        const bool embedded =
            role == Role::weight && word + 1 != words.rend() && word[1] == "embedded";
        return embedded ? Role::embedded_weight : role;
    }
    return Role::other;
}

bool names_nodes_and_weights(const std::vector<Column>& columns) {
    const auto has = [&](Role role) {
        return std::any_of(columns.begin(), columns.end(),
                           [&](const Column& column) { return role_of(column.name) == role; });
    };
    const auto is_prose = [](const Column& column) { return lower_case(column.name) == "and"; };
    return has(Role::node) && has(Role::weight) &&
           std::none_of(columns.begin(), columns.end(), is_prose);
}

bool is_index(const Cells& cells) {
    std::vector<double> values;
    for (const Cell* cell : cells) {
        if (!cell->is_literal() || cell->rough != std::floor(cell->rough)) return false;
        values.push_back(cell->rough);
    }
    std::sort(values.begin(), values.end());
    const auto skips = [](double a, double b) { return b != a + 1; };
    return std::adjacent_find(values.begin(), values.end(), skips) == values.end();
}

void require_comma(const Cell& cell) {
    if (!cell.lacks_comma) return;
    throw InputError("line " + std::to_string(cell.line) + ": a comma is missing after " +
                     in_quotes(cell.text));
}

void require_numbers(const Column& column) {
    if (column.is_cut_off)
        throw InputError("the file ends in the middle of " + in_quotes(column.name));
    for (const Cell* cell : column.cells) {
        require_comma(*cell);
        if (!cell->is_word()) continue;
        throw InputError("line " + std::to_string(cell->line) +
                         (cell->text.empty() ? " has nothing in column " + column.label()
                                             : ": " + in_quotes(cell->text) + " is not a number"));
    }
}

Choice choose_columns(const Sheet& sheet, const std::optional<std::array<std::string, 2>>& wanted) {
    Columns all;
    for (const Column& column : sheet.columns) all.push_back(&column);
    const bool is_named = names_nodes_and_weights(sheet.columns);
    const std::array pair =
        wanted     ? std::array{find_column(all, (*wanted)[0]), find_column(all, (*wanted)[1])}
        : is_named ? choose_by_name(all)
                   : choose_by_content(all);
    if (pair[0] == pair[1]) throw InputError("nodes and weights need a column each");

    Choice choice{pair[0]->cells, pair[1]->cells, {}, !wanted && !is_named};
    Columns chosen(pair.begin(), pair.end());
    std::erase_if(all,
                  [&](const Column* column) { return column == pair[0] || column == pair[1]; });
    if (const Columns orders = with_role(all, Role::derivative); orders.size() == 1) {
        choice.derivatives = orders[0]->cells;
        chosen.push_back(orders[0]);
    }
    for (const Column* column : chosen) require_numbers(*column);
    for (const Column* column : chosen) {
        if (column->cells.size() == choice.nodes.size()) continue;
        throw InputError("column " + pair[0]->label() + " has " +
                         counted(std::ssize(choice.nodes), "number", "numbers") + ", but column " +
                         column->label() + " has " + std::to_string(column->cells.size()));
    }
    if (!wanted) choice.others = further_columns(sheet, choice);
    return choice;
}

std::vector<Column> further_columns(const Sheet& sheet, const Choice& choice) {
    std::set<const Cell*> used;
    for (const Cells* cells : {&choice.nodes, &choice.weights, &choice.derivatives})
        used.insert(cells->begin(), cells->end());
    std::vector<Column> others;
    for (const Column& column : sheet.columns) {
        if (used.contains(column.cells.front()) || !may_belong(column, choice.nodes.size()))
            continue;
        std::erase_if(others.emplace_back(column).cells,
                      [](const Cell* cell) { return cell->text.empty(); });
    }
    return others;
}

}  // namespace exquad::auditing

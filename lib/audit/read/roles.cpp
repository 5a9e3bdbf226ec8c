#include "audit/read/roles.hpp"

#include <algorithm>
#include <map>

#include "exquad/support/errors.hpp"
#include "io/text.hpp"

namespace exquad::io {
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
    const auto among = [&](std::string_view list) { return contains(list, " " + word + " "); };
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

std::string label(const Sheet& sheet, const Column* column) {
    const std::string number = std::to_string(column - sheet.columns.data() + 1);
    return column->name.empty() ? number : in_quotes(column->name);
}

std::string labels(const Sheet& sheet, const Columns& columns) {
    constexpr std::size_t most = 8;
    std::vector<std::string> parts;
    for (const Column* column : columns) {
        if (parts.size() == most) return join(parts, ", ") + ", ...";
        parts.push_back(label(sheet, column));
    }
    return join(parts, ", ");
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

void refuse_faults(const Columns& columns) {
    for (const Column* column : columns) {
        if (column != nullptr && column->fault) throw InputError(*column->fault);
    }
}

[[noreturn]] void refuse_choice(const Sheet& sheet, const Columns& columns) {
    throw InputError(
        "the columns " + labels(sheet, columns) +
        " could each hold the nodes or the weights: choose two with --columns NODES,WEIGHTS");
}

const Column* find_column(const Sheet& sheet, const Columns& all, const std::string& wanted) {
    const Columns found = those(all, [&](const Column* column) {
        return lower_case(column->name) == lower_case(trimmed(wanted)) ||
               std::to_string(column - sheet.columns.data() + 1) == trimmed(wanted);
    });
    if (found.size() == 1) return found.front();
    throw InputError((found.empty() ? "there is no column " : "several columns are called ") +
                     in_quotes(wanted) + "; they are " + labels(sheet, all) + ", numbered from 1");
}

/// Of more than two columns, those that share their length with another.
Columns paired(const Columns& columns) {
    std::map<std::size_t, int> lengths;
    for (const Column* column : columns) ++lengths[column->cells.size()];
    const Columns found =
        those(columns, [&](const Column* column) { return lengths[column->cells.size()] > 1; });
    return columns.size() > 2 && !found.empty() ? found : columns;
}

Choice choose_by_name(const Sheet& sheet, const Columns& all) {
    Columns named = those(all, [](const Column* column) {
        const Role role = role_of(column->name);
        return role == Role::node || role == Role::weight;
    });
    refuse_faults(named);
    // A column of row numbers may be headed "point".
    if (named.size() > 2)
        named = those(named, [](const Column* column) { return !is_index(*column); });
    named = paired(named);
    const Columns nodes = with_role(named, Role::node);
    const Columns weights = with_role(named, Role::weight);
    if (nodes.size() != 1 || weights.size() != 1) refuse_choice(sheet, named);
    return {nodes.front(), weights.front()};
}

bool is_constant_integer(const Column& column) {
    return std::all_of(column.cells.begin(), column.cells.end(), [&](const Cell& cell) {
        return cell.kind == Cell::Kind::integer && cell.text == column.cells.front().text;
    });
}

Choice choose_by_content(const Sheet& sheet, Columns columns) {
    refuse_faults(columns);
    // One column may count the rows, and one give the size of the rule.
    for (const auto is_label : {is_index, is_constant_integer}) {
        const auto label = std::find_if(columns.begin(), columns.end(),
                                        [&](const Column* column) { return is_label(*column); });
        if (columns.size() > 2 && label != columns.end()) columns.erase(label);
    }
    columns = paired(columns);
    if (columns.size() < 2) {
        throw InputError("there is one column of numbers, and a table needs nodes and weights");
    }
    if (columns.size() > 2) refuse_choice(sheet, columns);
    return {.nodes = columns[0], .weights = columns[1], .may_swap = true};
}

void refuse_gaps(const Sheet& sheet, const Column* a, const Column* b) {
    const auto [in_a, in_b] = std::mismatch(
        a->cells.begin(), a->cells.end(), b->cells.begin(), b->cells.end(),
        [&](const Cell& x, const Cell& y) { return !sheet.has_rows || x.line == y.line; });
    if (in_a == a->cells.end() && in_b == b->cells.end()) return;
    if (!sheet.has_rows) {
        throw InputError("column " + label(sheet, a) + " has " +
                         counted(std::ssize(a->cells), "number", "numbers") + ", but column " +
                         label(sheet, b) + " has " + std::to_string(b->cells.size()));
    }
    const bool gap_in_b =
        in_b == b->cells.end() || (in_a != a->cells.end() && in_a->line < in_b->line);
    throw InputError("line " + std::to_string((gap_in_b ? in_a : in_b)->line) +
                     " has nothing in column " + label(sheet, gap_in_b ? b : a));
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

bool is_index(const Column& column) {
    std::vector<Rational> values;
    for (const Cell& cell : column.cells) {
        if (cell.kind == Cell::Kind::formula || cell.kind == Cell::Kind::fraction) return false;
        values.push_back(cell.value());
        if (!values.back().is_integer()) return false;
    }
    std::sort(values.begin(), values.end());
    const auto skips = [](const Rational& a, const Rational& b) { return b != a + 1; };
    return std::adjacent_find(values.begin(), values.end(), skips) == values.end();
}

Choice choose_columns(const Sheet& sheet, const std::optional<std::array<std::string, 2>>& wanted) {
    Columns all;
    for (const Column& column : sheet.columns) all.push_back(&column);

    Choice choice;
    if (wanted) {
        choice = {find_column(sheet, all, (*wanted)[0]), find_column(sheet, all, (*wanted)[1])};
        if (choice.nodes == choice.weights)
            throw InputError("nodes and weights need a column each");
    } else {
        choice = names_nodes_and_weights(sheet.columns) ? choose_by_name(sheet, all)
                                                        : choose_by_content(sheet, all);
    }
    const auto is_free = [&](const Column* column) {
        return column != choice.nodes && column != choice.weights && column != choice.derivatives &&
               column != choice.embedded_weights;
    };
    const auto only = [&](Role role) {
        const Columns found = with_role(those(all, is_free), role);
        return found.size() == 1 ? found.front() : nullptr;
    };
    choice.derivatives = only(Role::derivative);
    if (!wanted) choice.embedded_weights = only(Role::embedded_weight);

    const Columns chosen{choice.nodes, choice.weights, choice.derivatives, choice.embedded_weights};
    refuse_faults(chosen);
    for (const Column* column : chosen) {
        if (column != nullptr) refuse_gaps(sheet, choice.nodes, column);
    }
    if (choice.nodes->cells.empty()) throw InputError("the table has no rows");
    const Columns unread = those(all, [&](const Column* column) {
        return is_free(column) && !is_index(*column) && column->name != "interval";
    });
    if (!wanted && !unread.empty()) {
        choice.notes.push_back("not checked: column " + labels(sheet, unread));
    }
    return choice;
}

}  // namespace exquad::io

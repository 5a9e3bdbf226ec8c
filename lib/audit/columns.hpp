#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/read/source.hpp"

// The columns of a file that holds one table, and which of them holds what.
namespace exquad::auditing {

struct Column {
    /// The header, or the name of the array; it may be empty.
    std::string name;
    Cells cells;
    /// From 1.
    std::size_t number = 0;
    bool is_cut_off = false;

    /// The name in quotes, or else the number.
    std::string label() const;
};

struct Sheet {
    std::vector<Column> columns;
    /// The lines around the table that hold fractions, such as a total.
    std::vector<long> lines_left_out;
};

/// Throws `InputError` if a line among the rows is none.
Sheet sheet_of(const Source& source);

enum class Role { node, weight, derivative, embedded_weight, other };

/// What a header or the name of an array suggests.
Role role_of(std::string_view name);
bool names_nodes_and_weights(const std::vector<Column>& columns);
/// Whether the cells count the rows, up or down.
bool is_index(const Cells& cells);
/// Throws `InputError` if the column holds a word, or lacks a cell.
void require_numbers(const Column& column);
/// Throws if the comma after an entry is lost.
void require_comma(const Cell& cell);

/// Nodes, weights and orders of derivative, of one length.
struct Choice {
    Cells nodes;
    Cells weights;
    /// Empty if there are none.
    Cells derivatives = {};
    /// Whether the first two might be the other way round.
    bool may_swap = false;
    /// The other columns that belong to the table, or may.
    std::vector<Column> others = {};
};

/// `wanted` gives the nodes and the weights, each by name or by number from 1. Throws
/// `AmbiguousTable` if the sheet leaves the choice open.
Choice choose_columns(const Sheet& sheet, const std::optional<std::array<std::string, 2>>& wanted);

/// The columns that share no cell with the choice, and have numbers that could be a part of a rule.
std::vector<Column> further_columns(const Sheet& sheet, const Choice& choice);

}  // namespace exquad::auditing

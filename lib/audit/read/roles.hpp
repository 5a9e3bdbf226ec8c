#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/read/sheet.hpp"

// Which column holds what.
namespace exquad::io {

enum class Role { node, weight, derivative, embedded_weight, other };

/// What a header or the name of an array suggests.
Role role_of(std::string_view name);
bool names_nodes_and_weights(const std::vector<Column>& columns);
/// Whether the column counts the rows, up or down.
bool is_index(const Column& column);

/// Columns of one length, without faults.
struct Choice {
    const Column* nodes = nullptr;
    const Column* weights = nullptr;
    const Column* derivatives = nullptr;
    const Column* embedded_weights = nullptr;
    /// Whether the first two might be the other way round.
    bool may_swap = false;
    std::vector<std::string> notes = {};
};

/// `wanted` gives the nodes and the weights, each by name or by number from 1. Throws `InputError`
/// if the sheet leaves the choice open.
Choice choose_columns(const Sheet& sheet, const std::optional<std::array<std::string, 2>>& wanted);

}  // namespace exquad::io

#include "audit/read/variables.hpp"

#include <utility>

namespace exquad::auditing {

void Variables::assign(const Target& target, const Cells& row, bool is_list) {
    constexpr std::size_t most_coordinates = 4;
    const Name& name = target.name;
    if (!is_list) {
        if (row[0]->is_word() && !name.has_subscripts()) return;
        if (!target.is_symbolic) bind(name, row[0]);
        const Name element = as_element(name);
        // Numbered keys, as in `{x0: a, x1: b}`, come again in the next row.
        if (target.running || (target.is_key && element != name)) {
            blocks_.add_running_element(row, target.running.value_or(element));
        } else {
            blocks_.add_element(row, element);
        }
    } else if (target.is_element ||
               (target.is_key && row.size() > 1 && row.size() <= most_coordinates)) {
        if (row.size() == 1 && !target.is_symbolic) bind(name, row[0]);
        blocks_.add_element(row, name);
    } else {
        blocks_.add_array(row, name);
        constexpr long longest_bound_array = 64;
        if (!has_c_syntax(language_) || std::ssize(row) > longest_bound_array) return;
        for (Name element = name.array(); ++element.subscripts[0] < std::ssize(row);) {
            bind(element, row[element.subscripts[0]]);
        }
    }
}

void Variables::bind(Name name, const Cell* cell) {
    // A whole number under a plain name is a counter or a size, and will change.
    if (cell->is_word() || (cell->kind == Cell::Kind::integer && !name.has_subscripts())) return;
    bindings_[name] = cell;
    // In one dimension, `p[2] = -p[0]` mirrors the point whose coordinate is p[0](0).
    if (std::exchange(name.subscripts[1], Name::no_subscript) == 0) bindings_[name] = cell;
}

}  // namespace exquad::auditing

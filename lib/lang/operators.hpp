#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "exquad/lang/value.hpp"

// Arithmetic on values. Two lists combine item by item. A list and a single value combine that
// value with every item.
namespace exquad::lang {

Value negate(const Value& x);
/// The operator is one of + - * / ^.
Value operate(const Value& a, char op, const Value& b);
/// The operator is one of == != < <= > >=.
bool compare(const Value& a, std::string_view op, const Value& b);
/// Counts from 0, or from the end if negative. A list of indices picks a list of items.
Value item_at(const Value& list, const Value& index);

/// The function of a value, or of each item of a list, however deep.
Value map_items(const Value& x, const std::function<Value(const Value&)>& function);

/// Joins the results of `run(begin, end)` on short runs of [begin, end) as a balanced tree, since
/// adding n terms one by one to a growing sum would take time n^2.
template <class Run>
Value fold_balanced(std::size_t begin, std::size_t end, char op, const Run& run) {
    constexpr std::size_t short_run = 8;
    if (end - begin <= short_run) return run(begin, end);
    const std::size_t middle = begin + (end - begin) / 2;
    const Value left = fold_balanced(begin, middle, op, run);
    return operate(left, op, fold_balanced(middle, end, op, run));
}

}  // namespace exquad::lang

#pragma once

#include <string_view>
#include <vector>

#include "lang/fault.hpp"

// The tree of a statement. It points into the code, which must outlive it.
namespace exquad::lang {

/// Sums, products, comparisons and indexings are flat, however long, so only nesting costs stack.
struct Node {
    enum class Kind {
        number,
        text,
        name,
        list,
        /// [item for `text` in source if condition]: the children are these three, or two.
        comprehension,
        /// The function is `text`, and the children are its arguments.
        call,
        /// A list, then its indices.
        indexing,
        negation,
        power,
        sum,
        product,
        comparison,
    };

    Kind kind = Kind::number;
    Span span;
    std::string_view text = {};
    std::vector<Node> children = {};
    /// In a chain, the operator before this child; in a call, the name that this argument is given.
    std::string_view label = {};
};

struct Statement {
    enum class Kind { expression, assignment, help };

    Kind kind = Kind::expression;
    /// The variable assigned to, or the name asked about.
    std::string_view name = {};
    Span name_span = {};
    Node value = {};
};

}  // namespace exquad::lang

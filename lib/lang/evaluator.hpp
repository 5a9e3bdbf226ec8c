#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exquad/lang/value.hpp"
#include "lang/syntax.hpp"

namespace exquad::lang {

using Variables = std::map<std::string, Value, std::less<>>;

/// Finds the value of one statement's tree, and changes no variable. Functions and variables have
/// separate names, so `nodes = nodes(Q)` hides nothing.
class Evaluator {
  public:
    Evaluator(std::string_view code, const Variables& variables)
        : code_(code), variables_(variables) {}

    /// Throws `Fault`.
    Value value_of(const Node& node);

  private:
    Span name_span(const Node& call) const;
    Value by_kind(const Node& node);
    const Value* find_variable(std::string_view name) const;
    Value named(const Node& node) const;
    Value comprehension(const Node& node);
    Value call(const Node& node);
    Value call_variable(const Node& node, const Value& callee);
    Value indexing(const Node& node);
    Value chain(const Node& node, std::size_t begin, std::size_t end);
    Value comparison(const Node& node);

    std::string_view code_;
    const Variables& variables_;
    /// The variables of comprehensions, the innermost last.
    std::vector<std::pair<std::string_view, Value>> locals_;
};

/// Throws `InputError` if the name cannot be that of a variable.
void check_assignable(std::string_view name);

}  // namespace exquad::lang

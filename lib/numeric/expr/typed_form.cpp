// A typed form is an immutable graph whose nodes are shared between the values that were built from
// one another. A chain of operations can be far deeper than the stack, so nothing here recurses.
#include "numeric/expr/typed_form.hpp"

#include <cstdint>
#include <unordered_map>

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/limits.hpp"

namespace exquad {

struct detail::TypedNode {
    using Pointer = std::shared_ptr<const TypedNode>;

    TypedNode() = default;
    TypedNode(const TypedNode&) = delete;
    TypedNode& operator=(const TypedNode&) = delete;
    ~TypedNode();

    /// The operation. Its operands are the pointers below, so its indices are unused.
    TypedStep step;
    Pointer first;
    Pointer second;
    /// The symbols at the leaves: a bit for each letter, and one for all longer names.
    std::uint64_t symbols = 0;
    long depth = 1;
    /// A polynomial is defined everywhere, so its canonical form hides nothing.
    bool is_polynomial = false;
    /// The form grew past the limit and was dropped.
    bool is_lost = false;
};

// The outermost destructor releases the nodes one at a time, and the others only hand it theirs.
detail::TypedNode::~TypedNode() {
    thread_local std::vector<Pointer>* pending = nullptr;
    if (first == nullptr) return;
    std::vector<Pointer> own;
    std::vector<Pointer>& list = pending != nullptr ? *pending : own;
    list.push_back(std::move(first));
    list.push_back(std::move(second));
    if (pending != nullptr) return;
    pending = &own;
    while (!own.empty()) {
        const Pointer last = std::move(own.back());
        own.pop_back();
    }
    pending = nullptr;
}

namespace {

using detail::ExprNode;
using detail::TypedNode;
using TypedPointer = TypedNode::Pointer;
using TypedOperation = TypedStep::Operation;

/// A polynomial that took more steps than this is quicker to evaluate from its coefficients.
constexpr long most_polynomial_steps = 4096;
/// Letters take the bits from 0 for 'A' to 57 for 'z'.
constexpr std::uint64_t longer_names = std::uint64_t{1} << 63;

std::uint64_t symbol_bit(const Variable& symbol) {
    const std::string& name = symbol.atom().label();
    return name.size() == 1 ? std::uint64_t{1} << (name.front() - 'A') : longer_names;
}

std::uint64_t symbol_bits(const Expr& x) {
    if (has_typed_form(x)) return ExprNode::typed(x)->symbols;
    if (x.is_constant()) return 0;
    std::uint64_t bits = 0;
    for (const Variable& v : all_variables(x)) bits |= v.is_symbol() ? symbol_bit(v) : 0;
    return bits;
}

/// The typed form of x, or a leaf if it has none.
TypedPointer node_of(const Expr& x) {
    if (has_typed_form(x)) return ExprNode::typed(x);
    const auto leaf = std::make_shared<TypedNode>();
    leaf->step.value = x;
    leaf->symbols = symbol_bits(x);
    leaf->is_polynomial =
        leaf->symbols == 0 || (as_function(x)->is_polynomial() &&
                               as_function(x)->numerator().variables().back().is_symbol());
    return leaf;
}

bool keeps_polynomials(TypedOperation operation, const TypedNode* second) {
    if (operation == TypedOperation::quotient) return second->symbols == 0;
    if (operation != TypedOperation::power) return operation != TypedOperation::call;
    const Rational* exponent = second->symbols == 0 ? as_rational(second->step.value) : nullptr;
    return exponent != nullptr && exponent->is_integer() && sign(*exponent) >= 0;
}

TypedPointer joined_node(const TypedStep& step, TypedPointer first, TypedPointer second) {
    const auto node = std::make_shared<TypedNode>();
    node->step = step;
    node->is_polynomial = keeps_polynomials(step.operation, second.get());
    for (const TypedNode* operand : {first.get(), second.get()}) {
        if (operand == nullptr) continue;
        node->symbols |= operand->symbols;
        node->depth = std::max(node->depth, operand->depth + 1);
        node->is_polynomial &= operand->is_polynomial;
        node->is_lost |= operand->is_lost;
    }
    node->first = std::move(first);
    node->second = std::move(second);
    return node;
}

TypedPointer lost_node(std::uint64_t symbols) {
    const auto node = std::make_shared<TypedNode>();
    node->symbols = symbols;
    node->is_lost = true;
    return node;
}

/// The result with this form, which has at least so many steps. Long forms are cut short here, so
/// that a loop of operations runs in bounded memory.
Expr with_form(Expr result, TypedPointer form, long steps) {
    if (form->is_polynomial && steps > most_polynomial_steps) {
        if (result.is_constant()) return canonical(result);
        form = node_of(canonical(result));
    } else if (form->is_lost || steps > limits::typed_steps.most) {
        form = lost_node(form->symbols);
    }
    return ExprNode::with_typed(std::move(result), std::move(form));
}

bool takes_two(const TypedStep& step) {
    if (step.operation != TypedOperation::call) return step.operation != TypedOperation::negation;
    return step.function == Function::min || step.function == Function::max;
}

Expr record_step(const TypedStep& step, const Expr& a, const Expr& b, Expr result) {
    TypedPointer form = joined_node(step, node_of(a), takes_two(step) ? node_of(b) : nullptr);
    const long depth = form->depth;
    return with_form(std::move(result), std::move(form), depth);
}

/// The nodes of a form, each once and after its operands, with the steps that number them so.
struct Listing {
    std::vector<TypedPointer> nodes;
    std::vector<TypedStep> steps;
};

Listing list_nodes(const TypedPointer& root) {
    Listing listing;
    std::unordered_map<const TypedNode*, int> index{{nullptr, -1}};
    for (std::vector<TypedPointer> path{root}; !path.empty();) {
        checkpoint();
        const TypedPointer node = path.back();
        if (!index.contains(node->first.get())) {
            path.push_back(node->first);
        } else if (!index.contains(node->second.get())) {
            path.push_back(node->second);
        } else {
            path.pop_back();
            index[node.get()] = static_cast<int>(listing.nodes.size());
            listing.nodes.push_back(node);
            listing.steps.push_back(node->step);
            listing.steps.back().first = index[node->first.get()];
            listing.steps.back().second = index[node->second.get()];
        }
    }
    return listing;
}

/// The step on new operands, carried out if they are constants.
TypedPointer redone(const TypedStep& step, TypedPointer first, TypedPointer second) {
    if (first->symbols != 0 || (second != nullptr && second->symbols != 0)) {
        return joined_node(step, std::move(first), std::move(second));
    }
    return node_of(result_of(step, first->step.value, second ? second->step.value : Expr()));
}

}  // namespace

bool has_typed_form(const Expr& x) { return ExprNode::typed(x) != nullptr; }

Expr canonical(const Expr& x) { return ExprNode::with_typed(x, nullptr); }

std::vector<TypedStep> typed_steps(const Expr& x) {
    const TypedPointer form = node_of(x);
    if (form->is_lost) limits::typed_steps.refuse();
    return list_nodes(form).steps;
}

Expr result_of(const TypedStep& step, const Expr& first, const Expr& second) {
    switch (step.operation) {
        case TypedOperation::negation:
            return -first;
        case TypedOperation::sum:
            return first + second;
        case TypedOperation::difference:
            return first - second;
        case TypedOperation::product:
            return first * second;
        case TypedOperation::quotient:
            return first / second;
        case TypedOperation::power:
            return pow(first, second);
        case TypedOperation::call:
            return apply_function(step.function, {first, second});
        case TypedOperation::value:
            break;
    }
    return step.value;
}

bool typed_with(const Expr& x, const Variable& symbol) {
    const std::uint64_t bit = symbol_bit(symbol);
    return bit == longer_names ? depends_on(x, symbol) : (symbol_bits(x) & bit) != 0;
}

Expr record_value(const Expr& result) {
    Expr value = canonical(result);
    if ((symbol_bits(value) & ~longer_names) == 0) return value;
    return ExprNode::with_typed(value, node_of(value));
}

Expr record(TypedOperation operation, const Expr& a, const Expr& b, Expr result) {
    if (!has_typed_form(a) && !has_typed_form(b)) return result;
    return record_step({.operation = operation}, a, b, std::move(result));
}

Expr record(Function function, const Expr& a, const Expr& b, Expr result) {
    if (!has_typed_form(a) && !has_typed_form(b)) return result;
    return record_step({.operation = TypedOperation::call, .function = function}, a, b,
                       std::move(result));
}

Expr record_substitution(const Expr& x, const std::map<Variable, Expr>& values, Expr result) {
    const TypedPointer& form = ExprNode::typed(x);
    std::uint64_t replaced = 0;
    std::uint64_t brought = 0;
    for (const auto& [symbol, value] : values) {
        replaced |= symbol_bit(symbol);
        brought |= (form->symbols & symbol_bit(symbol)) != 0 ? symbol_bits(value) : 0;
    }
    const std::uint64_t left = (form->symbols & ~replaced) | brought;
    // The common case is a formula evaluated at a point, which leaves nothing to remember.
    if ((left & ~longer_names) == 0) return result;
    if (form->is_lost) return ExprNode::with_typed(std::move(result), lost_node(left));
    auto [nodes, steps] = list_nodes(form);
    try {
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const TypedStep& step = steps[i];
            if ((nodes[i]->symbols & replaced) == 0) continue;
            nodes[i] = step.operation == TypedOperation::value
                           ? node_of(substituted(step.value, values))
                           : redone(step, nodes[step.first],
                                    step.second < 0 ? nullptr : nodes[step.second]);
        }
    } catch (const DomainError&) {
        // A constant part has no value, as h/h has none at 0. The result is then that of the
        // canonical form, just as it is when every symbol is replaced.
        return result;
    }
    if (nodes.back()->symbols == 0) return result;
    return with_form(std::move(result), nodes.back(), std::ssize(nodes));
}

}  // namespace exquad

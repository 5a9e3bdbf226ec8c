#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "audit/read/literal.hpp"
#include "exquad/numeric/expr.hpp"

namespace exquad::auditing {

/// One step of a formula, in postfix order.
struct Step {
    enum class Op : std::uint8_t {
        /// A literal that is taken as exact, and the one that the cell is judged by.
        literal,
        core,
        pi,
        /// Text that only the language can evaluate, such as `root(t^3 - 2, 1)`.
        code,
        negate,
        sqrt,
        exp,
        log,
        sin,
        cos,
        atan,
        add,
        subtract,
        multiply,
        divide,
        /// C's and Fortran's 5/9, which is 0. Its rough value is the fraction that was meant.
        divide_integers,
        power
    };

    Op op = Op::literal;
    std::string_view text = {};

    /// That of a step whose op is `literal`.
    Literal literal() const;
};

using ReadFormula = std::function<Expr(std::string_view)>;

/// One value in a text, or a word that stands where a value is expected.
struct Cell {
    /// An integer or a decimal is a literal, which `steps` may scale and shift, as in `0.5 * (1 +
    /// 0.7745966692)`. A formula has no long literal in it, and is exact.
    enum class Kind { integer, decimal, formula, word };

    Kind kind = Kind::word;
    /// What a correction replaces: the literal with its sign, or the whole formula.
    std::string_view text = {};
    long line = 0;
    /// Its rank among the numbers of the text.
    std::size_t index = 0;
    Literal number = {};
    /// Empty if the literal is the whole value.
    std::vector<Step> steps = {};
    /// The whole value; not a number if it is code.
    double rough = 0;
    /// The type that holds it, if the text shows one.
    std::optional<FloatType> type = std::nullopt;
    /// Whether it takes its digits from another cell, as `-x[0]` does.
    bool is_reference = false;
    /// Whether it is one of the values of `3*0.5`, which share their text.
    bool is_repeated = false;
    /// Whether a compiler subtracts the next number from it, as in `{-1.0 -0.4472135955, ...}`.
    bool lacks_comma = false;
    /// That other cell, if it is the only rounded literal that this draws on, or a formula that
    /// this only names.
    const Cell* origin = nullptr;
    /// The long literals that are written inside it, if there are several, as in `1 - 0.3103524510
    /// - 0.6365024991`. It then counts as a reference to them.
    std::vector<const Cell*> parts = {};

    bool is_literal() const { return kind == Kind::integer || kind == Kind::decimal; }
    bool is_word() const { return kind == Kind::word; }
    bool is_long() const { return kind == Kind::decimal && number.is_long(); }

    bool divides_integers() const;
    /// Whether it is a reference that takes digits from a literal whose text starts at one of
    /// these.
    bool draws_on(const std::set<const char*>& literals) const;

    /// Throws if it has none, as 1/0 has not, or if it is code and `read_formula` is null.
    Expr value(const ReadFormula& read_formula = nullptr) const;
    /// The value that it would have with another number in place of its literal.
    Expr value_with(const Expr& literal) const;
    /// The value that its origin must have for it to be `right`; just that if it has none.
    Expr origin_value(const Expr& right) const;
};

using Cells = std::vector<const Cell*>;

/// The value of a formula in floating point.
double rough_value(const std::vector<Step>& steps, double core);

}  // namespace exquad::auditing

#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/io/table.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad {
class Ball;
}

// The way from exact values to the text of a table's cells.
namespace exquad::io {

/// A list of short texts. They share one buffer, since a table may have millions.
class Cells {
  public:
    /// What writers need to know of a rounded value besides its text.
    struct Traits {
        bool is_negative = false;
        bool is_infinite = false;
    };

    std::size_t size() const { return ends_.size(); }
    std::size_t bytes() const { return text_.size(); }
    std::string_view operator[](std::size_t i) const {
        const std::size_t begin = i == 0 ? 0 : ends_[i - 1];
        return std::string_view(text_).substr(begin, ends_[i] - begin);
    }
    Traits traits(std::size_t i) const { return traits_[i]; }
    bool any(bool Traits::*trait) const;
    /// Throws `LimitError` when the text grows too large to print.
    void push_back(std::string_view cell, Traits traits);
    void push_back(std::string_view cell) { push_back(cell, {}); }

  private:
    std::string text_;
    std::vector<std::size_t> ends_;
    std::vector<Traits> traits_;
};

/// A vector or a matrix of spelled values. Source code and JSON hold it as one array, and the other
/// formats set its columns beside those of the table's other arrays.
struct Array {
    /// The array "nodes" of the column "node".
    static Array vector(const std::string& column, Cells cells);

    std::size_t rows() const { return cells.size() / columns.size(); }
    std::string_view at(std::size_t row, std::size_t column) const {
        return cells[row * columns.size() + column];
    }

    /// In source code and JSON: "nodes", "points".
    std::string name;
    /// The heads of its columns: {"node"}, {"x", "y"}.
    std::vector<std::string> columns;
    /// Row after row.
    Cells cells;
    /// A matrix has two indices, even if it has one column.
    bool is_matrix = false;
    bool holds_integers = false;
};

/// Makes room in the text for the arrays with one value on each line, so that a large table is
/// never copied as it grows. Throws `LimitError` if that is too large to print.
void reserve_for(std::string& text, const std::vector<Array>& arrays);

/// How a format spells values. The functions are called from several threads.
struct Notation {
    std::function<std::string(const Expr&)> exact = &Expr::to_string;
    std::function<std::string(const Decimal&)> rounded = &Decimal::to_string;
    /// What stands for a value that overflows its type.
    std::string infinity = "inf";
    std::string minus_infinity = "-" + infinity;
};

/// Rounds values as the options ask, spells them, and counts those that leave their type's range.
class Speller {
  public:
    enum class Range { normal, underflow, overflow };

    /// `home` is the type that a compiler will turn the values into, if any. Its range matters even
    /// when they are rounded to digits.
    Speller(const TableOptions& options, Notation notation = {},
            std::optional<FloatType> home = std::nullopt);

    const TableOptions& options() const { return options_; }
    bool rounds() const { return options_.digits || options_.type; }
    /// The significant decimal digits that a rounded value keeps.
    long digits() const;

    /// The precision of balls that nearly always round without doubt.
    long precision() const;

    Cells spell(const std::vector<Expr>& values);
    /// Rounds and appends `count` values, given as balls. It asks for the exact value only where a
    /// ball leaves doubt. Both functions are called from several threads.
    void append(Cells& cells, std::size_t count,
                const std::function<const Ball&(std::size_t)>& ball,
                const std::function<Expr(std::size_t)>& exact);
    /// Warns of the values so far that overflowed or underflowed.
    void warn_of_range() const;

  private:
    struct Spelled {
        std::string text;
        Range range = Range::normal;
        bool is_negative = false;
    };

    Spelled spell_rounded(const Ball& ball, const std::function<Expr()>& exact) const;
    void append_all(Cells& cells, std::size_t count,
                    const std::function<Spelled(std::size_t)>& spell_one);

    const TableOptions& options_;
    Notation notation_;
    std::optional<FloatType> home_;
    long overflows_ = 0;
    long underflows_ = 0;
};

/// The first row of the upper half of a symmetric rule, given its points.
std::size_t upper_half(const Rule& q, const std::vector<Point>& points);
/// The weight of the embedded rule at each of the points: zero at the nodes that it lacks.
std::vector<Expr> embedded_weights(const Rule& q, const std::vector<Point>& points);

}  // namespace exquad::io

// The tables of a matrix and of a Butcher tableau.
#include "exquad/support/errors.hpp"
#include "io/write/table_source.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace io {
namespace {

using Rows = std::vector<std::vector<Expr>>;

/// The columns are named by the letter and their number, from 1.
Array matrix_array(std::string name, char letter, const Rows& rows, Speller& speller) {
    std::vector<Expr> entries;
    for (const std::vector<Expr>& row : rows) entries.insert(entries.end(), row.begin(), row.end());
    if (speller.rounds()) limits::text_bytes.check(1.0 * speller.digits() * entries.size());
    std::vector<std::string> columns;
    for (std::size_t j = 1; j <= rows.front().size(); ++j)
        columns.push_back(letter + std::to_string(j));
    return {std::move(name), std::move(columns), speller.spell(entries), true};
}

/// Entries that hold roots of polynomials are pages long in their exact forms, so they get digits.
std::optional<int> digits_for_roots(const Rows& rows) {
    const auto is_from_root = [](const Quantity& atom) {
        return atom.is_root() || atom.laziness() == Quantity::Laziness::function_of_root;
    };
    bool has_roots = false;
    for (const std::vector<Expr>& row : rows) {
        if (!all_constant(row)) return std::nullopt;
        for (const Expr& x : row) has_roots = has_roots || holds(x, is_from_root);
    }
    return has_roots ? std::optional(TableSource::digits_without_closed_form) : std::nullopt;
}

class MatrixTable final : public TableSource {
  public:
    explicit MatrixTable(const Rows& rows) : rows_(rows) {
        if (rows.empty() || rows.front().empty()) throw InputError("the matrix is empty");
        for (const std::vector<Expr>& row : rows) {
            if (row.size() == rows.front().size()) continue;
            throw InputError("the rows of a matrix need one length, and these have " +
                             std::to_string(rows.front().size()) + " and " +
                             std::to_string(row.size()) + " entries");
        }
    }

    std::string kind() const override { return "matrix"; }

    /// A matrix does not know what made it. With roots among them its exact entries would dwarf the
    /// table, so it is then only described.
    std::string name() const override {
        std::string text;
        for (const std::vector<Expr>& row : rows_) {
            if (!std::all_of(row.begin(), row.end(), is_in_radicals)) return "a list of rows";
            text += (text.empty() ? "" : ", ") + list_text(row);
        }
        return '[' + text + ']';
    }

    std::vector<Fact> facts() const override {
        return {Fact::of_number("rows", std::ssize(rows_)),
                Fact::of_number("columns", std::ssize(rows_.front()))};
    }

    std::vector<Array> arrays(Speller& speller) const override {
        return {matrix_array("entries", 'm', rows_, speller)};
    }

    std::optional<int> default_digits() const override { return digits_for_roots(rows_); }

  private:
    const Rows& rows_;
};

class TableauTable final : public TableSource {
  public:
    explicit TableauTable(const Tableau& method) : method_(method) {}

    std::string kind() const override { return "tableau"; }
    std::string name() const override { return method_.name(); }

    std::vector<Fact> facts() const override {
        std::vector<Fact> facts{Fact::of_number("stages", method_.stages())};
        try {
            facts.push_back(Fact::of_number("order", method_.order()));
        } catch (const UndecidedError&) {
            return facts;  // The entries are right whether or not their order can be told.
        } catch (const LimitError&) {
            return facts;
        }
        return facts;
    }

    std::vector<Array> arrays(Speller& speller) const override {
        return {{"c", {"c"}, speller.spell(method_.nodes())},
                matrix_array("a", 'a', method_.matrix(), speller),
                {"b", {"b"}, speller.spell(method_.weights())}};
    }

    std::optional<int> default_digits() const override {
        return digits_for_roots(method_.matrix());
    }

  private:
    const Tableau& method_;
};

}  // namespace
}  // namespace io

std::string format_table(const Tableau& method, const TableOptions& options) {
    return io::format_source(io::TableauTable(method), options);
}

void write_table(const Tableau& method, const std::string& path, const TableOptions& options) {
    io::write_source(io::TableauTable(method), path, options);
}

std::string format_table(const io::Rows& matrix, const TableOptions& options) {
    return io::format_source(io::MatrixTable(matrix), options);
}

void write_table(const io::Rows& matrix, const std::string& path, const TableOptions& options) {
    io::write_source(io::MatrixTable(matrix), path, options);
}

}  // namespace exquad

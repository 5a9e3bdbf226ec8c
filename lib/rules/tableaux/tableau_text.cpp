// Butcher's array, and the proof of the order in words.
#include <ostream>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/names.hpp"
#include "rules/tableaux/order.hpp"
#include "rules/tableaux/tableau_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr int digits_of_a_long_value = 10;
// A constant whose exact form is longer than this is shown by its digits.
constexpr std::size_t longest_exact_cell = 40;

// A fraction of up to this many characters is easier to read than its digits.
constexpr std::size_t longest_plain_fraction = 12;

/// The digits of a fraction that was pasted as a decimal, if they are few enough for a cell.
std::optional<std::string> as_pasted(const Rational& x) {
    constexpr int most_digits = 34;
    const auto is_exact_with = [&](int digits) { return to_decimal(x, digits).to_rational() == x; };
    if (x.to_string().size() <= longest_plain_fraction || !is_exact_with(most_digits))
        return std::nullopt;
    int digits = 1;
    while (!is_exact_with(digits)) ++digits;
    return to_decimal(x, digits).to_string();
}

struct ShortForm {
    std::string text;
    bool is_decimal = false;
};

/// The exact form if it is short, and else "~" and the first digits.
ShortForm shortened(const Expr& x) {
    if (!x.is_constant()) return {x.to_string()};
    if (const Rational* fraction = as_rational(x)) {
        if (std::optional<std::string> decimal = as_pasted(*fraction))
            return {*std::move(decimal), true};
    }
    if (is_in_radicals(x)) {
        std::string exact = x.to_string();
        if (exact.size() <= longest_exact_cell) return {std::move(exact)};
    }
    return {"~ " + to_decimal(x, digits_of_a_long_value).to_string(), true};
}

std::string short_form(const Expr& x) { return shortened(x).text; }

std::string butcher_array(const Tableau& method,
                          const std::function<std::string(const Expr&)>& spell) {
    const std::size_t s = method.stages();
    const ExprMatrix& a = method.matrix();
    // The last row is b, and the first column is c.
    const auto rows = parallel_map(s + 1, [&](std::size_t i) {
        std::vector<std::string> row{i < s ? spell(method.nodes()[i]) : ""};
        for (const Expr& x : i < s ? a[i] : method.weights()) row.push_back(spell(x));
        return row;
    });
    std::vector<std::size_t> widths(s + 1);
    for (const std::vector<std::string>& row : rows) {
        for (std::size_t j = 0; j <= s; ++j) widths[j] = std::max(widths[j], row[j].size());
    }
    std::size_t matrix_width = 0;
    for (std::size_t j = 1; j <= s; ++j) matrix_width += widths[j] + 2;
    std::string text;
    for (std::size_t i = 0; i <= s; ++i) {
        if (i == s) {
            text +=
                std::string(widths[0] + 1, '-') + '+' + std::string(matrix_width - 1, '-') + '\n';
        }
        for (std::size_t j = 0; j < s; ++j) {
            text.append(rows[i][j]).append(widths[j] - rows[i][j].size(), ' ');
            text += j == 0 ? " | " : "  ";
        }
        text += rows[i][s] + (i < s ? "\n" : "");
    }
    return text;
}

/// The same, with its digits beside a long exact form.
std::string with_digits(const Expr& x) {
    const auto [text, is_decimal] = shortened(x);
    if (!x.is_constant() || is_decimal || text.size() <= longest_plain_fraction) return text;
    return text + " ~ " + to_decimal(x, digits_of_a_long_value).to_string();
}

/// Whether a residual is as small as rounding the entries to a few digits or more would leave.
bool looks_like_rounding(const Expr& residual, const Rational& wanted) {
    constexpr long smallness = 1'000'000;
    return as_rational(residual) != nullptr && abs(residual) * smallness < wanted;
}

}  // namespace

std::string Tableau::to_string() const { return butcher_array(*this, short_form); }

std::string Tableau::to_string(int digits) const {
    limits::digits.check(digits);
    limits::text_bytes.check(1.0 * digits * (stages() + 1) * (stages() + 1));
    return butcher_array(*this, [&](const Expr& x) { return to_decimal(x, digits).to_string(); });
}

std::ostream& operator<<(std::ostream& out, const Tableau& method) {
    return out << method.to_string();
}

std::string explain(const Tableau& method, const Rational& tolerance) {
    const OrderProof proof = prove_order(method, tolerance);
    std::string text = "T = " + brief_name(method.name()) + '\n' + method.to_string() + "\n\n";
    if (proof.by_theorem > 0) {
        text += "The order is at least " + std::to_string(proof.by_theorem) + ", as " +
                proof.grounds + ".\n";
    }
    if (proof.trees_tried > 0) {
        const std::string first = std::to_string(proof.by_theorem + 1);
        text += (proof.trees_tried == 1
                     ? "The one condition of order " + first + " holds"
                     : "All " + std::to_string(proof.trees_tried) + " conditions of order" +
                           (proof.order == proof.by_theorem + 1
                                ? ' ' + first
                                : "s " + first + " to " + std::to_string(proof.order)) +
                           " hold") +
                (tolerance.is_zero() ? ".\n" : " within the tolerance.\n");
    }
    const Expr residual = proof.residual();
    const bool may_be_rounded = tolerance.is_zero() && !TableauForm::of(method).theory &&
                                looks_like_rounding(residual, proof.wanted);
    const std::string advice =
        may_be_rounded ? "If the entries were rounded, give a tolerance with tol=.\n" : "";
    return text + "The first condition that fails is of order " + std::to_string(proof.order + 1) +
           ":\n  " + proof.sum + " = " + proof.wanted.to_string() + "\n  the sum is " +
           with_digits(residual + proof.wanted) + ", which is off by " + with_digits(residual) +
           "\nSo the order is " + std::to_string(proof.order) + ".\n" + advice;
}

}  // namespace exquad

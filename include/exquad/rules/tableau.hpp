#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/rules/rule.hpp"

namespace exquad {

namespace detail {
struct TableauForm;
}

/// The Butcher tableau of a Runge-Kutta method. It is immutable, cheap to copy and safe to share
/// between threads, and it computes only what it is asked for.
class Tableau {
  public:
    static constexpr std::string_view noun = "a tableau";

    /// An expression of the language that builds this tableau.
    std::string name() const;
    int stages() const;
    /// The rows of A.
    const std::vector<std::vector<Expr>>& matrix() const;
    /// b.
    const std::vector<Expr>& weights() const;
    /// c. For a user's own tableau, these are the sums of the rows.
    const std::vector<Expr>& nodes() const;

    /// The proved order: the largest p such that the condition of every rooted tree with up to p
    /// vertices holds. With a tolerance, a condition holds if its residual is smaller than that.
    int order(const Rational& tolerance = 0) const;
    /// R(z), the factor by which one step multiplies the solution of y' = lambda y, for z = lambda
    /// h.
    Expr stability_function() const;

    /// Butcher's array, with exact values or with values rounded to significant digits.
    std::string to_string() const;
    std::string to_string(int digits) const;

  private:
    friend struct detail::TableauForm;
    explicit Tableau(std::shared_ptr<const detail::TableauForm> form) : form_(std::move(form)) {}
    std::shared_ptr<const detail::TableauForm> form_;
};

/// A user's own tableau. A has a row for each weight, and rows that are short end in zeros.
Tableau tableau(std::vector<std::vector<Expr>> matrix, const std::vector<Expr>& weights);
/// The collocation method on the nodes of q, moved to [0, 1]. `gauss`, `radau` with `Side::right`
/// and `lobatto` give the Gauss, Radau IIA and Lobatto IIIA methods.
Tableau collocation(const Rule& q);
Tableau radau_ia(int stages);
Tableau lobatto_iiib(int stages);
Tableau lobatto_iiic(int stages);

/// The tableau with values in place of symbols.
Tableau subs(const Tableau& method, const std::vector<Expr>& symbols,
             const std::vector<Expr>& values);
/// The tableau, the proof of its order, and the first condition that fails, with its residual.
std::string explain(const Tableau& method, const Rational& tolerance = 0);

/// Equal A, b and c.
bool operator==(const Tableau& a, const Tableau& b);
std::ostream& operator<<(std::ostream& out, const Tableau& method);

}  // namespace exquad

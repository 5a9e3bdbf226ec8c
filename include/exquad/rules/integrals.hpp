#pragma once

#include <iosfwd>
#include <string>

#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/rule.hpp"

// Proved statements about the integral itself, where `Rule::apply` gives only a rule's value. The
// weight must be 1, the ends numbers, and f an expression in t alone. If f cannot be bounded
// somewhere on the interval, `enclose` and `integrate` throw `DomainError` and name the place.
namespace exquad {

struct Enclosure {
    Decimal low;
    Decimal high;

    /// "[2.3437, 2.3580]".
    std::string to_string() const;
};

/// An interval that holds the integral of f: on each panel, the rule's value plus what its Peano
/// kernel makes of a bound on the derivative. The ends are rounded outward.
Enclosure enclose(const Rule& q, const Expr& f);

struct Bracket {
    /// Whether low <= the integral <= high is proved.
    bool proved = false;
    /// The values of the two rules. Unless `proved`, just those of the first and of the second.
    Expr low;
    Expr high;
    /// Why the bracket holds, or which condition fails.
    std::string reason;

    /// The verdict and the reason, in one line.
    std::string to_string() const;
};

/// Tries to prove that the integral of f lies between a(f) and b(f): both rules must be definite,
/// the derivative in each error term must keep one sign, and the two errors must be opposite.
Bracket bracket(const Rule& a, const Rule& b, const Expr& f);

/// The integral of f, correctly rounded to a number of significant digits. If it seems to be zero
/// or a rounding tie and that cannot be proved, `UndecidedError` says what is known.
Decimal integrate(const Expr& f, const Interval& on, int digits);

std::ostream& operator<<(std::ostream& out, const Enclosure& enclosure);
std::ostream& operator<<(std::ostream& out, const Bracket& bracket);

}  // namespace exquad

#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// An interval of the real line. Ends that hold symbols are taken to ascend. Ends that cannot
/// ascend, such as [1, 0] or [0, -h^2], throw `InputError`.
class Interval {
  public:
    Interval(Expr low, Expr high);
    /// An end that is left empty is infinite: `between(0, std::nullopt)` is [0, inf).
    static Interval between(std::optional<Expr> low, std::optional<Expr> high);

    bool is_bounded() const { return low_ && high_; }
    /// The ends; an infinite one is empty.
    const std::optional<Expr>& finite_low() const { return low_; }
    const std::optional<Expr>& finite_high() const { return high_; }

    // Each of these throws `DomainError` if it needs an end that is infinite.
    const Expr& low() const;
    const Expr& high() const;
    Expr length() const { return high() - low(); }
    Expr midpoint() const { return (low() + high()) / 2; }

    /// What the language reads back: "[0, 1]" or "[0, inf]".
    std::string to_string() const;

    friend bool operator==(const Interval&, const Interval&) = default;

  private:
    /// The real line. The tag keeps `{}` from becoming an interval in users' calls.
    enum class RealLine { tag };
    explicit Interval(RealLine /*unused*/) {}

    std::optional<Expr> low_;
    std::optional<Expr> high_;
};

std::ostream& operator<<(std::ostream& out, const Interval& interval);

}  // namespace exquad

#pragma once

#include <iosfwd>
#include <string>
#include <variant>

#include "exquad/rules/measure.hpp"

namespace exquad {

/// The derivative of some order at a point; order 0 is the value there.
struct PointDerivative {
    int order = 1;
    Expr at;

    friend bool operator==(const PointDerivative&, const PointDerivative&) = default;
};

/// The linear map I from functions to numbers that a rule approximates: an integral, or a
/// derivative at a point. Weights are derived from its moments, whichever it is.
class Functional {
  public:
    Functional(Measure measure) : kind_(std::move(measure)) {}
    Functional(PointDerivative derivative);

    /// Null if the functional is of the other kind.
    const Measure* as_measure() const { return std::get_if<Measure>(&kind_); }
    const PointDerivative* as_derivative() const { return std::get_if<PointDerivative>(&kind_); }
    /// Throws `DomainError` unless it is an integral.
    const Measure& measure() const;

    /// I(t^j).
    Expr moment(int j) const;
    /// As `Measure::to_string`, or "f''(0)".
    std::string to_string() const;

    friend bool operator==(const Functional&, const Functional&) = default;

  private:
    std::variant<Measure, PointDerivative> kind_;
};

std::ostream& operator<<(std::ostream& out, const Functional& functional);

}  // namespace exquad

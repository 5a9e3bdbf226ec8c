#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "calculus/taylor/integrand.hpp"

namespace exquad {

/// The values of a stretch's coordinate from one fraction to another.
struct Subinterval {
    Rational from = 0;
    Rational to = 1;

    Rational width() const { return to - from; }
    Rational middle() const { return (from + to) / 2; }
    std::array<Subinterval, 2> halves() const { return {{{from, middle()}, {middle(), to}}}; }
    /// About how many halvings of [0, 1] lead to its width.
    long depth() const;
};

/// An integrand along the line t = origin + scale × x. The scale may have either sign.
class Stretch {
  public:
    Stretch(Integrand f, const Expr& origin, const Expr& scale);

    const Integrand& integrand() const { return f_; }
    const Expr& origin() const { return origin_; }
    Expr position(const Rational& x) const { return origin_ + x * scale_; }

    /// t, at the precision of x.
    Ball argument(const Ball& x) const;
    Ball argument(const Rational& x, long precision) const;
    /// All the values of t on a subinterval.
    Ball arguments(const Subinterval& part, long precision) const;
    Ball length(const Subinterval& part, long precision) const;
    /// How many leading bits the values of t on the subinterval share.
    long resolution(const Subinterval& part) const;
    /// A precision that resolves the subinterval, and leaves the integrand some correct bits on it.
    long precision_for(const Subinterval& part) const;
    /// The Taylor coefficients in t over the subinterval.
    std::vector<Ball> bounds(const Subinterval& part, int order, long precision) const;
    /// The values of f there, by doubles alone.
    Region rough_values(const Subinterval& part) const;

    /// The text of a simple point very near the subinterval, or else of its middle.
    std::string place(const Subinterval& part) const;

  private:
    struct Line;

    std::optional<long> probe(const Subinterval& part, long precision) const;

    Integrand f_;
    Expr origin_;
    Expr scale_;
    std::shared_ptr<const Line> line_;
};

}  // namespace exquad

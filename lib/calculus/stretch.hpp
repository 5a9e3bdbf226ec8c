#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "calculus/taylor/integrand.hpp"

namespace exquad {

/// A part of a stretch, in fractions of the way along it.
struct Part {
    Rational from = 0;
    Rational to = 1;

    Rational width() const { return to - from; }
    Rational middle() const { return (from + to) / 2; }
    std::array<Part, 2> halves() const { return {Part{from, middle()}, Part{middle(), to}}; }
    /// About how many halvings led to it.
    long depth() const;
};

/// An integrand along an interval with constant ends.
class Stretch {
  public:
    Stretch(const Expr& f, const Expr& low, const Expr& high);
    /// The same, in terms of the distance from `start`, which may be either end. A ball can then
    /// begin exactly at the start, and so stay out of where f is undefined.
    static Stretch anchored(const Expr& f, const Expr& start, const Expr& end);

    const Expr& function() const { return function_; }
    bool is_anchored() const { return anchored_; }
    /// The t at this fraction of the way.
    Expr position(const Rational& fraction) const { return start_ + fraction * (end_ - start_); }

    const Integrand& integrand() const { return integrand_; }
    /// What the integrand takes at this fraction of the way.
    Ball argument(const Rational& fraction, long precision) const;
    Ball length(const Part& part, long precision) const;
    /// A precision that resolves the part, and leaves the integrand some correct bits on it.
    long precision_for(const Part& part) const;
    /// The Taylor coefficients over the part.
    std::vector<Ball> bounds(const Part& part, int order, long precision) const;

    /// The integral over the part, from the values of f there or from its growth at the anchor.
    Ball crude_integral(const Part& part, const Ball& values, long precision) const;

    /// An end, a simple fraction or a simple multiple of pi, within `margin` of the part.
    std::optional<Expr> landmark(const Part& part, const Rational& margin) const;
    /// "t = 1/3" or "t = 1.414213562", for a message.
    std::string place(const Part& part) const;

  private:
    Stretch(Expr f, Expr start, Expr end, bool anchored);
    std::optional<long> probe(const Part& part, long precision) const;

    Expr function_;
    Expr start_;
    Expr end_;
    bool anchored_;
    Expr origin_;
    Expr length_;
    Integrand integrand_;
    /// False if no precision gives f a correct bit, as when it is zero in disguise.
    bool answers_to_precision_;
};

}  // namespace exquad

#pragma once

#include "orthogonal/classical/end_points.hpp"
#include "orthogonal/pearson.hpp"

namespace exquad {

/// Which ends of the interval are nodes: none for Gauss's rule, one for Radau's, both for
/// Lobatto's.
struct FixedNodes {
    bool low = false;
    bool high = false;

    int count() const { return static_cast<int>(low) + static_cast<int>(high); }
};

/// The Gauss, Radau or Lobatto rule of a classical weight. Nothing is computed until it is asked
/// for, and then all the points take linear time. Safe to use from several threads.
class ClassicalRule {
  public:
    /// A point at an end of the interval, or in the middle of a symmetric rule.
    struct RationalPoint {
        Rational node;
        RisingProduct weight;
    };

    /// `size` counts the fixed nodes too.
    ClassicalRule(const Pearson& weight, const Rational& mass, long size, FixedNodes fixed = {});

    long size() const { return size_; }
    /// The centre, if the weight and the rule are symmetric about one.
    std::optional<Rational> centre() const;
    /// Points are counted from 0, in ascending order.
    std::optional<RationalPoint> rational_point(long index) const;
    /// With about this many correct bits, unless the node is by chance very near 0.
    GaussPoint point(long index, long precision) const;
    /// The same for a run of points, on several threads.
    std::vector<GaussPoint> points(long first, long count, long precision) const;
    /// The integral less the rule's value, for the first power of t that the rule misses.
    RisingProduct first_error() const;

  private:
    /// The weight is a unit weight in u, where t = origin + scale × u. If it is symmetric, the rule
    /// is folded to half its size, and t = origin ± sqrt(scale × u).
    struct Frame {
        UnitWeight weight;
        Rational origin;
        Rational scale;
        bool is_folded = false;
        /// Of the rule in u.
        long size = 0;
        FixedNodes fixed;
    };

    static Frame plain_frame(const Pearson& weight, long size, FixedNodes fixed);
    static Frame folded(Frame frame);
    long unit_index(long index) const;
    RisingProduct end_weight(bool is_low) const;
    void prepare(long first, long count, long precision) const;

    long size_;
    Rational mass_;
    Frame plain_;
    Frame frame_;
    /// The weight of a free node is this, times its weight in the Gauss rule of the weight
    /// times phi, over phi: the product of its distances in u from the fixed nodes.
    Rational free_factor_;
    /// The free nodes nearer to u = 0, and those that are found from u = 1, in 1 - u.
    std::optional<EndPoints> from_low_;
    std::optional<EndPoints> from_high_;
};

}  // namespace exquad

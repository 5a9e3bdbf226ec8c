#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "numeric/rising.hpp"
#include "orthogonal/classical/equation.hpp"
#include "orthogonal/gauss_points.hpp"

namespace exquad {

/// The first points of a unit weight's Gauss rule, counted from u = 0. They are found when they are
/// asked for, and kept. Safe to use from several threads.
class EndPoints {
  public:
    /// At most `count` points will be asked for, of a rule of `size`.
    EndPoints(const UnitWeight& weight, long size, long count);
    ~EndPoints();

    long count() const { return count_; }
    /// Does the part of the work for the first `count` points that must be done in order.
    void prepare(long count, long precision) const;
    /// The weight has about this many correct bits. So has the node, even as a share of the gap to
    /// its neighbours.
    GaussPoint point(long index, long precision) const;

  private:
    class Marched;
    struct Refined;

    bool refines(long precision) const;
    Marched& marched(long precision) const;
    const Refined& refined(long precision) const;
    GaussPoint refine(long index, const Refined& level) const;

    ClassicalEquation equation_;
    long count_;
    /// A weight is this over sigma y'^2.
    RisingProduct christoffel_;
    mutable std::mutex mutex_;
    /// By their precision.
    mutable std::map<long, std::unique_ptr<Marched>> marched_;
    mutable std::map<long, std::unique_ptr<Refined>> refined_;
};

}  // namespace exquad

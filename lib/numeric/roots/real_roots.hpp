#pragma once

#include <memory>
#include <string>

#include "algebra/integer_polynomial.hpp"
#include "algebra/print_tree.hpp"
#include "numeric/balls/ball.hpp"
#include "support/lazy.hpp"

namespace exquad {

/// The real zeros of a square-free primitive polynomial: counted, ordered, and refined on demand.
/// Safe to use from several threads.
class RealRoots {
  public:
    explicit RealRoots(IntegerPolynomial polynomial) : polynomial_(std::move(polynomial)) {}
    virtual ~RealRoots() = default;

    const IntegerPolynomial& polynomial() const { return polynomial_; }
    /// The polynomial, written in t.
    const PrintTree& polynomial_tree() const;

    virtual std::size_t size() const = 0;
    /// The zero of this index, counted upward from 0, with about this many correct bits.
    virtual Ball enclose(std::size_t index, long precision) const = 0;

  private:
    IntegerPolynomial polynomial_;
    Lazy<PrintTree> tree_;
};

/// The real zeros of a square-free polynomial that has no rational zero. `guesses` only save time,
/// when every zero is real and near one of them.
std::shared_ptr<const RealRoots> isolate_roots(const IntegerPolynomial& p,
                                               const std::vector<double>& guesses = {});

}  // namespace exquad

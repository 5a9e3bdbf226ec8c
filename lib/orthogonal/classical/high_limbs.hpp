#pragma once

#include "numeric/balls/limbs.hpp"

namespace exquad {

/// The limbs of a number from a position up, as an operand for GMP. It copies nothing.
class HighLimbs {
  public:
    HighLimbs(const LimbView& x, long position) {
        const LimbView high = x.from(position);
        mpz_roinit_n(&view_, high.limbs, high.negative ? -high.size : high.size);
    }
    HighLimbs(const Integer& n, long position) : HighLimbs(LimbView::of(n), position) {}

    mpz_srcptr get() const { return &view_; }

  private:
    __mpz_struct view_{};
};

}  // namespace exquad

#include "numeric/balls/ball_polynomial.hpp"

#include <algorithm>

#include "support/execution.hpp"

namespace exquad {

Ball value_at(const BallPolynomial& p, const Ball& x) {
    Ball value;
    for (std::size_t k = p.size(); k-- > 0;) {
        value *= x;
        value += p[k];
    }
    return value;
}

void shift_argument(BallPolynomial& p, const Ball& shift, int wanted) {
    const int size = static_cast<int>(p.size());
    const bool by_one = (shift - 1).is_zero();
    for (int done = 0; done < std::min(size, wanted); ++done) {
        checkpoint();
        for (int k = size - 2; k >= done; --k) {
            if (by_one) {
                p[k] += p[k + 1];
            } else {
                p[k].add_product(p[k + 1], shift);
            }
        }
    }
    p.resize(std::min(size, wanted));
}

}  // namespace exquad

#include "numeric/fixed_point.hpp"

namespace exquad {

Ball fixed_point_value(const IntegerPolynomial& p, const Ball& x, long fraction_bits) {
    const int stride = p.has_parity() ? 2 : 1;
    const Integer factor = power(x.mantissa() << std::max(x.exponent(), 0L), stride);
    const long shift = std::max(-x.exponent(), 0L) * stride;
    Integer value;
    Integer scratch;
    for (int k = p.degree(); k >= 0; k -= stride) {
        scratch = value * factor;
        mpz_tdiv_q_2exp(value.get_mpz_t(), scratch.get_mpz_t(), shift);
        value += fraction_bits == 0 ? p[k] : scratch = p[k] << fraction_bits;
    }
    // Each step cuts less than one unit, which the later steps multiply by a power of x.
    const Magnitude growth = pow(std::max(x.magnitude(), Magnitude(1)), p.degree());
    const Ball even = Ball::dyadic(std::move(value), -fraction_bits, x.precision())
                          .widened(Magnitude(p.degree(), -fraction_bits) * growth);
    return stride == 2 && p.degree() % 2 == 1 ? even * x : even;
}

}  // namespace exquad

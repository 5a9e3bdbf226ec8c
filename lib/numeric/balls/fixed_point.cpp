#include "numeric/balls/fixed_point.hpp"

namespace exquad {
namespace {

/// n without its lowest limbs: a division toward zero that copies nothing.
mpz_srcptr high_limbs(mpz_t view, const Integer& n, long dropped) {
    const long kept = std::max(static_cast<long>(mpz_size(n.get_mpz_t())) - dropped, 0L);
    return mpz_roinit_n(view, mpz_limbs_read(n.get_mpz_t()) + (kept > 0 ? dropped : 0),
                        sgn(n) * kept);
}

}  // namespace

Ball fixed_point_value(const IntegerPolynomial& p, const Ball& x, long error_bits) {
    const int stride = p.has_parity() ? 2 : 1;
    // x^stride is `factor`, with `point` limbs after the point.
    const long point = std::max(limbs_to_hold(-x.exponent() * stride), 0L);
    const Integer factor = power(x.mantissa(), stride)
                           << (point * GMP_NUMB_BITS + x.exponent() * stride);
    // Each step cuts less than two units, which the later steps multiply by a power of x.
    const Magnitude units =
        Magnitude(2 * p.degree() + 2) * pow(std::max(x.magnitude(), Magnitude(1)), p.degree());
    const long fraction_limbs = limbs_to_hold(units.log2_upper() - error_bits);
    const long fraction_bits = fraction_limbs * GMP_NUMB_BITS;

    Integer value;
    Integer product;
    mpz_t term;
    mpz_t carried;
    for (int k = p.degree(); k >= 0; k -= stride) {
        product = value * factor;
        if (fraction_limbs > 0) value = p[k] << fraction_bits;
        mpz_add(value.get_mpz_t(), high_limbs(carried, product, point),
                fraction_limbs > 0 ? value.get_mpz_t() : high_limbs(term, p[k], -fraction_limbs));
    }
    const Ball even =
        Ball::dyadic(value, -fraction_bits, x.precision()).widened(units.scaled(-fraction_bits));
    return stride == 2 && p.degree() % 2 == 1 ? even * x : even;
}

}  // namespace exquad

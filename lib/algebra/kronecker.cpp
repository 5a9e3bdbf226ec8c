#include "algebra/kronecker.hpp"

#include "support/limits.hpp"

namespace exquad {
namespace {

/// The sum of |c| B^k over the terms c t^k whose coefficients have the given sign.
Integer pack_terms(const IntegerPolynomial& p, std::size_t limbs, int wanted_sign) {
    const auto size = static_cast<mp_size_t>(p.coefficients().size() * limbs);
    Integer packed;
    mp_limb_t* digit = mpz_limbs_write(packed.get_mpz_t(), size);
    std::fill_n(digit, size, 0);
    for (const Integer& c : p.coefficients()) {
        if (sgn(c) == wanted_sign) {
            std::copy_n(mpz_limbs_read(c.get_mpz_t()), mpz_size(c.get_mpz_t()), digit);
        }
        digit += limbs;
    }
    mpz_limbs_finish(packed.get_mpz_t(), size);
    return packed;
}

}  // namespace

Integer pack(const IntegerPolynomial& p, std::size_t limbs) {
    if (p.is_zero()) return 0;
    limits::polynomial_bits.check(static_cast<double>(limbs) * GMP_NUMB_BITS * (p.degree() + 1));
    return pack_terms(p, limbs, 1) - pack_terms(p, limbs, -1);
}

IntegerPolynomial unpack(const Integer& n, std::size_t limbs) {
    const std::span<const mp_limb_t> all(mpz_limbs_read(n.get_mpz_t()), mpz_size(n.get_mpz_t()));
    const long base_bits = static_cast<long>(limbs) * GMP_NUMB_BITS;
    const Integer base = Integer(1) << base_bits;
    std::vector<Integer> digits;
    bool carry = false;
    for (std::size_t start = 0; start < all.size() || carry; start += limbs) {
        Integer& digit = digits.emplace_back();
        if (start < all.size()) {
            const auto size = static_cast<mp_size_t>(std::min(limbs, all.size() - start));
            std::copy_n(&all[start], size, mpz_limbs_write(digit.get_mpz_t(), size));
            mpz_limbs_finish(digit.get_mpz_t(), size);
        }
        if (carry) ++digit;
        carry = bit_length(digit) >= base_bits;
        if (carry) digit -= base;
        if (n < 0) digit = -digit;
    }
    return IntegerPolynomial(std::move(digits));
}

}  // namespace exquad

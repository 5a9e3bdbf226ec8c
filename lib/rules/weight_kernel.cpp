// For x = p/q, the factor q·t - p divides omega, and so divides rho(t) - rho(x) over the integers.
// Hence rho(x) is an integer, and so is every partial sum of Horner's rule: each division by q is
// exact, and the numbers never grow past the size of rho's coefficients. All products are big by
// small, and each weight takes one gcd.
#include "rules/weight_kernel.hpp"

#include "support/limits.hpp"

namespace exquad {
namespace {

/// rho(x) for a zero x of omega. As many steps as fit in a word share one division:
/// value <- (value·p^m + sum of c_(k+j) p^j q^(m-j)) / q^m.
Integer value_at_zero(const IntegerPolynomial& rho, const Rational& x) {
    if (x.is_zero()) return rho.coefficient(0);
    const Integer& p = x.numerator();
    const Integer& q = x.denominator();
    std::vector<Integer> mixed_powers{q, p};
    while (std::ssize(mixed_powers) <= std::min(rho.degree(), GMP_NUMB_BITS) &&
           std::max(bit_length(Integer(mixed_powers.front() * q)),
                    bit_length(Integer(mixed_powers.back() * p))) <= GMP_NUMB_BITS) {
        const Integer highest = mixed_powers.back() * p;
        for (Integer& product : mixed_powers) product *= q;
        mixed_powers.push_back(highest);
    }
    const int block = static_cast<int>(mixed_powers.size()) - 1;
    Integer value;
    for (int k = std::max(rho.degree(), 0) / block * block; k >= 0; k -= block) {
        value *= mixed_powers.back();
        for (int j = 0; j < block && k + j <= rho.degree(); ++j) {
            add_product(value, rho[k + j], mixed_powers[j]);
        }
        mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), mixed_powers.front().get_mpz_t());
    }
    return value;
}

/// The product over the other nodes r/s of s·p - r·q, which is q^(n-2) omega'(p/q).
Integer product_of_gaps(std::span<const Rational> nodes, const Rational& x) {
    constexpr std::size_t direct_nodes = 64;
    if (nodes.size() > direct_nodes) {
        const std::size_t half = nodes.size() / 2;
        return product_of_gaps(nodes.first(half), x) * product_of_gaps(nodes.subspan(half), x);
    }
    Integer product = 1;
    Integer gap;
    for (const Rational& other : nodes) {
        gap = x.numerator() * other.denominator();
        mpz_submul(gap.get_mpz_t(), other.numerator().get_mpz_t(), x.denominator().get_mpz_t());
        if (gap != 0) product *= gap;
    }
    return product;
}

/// x × q^exponent. A gcd with the whole power would cost more than all the rest of a weight, so the
/// power meets the denominator a few words at a time, for as long as they share a factor.
Rational times_power(const Rational& x, const Integer& q, long exponent) {
    const long chunk = std::max(1L, 4 * GMP_NUMB_BITS / bit_length(q));
    Integer denominator = x.denominator();
    Integer kept = 1;
    while (exponent > 0) {
        const long taken = std::min(chunk, exponent);
        const Integer part = power(q, taken);
        const Integer common = gcd(denominator, part);
        if (common == 1) break;
        denominator = exact_quotient(denominator, common);
        kept *= exact_quotient(part, common);
        exponent -= taken;
    }
    return coprime_fraction(x.numerator() * (kept * power(q, exponent)), std::move(denominator));
}

void check_result_size(std::span<const Rational> nodes) {
    double bits = 0;
    for (const Rational& x : nodes) bits += static_cast<double>(bit_length(x));
    limits::number_bits.check(bits);
    limits::weight_bits.check(2 * bits * static_cast<double>(nodes.size()));
}

}  // namespace

IntegerPolynomial associated_polynomial(const IntegerPolynomial& omega, const Cleared& moments) {
    const int n = omega.degree();
    const IntegerPolynomial reversed(
        std::vector<Integer>(moments.numerators.rend() - n, moments.numerators.rend()));
    const IntegerPolynomial product = multiply(omega, reversed);
    const std::vector<Integer>& c = product.coefficients();
    return IntegerPolynomial(
        std::vector<Integer>(c.begin() + std::min(n, product.degree() + 1), c.end()));
}

IntegerPolynomial integer_node_polynomial(std::span<const Rational> nodes) {
    std::vector<IntegerPolynomial> factors;
    for (const Rational& x : nodes) factors.push_back(linear_factor(x));
    return multiply_all(factors);
}

std::vector<Rational> interpolatory_weights(std::span<const Rational> nodes,
                                            std::span<const Rational> moments) {
    check_result_size(nodes);
    const Cleared cleared = clear_denominators(moments);
    const IntegerPolynomial rho = associated_polynomial(integer_node_polynomial(nodes), cleared);
    return parallel_map(nodes.size(), [&](std::size_t i) {
        const Integer& q = nodes[i].denominator();
        const Rational quotient(exact_quotient(value_at_zero(rho, nodes[i]), q),
                                cleared.denominator * product_of_gaps(nodes, nodes[i]));
        return times_power(quotient, q, std::ssize(nodes) - 1);
    });
}

// In u = t^2 the nodes ±x are one node, and the moments are the even ones.
std::vector<Rational> symmetric_weights(std::span<const Rational> nodes,
                                        std::span<const Rational> moments) {
    const std::size_t negative = nodes.size() / 2;
    std::vector<Rational> squares;
    std::vector<Rational> even_moments;
    for (const Rational& x : nodes.subspan(negative)) {
        even_moments.push_back(moments[2 * squares.size()]);
        squares.push_back(x * x);
    }
    const std::vector<Rational> pairs = interpolatory_weights(squares, even_moments);
    std::vector<Rational> weights(nodes.size());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        weights[negative + i] = squares[i].is_zero() ? pairs[i] : pairs[i] / 2;
        weights[pairs.size() - 1 - i] = weights[negative + i];
    }
    return weights;
}

}  // namespace exquad

// The weight at x is rho(x) / omega'(x), where both are integers. Each of the two has a general
// method, here and in node_gaps.hpp, and a quicker one for short nodes.
#include "rules/forms/fraction_weights.hpp"

#include <array>

#include "algebra/fractions/cofactor_integrals.hpp"
#include "algebra/fractions/factored_gaps.hpp"
#include "algebra/fractions/node_gaps.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

// From here on, a second thread and Kronecker products repay their overhead.
constexpr int many_nodes = 200;

/// rho(x) for a zero x = p/q of omega. The factor q·t - p divides omega, and so divides
/// rho(t) - rho(x) over the integers. Hence every partial sum of Horner's rule is an integer, and
/// each division by q is exact. As many steps as fit in a word share one division:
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

/// The polynomial whose coefficients are values[first], values[first + stride], ..., before `last`.
IntegerPolynomial slice(const std::vector<Integer>& values, int first, int last, int stride) {
    std::vector<Integer> taken;
    for (int k = first; k < last; k += stride) taken.push_back(values[k]);
    return IntegerPolynomial(std::move(taken));
}

void check_result_size(std::span<const Rational> nodes) {
    double bits = 0;
    for (const Rational& x : nodes) bits += static_cast<double>(bit_length(x));
    limits::number_bits.check(bits);
    limits::weight_bits.check(2 * bits * static_cast<double>(nodes.size()));
}

/// rho(p/q) / q at each node.
std::vector<Integer> weight_numerators(std::span<const Rational> nodes, const Cleared& moments) {
    if (auto quick = cofactor_integrals(nodes, moments.numerators)) return std::move(*quick);
    const IntegerPolynomial rho = associated_polynomial(integer_node_polynomial(nodes), moments);
    return parallel_map(nodes.size(), [&](std::size_t i) {
        return exact_quotient(value_at_zero(rho, nodes[i]), nodes[i].denominator());
    });
}

/// The weights at `nodes`, which are the fractions `bases` or their squares.
std::vector<Rational> weights_at(std::span<const Rational> nodes, std::span<const Rational> moments,
                                 std::span<const Rational> bases, FactoredGaps::Nodes kind) {
    check_result_size(nodes);
    const Cleared cleared = clear_denominators(moments);
    std::vector<Integer> tops = weight_numerators(nodes, cleared);
    if (const auto gaps = FactoredGaps::attempt(bases, kind, cleared.denominator)) {
        return parallel_map(nodes.size(),
                            [&](std::size_t i) { return gaps->divide(std::move(tops[i]), i); });
    }
    const NodeGaps gaps(nodes);
    return parallel_map(nodes.size(), [&](std::size_t i) {
        return gaps.divide(std::move(tops[i]), cleared.denominator, i);
    });
}

}  // namespace

// rho is the top half of omega × the reversed moments. It is found in two products that can run
// side by side: the even and odd parts of omega if the odd moments vanish, else its low and high
// parts.
IntegerPolynomial associated_polynomial(const IntegerPolynomial& omega, const Cleared& moments) {
    struct Piece {
        int omega_first;
        int omega_last;
        int reversed_first;
    };
    const int n = omega.degree();
    const std::vector<Integer> reversed(moments.numerators.rend() - n, moments.numerators.rend());
    const bool is_even = slice(moments.numerators, 1, n, 2).is_zero();
    const int stride = is_even ? 2 : 1;
    const int split = 2 * n / 3;  // The low part needs fewer moments, so it can be the longer.
    const std::array<Piece, 2> pieces =
        is_even ? std::array{Piece{0, n + 1, (n + 1) % 2}, Piece{1, n + 1, (n + 1) % 2}}
                : std::array{Piece{0, split, n - split}, Piece{split, n + 1, 0}};
    const std::vector<IntegerPolynomial> products = parallel_map(
        2,
        [&](std::size_t i) {
            return multiply(
                slice(omega.coefficients(), pieces[i].omega_first, pieces[i].omega_last, stride),
                slice(reversed, pieces[i].reversed_first, n, stride));
        },
        n >= many_nodes ? Start::at_once : Start::when_slow);
    std::vector<Integer> rho(n);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        for (int k = 0; k <= products[i].degree(); ++k) {
            const int power = pieces[i].omega_first + pieces[i].reversed_first + stride * k - n;
            if (power >= 0) rho[power] += products[i][k];
        }
    }
    return IntegerPolynomial(std::move(rho));
}

IntegerPolynomial integer_node_polynomial(std::span<const Rational> nodes) {
    const std::size_t half = nodes.size() / 2;
    if (std::ssize(nodes) >= many_nodes) {
        const std::vector<IntegerPolynomial> halves = parallel_map(
            2,
            [&](std::size_t i) {
                return integer_node_polynomial(i == 0 ? nodes.first(half) : nodes.subspan(half));
            },
            Start::at_once);
        return multiply(halves[0], halves[1]);
    }
    std::vector<Integer> c(nodes.size() + 1);
    c[0] = 1;
    for (std::size_t done = 0; done < nodes.size(); ++done) {
        checkpoint();
        const Integer opposite = -nodes[done].numerator();
        for (std::size_t k = done + 1; k > 0; --k) {
            c[k] *= opposite;
            add_product(c[k], c[k - 1], nodes[done].denominator());
        }
        c[0] *= opposite;
    }
    return IntegerPolynomial(std::move(c));
}

std::vector<Rational> interpolatory_weights(std::span<const Rational> nodes,
                                            std::span<const Rational> moments) {
    return weights_at(nodes, moments, nodes, FactoredGaps::Nodes::as_given);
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
    const std::vector<Rational> pairs =
        weights_at(squares, even_moments, nodes.subspan(negative), FactoredGaps::Nodes::squared);
    std::vector<Rational> weights(nodes.size());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        weights[negative + i] = squares[i].is_zero() ? pairs[i] : pairs[i] / 2;
        weights[pairs.size() - 1 - i] = weights[negative + i];
    }
    return weights;
}

}  // namespace exquad

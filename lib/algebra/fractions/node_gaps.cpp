#include "algebra/fractions/node_gaps.hpp"

#include <algorithm>
#include <limits>

namespace exquad {
namespace {

constexpr int half_word_bits = std::numeric_limits<long>::digits / 2;
// Nodes on a grid have few denominators, which share much: half of the bits of each product.
constexpr std::size_t most_grid_denominators = 48;

/// x × multiple, where the multiple divides a power of q. A gcd with all of it would cost more than
/// the rest of a weight, so it meets the denominator a few words at a time, while they share a
/// factor.
Rational times_divisor_of_power(const Rational& x, Integer multiple, const Integer& q) {
    const Integer chunk = power(q, std::max(1L, 4 * GMP_NUMB_BITS / bit_length(q)));
    Integer denominator = x.denominator();
    for (Integer common; (common = gcd(multiple, gcd(denominator, chunk))) != 1;) {
        denominator = exact_quotient(denominator, common);
        multiple = exact_quotient(multiple, common);
    }
    return coprime_fraction(x.numerator() * multiple, std::move(denominator));
}

}  // namespace

NodeGaps::NodeGaps(std::span<const Rational> nodes) : nodes_(nodes) {
    std::map<Integer, unsigned long> counts;
    for (const Rational& x : nodes) {
        ++counts[x.denominator()];
        if (std::max(bit_length(x.numerator()), bit_length(x.denominator())) <= half_word_bits) {
            words_.push_back({x.numerator().get_si(), x.denominator().get_si()});
        }
    }
    if (words_.size() < nodes.size()) words_.clear();
    if (counts.size() > most_grid_denominators) return;
    for (const auto& [q, own_count] : counts) {
        Integer& factor = known_factors_[q] = 1;
        for (const auto& [s, count] : counts)
            factor *= power(gcd(q, s), s == q ? count - 1 : count);
    }
}

Integer NodeGaps::product(std::size_t i, std::size_t first, std::size_t last) const {
    constexpr std::size_t most_in_a_row = 128;
    if (last - first > most_in_a_row) {
        const std::size_t middle = (first + last) / 2;
        return product(i, first, middle) * product(i, middle, last);
    }
    Integer result = 1;
    long batch = 1;
    for (std::size_t j = first; j < last; ++j) {
        if (j == i) continue;
        if (words_.empty()) {
            result *= nodes_[i].numerator() * nodes_[j].denominator() -
                      nodes_[j].numerator() * nodes_[i].denominator();
            continue;
        }
        const long gap = words_[i].numerator * words_[j].denominator -
                         words_[j].numerator * words_[i].denominator;
        long longer = 0;
        const bool is_full = __builtin_mul_overflow(batch, gap, &longer);
        if (is_full) result *= batch;
        batch = is_full ? gap : longer;
    }
    return result * batch;
}

Rational NodeGaps::divide(Integer top, const Integer& bottom, std::size_t i) const {
    const Integer& q = nodes_[i].denominator();
    Integer gaps = product(i, 0, nodes_.size());
    Integer q_power = power(q, nodes_.size() - 1);
    if (const auto known = known_factors_.find(q); known != known_factors_.end()) {
        gaps = exact_quotient(gaps, known->second);
        q_power = exact_quotient(q_power, known->second);
    }
    return times_divisor_of_power(Rational(std::move(top), bottom * gaps), std::move(q_power), q);
}

}  // namespace exquad

// With n nodes p/q, omega'(p/q) is the product of p·s - r·q over the other nodes r/s, divided by
// q^(n-2). On a grid of step 1/L, with nodes a/L, it is also the product of a - b over the other
// nodes b/L, times the product of all denominators, over L^(n-1); and those gaps are smaller. The
// gap between two squares is a sum times a difference.
#include "algebra/fractions/factored_gaps.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace exquad {
namespace {

/// The table then takes 16 MB.
constexpr long largest_gap = 1L << 22;
/// Each node looks at every prime, which past this many numbers for each node costs more than a
/// gcd.
constexpr long numbers_per_node = 600;
/// GMP finds remainders fastest by a word with two bits to spare.
constexpr mp_limb_t largest_word = mp_limb_t{1} << 62;

struct PrimePower {
    mp_limb_t prime;
    int exponent;
};

/// Multiplies a word by up to `count` factors of a prime, and returns how many had room.
int pack_word(mp_limb_t& word, mp_limb_t prime, int count) {
    int packed = 0;
    for (; packed < count && __uint128_t{word} * prime < largest_word; ++packed) word *= prime;
    return packed;
}

Integer product_of_powers(const std::vector<PrimePower>& powers) {
    Integer product = 1;
    mp_limb_t word = 1;
    for (auto [prime, exponent] : powers) {
        while ((exponent -= pack_word(word, prime, exponent)) > 0)
            product *= std::exchange(word, 1);
    }
    return product * word;
}

/// Divides `top` by as much of each power as it holds, and returns what is left of the powers.
std::vector<PrimePower> cancel_powers(Integer& top, std::vector<PrimePower> open) {
    std::vector<PrimePower> left;
    left.reserve(open.size());
    std::vector<int> tried;
    // Most primes do not divide it even once, and those that do are tried more boldly each round.
    for (int boldness = 1; !open.empty(); boldness = std::min(4 * boldness, GMP_NUMB_BITS)) {
        std::size_t still_open = 0;
        for (std::size_t next = 0; next < open.size();) {
            mp_limb_t word = 1;
            tried.clear();
            for (std::size_t k = next; k < open.size(); ++k) {
                const int packed =
                    pack_word(word, open[k].prime, std::min(open[k].exponent, boldness));
                if (packed == 0) break;
                tried.push_back(packed);
            }
            mp_limb_t remainder = mpz_tdiv_ui(top.get_mpz_t(), word);
            mp_limb_t common = 1;
            for (int count : tried) {
                PrimePower power = open[next++];
                for (; count > 0 && remainder % power.prime == 0; --count, --power.exponent) {
                    remainder /= power.prime;
                    common *= power.prime;
                }
                if (count > 0) left.push_back(power);
                if (count == 0 && power.exponent > 0) open[still_open++] = power;
            }
            if (common > 1) mpz_divexact_ui(top.get_mpz_t(), top.get_mpz_t(), common);
        }
        open.resize(still_open);
    }
    return left;
}

}  // namespace

std::optional<FactoredGaps> FactoredGaps::attempt(std::span<const Rational> nodes, Nodes kind,
                                                  const Integer& divisor) {
    const long count = std::ssize(nodes);
    const long most = std::min(largest_gap, numbers_per_node * count);
    long numerator = 1;
    long denominator = 1;
    long grid = 1;
    for (const Rational& x : nodes) {
        if (abs(x.numerator()) > most || x.denominator() > most) return std::nullopt;
        numerator = std::max(numerator, std::abs(x.numerator().get_si()));
        denominator = std::max(denominator, x.denominator().get_si());
        if (grid <= most) grid = std::lcm(grid, x.denominator().get_si());
    }
    // On a grid so coarse, its whole numbers give the smaller gaps.
    const bool on_grid = grid <= std::min(most, 2 * denominator);
    FactoredGaps gaps;
    gaps.power_ = kind == Nodes::squared ? 2 : 1;
    for (const Rational& x : nodes) {
        const Words own{x.numerator().get_si(), x.denominator().get_si()};
        gaps.denominators_.push_back(own.denominator);
        gaps.nodes_.push_back(on_grid ? Words{own.numerator * (grid / own.denominator), 1} : own);
        numerator = std::max(numerator, std::abs(gaps.nodes_.back().numerator));
    }
    const long bound = on_grid ? std::max(2 * numerator, grid) : 2 * numerator * denominator;
    if (bound > most) return std::nullopt;
    // The denominators of the classical moments have no prime above a few times their number.
    const long moment_bound = 4 * count;
    gaps.sieve(std::max(bound, moment_bound));

    gaps.shared_.resize(gaps.primes_.size());
    gaps.unfactored_ = divisor;
    for (std::size_t k = 0; k < gaps.primes_.size() && gaps.unfactored_ != 1; ++k) {
        gaps.shared_[k] =
            static_cast<int>(mpz_remove(gaps.unfactored_.get_mpz_t(), gaps.unfactored_.get_mpz_t(),
                                        Integer(gaps.primes_[k]).get_mpz_t()));
    }
    if (on_grid) {
        for (const long q : gaps.denominators_) gaps.multiply(gaps.shared_, q, gaps.power_);
        gaps.multiply(gaps.shared_, grid, gaps.power_ * static_cast<int>(1 - count));
    }
    return gaps;
}

// Each odd number is struck out once, by its least prime. It is entry number / 2.
void FactoredGaps::sieve(long bound) {
    primes_ = {2};
    splits_.resize(bound / 2 + 1);
    for (long n = 3; n <= bound; n += 2) {
        Split& own = splits_[n / 2];
        if (own.rest == 0) {
            own = {static_cast<std::uint32_t>(primes_.size()), 1};
            primes_.push_back(n);
        }
        for (std::uint32_t k = 1; k <= own.prime && static_cast<long>(primes_[k]) * n <= bound;
             ++k) {
            splits_[primes_[k] * n / 2] = {k, static_cast<std::uint32_t>(n)};
        }
    }
}

void FactoredGaps::multiply(Exponents& product, long factor, int exponent) const {
    auto rest = static_cast<unsigned long>(std::abs(factor));
    const int twos = std::countr_zero(rest);
    product[0] += twos * exponent;
    for (rest >>= twos; rest > 1; rest = splits_[rest / 2].rest) {
        product[splits_[rest / 2].prime] += exponent;
    }
}

Rational FactoredGaps::divide(Integer top, std::size_t i) const {
    if (top == 0) return {};
    const auto [p, q] = nodes_[i];
    Exponents exponents = shared_;
    multiply(exponents, q, power_ * (2 - static_cast<int>(nodes_.size())));
    multiply(exponents, denominators_[i], -power_);
    bool is_negative = false;
    for (std::size_t j = 0; j < nodes_.size(); ++j) {
        if (j == i) continue;
        const auto [r, s] = nodes_[j];
        multiply(exponents, p * s - r * q, 1);
        if (power_ == 2) multiply(exponents, p * s + r * q, 1);
        is_negative ^= power_ == 2 ? std::abs(p * s) < std::abs(r * q) : p * s < r * q;
    }
    // Few primes occur, in no pattern, so they are listed with no branch.
    std::vector<std::uint32_t> present(primes_.size());
    std::size_t count = 0;
    for (std::size_t k = 1; k < exponents.size(); ++k) {
        present[count] = static_cast<std::uint32_t>(k);
        count += static_cast<std::size_t>(exponents[k] != 0);
    }
    std::vector<PrimePower> above;
    std::vector<PrimePower> below;
    below.reserve(count);
    for (const std::uint32_t k : std::span(present).first(count)) {
        (exponents[k] < 0 ? above : below).push_back({primes_[k], std::abs(exponents[k])});
    }
    // Twos cancel by a shift.
    const auto top_twos = static_cast<long>(mpz_scan1(top.get_mpz_t(), 0));
    const long twos = top_twos - exponents[0];
    top >>= top_twos;
    const Integer bottom = product_of_powers(cancel_powers(top, std::move(below)));
    top *= product_of_powers(above);
    if (is_negative) top = -top;
    Rational quotient = coprime_fraction(top << std::max(twos, 0L), bottom << std::max(-twos, 0L));
    if (unfactored_ != 1) quotient /= unfactored_;
    return quotient;
}

}  // namespace exquad

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "algebra/integer.hpp"

namespace exquad {

/// Divides by omega'(x) with no gcd. That number is a product of the gaps between nodes, and where
/// these are small a table gives their prime factors. Only those primes can cancel, and one
/// division by a word tests several of them. `NodeGaps` does the same for any nodes.
class FactoredGaps {
  public:
    /// Whether the nodes of omega are the given fractions, or their squares.
    enum class Nodes { as_given, squared };

    /// Empty if the gaps are too large for a table to be worth making.
    static std::optional<FactoredGaps> attempt(std::span<const Rational> nodes, Nodes kind,
                                               const Integer& divisor);

    /// top × q / (divisor × omega'(p/q)) at node i, for the integer node polynomial omega.
    Rational divide(Integer top, std::size_t i) const;

  private:
    struct Words {
        long numerator;
        long denominator;
    };
    /// Of an odd number: the index of its least prime, and what is left without that.
    struct Split {
        std::uint32_t prime = 0;
        std::uint32_t rest = 0;
    };
    /// The exponent of each prime.
    using Exponents = std::vector<int>;

    FactoredGaps() = default;
    void sieve(long bound);
    void multiply(Exponents& product, long factor, int exponent) const;

    /// Nodes on a grid are kept as its whole numbers, over 1.
    std::vector<Words> nodes_;
    std::vector<long> denominators_;
    int power_ = 1;
    std::vector<mp_limb_t> primes_;
    std::vector<Split> splits_;
    /// What all nodes divide by: these powers of the primes, and a number with none of them.
    Exponents shared_;
    Integer unfactored_;
};

}  // namespace exquad

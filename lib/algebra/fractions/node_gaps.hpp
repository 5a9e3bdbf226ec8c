#pragma once

#include <map>
#include <span>
#include <vector>

#include "algebra/integer.hpp"

namespace exquad {

/// For each node x = p/q, the product of s·p - r·q over the other nodes r/s. That is q^(n-2)
/// omega'(x), for the integer node polynomial omega.
class NodeGaps {
  public:
    explicit NodeGaps(std::span<const Rational> nodes);

    /// top × q^(n-1) / (bottom × the product of the gaps at node i), in lowest terms.
    Rational divide(Integer top, const Integer& bottom, std::size_t i) const;

  private:
    struct Words {
        long numerator;
        long denominator;
    };

    Integer product(std::size_t i, std::size_t first, std::size_t last) const;

    std::span<const Rational> nodes_;
    /// The nodes again, if every gap fits in a word.
    std::vector<Words> words_;
    /// For a denominator q, a factor of both q^(n-1) and the product, where one is worth finding.
    std::map<Integer, Integer> known_factors_;
};

}  // namespace exquad

#include <doctest/doctest.h>

#include <set>

#include "algebra/fractions/cofactor_integrals.hpp"
#include "algebra/fractions/factored_gaps.hpp"
#include "algebra/random_values.hpp"
#include "rules/forms/fraction_weights.hpp"

using namespace exquad;

TEST_CASE("the tree of modified moments gives the values of rho") {
    RandomValues random(31);
    for (const int bits : {3, 4, 8, 15, 20, 30, 31, 60}) {
        for (const int bits_of_moments : {1, 63, 64, 200}) {
            std::vector<Rational> nodes =
                random.distinct_fractions(random.integer(1, std::min(2 * bits, 40)), bits);
            if (bits == 8)
                nodes.insert(nodes.end(),
                             {1, -1, 0, Rational((1L << 62) - 1), Rational(-1, (1L << 62) - 1)});
            Cleared moments{.numerators = {}, .denominator = 1};
            while (moments.numerators.size() < nodes.size())
                moments.numerators.push_back(random.big(bits_of_moments));
            const auto rho =
                associated_polynomial(integer_node_polynomial(nodes), moments).over<Rational>();
            const auto integrals = cofactor_integrals(nodes, moments.numerators);
            REQUIRE(integrals.has_value());
            for (std::size_t i = 0; i < nodes.size(); ++i) {
                REQUIRE((*integrals)[i] == rho(nodes[i]) / nodes[i].denominator());
            }
        }
    }
}

TEST_CASE("cancelling known primes gives the fraction that a gcd gives") {
    RandomValues random(32);
    for (int trial = 0; trial < 40; ++trial) {
        const bool squared = trial % 2 == 0;
        const int grid = trial % 4 < 2 ? random.integer(1, 60) : 0;
        std::set<Rational> distinct;
        for (int count = random.integer(1, 25); count > 0; --count) {
            distinct.emplace(random.integer(squared ? 0 : -17, 17),
                             grid > 0 ? grid : random.integer(1, 17));
        }
        const std::vector<Rational> bases(distinct.begin(), distinct.end());
        std::vector<Rational> nodes = bases;
        for (Rational& x : nodes) x = squared ? x * x : x;
        const Integer divisor = abs(random.big(trial + 1)) * 720;
        const auto gaps = FactoredGaps::attempt(
            bases, squared ? FactoredGaps::Nodes::squared : FactoredGaps::Nodes::as_given, divisor);
        REQUIRE(gaps.has_value());
        const auto slope = integer_node_polynomial(nodes).derivative().over<Rational>();
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const Integer top =
                random.big(70) * Integer(Integer::factorial(random.integer(0, 150)));
            REQUIRE(gaps->divide(top, i) ==
                    top / (divisor * slope(nodes[i])) * nodes[i].denominator());
        }
    }
}

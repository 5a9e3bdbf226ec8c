#pragma once

#include <set>

#include "algebra/integer_polynomial.hpp"
#include "algebra/multi_polynomial.hpp"
#include "seeded_integers.hpp"

namespace exquad {

/// Seeded values, the same with every standard library.
class RandomValues : public SeededIntegers<int> {
  public:
    using SeededIntegers::SeededIntegers;

    /// Of either sign, and exactly this many bits.
    Integer big(int bits) {
        Integer n = 1;
        for (int i = 1; i < bits; ++i) n = 2 * n + integer(0, 1);
        return integer(0, 1) == 0 ? n : Integer(-n);
    }

    Rational fraction(int bound = 20) {
        const int top = integer(-bound, bound);
        return {top, integer(1, bound)};
    }

    /// Ascending, with numerators and denominators of about this many bits.
    std::vector<Rational> distinct_fractions(int count, int bits) {
        std::set<Rational> values;
        while (std::ssize(values) < count) {
            const Integer top = big(integer(std::max(bits - 2, 1), bits + 1));
            values.emplace(top, big(integer(bits, bits + 1)));
        }
        return {values.begin(), values.end()};
    }

    Surd surd() {
        Surd sum = fraction();
        for (int roots = integer(0, 3); roots > 0; --roots) {
            const Rational coefficient = fraction();
            sum += coefficient * Surd::square_root(abs(fraction(12)));
        }
        return sum;
    }

    IntegerPolynomial integer_polynomial(int degree, int bits) {
        std::vector<Integer> c;
        for (int k = 0; k <= degree; ++k) {
            c.push_back(k < degree && integer(0, 4) == 0 ? Integer() : big(integer(1, bits)));
        }
        return IntegerPolynomial(std::move(c));
    }

    /// In x, y and z; never zero.
    MultiPolynomial polynomial(int terms) {
        MultiPolynomial sum;
        while (terms-- > 0 || sum.is_zero()) {
            MultiPolynomial term = Surd(fraction(5));
            for (int factors = integer(0, 2); factors > 0; --factors) {
                term *= MultiPolynomial(Variable::symbol({static_cast<char>('x' + integer(0, 2))}));
            }
            sum += term;
        }
        return sum;
    }
};

}  // namespace exquad

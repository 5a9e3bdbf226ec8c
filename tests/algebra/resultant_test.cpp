#include "algebra/resultant.hpp"

#include <doctest/doctest.h>

#include <random>

using namespace exquad;

TEST_CASE("a resultant is the product of the differences of the zeros") {
    const Variable x = Variable::symbol("x");
    const MultiPolynomial y(Variable::symbol("y"));
    std::mt19937 random(7);
    const auto small = [&] { return static_cast<int>(random() % 7) - 3; };
    for (int trial = 0; trial < 60; ++trial) {
        // lead × the product of x - zero, where each zero is linear in y.
        const auto draw = [&](const MultiPolynomial& lead, std::vector<MultiPolynomial>& zeros) {
            MultiPolynomial p = lead;
            for (unsigned left = random() % 5; left > 0; --left) {
                zeros.push_back(y * small());
                zeros.back() += small();
                p *= MultiPolynomial(x) - zeros.back();
            }
            return p;
        };
        std::vector<MultiPolynomial> first;
        std::vector<MultiPolynomial> second;
        const MultiPolynomial a = draw(y + 2, first);
        const MultiPolynomial b = draw(-3, second);
        MultiPolynomial expected =
            pow(y + 2, std::ssize(second)) * pow(MultiPolynomial(-3), std::ssize(first));
        for (const MultiPolynomial& p : first) {
            for (const MultiPolynomial& q : second) expected *= p - q;
        }
        CHECK(bool(resultant(a, b, x) == expected));
    }
}

TEST_CASE("a resultant survives remainders that drop several degrees") {
    const Variable name = Variable::symbol("x");
    const MultiPolynomial x(name);
    const MultiPolynomial p(Variable::symbol("p"));
    const MultiPolynomial q(Variable::symbol("q"));
    const MultiPolynomial quintic = pow(x, 5) + p * x + q;
    CHECK(bool(resultant(quintic, quintic.derivative(name), name) ==
               pow(p, 5) * 256 + pow(q, 4) * 3125));
}

TEST_CASE("the norm of x - sqrt(2) - sqrt(3) is its minimal polynomial") {
    const MultiPolynomial x(Variable::symbol("x"));
    CHECK(bool(norm(x - Surd::square_root(2) - Surd::square_root(3)) ==
               pow(x, 4) - pow(x, 2) * 10 + 1));
}

#include <doctest/doctest.h>

#include "algebra/printing.hpp"
#include "algebra/random_values.hpp"
#include "exquad/support/errors.hpp"

using namespace exquad;

TEST_CASE("decimals and fractions are read exactly") {
    CHECK(Rational::parse("0.1") == Rational(1, 10));
    CHECK(Rational::parse("-14/16").to_string() == "-7/8");
    CHECK(Rational::parse("1e-4") == Rational(1, 10000));
    CHECK(Rational::parse("+010.50E+1") == 105);
    CHECK(Rational::from_double(0.1) == Rational(Integer("3602879701896397"), Integer(1) << 55));
    for (const char* text : {"", ".", "1e", "1/", "1 2", "0x10", "--1"}) {
        CHECK_THROWS_AS(Rational::parse(text), InputError);
    }
    CHECK_THROWS_AS(Rational::parse("1/0"), DomainError);
    CHECK_THROWS_AS(Rational::parse("1e999999999999999999999"), LimitError);
    CHECK_THROWS_AS(pow(Rational(2), 1'000'000'000'000), LimitError);
}

TEST_CASE("integer rounding of fractions") {
    CHECK(floor(Rational(-7, 2)) == -4);
    CHECK(ceil(Rational(-7, 2)) == -3);
    CHECK(nearest_quotient(5, 2) == 2);
    CHECK(nearest_quotient(7, 2) == 4);
    CHECK(nearest_quotient(-5, 2) == -2);
    CHECK(nearest_quotient(-8, 3) == -3);
}

TEST_CASE("surds obey the field laws, and keep their canonical form") {
    RandomValues random(1);
    for (int round = 0; round < 100; ++round) {
        const Surd a = random.surd();
        const Surd b = random.surd();
        const Surd c = random.surd();
        CHECK((a * b) * c == a * (b * c));
        CHECK(a * (b + c) == a * b + a * c);
        CHECK((a - a).is_zero());
        if (!b.is_zero()) CHECK(a / b * b == a);
        CHECK(sign(a * b) == sign(a) * sign(b));
        Integer last = 1;
        for (const Surd product = a * b; const Surd::Term& term : product.roots()) {
            CHECK(term.radicand > std::exchange(last, term.radicand));
            CHECK(!term.coefficient.is_zero());
            for (const int p : {2, 3, 5, 7, 11}) CHECK(!divides(p * p, term.radicand));
        }
    }
}

TEST_CASE("square roots print in lowest terms") {
    CHECK(to_string(Surd::square_root(Rational(3, 5))) == "sqrt(15)/5");
    CHECK(to_string(1 - Surd::square_root(Rational(8, 9))) == "1 - 2*sqrt(2)/3");
    CHECK(to_string(Surd::square_root(0)) == "0");
    CHECK_THROWS_AS(Surd::square_root(-1), DomainError);
}

TEST_CASE("a square factor too large to find does not hide an equality") {
    const Integer p("1000000007");
    const Integer q("998244353");
    const Surd hidden = Surd::square_root(Integer(p * p * q));
    const Surd plain = Rational(p) * Surd::square_root(q);
    CHECK(hidden == plain);
    CHECK(hidden * plain == Rational(Integer(p * p * q)));
    const Surd sum = 1 + hidden + Surd::square_root(Integer(2 * q)) + Surd::square_root(2);
    CHECK(sum * sum.inverse() == 1);
}

TEST_CASE("signs of surds are exact however near zero") {
    // (sqrt(2) - 1)^200 is about 3e-77, and its two terms are about 2e76.
    Surd small = 1;
    for (int i = 0; i < 200; ++i) small *= Surd::square_root(2) - 1;
    CHECK(sign(small) == 1);
    CHECK(sign(small - pow(Rational(10), -76)) == -1);
    CHECK(sign(small - pow(Rational(10), -77)) == 1);
}

TEST_CASE("a square root of a square is denested") {
    const Surd root = Surd::square_root(3) - Surd::square_root(2);
    CHECK((denested_square_root(root * root) == root));
    CHECK(!denested_square_root(2 + Surd::square_root(2)));
}

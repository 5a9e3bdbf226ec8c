#include <doctest/doctest.h>

#include "algebra/multi_gcd.hpp"
#include "algebra/printing.hpp"
#include "algebra/random_values.hpp"
#include "exquad/support/errors.hpp"

using namespace exquad;

namespace {

MultiPolynomial named(const char* name) { return MultiPolynomial(Variable::symbol(name)); }

RationalFunction over(const MultiPolynomial& top, const MultiPolynomial& bottom) {
    return RationalFunction(top) / RationalFunction(bottom);
}

void check_canonical(const RationalFunction& f) {
    const auto& terms = f.numerator().terms();
    for (std::size_t i = 0; i < terms.size(); ++i) {
        CHECK(!terms[i].coefficient.is_zero());
        if (i > 0) CHECK(terms[i - 1].monomial > terms[i].monomial);
    }
    const MultiPolynomial bottom = expand(f.denominator());
    CHECK(gcd(f.numerator(), bottom) == 1);
    CHECK(split_factors(bottom) == f.denominator());
}

}  // namespace

TEST_CASE("rational functions obey the field laws, and keep their canonical form") {
    RandomValues random(8);
    const auto next = [&] {
        const MultiPolynomial top = random.polynomial(2);
        return over(top, random.polynomial(2));
    };
    for (int round = 0; round < 40; ++round) {
        const RationalFunction a = next();
        const RationalFunction b = next();
        const RationalFunction c = next();
        CHECK((a + b) + c == a + (b + c));
        CHECK(a * (b + c) == a * b + a * c);
        CHECK(a / b * b == a);
        CHECK(pow(a, -2) * a == a.inverse());
        check_canonical(a * b + c);
        check_canonical((a - b) / c);
    }
}

TEST_CASE("a planted common factor is found") {
    RandomValues random(9);
    for (int round = 0; round < 40; ++round) {
        const MultiPolynomial common = random.polynomial(3) + Surd::square_root(round % 3 + 1);
        const MultiPolynomial a = random.polynomial(3);
        CHECK(gcd(common * a, common * (a * named("x") + 1)) == common.monic());
    }
}

TEST_CASE("a value has one form, however it was written") {
    const MultiPolynomial x = named("x");
    const MultiPolynomial y = named("y");
    const MultiPolynomial root = Surd::square_root(2);
    CHECK(over(1, x * x - y * y) == over(1, x - y) * over(1, x + y));
    CHECK(over(1, x * x - 2) == over(1, x - root) * over(1, x + root));
    CHECK(over(x - root, x * x - 2) == over(1, x + root));
    CHECK(to_string(over(2, (x + 2 * y + 1) * (3 * x - y) * (x * x + 1) * (x * x + 1))) ==
          "2/((x^2 + 1)^2*(3*x - y)*(x + 2*y + 1))");
    CHECK_THROWS_AS(over(x, x - x), DomainError);
}

TEST_CASE("polynomials print by falling degree, with symbols in natural order") {
    CHECK(to_string(2 * named("t1") * named("t0") + Surd(Rational(2, 3))) == "2*t0*t1 + 2/3");
    CHECK(to_string(named("t10") - named("t2")) == "-t2 + t10");
    CHECK(to_string(over(-pow(named("h"), 2), 2 * named("k"))) == "-h^2/(2*k)");
}

TEST_CASE("dense and sparse products agree, and huge powers are refused") {
    const MultiPolynomial base = named("t") + Surd(Rational(1, 3));
    MultiPolynomial by_steps = 1;
    for (int i = 0; i < 40; ++i) by_steps *= base;
    CHECK(pow(base, 40) == by_steps);
    CHECK_THROWS_AS(pow(base, 1'000'000'000), LimitError);
    CHECK_THROWS_AS(pow(base + named("x") + named("y") + named("z"), 1000), LimitError);
}

TEST_CASE("the quick plain text is that of the print tree") {
    RandomValues random(31);
    for (int trial = 0; trial < 100; ++trial) {
        const MultiPolynomial top = random.polynomial(5) * (trial % 4 == 0 ? random.surd() : 1);
        const RationalFunction f = over(top, pow(random.polynomial(2), trial % 3));
        CHECK(to_string(f) == plain(print_tree(f)));
    }
}

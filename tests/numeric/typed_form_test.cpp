#include "numeric/expr/typed_form.hpp"

#include <doctest/doctest.h>

#include <random>

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"

using namespace exquad;

namespace {

/// The value at t, by carrying out the typed steps one at a time.
Expr replayed(const Expr& f, const Expr& t) {
    std::vector<Expr> results;
    const auto operand = [&](int index) { return index < 0 ? Expr() : results[index]; };
    for (const TypedStep& step : typed_steps(f)) {
        results.push_back(step.operation == TypedStep::Operation::value
                              ? subs(step.value, {symbol("t")}, {t})
                              : result_of(step, operand(step.first), operand(step.second)));
    }
    return results.back();
}

}  // namespace

TEST_CASE("a typed form keeps the gaps in a domain that the canonical form hides") {
    const Expr t = symbol("t");
    const Expr u = symbol("u");
    const Expr collapsed = pow(sqrt(t - 2), 2) - t;
    CHECK(collapsed.to_string() == "-2");
    CHECK(collapsed.is_constant());
    CHECK(typed_with(collapsed, integration_variable()));
    CHECK(!typed_with(canonical(collapsed), integration_variable()));
    for (const Expr& f : {collapsed, 0 * log(t - 2), 1 + exp(collapsed), (t - 1) / (t - 1),
                          subs(pow(sqrt(u), 2), {u}, {t - 2}), subs(u + 1, {u}, {collapsed}),
                          subs(pow(sqrt(t - u), u), {u}, {2}), max(collapsed, 0)}) {
        CHECK_THROWS_AS(replayed(f, 1), DomainError);
        CHECK(replayed(f, 3) == subs(f, {t}, {3}));
    }
    CHECK(!has_typed_form(subs(collapsed, {t}, {5})));
    CHECK(!has_typed_form(symbol("t0") * symbol("t1")));
}

TEST_CASE("typed and canonical forms agree on random formulas") {
    std::mt19937 random(11);
    const Expr t = symbol("t");
    for (int trial = 0; trial < 40; ++trial) {
        std::vector<Expr> pool{t, t + 1, Rational(2, 3)};
        for (int step = 0; step < 6; ++step) {
            const Expr a = pool[random() % pool.size()];
            const Expr b = pool[random() % pool.size()];
            const Expr results[] = {a + b,     a - b,      a * b,    a / (1 + b * b),
                                    -a,        abs(a - b), floor(a), min(a, b),
                                    max(a, b), signum(a),  ceil(b),  subs(a, {t}, {b})};
            pool.push_back(results[random() % std::size(results)]);
        }
        const Expr point = Rational(static_cast<int>(random() % 41) - 20, 7);
        CHECK(replayed(pool.back(), point) == subs(pool.back(), {t}, {point}));
    }
}

TEST_CASE("long chains neither overflow the stack nor grow without bound") {
    const Expr t = symbol("t");
    Expr chain = log(t) - log(t) + 1;
    for (int i = 0; i < 200'000; ++i) chain = -chain;
    CHECK(typed_steps(chain).size() > 200'000);
    for (int i = 0; i < 60'000; ++i) chain = -chain;
    CHECK(chain == 1);
    CHECK_THROWS_AS(typed_steps(chain), LimitError);

    Expr line = t;
    for (int i = 0; i < 10'000; ++i) line += 1;
    CHECK(typed_steps(line).size() < 10'000);
    CHECK(replayed(line, 5) == 10'005);

    Expr doubled = t;
    for (int i = 0; i < 100; ++i) doubled += doubled;
    CHECK(typed_steps(doubled).size() == 101);
}

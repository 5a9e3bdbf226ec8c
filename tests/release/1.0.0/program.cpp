// A program written against exquad 1.0.0. It must compile and print the same in every release.

#include <cmath>
#include <exquad/algebra/rational.hpp>
#include <exquad/exquad.hpp>
#include <exquad/io/audit.hpp>
#include <exquad/io/latex.hpp>
#include <exquad/io/plot.hpp>
#include <exquad/io/table.hpp>
#include <exquad/lang/display.hpp>
#include <exquad/lang/interpreter.hpp>
#include <exquad/lang/value.hpp>
#include <exquad/numeric/expr.hpp>
#include <exquad/numeric/rounding.hpp>
#include <exquad/numeric/solve.hpp>
#include <exquad/rules/combination.hpp>
#include <exquad/rules/families.hpp>
#include <exquad/rules/integrals.hpp>
#include <exquad/rules/measure.hpp>
#include <exquad/rules/newton.hpp>
#include <exquad/rules/peano.hpp>
#include <exquad/rules/rule.hpp>
#include <exquad/support/errors.hpp>
#include <exquad/support/settings.hpp>
#include <exquad/version.hpp>
#include <iostream>

using namespace exquad;

namespace {

template <class... Items>
void show(const Items&... items) {
    ((std::cout << items << "; "), ...) << '\n';
}

template <class Expected, class Action>
bool throws(const Action& action) {
    try {
        action();
    } catch (const Expected&) {
        return true;
    }
    return false;
}

void numbers() {
    const Rational x = Rational::parse("-0.875") + Rational(1, 3) * 2;
    show(x, x.numerator(), x.denominator(), x.is_integer(), x.is_zero(),
         Rational::from_double(0.25));
    const Integer below = floor(x);
    const Integer above = ceil(Rational(7, 2));
    show(below, above, sign(x), abs(x), pow(x, -2), x < 0, floor(2.5), ceil(2.5), floor({7, 2}));

    const Expr t = symbol("t");
    const Expr f = (t * t - 2) / (t + 1);
    show(f, derivative(f, t), subs(f, {t}, {sqrt(Expr(3))}), numerator(f), denominator(f));
    show(f.is_constant(), f.is_rational(), Value(f.symbols()), Value(coefficients(t * t - 2, t)));
    show(root(pow(t, 3) - 2, 1), gamma_function(Rational(1, 2)), abs(1 - pi()), sign(3 - pi()));
    const Expr u = Rational(1, 2);
    for (const Expr& y :
         {exp(u), log(u), sin(u), cos(u), tan(u), atan(u), sinh(u), cosh(u), tanh(u)}) {
        show(y, to_decimal(y, 25), to_decimal(y, 3, Rounding::down),
             to_decimal(y, 3, Rounding::up));
    }
    const auto [negative, digits, exponent] = to_decimals({-100 * pi()}, 5).front();
    show(negative, digits, exponent, to_double(pi()), rationalize(pi(), Rational(1, 1000000)));
    show(std::min(u, pi()), std::max(u, pi()), u < pi(), u == Rational(2, 4), u.to_rational());

    const Expr h = symbol("h");
    show(Value(solve(t * t - 2, t)), Value(solve({t + h - 3, t - h - 1}, {t, h})));
    show(Value(find_point(t * h + Rational(1, 3), {t, h}, -1)));
}

void measures() {
    const Interval on(0, 2);
    show(on, on.low(), on.high(), on.length(), on.midpoint(), on == Interval(0, 2));
    const Expr t = symbol("t");
    for (const Weight& weight :
         {Weight(), jacobi(Rational(1, 2), 0), chebyshev1(), chebyshev2(), laguerre(), laguerre(1),
          hermite(), normal(), log_weight(), polynomial_weight(1 + t * t)}) {
        const Measure measure(weight);
        show(measure, measure.weight(), measure.moment(2), measure.has_unit_weight(),
             measure.low().has_value(), measure.high().has_value(), latex(weight));
        show(Value(gauss(2, weight).weights()));
    }
    show(Value(gauss(2, moments({2, 0, Rational(2, 3), 0})).nodes()));
    show(Measure(on, jacobi(1, 0)).interval(), gauss(1, {on, jacobi(1, 0)}), Measure(on) == on);
}

void rules() {
    for (const Rule& q : {midpoint(),
                          trapezoid(),
                          simpson(Interval(0, 1)),
                          newton_cotes(5),
                          newton_cotes_open(3),
                          maclaurin(3),
                          adams_bashforth(3),
                          adams_moulton(3),
                          gauss(3),
                          radau(2, {}, Side::right),
                          lobatto(4),
                          kronrod(5),
                          patterson(3),
                          extend(simpson(), 2),
                          clenshaw_curtis(5),
                          fejer1(2),
                          fejer2(3),
                          symmetric({0, Rational(1, 2)}),
                          rule({-1, 0, 0, 1}),
                          rule({0, 1}, {}),
                          rule({0, 1}, Interval(0, 1)),
                          rule_with_weights({-1, 1}, {1, 1}),
                          composite(simpson(), 2)}) {
        show(q.name(), q, q.degree(), q.guaranteed_degree(), q.gamma(), q.sign(), q.moment(4));
        show(q.condition(), q.is_symmetric(), q.uses_derivatives(), q.panels(), q.base().name(),
             q.embedded().has_value(), q.measure());
    }
    for (const auto& [node, weight, order] : rule({0, 0, 1}).points()) show(node, weight, order);

    const Expr t = symbol("t");
    const Expr h = symbol("h");
    const Rule q = simpson();
    show(q.apply(1 / (2 + t)), q.apply_exactly([](const Expr& x) { return x * x; }),
         q.apply_in_double([](double x) { return std::cos(x); }));
    show(subs(rule({-h, h}), {h}, {1}) == trapezoid(), Value(symmetric_coefficients({0, 1})),
         Value(random_nodes(3, 2020)));
    show(Value(newton_basis({0, 1})), Value(newton_moments({0, 1})), Value(newton_system({0, 1})));

    const Rule a = midpoint();
    const Rule b = trapezoid();
    show(companions(a, b), combine(a, b) == q, mean(a, b) == (2 * a + b) / 3, a * 2 - a == -(-a));
    show(mean_coefficients(a, b)[0], least_squares(a, b)[1], Value(normal_equations(a, b)));
}

void errors() {
    const Rule q = simpson();
    for (const auto& [from, to, polynomial] : peano(q)) show(from, to, polynomial);
    show(Value(sign_changes(q, 2)), definite(q), error_constant(q), error_bound(q, 2));
    const ErrorTerm term = error_term(q);
    show(term, term.definite, term.order, term.constant, term.range, term.statement);

    const Expr f = exp(symbol("t"));
    const Decimal integral = integrate(f, {-1, 1}, 30);
    const Enclosure enclosure = enclose(q, f);
    const Bracket pair = bracket(midpoint(), trapezoid(), f);
    show(integral, enclosure.low.to_rational() <= integral.to_rational(),
         integral.to_rational() <= enclosure.high.to_rational(), pair.proved, pair.low, pair.high);
    show(throws<DomainError>([] { Rational(1, 0); }), throws<InputError>([] { rule({}); }),
         throws<LimitError>([] { to_decimal(pi(), 2000000000); }), throws<UndecidedError>([] {
             gauss(1, moments({1, 0})).degree();
         }),
         throws<FileError>([] { audit_file("no/such/file"); }), throws<Error>([] { gauss(0); }));
}

void tables() {
    const TableOptions options{.format = parse_table_format("c"),
                               .digits = std::nullopt,
                               .type = parse_float_type("float"),
                               .half = true,
                               .embedded = true,
                               .name = "k",
                               .code = "kronrod(5)"};
    show(format_table(kronrod(5), options), format_table(gauss(2)));
    show(format_table(gauss(2), {TableFormat::csv, 5}),
         table_format_of("a.rs") == TableFormat::rust);
    show(throws<FileError>(
        [] { write_table(gauss(2), "no/such/file", {.type = FloatType::binary128}); }));

    const Audit audit = audit_table(
        "-0.774596669241483 0.555555555555556\n0 0.888888881888889\n"
        "0.774596669241483 0.555555555555556\n",
        {.against = gauss(3), .strict = true});
    show(audit.passed(), audit.rule->name(), audit.measure, audit.points, audit.failures.empty(),
         *audit.corrected);
    for (const Discrepancy& wrong : audit.discrepancies) {
        show(wrong.file, wrong.line, wrong.column, wrong.found, wrong.right, wrong.digit,
             wrong.is_minor);
    }
    show(latex(sqrt(Expr(15)) / 5), latex(to_decimal(1 / pow(pi(), 20), 3)), latex(simpson()));
    for (const std::string& svg :
         {plot_rule(gauss(3), "G"), plot_kernel(simpson(), 2), plot_figure(1),
          plot_convergence({{gauss(2), "G"}}, exp(symbol("t")), {.most_panels = 4})}) {
        show(svg.find("<svg") != std::string::npos);
    }
}

void language() {
    Interpreter session;
    session.assign("n", 3);
    session.run("Q = gauss(n); weights(Q); N(pi, 5); 1 < 2; Q; hermite(); \"text\"",
                [](const Value& value) { show(static_cast<int>(value.kind()), value); });
    show(session.evaluate("Q").to_rule() == gauss(3), session.names().empty(),
         evaluate("[0, 1]").to_interval(), evaluate("1 - t").to_weight(),
         evaluate("[1, 2]").items()[1], evaluate("N(1/3, 2)").to_decimal(),
         evaluate("true").to_bool(), Value::text("a") == Value(1));
    try {
        evaluate("1 +\n 1/0", {"file", 7});
    } catch (const CodeError& error) {
        show(error.place().origin, error.place().line, error.place().column);
    }
    show(explain(simpson()), latex_of(evaluate("[[1, 2], [3, 1/4]]")), help("gauss").empty());

    int warnings = 0;
    std::atomic<bool> stop = false;
    const ScopedSettings settings(
        {.threads = 1, .stop = &stop, .on_warning = [&](std::string_view) { ++warnings; }});
    mean(simpson(), simpson());
    stop = true;
    show(warnings, ScopedSettings::current().threads,
         throws<Interrupted>([] { evaluate("gauss(50)").to_string(); }), version.starts_with("1."));
}

}  // namespace

int main() {
    try {
        numbers();
        measures();
        rules();
        errors();
        tables();
        language();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

#include <ostream>

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

WeightForm classical(std::string name, Pearson pair, const Expr& mass) {
    const Rational* fraction = as_rational(mass);
    WeightForm form{std::move(name),
                    WeightForm::Classical{std::move(pair), fraction != nullptr ? *fraction : 1}};
    if (fraction == nullptr) form.factor = mass;
    return form;
}

Weight on_the_real_line(WeightForm form) {
    form.low = form.high = std::nullopt;
    return WeightForm::wrap(std::move(form));
}

void require_integrable(const Rational& exponent, const std::string& weight) {
    if (exponent <= -1) {
        throw DomainError("the weight " + weight + " has no finite integral: its exponent " +
                          exponent.to_string() + " must be above -1");
    }
}

const Weight& unit_weight() {
    static const Weight unit = WeightForm::wrap(classical("1", {{1, 0, -1}, {0, -2}}, 2));
    return unit;
}

}  // namespace

Weight::Weight() : Weight(unit_weight()) {}

std::string Weight::to_string() const { return form_->name; }

std::ostream& operator<<(std::ostream& out, const Weight& weight) {
    return out << weight.to_string();
}

Weight jacobi(const Rational& a, const Rational& b) {
    if (a.is_zero() && b.is_zero()) return {};
    std::string name = "jacobi(" + a.to_string() + ", " + b.to_string() + ')';
    require_integrable(std::min(a, b), name);
    if (a == b && abs(a) == Rational(1, 2)) name = sign(a) < 0 ? "chebyshev1()" : "chebyshev2()";
    const Expr beta = gamma_function(a + 1) * gamma_function(b + 1) / gamma_function(a + b + 2);
    return WeightForm::wrap(classical(std::move(name), {{1, 0, -1}, {b - a, -a - b - 2}},
                                      pow(Expr(2), a + b + 1) * beta));
}

Weight chebyshev1() { return jacobi(Rational(-1, 2), Rational(-1, 2)); }

Weight chebyshev2() { return jacobi(Rational(1, 2), Rational(1, 2)); }

Weight laguerre(const Rational& a) {
    std::string name = "laguerre(" + (a.is_zero() ? "" : a.to_string()) + ')';
    require_integrable(a, name);
    WeightForm form = classical(std::move(name), {{0, 1}, {a + 1, -1}}, gamma_function(a + 1));
    form.low = 0;
    form.high = std::nullopt;
    return WeightForm::wrap(std::move(form));
}

Weight hermite() { return on_the_real_line(classical("hermite()", {{1}, {0, -2}}, sqrt(pi()))); }

Weight normal() { return on_the_real_line(classical("normal()", {{1}, {0, -1}}, 1)); }

Weight log_weight() { return WeightForm::wrap({"log_weight()", WeightForm::Logarithm{}, 0, 1}); }

Weight moments(const std::vector<Expr>& values) {
    if (values.empty())
        throw InputError("moments needs at least one moment, and the list is empty");
    const auto first = std::find_if_not(values.begin(), values.end(),
                                        [](const Expr& x) { return is_plain_zero(x); });
    if (first == values.end()) throw DomainError("moments that are all zero belong to no weight");
    const Expr factor = first->is_rational() ? 1 : first->is_constant() ? abs(*first) : *first;
    WeightForm::Given given;
    for (const Expr& value : values) {
        const Expr reduced = value / factor;
        if (!value.is_constant() || !reduced.is_rational()) {
            throw InputError("moments must be fractions, times one common constant such as pi; " +
                             brief_text(value) + " does not fit");
        }
        given.moments.push_back(reduced.to_rational());
    }
    return WeightForm::wrap(
        {"moments(" + list_text(values) + ')', std::move(given), -1, 1, factor});
}

Weight polynomial_weight(const Expr& polynomial) {
    std::optional<PolynomialOver<Rational>> density = as_rational_polynomial(polynomial);
    if (!density || (density->degree() > 0 && !depends_on(polynomial, integration_variable()))) {
        throw InputError("the weight " + brief_text(polynomial) +
                         " is not supported. A weight is one of jacobi(a, b), chebyshev1(), "
                         "chebyshev2(), laguerre(a), hermite(), normal(), log_weight(), "
                         "moments([...]), or a polynomial in t with rational coefficients");
    }
    if (density->is_zero()) throw DomainError("the weight is zero everywhere");
    if (same_form(polynomial, 1)) return {};
    return WeightForm::wrap({polynomial.to_string(), WeightForm::Density{std::move(*density)}});
}

}  // namespace exquad

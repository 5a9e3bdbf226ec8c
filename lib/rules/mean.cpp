// Sections 3 and 4 of the paper. Its formula (19) takes the moment of t^(m+1) to be 2/(m+2), which
// holds for odd m only; gamma, as used here, holds the true moment.
#include "exquad/rules/combination.hpp"
#include "exquad/support/errors.hpp"
#include "rules/forms/linear_combination.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {
namespace {

int common_degree(const Rule& a, const Rule& b) {
    if (a.degree() != b.degree()) {
        throw DomainError("the rules have unlike degrees, " + std::to_string(a.degree()) + " and " +
                          std::to_string(b.degree()) +
                          ", so their first errors are on different powers and cannot cancel");
    }
    return a.degree();
}

/// The coefficients that cancel the first errors; empty if those are equal.
std::optional<std::array<Expr, 2>> cancelling_coefficients(const Rule& a, const Rule& b) {
    common_degree(a, b);
    const Expr& first = RuleForm::of(a).first_error().value;
    const Expr& second = RuleForm::of(b).first_error().value;
    if (first == second) return std::nullopt;
    const Expr alpha = second / (second - first);
    return std::array<Expr, 2>{alpha, 1 - alpha};
}

std::string equal_mu(const Rule& a) {
    const int power = a.degree() + 1;
    return "both rules give mu = " + brief_text(a.moment(power)) + " on t^" + std::to_string(power);
}

}  // namespace

bool companions(const Rule& a, const Rule& b) {
    const auto [p, q] = on_one_functional(a, b);
    return p.degree() == q.degree() && p.sign() != q.sign();
}

Rule combine(const Rule& a, const Rule& b) {
    const auto [p, q] = on_one_functional(a, b);
    if (!cancelling_coefficients(p, q)) {
        throw DomainError(equal_mu(p) + ", so no combination of them has a higher degree");
    }
    return mean(p, q);
}

Rule mean(const Rule& a, const Rule& b) {
    const auto [p, q] = on_one_functional(a, b);
    const std::array<Expr, 2> c = mean_coefficients(p, q);
    return linear_combination({{c[0], p}, {c[1], q}});
}

std::array<Expr, 2> mean_coefficients(const Rule& a, const Rule& b) {
    const auto [p, q] = on_one_functional(a, b);
    if (const auto coefficients = cancelling_coefficients(p, q)) return *coefficients;
    warn(equal_mu(p) + ", so their mean is (A + B)/2 and the degree has not risen above " +
         std::to_string(p.degree()));
    return {Rational(1, 2), Rational(1, 2)};
}

std::vector<std::vector<Expr>> normal_equations(const Rule& a, const Rule& b) {
    const auto [p, q] = on_one_functional(a, b);
    const int count = common_degree(p, q) + 2;
    // The values of a, of b and of the integral on 1, t, ..., t^(m+1).
    std::vector<std::vector<Expr>> columns(3, reduced_moments(p.functional(), count));
    columns[0].back() -= RuleForm::of(p).first_error().value;
    columns[1].back() -= RuleForm::of(q).first_error().value;
    std::vector<std::vector<Expr>> rows(2, std::vector<Expr>(3));
    for (int i = 0; i < 2; ++i) {
        for (int k = 0; k < 3; ++k) {
            for (int j = 0; j < count; ++j) rows[i][k] += columns[i][j] * columns[k][j];
            rows[i][k] *= pow(mass_factor(p.functional()), 2);
        }
    }
    return rows;
}

std::array<Expr, 2> least_squares(const Rule& a, const Rule& b) {
    const std::vector<std::vector<Expr>> rows = normal_equations(a, b);
    const auto cross = [&](int i, int k) {
        return rows[0][i] * rows[1][k] - rows[0][k] * rows[1][i];
    };
    const Expr determinant = cross(0, 1);
    if (determinant == 0) {
        throw DomainError("the normal equations are singular" +
                          (a.gamma() == b.gamma() ? ": " + equal_mu(a) : std::string()) +
                          ", so many combinations fit equally well");
    }
    return {cross(2, 1) / determinant, cross(0, 2) / determinant};
}

}  // namespace exquad

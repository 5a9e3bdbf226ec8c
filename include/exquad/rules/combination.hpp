#pragma once

#include <array>
#include <vector>

#include "exquad/rules/rule.hpp"

// Rules combine only when they share a measure. Below, both must also have one degree m, and
// mu is a rule's value on t^(m+1).
namespace exquad {

Rule operator+(const Rule& a, const Rule& b);
Rule operator-(const Rule& a, const Rule& b);
Rule operator-(const Rule& q);
Rule operator*(const Expr& factor, const Rule& q);
Rule operator*(const Rule& q, const Expr& factor);
Rule operator/(const Rule& q, const Expr& divisor);

/// Whether the rules have one degree and opposite signs.
bool companions(const Rule& a, const Rule& b);
/// The combination of degree above m. Throws `DomainError` if the rules have equal mu.
Rule combine(const Rule& a, const Rule& b);
/// `combine`, except that equal mu gives (a + b) / 2 and a warning: the degree has not risen.
Rule mean(const Rule& a, const Rule& b);
/// The coefficients of a and b in their mean.
std::array<Expr, 2> mean_coefficients(const Rule& a, const Rule& b);
/// The normal equations for the best fit of alpha a + beta b to the moments up to t^(m+1): two
/// rows, each with its right side last.
std::vector<std::vector<Expr>> normal_equations(const Rule& a, const Rule& b);
/// Their solution (alpha, beta).
std::array<Expr, 2> least_squares(const Rule& a, const Rule& b);

}  // namespace exquad

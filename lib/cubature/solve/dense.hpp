#pragma once

#include <cstddef>
#include <optional>
#include <vector>

// Linear algebra in doubles. It only ever proposes: nothing here is proved.
namespace exquad::elements {

using Vector = std::vector<double>;
/// A list of rows.
using Matrix = std::vector<Vector>;

double dot(const Vector& a, const Vector& b);
double length(const Vector& v);
/// Adds factor × v to `sum`, which may be the shorter of the two.
void add_multiple(Vector& sum, double factor, const Vector& v);
Matrix transposed(const Matrix& a);

/// The lower triangle of the transpose of `a` times `a`.
Matrix gram_triangle(const Matrix& a);
/// Solves (a + shift) x = b by Cholesky's method, given the lower triangle of a symmetric matrix.
/// Empty unless a + shift is positive definite.
std::optional<Vector> solve_definite(Matrix a, double shift, Vector b);
/// Empty if a pivot is zero.
std::optional<Matrix> inverse(Matrix a);

/// Some rows of a matrix, each the farthest from the span of those before it.
struct RowChoice {
    std::vector<std::size_t> indices;
    /// An orthonormal basis of their span.
    Matrix basis;
};
/// Stops at `most` rows, or when all the others are within `negligible` of the span. If there are
/// `preferences`, a row's distance counts that many times over.
RowChoice independent_rows(Matrix rows, std::size_t most, double negligible = 0,
                           const Vector& preferences = {});

}  // namespace exquad::elements

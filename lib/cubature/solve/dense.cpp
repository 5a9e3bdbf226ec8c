#include "cubature/solve/dense.hpp"

#include <cmath>
#include <cstring>
#include <utility>

#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Two doubles that the processor handles at once, at any level of optimisation.
using Lanes [[gnu::vector_size(2 * sizeof(double))]] = double;

Lanes lanes_at(const double* first) {
    Lanes lanes;
    std::memcpy(&lanes, first, sizeof lanes);
    return lanes;
}

// Four sums side by side keep the processor busy, in an order that no compiler may change.
double dot_of_first(std::size_t count, const Vector& a, const Vector& b) {
    Lanes low{};
    Lanes high{};
    std::size_t i = 0;
    for (; i + 4 <= count; i += 4) {
        low += lanes_at(&a[i]) * lanes_at(&b[i]);
        high += lanes_at(&a[i + 2]) * lanes_at(&b[i + 2]);
    }
    double s0 = low[0];
    for (; i < count; ++i) s0 += a[i] * b[i];
    return (s0 + high[0]) + (low[1] + high[1]);
}

}  // namespace

double dot(const Vector& a, const Vector& b) { return dot_of_first(a.size(), a, b); }

double length(const Vector& v) { return std::sqrt(dot(v, v)); }

void add_multiple(Vector& sum, double factor, const Vector& v) {
    double* const to = sum.data();
    const double* const from = v.data();
    const std::size_t count = sum.size();
    std::size_t i = 0;
    for (; i + 4 <= count; i += 4) {
        const Lanes low = lanes_at(to + i) + factor * lanes_at(from + i);
        const Lanes high = lanes_at(to + i + 2) + factor * lanes_at(from + i + 2);
        std::memcpy(to + i, &low, sizeof low);
        std::memcpy(to + i + 2, &high, sizeof high);
    }
    for (; i < count; ++i) to[i] += factor * from[i];
}

Matrix transposed(const Matrix& a) {
    Matrix result(a.empty() ? 0 : a[0].size(), Vector(a.size()));
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < result.size(); ++j) result[j][i] = a[i][j];
    }
    return result;
}

Matrix gram_triangle(const Matrix& a) {
    const Matrix columns = transposed(a);
    Matrix gram(columns.size());
    for (std::size_t i = 0; i < gram.size(); ++i) {
        gram[i].resize(i + 1);
        for (std::size_t j = 0; j <= i; ++j) gram[i][j] = dot(columns[i], columns[j]);
    }
    return gram;
}

std::optional<Vector> solve_definite(Matrix a, double shift, Vector b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            a[i][j] = (a[i][j] - dot_of_first(j, a[i], a[j])) / a[j][j];
        }
        const double pivot = a[i][i] + shift - dot_of_first(i, a[i], a[i]);
        if (!(pivot > 0)) return std::nullopt;
        a[i][i] = std::sqrt(pivot);
        b[i] = (b[i] - dot_of_first(i, a[i], b)) / a[i][i];
    }
    for (std::size_t i = a.size(); i-- > 0;) {
        b[i] /= a[i][i];
        for (std::size_t j = 0; j < i; ++j) b[j] -= a[i][j] * b[i];
    }
    return b;
}

std::optional<Matrix> inverse(Matrix a) {
    const std::size_t n = a.size();
    Matrix result(n, Vector(n));
    for (std::size_t i = 0; i < n; ++i) result[i][i] = 1;
    const auto eliminate = [&](std::size_t row, std::size_t pivot) {
        const double factor = -a[row][pivot] / a[pivot][pivot];
        add_multiple(result[row], factor, result[pivot]);
        return factor;
    };
    for (std::size_t k = 0; k < n; ++k) {
        checkpoint();
        std::size_t best = k;
        for (std::size_t i = k; i < n; ++i) {
            if (std::abs(a[i][k]) > std::abs(a[best][k])) best = i;
        }
        if (!std::isnormal(a[best][k])) return std::nullopt;
        std::swap(a[k], a[best]);
        std::swap(result[k], result[best]);
        for (std::size_t i = k + 1; i < n; ++i) add_multiple(a[i], eliminate(i, k), a[k]);
    }
    for (std::size_t k = n; k-- > 0;) {
        checkpoint();
        for (std::size_t i = 0; i < k; ++i) eliminate(i, k);
        for (double& entry : result[k]) entry /= a[k][k];
    }
    return result;
}

RowChoice independent_rows(Matrix rows, std::size_t most, double negligible,
                           const Vector& preferences) {
    RowChoice choice;
    Vector distances;
    for (const Vector& row : rows) distances.push_back(length(row));
    while (choice.indices.size() < most) {
        checkpoint();
        std::size_t best = 0;
        double best_score = 0;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const double distance = distances[i];
            const double score = preferences.empty() ? distance : distance * preferences[i];
            if (distance > negligible && score > best_score) {
                best = i;
                best_score = score;
            }
        }
        if (best_score == 0) break;
        Vector unit = std::exchange(rows[best], {});
        // A second pass restores the orthogonality that cancellation has cost.
        for (const Vector& earlier : choice.basis) add_multiple(unit, -dot(unit, earlier), earlier);
        const double size = length(unit);
        for (double& entry : unit) entry /= size;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            add_multiple(rows[i], -dot(rows[i], unit), unit);
            distances[i] = length(rows[i]);
        }
        choice.indices.push_back(best);
        choice.basis.push_back(std::move(unit));
    }
    return choice;
}

}  // namespace exquad::elements

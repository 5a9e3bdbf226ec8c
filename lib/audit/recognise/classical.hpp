#pragma once

#include <optional>
#include <vector>

#include "audit/judge/entries.hpp"
#include "orthogonal/rough.hpp"

// The weights that a table may be for, guessed in floating point.
namespace exquad::auditing {

/// Orthogonal polynomials, by the family and the parameters of their weight.
struct Classical {
    enum class Kind { jacobi, laguerre, hermite, normal };

    Kind kind = Kind::jacobi;
    double a = 0;
    double b = 0;

    /// The first n terms, which define the Gauss rule of n points, for a weight of mass 1.
    Recurrence<double> recurrence(int n) const;
    friend bool operator==(const Classical&, const Classical&) = default;
};

struct WeightGuess {
    /// On [-1, 1] if it is movable.
    Measure measure;
    /// Whether the weight is carried along to any interval.
    bool is_movable = true;
    std::optional<Classical> polynomials = Classical();
    /// Whether the table's moments agree with it closely. Other guesses are worth only a cheap try.
    bool is_likely = true;
    /// The parameters that were made to fit the table.
    int parameters = 0;

    bool is_logarithm() const { return is_movable && !polynomials; }
    /// The logarithm counts among Jacobi's weights, which are also on a bounded interval.
    Classical::Kind kind() const { return polynomials.value_or(Classical()).kind; }
};

/// Chebyshev's, Hermite's and Laguerre's weights.
std::vector<WeightGuess> common_weights();
/// -log(t), which has no classical polynomials.
WeightGuess logarithm_guess(bool is_likely);
/// The other weights that the table's moments or nodes suggest, those that fit best first.
std::vector<WeightGuess> inferred_weights(const Table& table, const std::optional<Interval>& on);

}  // namespace exquad::auditing

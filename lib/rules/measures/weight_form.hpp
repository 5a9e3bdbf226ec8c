#pragma once

#include <variant>

#include "exquad/rules/measure.hpp"
#include "orthogonal/pearson.hpp"

namespace exquad {

/// The inside of a Weight. Its moments are `factor` times fractions, which are called reduced.
struct detail::WeightForm {
    struct Classical {
        Pearson pair;
        Rational mass;
    };
    struct Logarithm {};
    struct Density {
        PolynomialOver<Rational> polynomial;
    };
    struct Given {
        std::vector<Rational> moments;
    };

    /// Two weights are the same exactly when their names are.
    std::string name;
    std::variant<Classical, Logarithm, Density, Given> kind;
    /// The weight's own interval.
    std::optional<Expr> low = -1;
    std::optional<Expr> high = 1;
    Expr factor = 1;

    /// Whether the weight follows its interval under an affine map.
    bool is_carried() const {
        return std::holds_alternative<Classical>(kind) || std::holds_alternative<Logarithm>(kind);
    }

    static const WeightForm& of(const Weight& weight) { return *weight.form_; }
    static const WeightForm& of(const Measure& measure) { return of(measure.weight()); }
    static Weight wrap(WeightForm form) {
        return Weight(std::make_shared<const WeightForm>(std::move(form)));
    }
};

using detail::WeightForm;

}  // namespace exquad

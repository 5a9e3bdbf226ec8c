// Newton's method proposes a solution c of F(x) = 0, and Krawczyk's test proves it. Let C be any
// matrix, and X the box of radius r around c. If the rows of I - C F'(X) sum to at most 1/2 in
// absolute value, and |C F(c)| <= r/2, then x - C F(x) maps X into itself and contracts. So C is
// regular, F has exactly one zero in X, and any x in X is within 2 |C F(x)| of it.
//
// The same test shows that the equations are all that a rule of the degree must meet. They are its
// errors on invariant polynomials, which are independent since F' is regular, and as many as the
// dimension that Molien's theorem gives.
#include "cubature/proof/solution.hpp"

#include "exquad/support/errors.hpp"

namespace exquad::elements {

namespace {

Balls widened(Balls x, const Magnitude& radius) {
    for (Ball& entry : x) entry = entry.widened(radius);
    return x;
}

Balls box_around(const SquareSystem& system, long bits) {
    return widened(system.centre(), Magnitude::power_of_two(-bits));
}

}  // namespace

Solution::Solution(SquareSystem system, Proved proved)
    : system_(std::move(system)),
      box_bits_(proved.bits),
      box_(system_.with_held(box_around(system_, box_bits_), box_bits_)),
      cache_([this](long bits) { return improved(bits); }) {}

std::shared_ptr<const Solution> Solution::proved(SquareSystem system, long bits) {
    constexpr long word = SquareSystem::conditioning_bits;
    const long needed = system.precision_for(word / 2);
    if (bits < needed || bits > needed + word) bits = needed;
    if (!system.converge(bits) || !system.contracts_on(box_around(system, bits))) return nullptr;
    return std::make_shared<Solution>(std::move(system), Proved{bits});
}

std::shared_ptr<const Solution> Solution::near(std::shared_ptr<const MomentEquations> equations,
                                               const Candidate& candidate) {
    const auto system = SquareSystem::near(std::move(equations), candidate, {});
    return system ? of(*system) : nullptr;
}

std::shared_ptr<const Solution> Solution::of(const SquareSystem& system, long bits) {
    std::shared_ptr<const Solution> solution;
    const auto is_proved = [&](const SquareSystem& choice) {
        solution = proved(choice, bits);
        return solution != nullptr;
    };
    if (!is_proved(system)) system.chosen_again(is_proved);
    return solution;
}

Balls Solution::improved(long bits) const {
    const Balls x = system_.polished(bits);
    const Balls box = box_around(system_, box_bits_);
    for (std::size_t k = 0; k < rank(); ++k) {
        if (!box[k].contains(x[k])) throw InternalError("Newton's method left its box");
    }
    return system_.with_held(widened(x, largest(system_.step_at(x, bits)).scaled(1)), bits);
}

Balls Solution::residuals(long bits) const {
    const long precision = system_.precision_for(bits);
    return enclose_residuals(equations(), candidate().kinds, enclose(precision), precision);
}

}  // namespace exquad::elements

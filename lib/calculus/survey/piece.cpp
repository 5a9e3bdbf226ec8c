#include "calculus/survey/piece.hpp"

#include "algebra/integer.hpp"
#include "calculus/constants.hpp"

namespace exquad {

Subinterval Approach::octave(long depth) const {
    const Rational from = power_of_two(is_infinite() ? depth : -depth - 1);
    return {from, 2 * from};
}

std::string Approach::end_text() const {
    if (end.place) return place_text(*end.place);
    return stretch.position(1) > stretch.origin() ? "t = inf" : "t = -inf";
}

std::array<Approach, 2> sides_of(const Piece& piece, const Integrand& f) {
    const std::optional<Expr>& low = piece.low.place;
    const std::optional<Expr>& high = piece.high.place;
    if (low && high) {
        const Expr half = (*high - *low) / 2;
        return {{{{f, *low, half}, piece.low}, {{f, *high, -half}, piece.high}}};
    }
    const Stretch outward = low ? Stretch(f, *low, 1) : Stretch(f, *high, -1);
    return {{{outward, piece.low}, {outward, piece.high}}};
}

}  // namespace exquad

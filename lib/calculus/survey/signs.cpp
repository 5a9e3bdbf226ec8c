// The sign of a product, a power or an odd monotone function follows from those of its operands, so
// zeros are sought only in sums and the like. That makes the zero of (sqrt(2) t - 1)^2 a simple
// one.

#include "calculus/survey/signs.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "algebra/integer.hpp"
#include "calculus/constants.hpp"
#include "calculus/survey/zeros.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr long first_sample_bits = 128;
constexpr long last_sample_bits = 32'768;
constexpr int sampled_octaves = 24;
constexpr int samples_in_an_octave = 7;

/// The operands from whose signs that of the step follows.
std::vector<int> sign_factors(const Step& step) {
    using enum Step::Operation;
    if (step.operation == product || step.operation == quotient) return {step.first, step.second};
    constexpr std::array sign_keeping{Function::sinh,  Function::tanh, Function::atan,
                                      Function::asinh, Function::erf,  Function::abs};
    const bool keeps_sign = std::any_of(sign_keeping.begin(), sign_keeping.end(),
                                        [&](Function f) { return step.is_call_of(f); });
    if (keeps_sign || step.operation == copy || step.operation == negation ||
        step.operation == power) {
        return {step.first};
    }
    return {};
}

StepSign sign_from_factors(const Step& step, const std::vector<StepSign>& signs) {
    StepSign result{true, step.operation == Step::Operation::negation ? -1 : 1, true};
    for (const int factor : sign_factors(step)) {
        const StepSign& known = signs[factor];
        if (known.sign == 0) return known;
        result.sign =
            result.sign && known.sign ? std::optional(*result.sign * *known.sign) : std::nullopt;
        result.is_strict = result.is_strict && known.is_strict;
    }
    const bool is_even_or_root =
        step.operation == Step::Operation::power &&
        (!step.exponent.is_integer() || divides(2, step.exponent.numerator()));
    if (is_even_or_root || step.is_call_of(Function::abs)) result.sign = 1;
    return result;
}

/// What doubles show at one glance over the whole piece.
StepSign glanced_sign(const Piece& piece, int step) {
    outward::Range t;
    if (piece.low.place) t.low = outward::Range::of(enclose(*piece.low.place, 128)).low;
    if (piece.high.place) t.high = outward::Range::of(enclose(*piece.high.place, 128)).high;
    const Region values = piece.f.part(step).region(Region(t));
    if (values.sign() != 0) return {true, values.sign(), true};
    if (values.real_part().low >= 0) return {true, 1};
    return values.real_part().high <= 0 ? StepSign{true, -1} : StepSign{true};
}

/// `with_sign`, once any factors of the step have been examined.
std::vector<Piece> with_own_sign(Piece piece, int index) {
    const Step step = piece.f.steps()[index];
    StepSign& sign = piece.signs[index];
    if (sign.is_examined) return {piece};
    if (!sign_factors(step).empty()) {
        sign = sign_from_factors(step, piece.signs);
        return {piece};
    }
    const bool is_positive = step.is_call_of(Function::exp) || step.is_call_of(Function::cosh) ||
                             step.is_call_of(Function::erfc);
    sign = is_positive ? StepSign{true, 1, true} : glanced_sign(piece, index);
    if (sign.is_strict) return {piece};

    const std::optional<Expr> formula =
        piece.is_defined ? piece.f.part(index).formula() : std::nullopt;
    if (formula && formula->is_constant()) {
        const std::optional<int> known = quick_sign(*formula);
        sign = {true, known, known.has_value()};
        piece.f = piece.f.with_step(index, {.operation = Step::Operation::constant,
                                            .constants = {known == 0 ? 0 : *formula}});
        return {piece};
    }
    std::optional<std::vector<Piece>> parts = cut_at_level(piece, {index, 0});
    if (!parts) return {piece};
    for (Piece& part : *parts) {
        const auto value =
            value_inside(part, index, [](const Ball& x) { return !x.contains_zero(); });
        if (value) part.signs[index] = {true, value->sign().value_or(0), true};
    }
    return std::move(*parts);
}

}  // namespace

std::vector<Piece> with_sign(const Piece& piece, int step) {
    if (piece.signs[step].is_examined) return {piece};
    if (const StepSign glanced = glanced_sign(piece, step); glanced.is_strict) {
        std::vector<Piece> whole{piece};
        whole.front().signs[step] = glanced;
        return whole;
    }
    std::set<int> involved{step};
    for (auto next = involved.end(); next != involved.begin();) {
        const int i = *--next;
        if (piece.signs[i].is_examined) continue;
        for (const int factor : sign_factors(piece.f.steps()[i])) involved.insert(factor);
    }
    std::vector<Piece> pieces{piece};
    for (const int i : involved) {
        for (Piece& whole : std::exchange(pieces, {})) {
            for (Piece& part : with_own_sign(std::move(whole), i))
                pieces.push_back(std::move(part));
            limits::stretch_count.check(static_cast<double>(pieces.size()));
        }
    }
    return pieces;
}

std::optional<Ball> value_inside(const Piece& piece, int step,
                                 const std::function<bool(const Ball&)>& enough) {
    const Stretch stretch = sides_of(piece, piece.f.part(step)).front().stretch;
    for (long bits = first_sample_bits; bits <= last_sample_bits; bits *= 4) {
        Ball value = stretch.integrand().value(stretch.argument(1, bits));
        if (enough(value)) return value;
    }
    return std::nullopt;
}

std::optional<Expr> point_with_sign(const Piece& piece, int step, int sign) {
    const std::array<Approach, 2> sides = sides_of(piece, piece.f.part(step));
    for (int depth = 0; depth < sampled_octaves; ++depth) {
        for (const Approach& side : sides) {
            const Subinterval octave = side.octave(depth);
            const long precision = side.stretch.precision_for(octave);
            for (int k = samples_in_an_octave; k > 0; --k) {
                const Rational x = octave.from + octave.width() * k / samples_in_an_octave;
                const Ball value =
                    side.stretch.integrand().value(side.stretch.argument(x, precision));
                if (value.sign() == sign) return side.stretch.position(x);
            }
        }
    }
    return std::nullopt;
}

}  // namespace exquad

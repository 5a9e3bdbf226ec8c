// The steps of the integrand are examined in order. When a step's turn comes, all before it are
// analytic inside each piece, so its guard is too, and the piece can be cut at the guard's zeros.
// Between them the guard has one sign, which picks a branch or shows that the step is not real.

#include "calculus/survey/survey.hpp"

#include <algorithm>
#include <utility>

#include "algebra/integer.hpp"
#include "calculus/constants.hpp"
#include "calculus/ends/substitution.hpp"
#include "calculus/survey/signs.hpp"
#include "calculus/survey/zeros.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr long end_bits = 192;

[[noreturn]] void refuse_step(const Step& step, const std::string& near, const std::string& where) {
    const std::string name(step.name);
    const bool divides = step.operation == Step::Operation::quotient ||
                         (step.operation == Step::Operation::power && step.exponent.is_integer());
    const std::string cause = divides       ? "a divisor is zero"
                              : name == "^" ? "the base of a power is not positive"
                                            : "the argument of " + name + " is outside its domain";
    throw DomainError("the integrand is not real near " + near + ": " + cause + where);
}

[[noreturn]] void refuse_piece(const Step& step, const Piece& piece) {
    const std::array<Approach, 2> sides = sides_of(piece, piece.f);
    const bool high_is_boundary =
        !piece.low.place || (piece.low.facts.empty() && !piece.high.facts.empty());
    refuse_step(step, sides.at(high_is_boundary ? 1 : 0).end_text(),
                " from " + sides[0].end_text() + " to " + sides[1].end_text());
}

/// Judges a division, a root or a logarithm by the sign of its guard.
void check_domain(Piece& piece, int index) {
    const Step step = piece.f.steps()[index];
    const StepSign& guard = piece.signs[step.guard];
    const bool is_power = step.operation == Step::Operation::power;
    const bool allows_negative =
        is_power ? step.exponent.is_integer() : !step.is_call_of(Function::log);
    const bool allows_zero = is_power && step.exponent > 0;
    if (guard.sign == 0) {
        // A power with a formula for its exponent is held as exp(exponent × log(base)).
        if (!is_power && step.name == "^") {
            throw UndecidedError(
                "the base of a power is 0 on a whole interval, which exquad "
                "allows only if the exponent is a fraction");
        }
        if (!allows_zero) refuse_piece(step, piece);
        if (piece.is_defined) {
            piece.f = piece.f.with_step(index,
                                        {.operation = Step::Operation::constant, .constants = {0}});
        }
    } else if (guard.is_strict) {
        if (guard.sign == -1 && !allows_negative) refuse_piece(step, piece);
    } else if (guard.sign != 1 || !allows_zero) {
        piece.is_defined = false;
        if (allows_negative) return;
        if (const std::optional<Expr> t = point_with_sign(piece, step.guard, -1)) {
            refuse_step(step, place_text(*t), " there");
        }
    }
}

/// Cuts at the integers on both sides of a sample of the argument, and goes on in the parts that
/// lie beyond them. If some jump cannot be placed, the piece stays whole.
std::vector<Piece> with_floor_followed(const Piece& whole, int index) {
    const int argument = whole.f.steps()[index].guard;
    const Integrand g = whole.f.part(argument);
    if (const std::optional<Expr> formula = g.formula(); formula && formula->is_constant()) {
        Piece piece = whole;
        piece.f = piece.f.with_branch(index, floor(call(Function::floor, *formula).to_rational()));
        return {piece};
    }
    for (const Approach& side : sides_of(whole, g)) {
        const bool is_plain =
            side.end.place && g.value(enclose(*side.end.place, end_bits)).is_finite();
        if (!is_plain && !is_bounded_toward_end(side)) return {whole};
    }
    struct Task {
        Piece piece;
        /// Integers that the argument is known not to equal inside the piece.
        std::vector<Integer> avoided;
    };
    std::vector<Piece> done;
    for (std::vector<Task> pending{{whole, {}}}; !pending.empty();) {
        limits::stretch_count.check(static_cast<double>(done.size() + pending.size()));
        Task task = std::move(pending.back());
        pending.pop_back();
        const auto is_avoided = [&](const Integer& n) {
            return std::count(task.avoided.begin(), task.avoided.end(), n) > 0;
        };
        const auto nearest = [](const Ball& x) { return floor(x.upper()); };
        const std::optional<Ball> sample = value_inside(task.piece, argument, [&](const Ball& x) {
            return x.radius() < Magnitude(1, -2) &&
                   !(x.contains(Rational(nearest(x))) && is_avoided(nearest(x)));
        });
        if (!sample) return {whole};
        const Integer below = nearest(*sample);
        if (is_avoided(below) && is_avoided(below + 1)) {
            task.piece.f = task.piece.f.with_branch(index, below);
            done.push_back(std::move(task.piece));
            continue;
        }
        task.avoided.push_back(is_avoided(below) ? below + 1 : below);
        std::optional<std::vector<Piece>> parts =
            cut_at_level(task.piece, {argument, task.avoided.back()});
        if (!parts) return {whole};
        for (auto part = parts->rbegin(); part != parts->rend(); ++part) {
            pending.push_back({std::move(*part), task.avoided});
        }
    }
    return done;
}

std::vector<Piece> with_step_examined(const Piece& piece, int index) {
    const Step& step = piece.f.steps()[index];
    // Setting a branch drops steps, and with them the duty to show that they are defined.
    if (step.is_switch() && !piece.is_defined) return {piece};
    if (step.is_call_of(Function::floor)) return with_floor_followed(piece, index);
    std::vector<Piece> parts = with_sign(piece, step.guard);
    for (Piece& part : parts) {
        const StepSign& guard = part.signs[step.guard];
        if (!step.is_switch()) {
            check_domain(part, index);
        } else if (guard.sign && (guard.is_strict || !step.is_call_of(Function::sign))) {
            part.f = part.f.with_branch(index, *guard.sign);
        }
    }
    return parts;
}

bool is_analytic_at(const Integrand& f, const Cut& end) {
    return end.place && f.taylor(enclose(*end.place, end_bits), 1)[1].is_finite();
}

[[noreturn]] void refuse_divergent(const Approach& side, const std::string& integral) {
    throw DomainError(side.is_infinite() ? integral + " diverges toward " + side.end_text() +
                                               ": the integrand does not decay fast enough"
                                         : "the integrand cannot be bounded near " +
                                               side.end_text() + ": the integral diverges there");
}

/// A tail that is not analytic is summed by octaves, which reach where exponentials are out of
/// range.
bool can_be_summed(const Segment& tail) {
    constexpr long far_depth = 100;
    if (tail.has_own_method() || tail.behavior->is_analytic()) return true;
    const Stretch& stretch = tail.side.stretch;
    return !tail.behavior->oscillates() &&
           stretch.integrand()
               .value(stretch.argument(power_of_two(far_depth), end_bits))
               .is_finite();
}

/// For a tail that decays like a power of a logarithm, or has waves that change their frequency.
/// Empty unless another variable turns it into a tail that can be summed.
std::vector<Segment> substitutes_for(const Approach& side, const EndBehavior& behavior) {
    if (behavior.convergence(0) == EndBehavior::Convergence::diverges) return {};
    std::optional<SubstitutedTail> tail;
    std::vector<Segment> segments;
    try {
        if (behavior.oscillates()) tail = by_phase(side, behavior.depth());
        if (!tail && behavior.is_logarithmic()) tail = by_logarithm(side, behavior.depth());
        if (!tail) return {};
        segments = segments_of(survey(Integrand(tail->g), {tail->start}, {}));
    } catch (const DomainError&) {
        return {};  // Its message would name the wrong variable.
    } catch (const UndecidedError&) {
        return {};
    } catch (const LimitError&) {
        return {};
    }
    if (!can_be_summed(segments.back())) return {};
    for (Segment& near : segments_before(side, tail->depth)) segments.push_back(std::move(near));
    return segments;
}

/// At a finite end whose germ tells nothing, panels may still bound the integrand.
Segment singular_segment(const Approach& side) {
    Segment segment{side, EndBehavior::of(side)};
    if (!side.is_infinite() && (!segment.behavior || segment.behavior->convergence(0) ==
                                                         EndBehavior::Convergence::unknown)) {
        return {side};
    }
    if (!segment.behavior) {
        throw UndecidedError("no bound was found for the integrand toward " + side.end_text() +
                             ": it may have singular points without end, or no expansion in "
                             "powers, logarithms and exponentials; " +
                             limit_text(limits::end_terms));
    }
    if (segment.behavior->oscillates()) segment.waves = WavyTail::of(side);
    // The integral of the waves converges, so the rest decides.
    const std::optional<EndBehavior> of_rest =
        segment.waves ? EndBehavior::of(side_to_infinity(segment.waves->rest())) : std::nullopt;
    if (!of_rest) segment.waves.reset();
    if (!segment.waves) segment.substitutes = substitutes_for(side, *segment.behavior);
    if (!segment.substitutes.empty()) return segment;
    const EndBehavior& decisive = of_rest ? *of_rest : *segment.behavior;
    if (decisive.convergence(0) == EndBehavior::Convergence::oscillates && has_lasting_wave(side)) {
        refuse_divergent(side, "the integral");
    }
    require_convergence({side, decisive}, 0);
    return segment;
}

}  // namespace

std::vector<Piece> survey(const Integrand& f, const Cut& low, const Cut& high) {
    const std::vector<StepSign> signs(f.steps().size());
    std::vector<Piece> pieces{{f, low, high, signs}};
    if (!low.place && !high.place) pieces = {{f, low, {0}, signs}, {f, {0}, high, signs}};
    for (const int index : f.needed_steps()) {
        if (f.steps()[index].guard < 0) continue;
        for (const Piece& piece : std::exchange(pieces, {})) {
            for (Piece& part : with_step_examined(piece, index)) pieces.push_back(std::move(part));
            limits::stretch_count.check(static_cast<double>(pieces.size()));
        }
    }
    return pieces;
}

std::vector<Segment> segments_of(const std::vector<Piece>& pieces) {
    std::vector<Segment> segments;
    for (const Piece& piece : pieces) {
        const std::array is_plain{is_analytic_at(piece.f, piece.low),
                                  is_analytic_at(piece.f, piece.high)};
        if (is_plain[0] && is_plain[1]) {
            const Expr& low = *piece.low.place;
            segments.push_back({{{piece.f, low, *piece.high.place - low}, piece.low}});
            continue;
        }
        const std::array<Approach, 2> sides = sides_of(piece, piece.f);
        for (std::size_t i = 0; i < sides.size(); ++i) {
            segments.push_back(is_plain[i] ? Segment{sides[i]} : singular_segment(sides[i]));
        }
    }
    return segments;
}

std::vector<Segment> segments_of(const Stretch& stretch, const Subinterval& part) {
    const auto [low, high] = std::minmax({stretch.position(part.from), stretch.position(part.to)});
    return segments_of(survey(stretch.integrand(), {low}, {high}));
}

std::vector<Segment> segments_before(const Approach& side, long depth) {
    return segments_of(side.stretch, {1, power_of_two(side.is_infinite() ? depth : -depth)});
}

void require_convergence(const Segment& segment, int order) {
    using enum EndBehavior::Convergence;
    const EndBehavior::Convergence verdict = segment.behavior->convergence(order);
    if (verdict == absolute) return;
    const std::string end = segment.side.end_text();
    const std::string integral =
        order == 0 ? "the integral" : "the moment of order " + std::to_string(order);
    if (verdict == diverges) refuse_divergent(segment.side, integral);
    if (verdict == too_slow) {
        throw UndecidedError(integral + " converges toward " + end +
                             ", but only like a power of a logarithm: too slowly to be summed");
    }
    if (verdict == oscillates) {
        throw UndecidedError("the integrand oscillates toward " + end + ", and " + integral +
                             " was not proved to converge absolutely: one that converges only by "
                             "oscillation is refused, unless its waves have fixed frequencies");
    }
    throw UndecidedError(integral + " was not proved to converge or to diverge toward " + end +
                         ": " + limit_text(limits::end_terms));
}

}  // namespace exquad

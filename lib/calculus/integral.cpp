#include "calculus/integral.hpp"

#include <algorithm>
#include <utility>

#include "algebra/integer.hpp"
#include "calculus/constants.hpp"
#include "calculus/exact_integral.hpp"
#include "calculus/panels/plan.hpp"
#include "calculus/survey/signs.hpp"
#include "numeric/expr/typed_form.hpp"

namespace exquad {

namespace {

/// What panels are to sum, once the wavy tails are taken off, and the integral of those tails.
struct WithoutTails {
    std::vector<Segment> segments;
    Ball tails;

    WithoutTails(const std::vector<Segment>& whole, long bits) { add(whole, bits); }

  private:
    void add(const std::vector<Segment>& whole, long bits) {
        for (const Segment& segment : whole) {
            if (!segment.substitutes.empty()) {
                add(segment.substitutes, bits);
            } else if (const std::optional<WavyTail>& waves = segment.waves) {
                const long depth = std::max(waves->depth_for(bits), segment.behavior->depth());
                add(segments_before(segment.side, depth), bits);
                add(segments_of(survey(waves->rest(), {power_of_two(depth)}, {})), bits);
                tails += waves->integral_beyond(depth, bits);
            } else {
                segments.push_back(segment);
            }
        }
    }
};

}  // namespace

struct Integral::State {
    /// As it was typed.
    Expr f;
    Interval on;
    std::vector<Piece> pieces;
    std::vector<Segment> segments;
    /// About log2 of the integral of |f|.
    long size;
};

void require_numeric(const Interval& on) {
    const auto is_number = [](const std::optional<Expr>& end) {
        return !end || end->is_constant();
    };
    if (!is_number(on.finite_low()) || !is_number(on.finite_high())) {
        throw InputError("the ends of the interval must be numbers, and they are " +
                         on.to_string());
    }
}

Integral::Integral(const Expr& f, const Interval& on) {
    require_numeric(on);
    const auto cut = [](const std::optional<Expr>& end) {
        return end ? Cut{canonical(*end)} : Cut{};
    };
    std::vector<Piece> pieces =
        survey(Integrand(f, Form::typed), cut(on.finite_low()), cut(on.finite_high()));
    std::vector<Segment> segments = segments_of(pieces);
    // This bounds f on every panel, and so proves what the survey left in doubt.
    const long size = estimate_sizes(WithoutTails(segments, 0).segments, {}).front();
    state_ =
        std::make_shared<const State>(State{f, on, std::move(pieces), std::move(segments), size});
}

Magnitude Integral::size() const { return Magnitude(1, state_->size); }

Ball Integral::enclose(long bits) const {
    const WithoutTails parts(state_->segments, bits);
    return sum_panels(plan_panels(parts.segments, {}, {state_->size}, bits), {}).front() +
           parts.tails;
}

std::vector<Ball> Integral::moments(int count, long bits, const Rational& center) const {
    if (count < 1) return {};
    if (count == 1) return {enclose(bits)};
    require_moments(count);
    if (std::any_of(state_->segments.begin(), state_->segments.end(),
                    std::mem_fn(&Segment::has_own_method))) {
        std::vector<Ball> all{enclose(bits)};
        for (int k = 1; k < count; ++k)
            all.push_back(
                Integral(state_->f * pow(symbol("t") - center, k), state_->on).enclose(bits));
        return all;
    }
    const Powers powers{count, center};
    return sum_panels(
        plan_panels(state_->segments, powers, estimate_sizes(state_->segments, powers), bits),
        powers);
}

void Integral::require_moments(int count) const {
    for (const Segment& segment : state_->segments) {
        // Toward a finite end, each moment converges as the integral does.
        if (!segment.side.is_infinite() ||
            segment.behavior->convergence(count - 1) == EndBehavior::Convergence::absolute)
            continue;
        for (int order = 1; order < count; ++order) require_convergence(segment, order);
    }
}

SignOnInterval Integral::sign() const {
    std::optional<Expr> positive_at;
    std::optional<Expr> negative_at;
    std::optional<Piece> undecided;
    for (const Piece& whole : state_->pieces) {
        const int result = whole.f.result();
        for (const Piece& piece : with_sign(whole, result)) {
            const StepSign& known = piece.signs[result];
            if (!known.sign) undecided = piece;
            for (const int sign : {1, -1}) {
                std::optional<Expr>& example = sign > 0 ? positive_at : negative_at;
                if (example || known.sign.value_or(sign) != sign) continue;
                example = known.is_strict ? sides_of(piece, piece.f)[0].stretch.position(1)
                                          : point_with_sign(piece, result, sign);
                if (!example) undecided = undecided.value_or(piece);
            }
        }
        if (positive_at && negative_at) {
            return {std::nullopt, "it is positive at " + place_text(*positive_at) +
                                      " and negative at " + place_text(*negative_at)};
        }
    }
    if (undecided) {
        const std::array<Approach, 2> sides = sides_of(*undecided, undecided->f);
        throw UndecidedError("the function could not be shown to keep its sign from " +
                             sides[0].end_text() + " to " + sides[1].end_text());
    }
    return {positive_at ? 1 : negative_at ? -1 : 0, ""};
}

std::vector<Integral::Subinterval> Integral::parts() const {
    std::vector<Subinterval> all;
    for (const Piece& piece : state_->pieces) {
        all.push_back({piece.f.formula(), Interval::between(piece.low.place, piece.high.place)});
    }
    return all;
}

std::optional<Expr> Integral::exact_value() const {
    std::optional<Expr> sum = 0;
    for (const Piece& piece : state_->pieces) {
        const std::optional<Expr> formula = piece.f.formula();
        const std::optional<Expr> part =
            formula ? integrate_exactly(*formula, piece.low.place, piece.high.place) : std::nullopt;
        sum = part ? std::optional(*sum + *part) : std::nullopt;
        if (!sum) break;
    }
    if (sum || state_->pieces.size() == 1) return sum;
    return integrate_exactly(canonical(state_->f), state_->on.finite_low(),
                             state_->on.finite_high());
}

}  // namespace exquad

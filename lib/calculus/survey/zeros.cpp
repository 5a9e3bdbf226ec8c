// The zeros of a polynomial are found by algebra. For any other function the piece is halved until
// each part is clear of zeros, or holds one that can be placed: a simple zero by a change of sign
// where the slope has none, and a multiple zero only at a closed form that is verified exactly.
// Toward an end where the function vanishes or is singular, its germ shows that no more follow.

#include "calculus/survey/zeros.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "calculus/constants.hpp"
#include "calculus/ends/end_behavior.hpp"
#include "calculus/survey/closed_forms.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/roots/real_zeros.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Past these, the search leaves the zeros to the halving of panels, which is slower but general.
constexpr long deepest_search = 100;
constexpr int most_search_steps = 4'000;
constexpr int highest_exact_degree = 60;
/// A guess at a multiple zero is costly, and one halving makes it little better.
constexpr long halvings_between_guesses = 4;
constexpr long naming_bits = 256;
constexpr int most_newton_stalls = 6;

bool is_nonzero(const Ball& x) { return x.sign().value_or(0) != 0; }

/// Whether g(t) is proved to equal the level.
bool takes_value(const Integrand& g, const Expr& t, const Rational& level) {
    const Ball near = g.value(enclose(t, naming_bits));
    if (!near.contains(level)) return false;
    try {
        return quick_sign(g.exactly(t) - level) == 0;
    } catch (const DomainError&) {
        return false;
    } catch (const UndecidedError&) {
        return false;
    } catch (const LimitError&) {
        return false;
    }
}

/// The point of `home` where g equals the level, by Newton's method on intervals. The slope of g
/// all over home is in `slope`, which does not hold zero.
Ball newton_zero(const Integrand& g, const Rational& level, const Ball& home, Ball slope,
                 long bits) {
    const Magnitude size = home.magnitude();
    Ball x = home;
    long spare = home.working_precision();
    for (int stalls = 0; size.scaled(-bits) < x.radius() && stalls < most_newton_stalls;) {
        checkpoint();
        const long known = std::max((size / x.radius()).log2_upper(), 0L);
        const long precision = std::min(2 * known, bits) + spare;
        const Ball middle = x.midpoint().with_precision(precision);
        slope = intersection(slope, g.taylor(x.with_precision(known + spare), 1)[1]);
        const Ball step = (g.value(middle) - Ball(level, precision)) / slope;
        const Magnitude before = x.radius();
        x = intersection(x.with_precision(precision), middle - step);
        if (before * Magnitude(3, -2) < x.radius()) {
            ++stalls;
            spare *= 2;
        }
    }
    return x;
}

/// A point of `home` where g equals the level, if one near the ball has a closed form.
std::optional<Expr> closed_zero(const Integrand& g, const Rational& level, const Ball& home,
                                const Ball& near) {
    return closed_form_in(near, g, [&](const Expr& point) {
        return home.contains(enclose(point, home.working_precision() + naming_bits)) &&
               takes_value(g, point, level);
    });
}

/// That point as an exact value: a closed form if it has one, and else a value with digits alone.
Expr simple_zero(const Integrand& g, const Rational& level, const Ball& home, const Ball& slope) {
    const auto digits = [=](long bits) { return newton_zero(g, level, home, slope, bits); };
    const Ball near = digits(naming_bits).widened(home.radius().scaled(-naming_bits / 2));
    if (const std::optional<Expr> point = closed_zero(g, level, home, near)) return *point;
    // Atoms with one name are equal, so each of these needs a name of its own.
    static std::atomic<long> count = 0;
    const std::string name = "cut " + std::to_string(++count);
    return lazy_value({.label = name, .text = [text = name] { return text; }, .enclose = digits});
}

/// Looks for a point inside one side of a piece where its integrand equals the level.
class LevelSearch {
  public:
    LevelSearch(const Approach& side, const StepValue& level) : side_(side), level_(level) {}

    /// Whether the search came to an answer: a point, or a proof that there is none.
    bool run() {
        if (!side_.is_infinite()) {
            const Integrand& g = side_.stretch.integrand();
            const std::vector<Ball> at_end = g.taylor(side_.stretch.argument(0, naming_bits), 1);
            const auto& facts = side_.end.facts;
            leaves_level_at_end_ =
                is_nonzero(at_end[1]) && (std::count(facts.begin(), facts.end(), level_) > 0 ||
                                          takes_value(g, *side_.end.place, level_.value));
            const bool is_clear = at_end[1].is_finite() && !at_end[0].contains(level_.value);
            if (leaves_level_at_end_ || is_clear) return search({}, 0);
        }
        const std::optional<long> depth = depth_beyond_zeros(side_, level_.value);
        for (long d = 0; depth && d < *depth && !point_; ++d) {
            steps_ = 0;
            if (!search(side_.octave(d), 0)) return false;
        }
        return depth.has_value();
    }

    const std::optional<Expr>& point() const { return point_; }

  private:
    bool search(const Subinterval& part, long halvings) {
        if (point_ || is_settled(part, halvings)) return true;
        if (halvings >= deepest_search || ++steps_ > most_search_steps) return false;
        const auto [first, second] = part.halves();
        return search(first, halvings + 1) && search(second, halvings + 1);
    }

    /// Whether the part is clear, or a point has been found in or beside it.
    bool is_settled(const Subinterval& part, long halvings) {
        const Stretch& stretch = side_.stretch;
        const Region rough = stretch.rough_values(part) + Region(Ball(-level_.value, 64));
        if (rough.sign() != 0) return true;
        const long precision = stretch.precision_for(part);
        const std::vector<Ball> over = stretch.bounds(part, 1, precision);
        if (!over[0].contains(level_.value)) return true;
        if (part.from.is_zero()) return leaves_level_at_end_ && is_nonzero(over[1]);

        // With a margin, a zero at the boundary of two parts is well inside. The margin stays in
        // the piece, since the part is at least its own width from either end.
        const Integrand& g = stretch.integrand();
        const Rational margin = part.width() / 4;
        const Subinterval wide{part.from - margin, part.to + margin};
        const Ball home = stretch.arguments(wide, precision);
        const Ball slope = is_nonzero(over[1]) ? g.bounds(home, 1)[1] : over[1];
        if (is_nonzero(slope)) {
            const auto side_at = [&](const Rational& x) {
                const Ball value = g.value(stretch.argument(x, precision));
                return (value - Ball(level_.value, precision)).sign().value_or(0);
            };
            if (side_at(wide.from) * side_at(wide.to) < 0) {
                point_ = simple_zero(g, level_.value, home, slope);
            }
        } else if (halvings > 0 && halvings % halvings_between_guesses == 0) {
            point_ = closed_zero(g, level_.value, home, home);
        }
        return point_.has_value();
    }

    const Approach& side_;
    const StepValue& level_;
    bool leaves_level_at_end_ = false;
    int steps_ = 0;
    std::optional<Expr> point_;
};

/// The zeros of p in t, ascending, if it is a polynomial of a kind whose zeros can all be found.
std::optional<std::vector<Expr>> exact_zeros(const Expr& p) {
    if (p.is_constant()) return std::nullopt;
    if (const auto dense = as_rational_polynomial(p)) {
        if (dense->degree() > highest_exact_degree) return std::nullopt;
        return real_zeros(primitive_part(*dense));
    }
    const std::optional<PolynomialOver<Expr>> line = as_polynomial(p, integration_variable());
    if (!line || line->degree() != 1 || quick_sign((*line)[1]).value_or(0) == 0)
        return std::nullopt;
    return std::vector<Expr>{-(*line)[0] / (*line)[1]};
}

/// The points inside the piece where g equals the level, if algebra finds them.
std::optional<std::vector<Expr>> exact_points(const Piece& piece, const Integrand& g,
                                              const Rational& level) {
    const std::optional<Expr> formula = g.formula();
    const auto zeros = formula ? exact_zeros(*formula - level) : std::nullopt;
    if (!zeros) return std::nullopt;
    std::vector<Expr> inside;
    for (const Expr& zero : *zeros) {
        const std::optional<int> above = piece.low.place ? quick_sign(zero - *piece.low.place) : 1;
        const std::optional<int> below =
            piece.high.place ? quick_sign(*piece.high.place - zero) : 1;
        if (!above || !below) return std::nullopt;
        if (*above > 0 && *below > 0) inside.push_back(zero);
    }
    return inside;
}

/// Ends the piece at the point, and returns the remainder.
Piece cut_off(Piece& piece, const Expr& point, const StepValue& level) {
    Piece remainder = piece;
    piece.high = remainder.low = {point, {level}};
    return remainder;
}

}  // namespace

std::optional<std::vector<Piece>> cut_at_level(const Piece& piece, const StepValue& level) {
    const Integrand g = piece.f.part(level.step);
    std::vector<Piece> done;
    if (const std::optional<std::vector<Expr>> points = exact_points(piece, g, level.value)) {
        done.push_back(piece);
        for (const Expr& point : *points) done.push_back(cut_off(done.back(), point, level));
        return done;
    }
    for (std::vector<Piece> pending{piece}; !pending.empty();) {
        limits::stretch_count.check(static_cast<double>(done.size() + pending.size()));
        Piece next = std::move(pending.back());
        pending.pop_back();
        std::optional<Expr> point;
        for (const Approach& side : sides_of(next, g)) {
            if (point) break;
            LevelSearch search(side, level);
            if (!search.run()) return std::nullopt;
            point = search.point();
        }
        if (point) pending.push_back(cut_off(next, *point, level));
        (point ? pending : done).push_back(std::move(next));
    }
    return done;
}

}  // namespace exquad

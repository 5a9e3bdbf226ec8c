// Each piece is analysed in balls, once the zeros that its ends are known to have are divided out.
// Only a piece that balls cannot settle, because it has some other multiple zero or a zero at a
// knot, is written out exactly.

#include "rules/peano/kernel_signs.hpp"

#include <algorithm>
#include <utility>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/roots/real_zeros.hpp"

namespace exquad {
namespace {

constexpr int attempts_in_balls = 4;
/// The search for zeros in square roots stops at this degree, that of the norm of a piece.
constexpr int most_solved_degree = 40;

/// p over s^j (1 - s)^zeros_at_one, where s^j is the power that p plainly holds.
BallPolynomial without_end_zeros(BallPolynomial p, int zeros_at_one) {
    p.erase(p.begin(), std::find_if_not(p.begin(), p.end() - 1, std::mem_fn(&Ball::is_zero)));
    for (; zeros_at_one > 0 && p.size() > 1; --zeros_at_one) {
        p.pop_back();
        for (std::size_t k = 1; k < p.size(); ++k) p[k] += p[k - 1];
    }
    return p;
}

/// The product of p and its conjugates, unless its degree is too high.
std::optional<IntegerPolynomial> norm(PolynomialOver<Surd> p) {
    while (p.degree() <= most_solved_degree) {
        std::vector<Integer> radicands;
        for (const Surd& c : p.coefficients()) {
            for (const Surd::Term& term : c.roots()) radicands.push_back(term.radicand);
        }
        if (radicands.empty())
            return primitive_part(p.map([](const Surd& c) { return c.rational_part(); }));
        const std::vector<Integer> classes = square_classes(radicands);
        p = p * p.map([&](const Surd& c) {
            Surd conjugate = c;
            for (const Surd::Term& term : c.roots()) {
                const auto is_class = [&](const Integer& d) {
                    return is_square(d * term.radicand);
                };
                if (std::any_of(classes.begin() + std::ssize(classes) / 2, classes.end(),
                                is_class)) {
                    conjugate -= Surd(2 * term.coefficient) * Surd::square_root(term.radicand);
                }
            }
            return conjugate;
        });
    }
    return std::nullopt;
}

/// The integral of |p|, from the antiderivative at the ends and at the sign changes between them.
template <class Number, class Primitive>
Number alternating_sum(const Primitive& primitive, const std::vector<Number>& stops, int sign) {
    Number sum;
    Number previous = value_at(primitive, stops.front());
    for (std::size_t k = 1; k < stops.size(); ++k, sign = -sign) {
        Number next = value_at(primitive, stops[k]);
        sum += sign * (next - previous);
        previous = std::move(next);
    }
    return sum;
}

}  // namespace

KernelSigns::KernelSigns(const StandardRule& rule, int order) : kernel_(rule, order) {
    patterns_ = parallel_map(kernel_.leading_pieces(), [&](std::size_t i) { return analyse(i); });
    list_changes();
}

SignPattern KernelSigns::analyse(int piece) const {
    const auto source = [this, piece](long precision) {
        return without_end_zeros(kernel_.local_piece(piece, precision),
                                 kernel_.zeros_at_end(piece));
    };
    for (int attempt = 0; attempt < attempts_in_balls; ++attempt) {
        const long precision = (96 + 4L * kernel_.order()) << attempt;
        if (auto pattern = SignPattern::attempt(source, precision)) return std::move(*pattern);
    }
    const Expr& from = kernel_.knot(piece);
    return SignPattern(kernel_.piece(piece).substituted(from, kernel_.knot(piece + 1) - from));
}

void KernelSigns::list_changes() {
    int sign = 0;
    for (int piece = 0; piece < kernel_.leading_pieces(); ++piece) {
        const SignPattern& pattern = patterns_[piece];
        if (pattern.first_sign() == 0) continue;
        if (sign == -pattern.first_sign()) changes_.push_back({piece, std::nullopt});
        for (int zero = 0; zero < pattern.changes(); ++zero) changes_.push_back({piece, zero});
        sign = pattern.last_sign();
    }
    if (!kernel_.is_symmetric()) return;
    const int leading = changes();
    if (kernel_.order() % 2 == 1) changes_.push_back({kernel_.leading_pieces(), std::nullopt});
    for (int k = leading - 1; k >= 0; --k) {
        changes_.push_back({changes_[k].piece, changes_[k].zero, true});
    }
}

Ball KernelSigns::zero_of(int piece, int zero, long precision) const {
    const Ball from = enclose(kernel_.knot(piece), precision);
    const Ball to = enclose(kernel_.knot(piece + 1), precision);
    return from + patterns_[piece].change(zero, precision) * (to - from);
}

Ball KernelSigns::place(int k, long precision) const {
    const auto& [piece, zero, mirrored] = changes_[k];
    const Ball x =
        zero ? zero_of(piece, *zero, precision) : enclose(kernel_.knot(piece), precision);
    return mirrored ? -x : x;
}

// A zero of the piece is one of the zeros of its norm, and a small enough ball tells which.
std::optional<std::vector<Expr>> KernelSigns::exact_zeros(int piece) const {
    std::vector<Expr> zeros;
    if (patterns_[piece].changes() == 0) return zeros;
    if (kernel_.order() > most_solved_degree || !kernel_.is_in_square_roots()) return std::nullopt;
    const PolynomialOver<Expr> exact = kernel_.piece(piece);
    if (exact.degree() == 1) return std::vector<Expr>{-exact[0] / exact[1]};
    const std::optional<PolynomialOver<Surd>> surds = with_surd_coefficients(exact);
    const std::optional<IntegerPolynomial> p = surds ? norm(*surds) : std::nullopt;
    if (!p) return std::nullopt;
    const std::vector<Expr> all = real_zeros(*p);
    for (int zero = 0; zero < patterns_[piece].changes(); ++zero) {
        std::vector<Expr> candidates = all;
        for (long precision = 64; candidates.size() > 1; precision *= 2) {
            const Ball known = zero_of(piece, zero, precision);
            std::erase_if(candidates,
                          [&](const Expr& x) { return !enclose(x, precision).overlaps(known); });
        }
        zeros.push_back(candidates.at(0));
    }
    return zeros;
}

std::optional<Expr> KernelSigns::exact_place(int k) const {
    const auto& [piece, zero, mirrored] = changes_[k];
    Expr x = kernel_.knot(piece);
    if (zero) {
        const std::optional<std::vector<Expr>> zeros = exact_zeros(piece);
        if (!zeros || !is_in_radicals((*zeros)[*zero])) return std::nullopt;
        x = (*zeros)[*zero];
    }
    return mirrored ? -x : x;
}

Ball KernelSigns::area(long precision) const {
    const long bits = precision + 96 + 4L * kernel_.order();
    const std::vector<Ball> areas = parallel_map(patterns_.size(), [&](std::size_t i) {
        const SignPattern& pattern = patterns_[i];
        std::vector<Ball> stops{0};
        for (int k = 0; k < pattern.changes(); ++k) stops.push_back(pattern.change(k, bits));
        stops.emplace_back(1);
        return alternating_sum(antiderivative(kernel_.local_piece(i, bits)), stops,
                               pattern.first_sign()) *
               (enclose(kernel_.knot(i + 1), bits) - enclose(kernel_.knot(i), bits));
    });
    Ball sum;
    for (const Ball& part : areas) sum += part;
    return sum.scaled(kernel_.is_symmetric() ? 1 : 0).with_precision(precision);
}

std::optional<Expr> KernelSigns::exact_area() const {
    if (!kernel_.is_in_square_roots()) return std::nullopt;
    try {
        std::vector<std::vector<Expr>> stops;
        for (int i = 0; i < kernel_.leading_pieces(); ++i) {
            std::optional<std::vector<Expr>> zeros = exact_zeros(i);
            if (!zeros || !std::all_of(zeros->begin(), zeros->end(), is_in_radicals)) {
                return std::nullopt;
            }
            zeros->insert(zeros->begin(), kernel_.knot(i));
            zeros->push_back(kernel_.knot(i + 1));
            stops.push_back(std::move(*zeros));
        }
        const std::vector<PolynomialOver<Expr>> pieces = pieces_from_gains(kernel_.gains());
        std::vector<Expr> areas;
        for (std::size_t i = 0; i < stops.size(); ++i) {
            const PolynomialOver<Expr> primitive(antiderivative(pieces[i].coefficients()));
            areas.push_back(alternating_sum(primitive, stops[i], patterns_[i].first_sign()));
        }
        return balanced_sum(std::move(areas)) * (kernel_.is_symmetric() ? 2 : 1);
    } catch (const LimitError&) {
        return std::nullopt;  // Too many square roots for one number: digits serve better.
    }
}

bool is_definite(const StandardRule& rule) {
    const int order = rule.degree() + 1;
    rule.check_order(order);
    if (rule.is_plainly_definite()) return true;
    return !Kernel(rule, order).visibly_changes_sign() && KernelSigns(rule, order).changes() == 0;
}

}  // namespace exquad

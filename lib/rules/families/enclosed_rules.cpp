// Everything is derived about the anchor of the interval, where powers of t cancel least, and where
// symmetry makes every other moment exactly zero.
#include "rules/families/enclosed_rules.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "orthogonal/extension.hpp"
#include "orthogonal/gauss_points.hpp"
#include "rules/forms/enclosed_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/recurrence.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using Balls = RefinedBalls::Balls;

/// The n nodes, and then the n weights.
SharedBalls gauss_balls(const EnclosedRule& rule, int n, const std::vector<Expr>& ends) {
    const SharedBalls terms = enclose_recurrence(rule.reference, n, ends.empty());
    const auto method = [=](long working, long wanted) -> std::optional<Balls> {
        Balls all = *terms->at(working);
        for (Ball& term : all) term = term.with_precision(working + 16);
        Recurrence<Ball> matrix =
            with_nodes_at<Ball>({{all.begin(), all.begin() + n}, {all.begin() + n, all.end()}},
                                central_nodes(ends, rule.reference, working));
        if (rule.is_symmetric) matrix.alpha.back() = Ball();
        const std::optional<std::vector<GaussPoint>> points = gauss_points(matrix, wanted);
        if (!points) return std::nullopt;
        const Ball anchor = enclose(anchor_of(rule.reference.domain()), working);
        for (int i = 0; i < n; ++i) {
            all[i] = anchor + (*points)[i].node;
            all[n + i] = (*points)[i].weight;
            if (all[n + i].contains_zero()) return std::nullopt;
        }
        return all;
    };
    // A weight w takes the terms to half as many more bits as it is small, and toward an infinite
    // end it falls by up to 6 bits a point.
    const long loss = 48 + (rule.reference.domain().is_bounded() ? 0 : 3L * n);
    return refined_balls(method, {loss, limits::deciding_bits.most},
                         "the nodes of " + plain(rule.name) + " are too close to tell apart");
}

/// How many of the ascending nodes lie below each new one; empty if the balls cannot tell.
std::optional<std::vector<std::size_t>> places_among(const Balls& nodes, const Balls& added) {
    std::vector<std::size_t> places;
    std::size_t below = 0;
    for (const Ball& x : added) {
        while (below < nodes.size() && (x - nodes[below]).is_positive()) ++below;
        if (below < nodes.size() && !(x - nodes[below]).is_negative()) return std::nullopt;
        places.push_back(below);
    }
    return places;
}

/// The zeros of the polynomial that is orthogonal for f -> I(omega f), proved apart from the nodes.
std::optional<Balls> best_new_nodes(const EnclosedRule& rule, const std::vector<Expr>& nodes,
                                    int degree, int k, const std::string& subject, long working,
                                    bool is_last_try) {
    const int n = static_cast<int>(nodes.size());
    const Balls old = central_nodes(nodes, rule.reference, working);
    const BallPolynomial omega = polynomial_with_zeros(old, rule.is_symmetric);
    const Balls moments = central_moments(rule.reference, n + 2 * k, working);
    // A rule on these nodes gives 0 for omega t^j, so up to its degree the integral is 0 too.
    const Balls defects = parallel_map(2 * k, [&](std::size_t j) {
        const bool is_zero = n + static_cast<int>(j) <= degree;
        return is_zero ? Ball() : dot(omega, std::span(moments).subspan(j, n + 1));
    });
    // Below this size, elimination is as quick. Without symmetry, minors may be all but zero.
    constexpr int many_nodes = 64;
    const std::optional<BallPolynomial> p = k >= many_nodes && rule.is_symmetric && !is_last_try
                                                ? orthogonal_polynomial_by_euclid(defects)
                                                : orthogonal_polynomial(defects);
    if (p && p->empty()) refuse_singular_extension(subject, k);
    std::optional<Balls> added = p ? simple_real_zeros(*p) : std::nullopt;
    if (added && std::ssize(*added) < k)
        refuse_complex_nodes(subject, k - static_cast<int>(added->size()), k);
    if (!added || !places_among(old, *added)) return std::nullopt;
    for (Ball& x : *added) x += enclose(anchor_of(rule.reference.domain()), working);
    return added;
}

}  // namespace

void refuse_singular_extension(const std::string& subject, int k) {
    throw DomainError(subject + " does not exist: the conditions for " + std::to_string(k) +
                      " best new nodes are singular, with no solution or many");
}

void refuse_complex_nodes(const std::string& subject, int complex, int k) {
    throw DomainError(subject + " does not exist: " + std::to_string(complex) + " of its " +
                      std::to_string(k) + " new nodes are complex");
}

FormPointer form_of_model(const Rule& q, const AffineMap& map, const Measure& reference,
                          PrintTree name) {
    Points points;
    for (const Point& point : q.points())
        points.push_back({map(point.node), point.weight * map.scale});
    const auto gamma = [q, map] { return q.gamma() * pow(map.scale, q.degree() + 2); };
    const bool is_mirrored = is_symmetric(reference) && q.is_symmetric();
    return enclosed_form({reference, std::move(name), q.degree(), true, is_mirrored, gamma},
                         std::move(points));
}

FormPointer enclosed_gauss_form(const Measure& reference, int n, FixedNodes fixed, PrintTree name) {
    const int degree = 2 * n - 1 - fixed.count();
    require_moments(reference, degree + 1);
    const EnclosedRule rule{reference, std::move(name), degree, true,
                            fixed.low == fixed.high && is_symmetric(reference)};
    std::vector<Expr> ends;
    if (fixed.low) ends.push_back(*reference.low());
    if (fixed.high) ends.push_back(*reference.high());
    if (n == 1) {
        const std::vector<Expr> moments = reduced_moments(reference, degree + 1);
        return enclosed_form(
            rule, Points{{ends.empty() ? moments[1] / moments[0] : ends[0], moments[0]}});
    }

    const SharedBalls balls = gauss_balls(rule, n, ends);
    const Expr anchor = anchor_of(reference.domain());
    Points points(n);
    for (int i = n - 1; i >= 0; --i) {
        const int mirror = n - 1 - i;
        points[i] = rule.is_symmetric && i < mirror
                        ? ReducedPoint{2 * anchor - points[mirror].node, points[mirror].weight}
                        : ReducedPoint{rule.node(*balls, i, i), rule.weight(*balls, n + i, i)};
        if (rule.is_symmetric && i == mirror) points[i].node = anchor;
    }
    if (fixed.low) points.front().node = ends.front();
    if (fixed.high) points.back().node = ends.back();
    return enclosed_form(rule, std::move(points));
}

FormPointer enclosed_extension(const Measure& reference, const std::vector<Expr>& nodes, int degree,
                               int k, PrintTree name, const std::string& subject) {
    const int n = static_cast<int>(nodes.size());
    require_moments(reference, n + 2 * k);
    const EnclosedRule rule{reference, std::move(name), n + 2 * k - 1, false,
                            are_symmetric(nodes, reference)};
    const long loss = 4L * (n + k) + 32;
    const long most_loss = 8 * loss + 1024;
    const SharedBalls added = refined_balls(
        [=](long working, long wanted) {
            return best_new_nodes(rule, nodes, degree, k, subject, working,
                                  working - wanted >= most_loss);
        },
        {loss, most_loss},
        "cannot decide whether " + subject +
            " exists: its conditions may be singular, or two of its nodes may coincide");

    // The nodes were proved apart, so some precision puts them in order.
    std::optional<std::vector<std::size_t>> places;
    for (long precision = 64; !places; precision *= 2) {
        const Balls fresh = *added->at(precision);
        Balls old;
        for (const Expr& x : nodes) old.push_back(enclose(x, precision));
        places = places_among(old, fresh);
    }
    const Expr anchor = anchor_of(reference.domain());
    std::vector<Expr> all = nodes;
    std::vector<Expr> fresh(k);
    for (int i = k - 1; i >= 0; --i) {
        const int mirror = k - 1 - i;
        fresh[i] = !rule.is_symmetric || i > mirror ? rule.node(*added, i, (*places)[i] + i)
                   : i == mirror                    ? anchor
                                                    : 2 * anchor - fresh[mirror];
        all.insert(all.begin() + static_cast<long>((*places)[i]), fresh[i]);
    }
    const auto exceeds = [](const Expr& a, const Expr& b) {
        return enclose(a - b, 128).is_positive();
    };
    if ((reference.low() && exceeds(*reference.low(), fresh.front())) ||
        (reference.high() && exceeds(fresh.back(), *reference.high()))) {
        warn(subject + " has a node outside its interval");
    }
    return enclosed_form(rule, all);
}

}  // namespace exquad

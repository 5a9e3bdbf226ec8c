#include "rules/measures/recurrence.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/rounded_moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"
#include "support/lazy.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Up to this many terms, the fractions cost no more than their digits.
constexpr int most_eager_terms = 32;

/// Whether the moments alone decide if a rule exists.
bool is_judged_by_moments(const Measure& reference, int n) {
    return n <= most_exact_points && has_rational_moments(reference) &&
           WeightForm::of(reference).may_change_sign();
}

std::optional<std::string> sign_fault_text(const Measure& reference) {
    const std::optional<std::string> fault =
        WeightForm::of(reference).sign_fault(reference.domain());
    if (!fault) return std::nullopt;
    return "on " + reference.domain().to_string() + " the weight " +
           brief_name(reference.weight().to_string()) + ' ' + *fault;
}

/// The same where nothing hangs on the answer.
std::optional<std::string> known_sign_fault(const Measure& reference) {
    try {
        return sign_fault_text(reference);
    } catch (const UndecidedError&) {
        return std::nullopt;
    } catch (const LimitError&) {
        return std::nullopt;
    }
}

Recurrence<Rational> exact_terms(const std::string& subject, const Measure& reference, int n) {
    const std::optional<Pearson> pair = classical_pair(reference);
    if (pair) return pair->recurrence(n, rational_moments(reference, 1).front());
    Recurrence<Rational> terms =
        recurrence_from_moments<Rational>(rational_moments(reference, 2 * n));
    if (terms.size() < n) refuse_moments(subject, reference, 2 * terms.size(), false);
    return terms;
}

/// Each term is named by the shortest recurrence that has it, so that it equals itself in any
/// other.
Recurrence<Expr> lazy_terms(const std::string& subject, const Measure& reference, int n) {
    require_moments(reference, 2 * n);
    const SharedBalls balls = enclose_recurrence(reference, n);
    const Expr anchor = anchor_of(reference.domain());
    const SharedBalls alphas = refined_balls(
        [balls, anchor, n](long working, long /*wanted*/) {
            RefinedBalls::Balls moved = *balls->at(working);
            moved.resize(n);
            for (Ball& alpha : moved) alpha += enclose(anchor, working);
            return moved;
        },
        {0, limits::deciding_bits.most}, "");
    const auto fractions = std::make_shared<Lazy<Recurrence<Rational>>>();
    const bool has_fractions = n <= most_exact_points && has_rational_moments(reference);
    const auto term = [&](const RefinedBalls& list, int row, int k) {
        const Expr factor = row == 1 && k == 0 ? mass_factor(reference) : 1;
        const auto exact = [=]() -> std::optional<Expr> {
            if (!has_fractions) return std::nullopt;
            const auto& all = fractions->get([&] { return exact_terms(subject, reference, n); });
            return (row == 0 ? all.alpha : all.beta)[k] * factor;
        };
        const PrintTree call = call_tree("recurrence", {PrintTree::number(k + 1)}, reference);
        return list.value(row * n + k, PrintTree::item(PrintTree::item(call, row), k), factor,
                          exact);
    };
    const bool is_centred = is_symmetric(reference);
    Recurrence<Expr> terms;
    for (int k = 0; k < n; ++k) {
        terms.alpha.push_back(is_centred ? anchor : term(*alphas, 0, k));
        terms.beta.push_back(k == 0 ? reduced_moments(reference, 1).front() : term(*balls, 1, k));
    }
    return terms;
}

/// The terms of a measure that is moved by the map, with the mass times a factor.
RecurrenceTerms moved_terms(RecurrenceTerms terms, const AffineMap& map, const Expr& factor) {
    for (std::size_t k = 0; k < terms.alphas.size(); ++k) {
        checkpoint();
        terms.alphas[k] = map(terms.alphas[k]);
        terms.betas[k] *= map.scale * (k == 0 ? factor : map.scale);
    }
    return terms;
}

}  // namespace

void require_positive_weight(const std::string& subject, int n, const Measure& reference) {
    if (classical_pair(reference)) return;
    limits::moment_points.check(n);
    if (holds_symbols(reference)) require_rational_moments(reference);
    if (is_judged_by_moments(reference, n)) return;
    if (known_moments(reference) != all_moments) {
        throw LimitError("past the limit of " + std::to_string(most_exact_points) +
                         " points for a weight that is given by its moments");
    }
    if (const std::optional<std::string> fault = sign_fault_text(reference))
        throw DomainError(subject + " needs a positive weight, and " + *fault);
    if (const std::optional<int> points = support_size(reference); points && *points < n) {
        throw DomainError(
            subject + " needs a weight with at least " + std::to_string(n) +
            " points of support, and this one has too few: " + std::to_string(*points));
    }
}

void refuse_moments(const std::string& subject, const Measure& reference, int degree,
                    bool uses_ends) {
    const std::optional<std::string> fault = known_sign_fault(reference);
    throw DomainError(
        subject + " needs a positive weight, and the moments of " +
        brief_name(reference.weight().to_string()) + " belong to none" +
        (uses_ends ? " on " + reference.domain().to_string() : "") +
        ": they give a non-negative polynomial of degree " + std::to_string(degree) +
        " an integral that is not positive" + (fault ? ", since " + *fault : "") +
        (has_rounded_moments(reference) ? "; if they are rounded, they may need more digits" : ""));
}

void warn_of_sign(const std::string& subject, const Measure& reference) {
    if (const std::optional<std::string> fault = known_sign_fault(reference))
        warn(subject + " exists, although " + *fault);
}

SharedBalls enclose_recurrence(const Measure& reference, int n, bool needs_last_alpha) {
    const auto method = [=](long working, long /*wanted*/) -> std::optional<RefinedBalls::Balls> {
        std::vector<Ball> moments =
            central_moments(reference, needs_last_alpha ? 2 * n : 2 * n - 1, working);
        moments.resize(2 * n);
        Recurrence<Ball> terms = recurrence_from_moments<Ball>(moments);
        if (terms.size() < n) return std::nullopt;
        if (!needs_last_alpha) terms.alpha.back() = Ball();
        terms.alpha.insert(terms.alpha.end(), terms.beta.begin(), terms.beta.end());
        return std::move(terms.alpha);
    };
    // Measured on smooth weights. One that is crowded into a corner of its interval loses more.
    const bool is_half_line = reference.low().has_value() != reference.high().has_value();
    const long bits_a_term = is_half_line ? 13 : is_symmetric(reference) ? 6 : 8;
    return refined_balls(method, {bits_a_term * n + 32, limits::deciding_bits.most},
                         "the moments of " + brief_name(reference.weight().to_string()) +
                             " cancel too many digits: the limit is " +
                             std::to_string(limits::deciding_bits.most) + " bits");
}

RecurrenceTerms recurrence(int n, const Measure& measure) {
    if (n < 1) throw InputError("recurrence needs at least 1 term, not " + std::to_string(n));
    limits::classical_points.check(n);
    if (const MovedMeasure* moved = WeightForm::of(measure).classical_model())
        return moved_terms(recurrence(n, moved->model), moved->map, 1);
    const std::string subject = "recurrence(" + std::to_string(n) + ')';
    const Measure reference = reference_measure(measure);
    require_positive_weight(subject, n, reference);
    const bool is_exact = classical_pair(reference) || is_judged_by_moments(reference, n) ||
                          (n <= most_eager_terms && has_rational_moments(reference));
    Recurrence<Expr> terms =
        is_exact ? exact_terms(subject, reference, n).map([](const Rational& x) { return Expr(x); })
                 : lazy_terms(subject, reference, n);
    if (!classical_pair(reference)) warn_of_sign(subject, reference);
    warn_of_rounded_moments(subject, measure, [n](const Measure& nearby) {
        RecurrenceTerms other = recurrence(n, nearby);
        return std::vector{std::move(other.alphas), std::move(other.betas)};
    });
    return moved_terms({std::move(terms.alpha), std::move(terms.beta)},
                       map_between(reference, measure), mass_factor(measure));
}

}  // namespace exquad

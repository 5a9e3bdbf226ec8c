// One step h along sigma y'' + tau y' + lambda y = 0, in fixed point, with one error bound at the
// end. The series is that of Glaser, Liu and Rokhlin (2007).
//
// Let t_k = y^(k+1)(u) h^k / k!. Then y'(u + h) is the sum of the t_k, and y(u + h) - y(u) is h
// times the sum of t_k / (k + 1). Differentiating the equation k >= 1 times gives
//
//     (k + 1) t_(k+1) = -P_k t_k - R_k t_(k-1) / k,
//     P_k = (tau + k sigma') h / sigma,    R_k = (lambda - k b - k (k - 1) e d) h^2 / sigma.
//
// The bound. The step is checked to have |sigma' h| <= sigma / 4 and e d h^2 <= sigma / 8. Take
// integers p, r >= 1 with |tau h| <= p sigma, lambda h^2 <= r^2 sigma and 2 b h^2 <= r sigma, and
// let mu = p + r. Then |P_k| <= p + k/4 and |R_k| <= (r + k/4) (mu + (k - 1)/2). By induction, an
// error of 1 in t_0 gives t_k an error of at most m_k, where (k + 1) m_(k+1) = (mu + k/2) m_k and
// m_0 = 1. These are the coefficients of (1 - s/2)^(-2 mu), so their sum is 4^mu. The ratio
// m_(k+1) / m_k falls with k, so an error in a later term grows no more. Hence the errors of all
// the terms, out to infinity, add up to at most 4^mu times the sum of the errors that are
// committed. The loop ends when the two computed numbers that it carries are 0, after which it
// would commit none: so the same bound covers the tail.
//
// There are two loops. One works on GMP's integers, at any precision. The other works on a few
// words, and ends when the two numbers are lost in its own cuts, which counts as one more error.
#include "algebra/integer.hpp"
#include "orthogonal/classical/equation.hpp"
#include "orthogonal/classical/high_limbs.hpp"
#include "orthogonal/classical/words.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// A step with a larger p or r would lose too many bits to be of use.
constexpr long most_pace = 32;

/// Sets n to the midpoint of x times 2^shift, cut toward 0. Returns its distance from any point of
/// the ball, in the same unit.
Magnitude set_fixed(Integer& n, const Ball& x, long shift) {
    const LimbView view = x.limbs();
    const long left = shift + limb_bits * view.offset;
    (left >= 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(n.get_mpz_t(), HighLimbs(view, view.offset).get(),
                                                 std::abs(left));
    return x.radius().scaled(shift) + Magnitude(1);
}

/// The integers of the loop. They keep their memory from step to step.
struct Registers {
    /// -P_k and -R_k, and their differences in k.
    Integer drift, drift_step, pull, pull_step, pull_second_step;
    /// t_k, and t_(k-1) / k.
    Integer term, quotient;
    Integer slope_sum, value_sum;
    Integer product;
};

struct TermCount {
    long terms = 1;
    /// Each |t_k| is at most 2 to this power.
    long top = 0;
};

/// Sums the series from k = 1. The multipliers have `point` limbs after the point, and the terms
/// none. In making t_(k+1), four cuts cost less than 1 each: those of the two multipliers to the
/// length of the terms, that of the product, and that of the division.
TermCount sum_terms(Registers& r, long point) {
    TermCount count{1, bit_length(r.quotient)};
    for (long& k = count.terms; sgn(r.term) != 0 || sgn(r.quotient) != 0; ++k) {
        checkpoint();
        const LimbView term = LimbView::of(r.term);
        if (!term.is_zero()) count.top = std::max(count.top, term.top());
        const long kept = std::min(std::max(term.size, LimbView::of(r.quotient).size), point);
        mpz_ptr product = r.product.get_mpz_t();
        mpz_mul(product, HighLimbs(r.drift, point - kept).get(), r.term.get_mpz_t());
        mpz_addmul(product, HighLimbs(r.pull, point - kept).get(), r.quotient.get_mpz_t());
        r.slope_sum += r.term;
        mpz_tdiv_q_ui(r.quotient.get_mpz_t(), r.term.get_mpz_t(), k + 1);
        r.value_sum += r.quotient;
        mpz_tdiv_q_ui(r.term.get_mpz_t(), HighLimbs(r.product, kept).get(), k + 1);
        r.drift += r.drift_step;
        r.pull += r.pull_step;
        r.pull_step += r.pull_second_step;
    }
    return count;
}

// The loop on words. Its multipliers keep `whole_bits` before the point, which hold P_k and R_k
// while mu and k are at most these. Each of its cuts costs at most (4N + 1) 2^whole_bits.
constexpr int fewest_words = 3;
constexpr int most_words = 6;
constexpr long most_word_pace = 20;
constexpr long most_word_terms = 255;
constexpr int whole_bits = 16;
constexpr int word_cut_bits = whole_bits + 5;

/// `sum_terms`, for terms that add up to less than 2^-2 of the range of the words. Empty if the
/// series is too long.
template <int N = fewest_words>
std::optional<TermCount> sum_terms_in_words(Registers& r, long words) {
    if constexpr (N < most_words) {
        if (words > N) return sum_terms_in_words<N + 1>(r, words);
    }
    static constexpr auto reciprocals = [] {
        std::array<Words<N>, most_word_terms + 1> table;
        for (long k = 1; k <= most_word_terms; ++k) table[k] = Words<N>::reciprocal(k + 1);
        return table;
    }();
    Words<N> drift(r.drift);
    Words<N> pull(r.pull);
    Words<N> pull_step(r.pull_step);
    const Words<N> drift_step(r.drift_step);
    const Words<N> pull_second_step(r.pull_second_step);
    Words<N> term(r.term);
    Words<N> quotient(r.quotient);
    Words<N> slope_sum = quotient;
    Words<N> value_sum = quotient;
    Limb leading = quotient.size_limb(N - 1);
    long k = 1;
    for (; !term.is_within(word_cut_bits) || !quotient.is_within(word_cut_bits); ++k) {
        if (k > most_word_terms) return std::nullopt;
        leading |= term.size_limb(N - 1);
        Words<N> product = term.times_signed_fraction(drift);
        product += quotient.times_signed_fraction(pull);
        slope_sum += term;
        quotient = term.times_fraction(reciprocals[k]);
        value_sum += quotient;
        term = product.times_fraction(reciprocals[k]) << whole_bits;
        drift += drift_step;
        pull += pull_step;
        pull_step += pull_second_step;
    }
    slope_sum.store(r.slope_sum);
    value_sum.store(r.value_sum);
    return TermCount{k, (N - 1) * limb_bits + static_cast<long>(std::bit_width(leading))};
}

/// The first two terms of the series, and the multipliers at k = 1 with their differences.
struct StepSeries {
    Ball first, second;
    Ball drift, drift_step, pull, pull_step, pull_second_step;
    long mu;
    /// |t_0| + |t_1| is at most 2 to this power.
    long size;
};

/// The sums of t_k and of t_k / (k + 1).
struct StepSums {
    Ball slope, value;
};

/// On so many words, or on GMP's integers for 0. Only the first can fail.
std::optional<StepSums> sum_step(const StepSeries& series, long precision, long words) {
    thread_local Registers n;
    const long mu = series.mu;
    const long room = words * limb_bits - 2;
    const long shift = (words > 0 ? room - 2 * mu : precision) - series.size;
    const Magnitude start_error =
        set_fixed(n.quotient, series.first, shift) + set_fixed(n.term, series.second, shift);
    n.slope_sum = n.value_sum = n.quotient;
    const long point = limbs_to_hold(precision + 16);
    const long point_bits = words > 0 ? words * limb_bits - whole_bits : point * limb_bits;
    const Magnitude constant_error =
        set_fixed(n.drift, series.drift, point_bits) + set_fixed(n.pull, series.pull, point_bits);
    const Magnitude linear_error = set_fixed(n.drift_step, series.drift_step, point_bits) +
                                   set_fixed(n.pull_step, series.pull_step, point_bits);
    const Magnitude square_error =
        set_fixed(n.pull_second_step, series.pull_second_step, point_bits);
    const std::optional<TermCount> count =
        words > 0 ? sum_terms_in_words(n, words) : sum_terms(n, point);
    if (!count) return std::nullopt;
    const auto [terms, top] = *count;

    // What one term commits, at most. The multipliers' errors are divided by k + 1. A term longer
    // than they are meets them whole, so it needs no cut. The cut of t_(k-1) / k is multiplied by
    // |R_k| / (k + 1) <= mu (mu + k).
    const long cut_bits = words > 0 ? word_cut_bits : 0;
    const Magnitude multiplier_error =
        (constant_error + linear_error + square_error * Magnitude(terms)).scaled(top - point_bits);
    const Magnitude committed = multiplier_error + Magnitude(4 + mu * (mu + terms), cut_bits);
    const Magnitude error =
        (start_error + committed * Magnitude(terms)).scaled(2 * mu) + Magnitude(terms, cut_bits);
    // The true terms add up to at most 2^room. If the errors are less, no word has wrapped around.
    if (words > 0 && error.log2_upper() >= room) return std::nullopt;
    return StepSums{Ball::dyadic(n.slope_sum, -shift, precision).widened(error.scaled(-shift)),
                    Ball::dyadic(n.value_sum, -shift, precision).widened(error.scaled(-shift))};
}

/// The least n >= 1 with n^power >= x, or else one above `most_pace`.
long pace(const Magnitude& x, int power) {
    long n = 1;
    while (n <= most_pace && Magnitude(power == 1 ? n : n * n) < x) ++n;
    return n;
}

}  // namespace

Station taylor_step(const ClassicalEquation& equation, const Station& from, const Ball& to) {
    const Abscissa& here = from.place;
    const long precision = here.u.precision();
    Station next{equation.place(to, precision), Ball::indeterminate(), Ball::indeterminate()};
    const Ball h = next.place.u - here.u;
    const Ball ratio = -h / here.sigma;
    const Ball square_ratio = ratio * h;
    const Ball drift = here.tau * ratio;
    const Ball drift_step = here.sigma_slope * ratio;
    const Ball pull = equation.lambda * square_ratio;
    const Ball pull_step = equation.b * square_ratio;
    const Ball bend = equation.ed * square_ratio;
    const long p = pace(drift.magnitude(), 1);
    const long r = std::max(pace(pull.magnitude(), 2), pace(pull_step.magnitude().scaled(1), 1));
    Ball second = drift * from.slope;
    second.add_product(equation.lambda * ratio, from.value);
    const Magnitude size = from.slope.magnitude() + second.magnitude();
    if (Magnitude(1, -2) < drift_step.magnitude() || Magnitude(1, -3) < bend.magnitude() ||
        std::max(p, r) > most_pace || !size.is_finite() || size.is_zero()) {
        return next;
    }

    const long mu = p + r;
    const Ball twice_bend = bend.scaled(1);
    const StepSeries series{.first = from.slope,
                            .second = std::move(second),
                            .drift = drift + drift_step,
                            .drift_step = drift_step,
                            .pull = pull - pull_step,
                            .pull_step = -pull_step - twice_bend,
                            .pull_second_step = -twice_bend,
                            .mu = mu,
                            .size = size.log2_upper()};
    const long words =
        std::max<long>(limbs_to_hold(precision + 2 * mu + word_cut_bits + 2), fewest_words);
    std::optional<StepSums> sums;
    if (words <= most_words && mu <= most_word_pace) sums = sum_step(series, precision, words);
    if (!sums) sums = sum_step(series, precision, 0);
    next.slope = std::move(sums.value().slope);
    next.value = from.value;
    next.value.add_product(h, sums.value().value);
    return next;
}

}  // namespace exquad

#include "rules/measures/rounded_moments.hpp"

#include <array>
#include <cmath>

#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/weight_form.hpp"

namespace exquad {
namespace {

/// Shorter decimals, such as 0.25 or 0.001, are most often meant as they stand.
constexpr long fewest_rounded_digits = 4;
/// The moments are moved by this many bits less than their rounding, so that the rule still exists,
/// and moves in proportion.
constexpr long nudge_bits = 64;
/// A rule's sensitivity to its moments has the signs of the coefficients of a polynomial with real
/// zeros: equal or alternating if those lie on one side of 0, and alternating in pairs if on both.
constexpr std::array<std::array<int, 4>, 4> sign_patterns{
    {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, 1, -1, -1}, {1, -1, -1, 1}}};

long decimal_length(const Integer& n) { return std::ssize(Integer(abs(n)).get_str()); }

struct RoundedDecimal {
    long digits = 0;
    /// Half a unit in the last place.
    Rational error = 0;
};

/// A number counts as rounded if it is a long decimal, and no shorter as a fraction: 0.3333 does,
/// and 0.2734375, which is 35/128, does not.
RoundedDecimal as_rounded_decimal(const Rational& x) {
    Integer rest = x.denominator();
    const auto remove = [&](long prime) {
        return static_cast<long>(
            mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(prime).get_mpz_t()));
    };
    const long twos = remove(2);
    const long places = std::max(twos, remove(5));
    if (rest != 1 || places == 0) return {};
    const Rational unit = pow(Rational(10), -places);
    const long digits = decimal_length((x / unit).numerator());
    const bool is_binary_fraction = twos + 1 == bit_length(x.denominator());
    if (digits < fewest_rounded_digits || is_binary_fraction ||
        digits >= decimal_length(x.numerator()) + decimal_length(x.denominator())) {
        return {};
    }
    return {digits, unit / 2};
}

/// For each moment, if they are a list. Trailing zeros are lost on the way here, so each rounded
/// one is given as many digits as the longest, or as many places, whichever says less.
std::vector<RoundedDecimal> rounding_of(const Measure& measure) {
    const int count = known_moments(measure);
    if (count == all_moments) return {};
    std::vector<RoundedDecimal> all;
    long most_digits = 0;
    std::optional<Rational> finest;
    for (const Rational& moment : rational_moments(measure, count)) {
        const RoundedDecimal& found = all.emplace_back(as_rounded_decimal(moment));
        most_digits = std::max(most_digits, found.digits);
        if (found.digits > 0) finest = std::min(finest.value_or(found.error), found.error);
    }
    if (!finest) return {};
    for (RoundedDecimal& one : all) {
        if (one.digits > 0)
            one.error = std::max(*finest, one.error * pow(Rational(10), one.digits - most_digits));
    }
    return all;
}

/// The largest relative change. A number that is zero is measured against the largest of its list.
Magnitude largest_change(const std::vector<Expr>& before, const std::vector<Expr>& after,
                         long precision) {
    std::vector<Ball> values;
    Magnitude largest;
    for (const Expr& x : before)
        largest = std::max(largest, values.emplace_back(enclose(x, precision)).magnitude());
    Magnitude worst;
    for (std::size_t i = 0; i < values.size() && !largest.is_zero(); ++i) {
        const Magnitude change = (enclose(after[i], precision) - values[i]).magnitude();
        worst =
            std::max(worst, change / (values[i].contains_zero() ? largest : values[i].magnitude()));
    }
    return worst;
}

}  // namespace

bool has_rounded_moments(const Measure& measure) { return !rounding_of(measure).empty(); }

void warn_of_rounded_moments(const std::string& subject, const Measure& measure,
                             const Derivation& derive) {
    Settings quiet = ScopedSettings::current();
    // With nobody to hear, this is also how the derivations below skip the estimate.
    if (!std::exchange(quiet.on_warning, nullptr)) return;
    const std::vector<RoundedDecimal> rounding = rounding_of(measure);
    if (rounding.empty()) return;
    long digits = 0;
    for (const RoundedDecimal& one : rounding) digits = std::max(digits, one.digits);
    const long precision = 4 * digits + 3 * nudge_bits;

    Magnitude worst;
    try {
        const ScopedSettings scope(std::move(quiet));
        const std::vector<std::vector<Expr>> before = derive(measure);
        for (const std::array<int, 4>& signs : sign_patterns) {
            std::vector<Expr> nudged = reduced_moments(measure, known_moments(measure));
            for (std::size_t k = 0; k < nudged.size(); ++k) {
                nudged[k] += signs[k % 4] * rounding[k].error * power_of_two(-nudge_bits);
                nudged[k] *= mass_factor(measure);
            }
            const auto after = derive(Measure(measure.domain(), moments(nudged)));
            for (std::size_t i = 0; i < before.size(); ++i) {
                if (!all_constant(before[i])) return;
                worst = std::max(worst, largest_change(before[i], after[i], precision));
            }
        }
    } catch (const DomainError&) {
        worst = Magnitude(1);  // The least change of the moments leaves no rule at all.
    }
    // Otherwise the result takes none of the rounded moments.
    if (worst.is_zero() || worst.log2_upper() < nudge_bits - precision + nudge_bits / 2) return;
    const double bits = -static_cast<double>(worst.log2_upper() + nudge_bits);
    const long supported = std::clamp(std::lround(std::floor(bits * std::log10(2.0))), 0L, digits);
    warn("the moments look like decimals rounded to " + std::to_string(digits) +
         " digits. They are taken as exact, but as rounded values they support " +
         (supported == 0 ? "no digit"
                         : "only about " + std::to_string(supported) +
                               (supported == 1 ? " digit" : " digits")) +
         " of " + subject + ". With weight= and the formula, every digit is proved");
}

void warn_of_rounded_moments(const std::string& subject, const Measure& measure,
                             const std::function<Rule(const Measure&)>& derive) {
    warn_of_rounded_moments(subject, measure, Derivation([&](const Measure& nearby) {
                                const Rule q = derive(nearby);
                                return std::vector{q.nodes(), q.weights()};
                            }));
}

}  // namespace exquad

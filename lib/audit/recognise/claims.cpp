#include "audit/recognise/claims.hpp"

#include "audit/attempt.hpp"
#include "io/write/heading.hpp"
#include "rules/measures/weight_form.hpp"

namespace exquad::auditing {
namespace {

/// A named weight stays on its own interval if the one given is infinite.
Measure placed(const Weight& weight, const Interval& on) {
    return on.is_bounded() || !WeightForm::of(weight).is_carried() ? Measure(on, weight)
                                                                   : Measure(weight);
}

}  // namespace

std::optional<Interval> Claims::interval() const {
    if (!ends || !ends->low || !ends->high) return std::nullopt;
    return Interval(*ends->low, *ends->high);
}

std::optional<Measure> Claims::measure() const {
    if (!weight) return std::nullopt;
    return ends ? placed(*weight, Interval::between(ends->low, ends->high)) : Measure(*weight);
}

std::vector<std::string> Claims::broken_by(const Measure& measure) const {
    std::vector<std::string> broken;
    if (ends && (ends->low != measure.low() || ends->high != measure.high())) {
        broken.push_back("the table is for the interval " +
                         io::interval_text(measure.low(), measure.high()) + ", not " +
                         io::interval_text(ends->low, ends->high));
    }
    const auto has_weight = [&] { return measure == placed(*weight, measure.domain()); };
    if (weight && !attempt(has_weight).value_or(false)) {
        broken.push_back("the table is for the weight " + measure.weight().to_string() + ", not " +
                         weight->to_string());
    }
    return broken;
}

}  // namespace exquad::auditing

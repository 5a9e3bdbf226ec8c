#include "exquad/rules/measure.hpp"

#include <ostream>

#include "exquad/support/errors.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {

Interval::Interval(Expr low, Expr high) : low_(std::move(low)), high_(std::move(high)) {
    reject_integration_variable({low_, high_}, "an end of the interval");
    const Expr gap = length();
    if (gap.is_constant() && sign(gap) <= 0) {
        throw InputError("the interval " + to_string() +
                         " is empty: its first end must be below its second");
    }
}

std::string Interval::to_string() const { return list_text({low_, high_}); }

Measure::Measure(Weight weight)
    : weight_(std::move(weight)),
      low_(WeightForm::of(weight_).low),
      high_(WeightForm::of(weight_).high) {}

Measure::Measure(const Interval& on, Weight weight) : Measure(std::move(weight)) {
    if (!low_ || !high_) {
        throw DomainError("the weight " + weight_.to_string() +
                          " lives on an infinite interval, and cannot move to " + on.to_string());
    }
    low_ = on.low();
    high_ = on.high();
}

bool Measure::has_unit_weight() const { return WeightForm::of(weight_).name == "1"; }

Interval Measure::interval() const {
    if (!low_ || !high_) {
        throw DomainError("this needs a bounded interval, and the weight " + weight_.to_string() +
                          " lives on an infinite one");
    }
    return {*low_, *high_};
}

Expr Measure::moment(int j) const {
    if (j < 0) throw InputError("the order of a moment cannot be negative");
    limits::moment_order.check(j);
    return mass_factor(*this) * reduced_moments(*this, j + 1).back();
}

std::string Measure::to_string() const {
    const std::string weight = weight_.to_string();
    // Moments say nothing of where their weight lives, so the default interval would be a guess.
    if (std::holds_alternative<WeightForm::Given>(WeightForm::of(weight_).kind) &&
        *this == weight_) {
        return "the weight " + weight;
    }
    return (low_ ? '[' + low_->to_string() : "(-inf") + ", " +
           (high_ ? high_->to_string() + ']' : "inf)") +
           (has_unit_weight() ? "" : " with weight " + weight);
}

bool operator==(const Measure& a, const Measure& b) {
    return WeightForm::of(a).name == WeightForm::of(b).name && a.low_ == b.low_ &&
           a.high_ == b.high_;
}

std::ostream& operator<<(std::ostream& out, const Interval& interval) {
    return out << interval.to_string();
}

std::ostream& operator<<(std::ostream& out, const Measure& measure) {
    return out << measure.to_string();
}

}  // namespace exquad

#include "rules/families/family.hpp"

#include "exquad/support/errors.hpp"
#include "rules/names.hpp"

namespace exquad {

void check_points(const std::string& family, int n, int fewest, const Limit& limit) {
    if (n < fewest) {
        throw InputError(family + " needs at least " + std::to_string(fewest) +
                         (fewest == 1 ? " point" : " points") + ", not " + std::to_string(n));
    }
    limit.check(n);
}

Rule family_rule(FormPointer form, const std::string& family,
                 const std::vector<PrintTree>& arguments, const Measure& measure,
                 std::optional<Rule> embedded) {
    return RuleForm::wrap(
        moved_form(std::move(form), measure), [=] { return call_tree(family, arguments, measure); },
        std::move(embedded));
}

AffineMap standard_to_reference(const std::string& family, const Measure& measure) {
    if (!measure.low() || !measure.high()) {
        throw DomainError(family + " places its nodes by the ends of the interval, and " +
                          measure.to_string() + " is infinite");
    }
    return map_between(Measure(), reference_measure(measure));
}

}  // namespace exquad

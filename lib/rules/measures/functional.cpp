#include "exquad/rules/functional.hpp"

#include <ostream>

#include "exquad/support/errors.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {

Functional::Functional(PointDerivative derivative) : kind_(derivative) {
    if (derivative.order < 0) throw InputError("the order of a derivative cannot be negative");
    limits::moment_order.check(derivative.order);
    reject_integration_variable({derivative.at}, "the point of a derivative");
}

const Measure& Functional::measure() const {
    if (as_measure() == nullptr) {
        throw DomainError("this needs a rule for an integral, not a stencil for " +
                          brief_name(to_string()));
    }
    return *as_measure();
}

Expr Functional::moment(int j) const {
    if (j < 0) throw InputError("the order of a moment cannot be negative");
    limits::moment_order.check(j);
    return mass_factor(*this) * reduced_moments(*this, j + 1).back();
}

std::string Functional::to_string() const {
    const PointDerivative* target = as_derivative();
    if (target == nullptr) return measure().to_string();
    constexpr int most_primes = 3;
    const std::string order = target->order <= most_primes
                                  ? std::string(target->order, '\'')
                                  : "^(" + std::to_string(target->order) + ')';
    return 'f' + order + '(' + target->at.to_string() + ')';
}

std::ostream& operator<<(std::ostream& out, const Functional& functional) {
    return out << functional.to_string();
}

}  // namespace exquad

#include "exquad/numeric/interval.hpp"

#include <ostream>

#include "exquad/support/errors.hpp"
#include "numeric/expr/layout.hpp"
#include "numeric/symbol_checks.hpp"

namespace exquad {
namespace {

const Expr& finite_end(const std::optional<Expr>& end, const Interval& on) {
    if (!end) throw DomainError("this needs a bounded interval, not " + on.to_string());
    return *end;
}

}  // namespace

Interval::Interval(Expr low, Expr high) : Interval(between(std::move(low), std::move(high))) {}

Interval Interval::between(std::optional<Expr> low, std::optional<Expr> high) {
    reject_integration_variable({low.value_or(0), high.value_or(0)}, "an end of the interval");
    Interval on(RealLine::tag);
    on.low_ = std::move(low);
    on.high_ = std::move(high);
    if (on.is_bounded() && is_never_positive(on.length())) {
        throw InputError("the interval " + on.to_string() +
                         " is empty: its first end must be below its second");
    }
    return on;
}

const Expr& Interval::low() const { return finite_end(low_, *this); }

const Expr& Interval::high() const { return finite_end(high_, *this); }

std::string Interval::to_string() const { return plain(print_tree(*this)); }

std::ostream& operator<<(std::ostream& out, const Interval& interval) {
    return out << interval.to_string();
}

}  // namespace exquad

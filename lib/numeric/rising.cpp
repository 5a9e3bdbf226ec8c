#include "numeric/rising.hpp"

#include <cmath>

#include "algebra/integer.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The product of first + k × step for k in [begin, end), by a balanced tree whose leaves go
/// through `convert`.
template <class Convert>
auto stepped_product(const Integer& first, const Integer& step, long begin, long end,
                     const Convert& convert) -> decltype(convert(first)) {
    constexpr long leaf_size = 32;
    if (end - begin > leaf_size) {
        const long middle = (begin + end) / 2;
        auto product = stepped_product(first, step, begin, middle, convert);
        product *= stepped_product(first, step, middle, end, convert);
        return product;
    }
    checkpoint();
    Integer product = 1;
    Integer factor = first + begin * step;
    for (long k = begin; k < end; ++k, factor += step) product *= factor;
    return convert(product);
}

}  // namespace

RisingProduct& RisingProduct::times(const Rational& x) {
    factor_ *= x;
    return *this;
}

// Two runs that start an integer apart, on opposite sides of the line, cancel where they overlap.
// That leaves the end weight of Lobatto's rule, for one, as a short fraction.
RisingProduct& RisingProduct::join(Run run) {
    if (run.count == 0) return *this;
    for (auto other = runs_.begin(); run.rises && other != runs_.end(); ++other) {
        const Rational offset = run.first - other->first;
        if (!other->rises || other->side == run.side || !offset.is_integer() ||
            offset >= other->count || -offset >= run.count) {
            continue;
        }
        const Run old = *other;
        runs_.erase(other);
        const long head = offset.numerator().get_si();
        const long tail = head + run.count - old.count;
        join(head > 0 ? Run{old.first, head, old.side, true}
                      : Run{run.first, -head, run.side, true});
        return join(tail > 0 ? Run{old.first + old.count, tail, run.side, true}
                             : Run{run.first + run.count, -tail, old.side, true});
    }
    runs_.push_back(std::move(run));
    return *this;
}

double RisingProduct::bits() const {
    auto total = static_cast<double>(bit_length(factor_));
    for (const Run& run : runs_) {
        const Rational last = run.rises ? run.first + run.count : run.first;
        total += static_cast<double>(run.count) * static_cast<double>(bit_length(last) - 1);
    }
    return total;
}

Rational RisingProduct::exact() const {
    limits::number_bits.check(bits() / 2);
    Integer top = factor_.numerator();
    Integer bottom = factor_.denominator();
    for (const auto& [first, count, side, rises] : runs_) {
        const Integer& unit = first.denominator();
        (side > 0 ? top : bottom) *=
            rises ? stepped_product(first.numerator(), unit, 0, count, [](Integer n) { return n; })
                  : power(first.numerator(), count);
        (side > 0 ? bottom : top) *= power(unit, count);
    }
    return {top, bottom};
}

Ball RisingProduct::enclose(long precision) const {
    constexpr long guard_bits = 32;  // For the roundings of millions of products.
    const auto to_ball = [&](const Integer& n) {
        return Ball::dyadic(n, 0, precision + guard_bits);
    };
    Ball product(factor_, precision + guard_bits);
    for (const auto& [first, count, side, rises] : runs_) {
        const Integer& unit = first.denominator();
        const Ball top = rises ? stepped_product(first.numerator(), unit, 0, count, to_ball)
                               : pow(to_ball(first.numerator()), count);
        const Ball bottom = pow(to_ball(unit), count);
        product *= side > 0 ? top / bottom : bottom / top;
    }
    return product.with_precision(precision);
}

}  // namespace exquad

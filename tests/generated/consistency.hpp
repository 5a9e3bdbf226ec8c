#pragma once

#include <algorithm>

#include "exquad/lang/interpreter.hpp"
#include "generated/programs.hpp"

// What must hold of any generated program, whatever its value is.
namespace exquad::test {

/// What a program gave: digits, a proof that it has no value, or neither.
struct Answer {
    std::optional<Decimal> value;
    bool is_undefined = false;
};

/// Any other failure of a well-formed program is a fault, and comes out as an exception.
inline Answer answer_of(const std::string& code) {
    try {
        try {
            return {evaluate(code).to_decimal()};
        } catch (const CodeError& error) {
            error.rethrow_nested();
        }
    } catch (const DomainError&) {
        return {std::nullopt, true};
    } catch (const UndecidedError&) {
    } catch (const LimitError&) {
    }
    return {};
}

/// Whether `total` can be the sum of the parts, if each is off by half a unit in its last place.
/// A zero is exact. The exponents may be far too large to write the numbers out.
inline bool adds_up(const Decimal& total, std::vector<Decimal> parts) {
    parts.push_back(total);
    parts.back().negative = !total.negative;
    std::erase_if(parts, [](const Decimal& x) { return x.digits == "0"; });
    if (parts.empty()) return true;
    const long top = std::max_element(parts.begin(), parts.end(), [](const auto& a, const auto& b) {
                         return a.exponent < b.exponent;
                     })->exponent;
    constexpr long negligible = -1000;
    Rational sum;
    Rational slack;
    for (Decimal& part : parts) {
        part.exponent = std::max(part.exponent - top, negligible);
        sum += part.to_rational();
        slack += pow(Rational(10), part.exponent + 1 - std::ssize(part.digits)) / 2;
    }
    return abs(sum) <= slack;
}

struct Consistency {
    /// Whether there were digits to compare.
    bool answered = false;
    /// Empty if the answers agree.
    std::string fault = {};
};

/// Sets d digits against 3d digits, a constant against its sign, and an integral against its
/// halves.
inline Consistency check_consistency(const Program& program) {
    const Answer brief = answer_of(program.value(program.digits));
    const Answer full = answer_of(program.value(3 * program.digits));
    if ((brief.value && full.is_undefined) || (brief.is_undefined && full.value)) {
        return {false, "it has a value at one number of digits, and none at another"};
    }
    if (brief.value && full.value && !adds_up(*brief.value, {*full.value})) {
        return {true, "three times the digits give " + full.value->to_string()};
    }
    if (program.ends) {
        const Answer left = answer_of(program.integral(0, 1, program.digits));
        const Answer right = answer_of(program.integral(1, 2, program.digits));
        if (brief.value && (left.is_undefined || right.is_undefined))
            return {true, "a half has no value"};
        if (left.value && right.value && brief.is_undefined)
            return {true, "both halves have a value"};
        if (left.value && right.value && brief.value &&
            !adds_up(*brief.value, {*left.value, *right.value})) {
            return {true, "the halves are " + left.value->to_string() + " and " +
                              right.value->to_string()};
        }
    } else if (full.value) {
        const Answer side = answer_of("N(sign(" + program.formula.text() + "), 1)");
        const int expected = full.value->digits == "0" ? 0 : full.value->negative ? -1 : 1;
        if (side.value && side.value->to_rational() != expected)
            return {true, "its sign disagrees"};
    }
    return {brief.value && full.value};
}

}  // namespace exquad::test

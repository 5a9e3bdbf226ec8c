#include "algebra/rational_function.hpp"

#include "algebra/multi_gcd.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// What b has more than a, base by base.
Factors excess(Factors b, const Factors& a) {
    for (Factor& factor : b) {
        const auto twin = std::find_if(
            a.begin(), a.end(), [&](const Factor& other) { return other.base == factor.base; });
        if (twin != a.end()) factor.exponent = std::max(0, factor.exponent - twin->exponent);
    }
    return b;
}

Factors product(Factors a, const Factors& b) {
    if (b.empty()) return a;
    a.insert(a.end(), b.begin(), b.end());
    return regroup(std::move(a));
}

}  // namespace

RationalFunction::RationalFunction(MultiPolynomial numerator, Factors denominator)
    : numerator_(std::move(numerator)) {
    if (numerator_.is_zero()) return;
    bool cancelled = false;
    for (std::size_t i = 0; i < denominator.size(); ++i) {
        if (denominator[i].exponent == 0) continue;
        MultiPolynomial common = gcd(numerator_, denominator[i].base);
        if (common.is_constant()) continue;
        cancelled = true;
        numerator_ = exact_quotient(numerator_, common);
        denominator[i].base = exact_quotient(denominator[i].base, common);
        // The common part comes up again, in case it divides the numerator once more.
        denominator.push_back({std::move(common), denominator[i].exponent - 1});
    }
    denominator_ = cancelled ? regroup(std::move(denominator)) : std::move(denominator);
}

std::vector<Variable> RationalFunction::variables() const {
    std::vector<Variable> all = numerator_.variables();
    for (const Factor& factor : denominator_) all = merge_variables(all, factor.base.variables());
    return all;
}

RationalFunction RationalFunction::inverse() const {
    if (numerator_.is_zero()) throw DivisionByZero();
    RationalFunction result(expand(denominator_) * numerator_.leading().inverse());
    result.denominator_ = split_factors(numerator_);
    return result;
}

RationalFunction operator-(RationalFunction f) {
    f.numerator_ = -std::move(f.numerator_);
    return f;
}

RationalFunction operator+(const RationalFunction& a, const RationalFunction& b) {
    if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
    const Factors a_lacks = excess(b.denominator_, a.denominator_);
    const Factors b_lacks = excess(a.denominator_, b.denominator_);
    return {a.numerator_ * expand(a_lacks) + b.numerator_ * expand(b_lacks),
            product(a.denominator_, a_lacks)};
}

RationalFunction operator*(const RationalFunction& a, const RationalFunction& b) {
    RationalFunction left(a.numerator_, b.denominator_);
    const RationalFunction right(b.numerator_, a.denominator_);
    left.numerator_ *= right.numerator_;
    if (left.numerator_.is_zero()) return {};
    left.denominator_ = product(std::move(left.denominator_), right.denominator_);
    return left;
}

// Common factors of the denominators go first, which spares expanding them.
RationalFunction operator/(const RationalFunction& a, const RationalFunction& b) {
    RationalFunction dividend = a;
    RationalFunction divisor = b;
    if (!a.is_polynomial() && !b.is_polynomial()) {
        dividend.denominator_ = regroup(excess(a.denominator_, b.denominator_));
        divisor.denominator_ = regroup(excess(b.denominator_, a.denominator_));
    }
    return dividend * divisor.inverse();
}

RationalFunction pow(const RationalFunction& base, long exponent) {
    if (exponent < 0) return pow(base.inverse(), -exponent);
    RationalFunction result(pow(base.numerator_, exponent));
    if (exponent == 0) return result;
    for (const Factor& factor : base.denominator_) {
        limits::polynomial_degree.check(static_cast<double>(exponent) * factor.exponent *
                                        factor.base.degree());
        result.denominator_.push_back({factor.base, static_cast<int>(exponent * factor.exponent)});
    }
    return result;
}

}  // namespace exquad

#include "calculus/constants.hpp"

#include <algorithm>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/zero_test.hpp"

namespace exquad {
namespace {

constexpr long first_sign_bits = 128;
constexpr long last_sign_bits = 8192;
constexpr int place_digits = 10;
constexpr std::size_t longest_exact_place = 24;

}  // namespace

std::optional<int> quick_sign(const Expr& x) {
    if (const Rational* value = as_rational(x)) return sign(*value);
    for (long bits = first_sign_bits; bits <= last_sign_bits; bits *= 8) {
        if (const std::optional<int> known = enclose(x, bits).sign()) return known;
        if (bits == first_sign_bits && provably_zero(x, Effort::quick)) return 0;
    }
    return std::nullopt;
}

std::vector<Expr> simple_points(const Ball& x) {
    std::vector<Expr> points;
    const long precision = x.working_precision() + 64;
    for (const Expr& unit : {Expr(1), pi()}) {
        const Ball ratio = x.with_precision(precision) / enclose(unit, precision);
        if (!ratio.is_finite()) continue;
        const Rational within = (ratio.upper() - ratio.lower()) / 2;
        const Rational simplest = rationalize(ratio.midpoint().lower(), within);
        // Any interval holds a fraction whose denominator is about 1 / sqrt(its length).
        if (pow(Rational(simplest.denominator()), 3) * within >= 1) continue;
        if (x.contains(enclose(simplest * unit, precision))) points.push_back(simplest * unit);
    }
    return points;
}

std::string place_text(const Expr& t) {
    const bool is_simple = as_rational(t) != nullptr || as_rational(t / pi()) != nullptr;
    const std::string exact = is_simple ? brief_text(t) : "";
    return is_simple && exact.size() <= longest_exact_place ? "t = " + exact
                                                            : decimal_place_text(t);
}

std::string decimal_place_text(const Expr& t) {
    // A point that has no closed form may be zero in disguise, and then it has no digits.
    const Ball near = enclose(t, first_sign_bits);
    return "t = " + to_decimal(near.sign() ? near.midpoint().lower() : 0, place_digits).to_string();
}

std::string limit_text(const Limit& limit) {
    return "the limit is " + std::to_string(limit.most) + ' ' + std::string(limit.what);
}

}  // namespace exquad

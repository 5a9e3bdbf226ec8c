#pragma once

#include <algorithm>
#include <vector>

#include "numeric/balls/ball.hpp"
#include "numeric/balls/precision_cache.hpp"

namespace exquad {

/// A fraction in [0, 1) with a few digits in base 256.
struct ShortFraction {
    static constexpr int digit_bits = 8;
    static constexpr int most_digits = 5;

    long numerator = 0;
    int digits = 0;

    /// The nearest one to x, roughly.
    static ShortFraction near(double x, int digits) {
        const auto scale = static_cast<double>(1L << digit_bits * digits);
        return {static_cast<long>(std::clamp(x * scale + 0.5, 0.0, scale - 1)), digits};
    }
    Ball value() const {
        const Limb limb = static_cast<Limb>(numerator) << (limb_bits - digit_bits * digits);
        return {LimbView::trimmed(&limb, 1, -1, false), {}, 0};
    }
};

/// Above this precision a table would take too much memory, and seldom be used twice.
constexpr long tabulated_bits = 20'000;

/// The values at short fractions of a function with f(a + b) = f(a) × f(b). Taking a short fraction
/// from an argument shortens its series, for one product a digit. An entry is computed when it is
/// first wanted, and is the same whatever was asked before.
template <class Value>
class AdditionTable {
  public:
    /// `compute` needs no table, and is called only at powers of two.
    explicit AdditionTable(Value (*compute)(const Ball&)) : compute_(compute) {}

    /// f(x) × factor, to this precision or a higher one.
    Value times(const ShortFraction& x, Value factor, long precision) const {
        for (int place = 0; place < x.digits; ++place) {
            const long digit =
                x.numerator >> ShortFraction::digit_bits * (x.digits - 1 - place) & (base - 1);
            if (digit != 0)
                factor = factor * entry(rungs_.at(precision + spare_bits), place, digit);
        }
        return factor;
    }

  private:
    static constexpr long base = 1L << ShortFraction::digit_bits;
    /// An entry is a product of up to eight values, and loses less than this.
    static constexpr long spare_bits = 6;

    using Row = std::vector<Lazy<Value>>;
    struct Rung {
        long precision;
        std::vector<Lazy<Row>> rows;
    };

    const Value& entry(const Rung& rung, int place, long digit) const {
        return rung.rows[place].get([] { return Row(base); })[digit].get([&] {
            const long last_bit = digit & -digit;
            if (digit != last_bit)
                return entry(rung, place, digit - last_bit) * entry(rung, place, last_bit);
            return compute_(ShortFraction{digit, place + 1}.value().with_precision(rung.precision));
        });
    }

    Value (*compute_)(const Ball&);
    PrecisionCache<Rung> rungs_{[](long precision) {
        return Rung{precision, std::vector<Lazy<Row>>(ShortFraction::most_digits)};
    }};
};

}  // namespace exquad

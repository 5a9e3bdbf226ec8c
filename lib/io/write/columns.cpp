#include "io/write/columns.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "io/float_types.hpp"
#include "io/text.hpp"
#include "numeric/ball_rounding.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

using Range = Speller::Range;

struct Rounded {
    Decimal decimal;
    Range range = Range::normal;
};

/// Values that one task spells.
constexpr std::size_t most_cells_in_a_task = 64;

/// Digits after the point that are zero add nothing to a value that is to read back as binary.
Decimal without_trailing_zeros(Decimal x) {
    const bool plain = x.exponent >= 0 && x.exponent < std::ssize(x.digits);
    const std::size_t kept = plain ? x.exponent + 1 : 1;
    while (x.digits.size() > kept && x.digits.back() == '0') x.digits.pop_back();
    return x;
}

Rounded round_to_type(const Expr& x, const FloatTraits& type) {
    const std::optional<Rational> nearest = round_to_binary(x, type.format);
    if (!nearest) return {{.negative = sign(x) < 0}, Range::overflow};
    if (nearest->is_zero()) {
        const int side = sign(x);
        return {{.negative = side < 0}, side == 0 ? Range::normal : Range::underflow};
    }
    const bool subnormal = abs(*nearest) < power_of_two(type.format.min_exponent - 1);
    return {without_trailing_zeros(to_decimal(*nearest, type.round_trip_digits)),
            subnormal ? Range::underflow : Range::normal};
}

std::optional<Rounded> round_to_type(const Ball& x, const FloatTraits& type) {
    const std::optional<Ball> nearest = nearest_in_format(x, type.format);
    if (!nearest) return std::nullopt;
    const Decimal zero{.negative = x.is_negative()};
    if (nearest->is_zero()) return Rounded{zero, x.is_zero() ? Range::normal : Range::underflow};
    const long top = nearest->limbs().top();
    if (top > type.format.max_exponent) return Rounded{zero, Range::overflow};
    std::optional<Decimal> decimal = nearest_decimal(*nearest, type.round_trip_digits);
    if (!decimal) return std::nullopt;
    return Rounded{without_trailing_zeros(std::move(*decimal)),
                   top < type.format.min_exponent ? Range::underflow : Range::normal};
}

/// What a compiler will make of the decimal. Only near an edge of the type's range does that take
/// its exact value, which for a tiny weight has a million digits.
Range range_in(const Decimal& x, const FloatTraits& type) {
    // Since 3 < log2(10) < 4, these integers bound the binary exponent from both sides.
    const long low = std::min(3 * x.exponent, 4 * x.exponent);
    const long high = std::max(3 * (x.exponent + 1), 4 * (x.exponent + 1));
    if (low >= type.format.min_exponent && high < type.format.max_exponent) return Range::normal;
    if (high < type.format.min_exponent - 1) return Range::underflow;
    if (low >= type.format.max_exponent) return Range::overflow;
    return round_to_type(x.to_rational(), type).range;
}

}  // namespace

bool Cells::any(bool Traits::*trait) const {
    return std::any_of(traits_.begin(), traits_.end(), std::mem_fn(trait));
}

void Cells::push_back(std::string_view cell, Traits traits) {
    limits::text_bytes.check(static_cast<double>(text_.size() + cell.size()));
    text_.append(cell);
    ends_.push_back(text_.size());
    traits_.push_back(traits);
}

Array Array::vector(const std::string& column, Cells cells) {
    return {column + "s", {column}, std::move(cells)};
}

void reserve_for(std::string& text, const std::vector<Array>& arrays) {
    constexpr std::size_t punctuation = 10;  // Indentation, quotes, a comma and a line end.
    std::size_t size = text.size();
    for (const Array& array : arrays)
        size += array.cells.bytes() + punctuation * array.cells.size();
    limits::text_bytes.check(static_cast<double>(size));
    text.reserve(size);
}

Speller::Speller(const TableOptions& options, Notation notation, std::optional<FloatType> home)
    : options_(options),
      notation_(std::move(notation)),
      home_(options.type ? options.type : home) {}

long Speller::digits() const {
    return options_.digits ? *options_.digits
                           : std::lround(traits(*options_.type).format.precision * std::log10(2));
}

long Speller::precision() const {
    // With these to spare, about one value in four billion needs its exact form.
    constexpr long spare_bits = 32;
    return spare_bits + (options_.digits ? std::lround(*options_.digits * std::log2(10))
                                         : traits(*options_.type).format.precision);
}

Speller::Spelled Speller::spell_rounded(const Ball& ball,
                                        const std::function<Expr()>& exact) const {
    Rounded rounded;
    if (options_.type) {
        std::optional<Rounded> quick = round_to_type(ball, traits(*options_.type));
        rounded = quick ? std::move(*quick) : round_to_type(exact(), traits(*options_.type));
    } else {
        std::optional<Decimal> quick = nearest_decimal(ball, *options_.digits);
        rounded.decimal = quick ? std::move(*quick) : to_decimal(exact(), *options_.digits);
        if (home_) rounded.range = range_in(rounded.decimal, traits(*home_));
    }
    const auto& [decimal, range] = rounded;
    if (range != Range::overflow) return {notation_.rounded(decimal), range, decimal.negative};
    return {decimal.negative ? notation_.minus_infinity : notation_.infinity, range,
            decimal.negative};
}

void Speller::append_all(Cells& cells, std::size_t count,
                         const std::function<Spelled(std::size_t)>& spell_one) {
    if (options_.digits) limits::text_bytes.check(1.0 * *options_.digits * count);
    std::vector<Spelled> spelled(count);
    const std::size_t run =
        std::clamp<std::size_t>(count / most_cells_in_a_task, 1, most_cells_in_a_task);
    parallel_for((count + run - 1) / run, [&](std::size_t task) {
        for (std::size_t i = task * run; i < std::min(task * run + run, count); ++i)
            spelled[i] = spell_one(i);
    });
    for (const auto& [text, range, is_negative] : spelled) {
        overflows_ += range == Range::overflow ? 1 : 0;
        underflows_ += range == Range::underflow ? 1 : 0;
        cells.push_back(text, {is_negative, range == Range::overflow});
    }
}

Cells Speller::spell(const std::vector<Expr>& values) {
    Cells cells;
    append_all(cells, values.size(), [&](std::size_t i) -> Spelled {
        const Expr& x = values[i];
        if (!rounds()) return {notation_.exact(x)};
        if (!x.is_constant()) {
            throw InputError("this table holds numbers, and the rule has the symbol " +
                             x.symbols().front().to_string() +
                             ": give it a value with subs, or ask for an exact table");
        }
        return spell_rounded(Ball::indeterminate(), [&] { return x; });
    });
    return cells;
}

void Speller::append(Cells& cells, std::size_t count,
                     const std::function<const Ball&(std::size_t)>& ball,
                     const std::function<Expr(std::size_t)>& exact) {
    append_all(cells, count,
               [&](std::size_t i) { return spell_rounded(ball(i), [&] { return exact(i); }); });
}

void Speller::warn_of_range() const {
    if (!home_) return;
    const std::string type(traits(*home_).name);
    if (overflows_ > 0) {
        warn(counted(overflows_, "value overflows ", "values overflow ") + type + ", written as " +
             notation_.infinity);
    }
    if (underflows_ > 0) {
        warn(counted(underflows_, "value underflows ", "values underflow ") + type +
             ", with digits lost or as zero");
    }
}

}  // namespace exquad::io

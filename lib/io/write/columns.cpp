#include "io/write/columns.hpp"

#include <cmath>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "io/float_types.hpp"
#include "io/text.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

enum class Range { normal, underflow, overflow };

struct Rounded {
    Decimal decimal;
    Range range = Range::normal;
};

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

Rounded round_to_digits(const Expr& x, int digits, std::optional<FloatType> home) {
    constexpr long safe_exponent = 30;  // Every type holds 10^±30.
    Rounded result{to_decimal(x, digits)};
    if (home && std::abs(result.decimal.exponent) > safe_exponent) {
        result.range = round_to_type(result.decimal.to_rational(), traits(*home)).range;
    }
    return result;
}

}  // namespace

void Cells::push_back(std::string_view cell) {
    limits::text_bytes.check(static_cast<double>(text_.size() + cell.size()));
    text_.append(cell);
    ends_.push_back(text_.size());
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

Cells Speller::spell(const std::vector<Expr>& values) {
    struct Spelled {
        std::string text;
        Range range = Range::normal;
    };
    const auto spell_one = [&](std::size_t i) -> Spelled {
        const Expr& x = values[i];
        if (!rounds()) return {notation_.exact(x)};
        if (!x.is_constant()) {
            throw InputError("this table holds numbers, and the rule has the symbol " +
                             x.symbols().front().to_string() +
                             ": give it a value with subs, or ask for an exact table");
        }
        const auto [decimal, range] = options_.type ? round_to_type(x, traits(*options_.type))
                                                    : round_to_digits(x, *options_.digits, home_);
        if (range != Range::overflow) return {notation_.rounded(decimal), range};
        return {decimal.negative ? notation_.minus_infinity : notation_.infinity, range};
    };
    if (options_.digits) limits::text_bytes.check(1.0 * *options_.digits * values.size());
    Cells cells;
    for (const auto& [text, range] : parallel_map(values.size(), spell_one)) {
        overflows_ += range == Range::overflow ? 1 : 0;
        underflows_ += range == Range::underflow ? 1 : 0;
        cells.push_back(text);
    }
    return cells;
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

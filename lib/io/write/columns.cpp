#include "io/write/columns.hpp"

#include <algorithm>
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

/// Of a number with a few digits.
double log10_of(const Decimal& x) {
    return std::log10(std::stod(x.digits)) +
           static_cast<double>(x.exponent + 1 - std::ssize(x.digits));
}

/// Turns exact values into cells, and keeps count of what it must warn of.
class Speller {
  public:
    Speller(const TableOptions& options, const Notation& notation, std::optional<FloatType> home)
        : options_(options), notation_(notation), home_(options.type ? options.type : home) {}

    bool rounds() const { return options_.digits || options_.type; }

    std::vector<Rounded> round(const std::vector<Expr>& values) const {
        return parallel_map(values.size(), [&](std::size_t i) {
            if (!values[i].is_constant()) {
                throw InputError("this table holds numbers, and the rule has the symbol " +
                                 values[i].symbols().front().to_string() +
                                 ": give it a value with subs, or ask for an exact table");
            }
            return options_.type ? round_to_type(values[i], traits(*options_.type))
                                 : round_to_digits(values[i], *options_.digits, home_);
        });
    }

    std::vector<std::string> spell(const std::vector<Rounded>& values) {
        std::vector<std::string> cells;
        for (const auto& [decimal, range] : values) {
            overflows_ += range == Range::overflow ? 1 : 0;
            underflows_ += range == Range::underflow ? 1 : 0;
            cells.push_back(range == Range::overflow
                                ? (decimal.negative ? "-" : "") + notation_.infinity
                                : notation_.rounded(decimal));
        }
        return cells;
    }

    std::vector<std::string> spell(const std::vector<Expr>& values) {
        if (rounds()) return spell(round(values));
        return parallel_map(values.size(),
                            [&](std::size_t i) { return notation_.exact(values[i]); });
    }

    void warn_of_range() const {
        if (!home_) return;
        const std::string type(traits(*home_).name);
        if (overflows_ > 0) {
            warn(counted(overflows_, "value overflows ", "values overflow ") + type +
                 ", written as " + notation_.infinity);
        }
        if (underflows_ > 0) {
            warn(counted(underflows_, "value underflows ", "values underflow ") + type +
                 ", with digits lost or as zero");
        }
    }

  private:
    const TableOptions& options_;
    const Notation& notation_;
    std::optional<FloatType> home_;
    long overflows_ = 0;
    long underflows_ = 0;
};

/// The decimal digits that `Rule::condition` stands for. The exact sum of |w| can cost more than
/// the whole table, and a warning needs only its size.
double digits_lost(const Rule& q, const std::vector<Point>& points) {
    constexpr int rough_digits = 3;
    std::vector<Expr> weights;
    for (const Point& point : points) {
        if (point.derivative == 0) weights.push_back(point.weight);
    }
    const Expr sum = q.guaranteed_degree() >= 0 ? q.measure().moment(0) : q.moment(0);
    if (sign(sum) == 0) return 0;
    const double size_of_sum = log10_of(to_decimal(sum, rough_digits));
    std::vector<double> sizes;
    for (const Decimal& weight : to_decimals(weights, rough_digits)) {
        sizes.push_back(log10_of(weight) - size_of_sum);
    }
    const double top = *std::max_element(sizes.begin(), sizes.end());
    double total = 0;
    for (const double size : sizes) total += std::pow(10, size - top);
    return top + std::log10(total);
}

void warn_of_cancellation(const Rule& q, const std::vector<Point>& points,
                          const std::vector<Rounded>& weights, const TableOptions& options) {
    const auto is_negative = [](const Rounded& weight) { return weight.decimal.negative; };
    if (std::none_of(weights.begin(), weights.end(), is_negative)) return;
    const long digits = options.digits
                            ? *options.digits
                            : std::lround(traits(*options.type).format.precision * std::log10(2));
    const double lost = digits_lost(q, points);
    if (2 * lost <= static_cast<double>(digits)) return;
    warn("the weights cancel: a sum with them loses about " +
         counted(std::lround(lost), "digit", "digits") + ", and the table has " +
         std::to_string(digits));
}

bool has_numeric_nodes(const std::vector<Point>& points) {
    return std::all_of(points.begin(), points.end(),
                       [](const Point& point) { return point.node.is_constant(); });
}

}  // namespace

std::size_t upper_half(const Rule& q, const std::vector<Point>& points) {
    if (!has_numeric_nodes(points)) throw InputError("a half table needs nodes that are numbers");
    if (!q.is_symmetric()) throw DomainError("the rule is not symmetric, so it has no half table");
    std::size_t first = points.size() / 2;
    // The middle node may have a row for each derivative.
    while (q.uses_derivatives() && first > 0 && points[first - 1].node == points[first].node) {
        --first;
    }
    return first;
}

std::vector<Expr> embedded_weights(const Rule& q, const std::vector<Point>& points) {
    const std::optional<Rule> inner = q.embedded();
    if (!inner) {
        throw DomainError(
            "no rule is embedded in this one: kronrod, patterson and extend have one");
    }
    const std::vector<Point> inner_points = inner->points();
    std::vector<Expr> weights;
    auto next = inner_points.begin();
    for (const Point& point : points) {
        const bool shared = next != inner_points.end() && next->derivative == point.derivative &&
                            next->node == point.node;
        weights.push_back(shared ? (next++)->weight : Expr());
    }
    return weights;
}

std::vector<TableColumn> tabulate(const Rule& q, const TableOptions& options,
                                  const Notation& notation, std::optional<FloatType> home) {
    const std::vector<Point> points = q.points();
    const std::size_t first = options.half ? upper_half(q, points) : 0;
    std::vector<Expr> embedded;
    if (options.embedded) {
        embedded = embedded_weights(q, points);
        embedded.erase(embedded.begin(), embedded.begin() + first);
    }
    if (options.digits) limits::text_bytes.check(2.0 * *options.digits * (points.size() - first));

    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    std::vector<std::string> derivatives;
    for (std::size_t i = first; i < points.size(); ++i) {
        nodes.push_back(points[i].node);
        weights.push_back(points[i].weight);
        derivatives.push_back(std::to_string(points[i].derivative));
    }

    Speller speller(options, notation, home);
    std::vector<TableColumn> columns(2);
    columns[0] = {"node", speller.spell(nodes)};
    if (speller.rounds()) {
        const std::vector<Rounded> rounded = speller.round(weights);
        columns[1] = {"weight", speller.spell(rounded)};
        warn_of_cancellation(q, points, rounded, options);
    } else {
        // Exact weights may have thousands of digits each, so those that repeat are spelled once.
        const bool mirrored =
            first == 0 && !q.uses_derivatives() && has_numeric_nodes(points) && q.is_symmetric();
        if (mirrored) weights.resize((points.size() + 1) / 2);
        columns[1] = {"weight", speller.spell(weights)};
        std::vector<std::string>& cells = columns[1].cells;
        while (cells.size() < nodes.size()) cells.push_back(cells[nodes.size() - 1 - cells.size()]);
    }
    if (q.uses_derivatives()) columns.push_back({"derivative", std::move(derivatives), true});
    if (options.embedded) columns.push_back({"embedded_weight", speller.spell(embedded)});
    speller.warn_of_range();
    return columns;
}

std::vector<std::string> spell(const std::vector<Expr>& values, const TableOptions& options) {
    return Speller(options, {}, std::nullopt).spell(values);
}

void append_rows(std::string& text, const std::vector<TableColumn>& columns, std::string_view open,
                 std::string_view between, std::string_view close,
                 const std::vector<std::size_t>& widths) {
    const std::size_t rows = columns.front().cells.size();
    const auto width = [&](std::size_t column, std::size_t row) {
        return std::max(columns[column].cells[row].size(),
                        column < widths.size() ? widths[column] : 0);
    };
    std::size_t size = text.size() + rows * (open.size() + close.size() + 1);
    for (std::size_t column = 0; column < columns.size(); ++column) {
        for (std::size_t row = 0; row < rows; ++row) size += width(column, row) + between.size();
    }
    limits::text_bytes.check(static_cast<double>(size));
    text.reserve(size);

    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const std::string& cell = columns[column].cells[row];
            text.append(column == 0 ? open : between).append(cell);
            text.append(width(column, row) - cell.size(), ' ');
        }
        text.append(close) += '\n';
    }
}

}  // namespace exquad::io

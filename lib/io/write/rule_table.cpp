// The table of a rule on an interval, or of a stencil.

#include <algorithm>
#include <cmath>

#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"
#include "io/burkardt.hpp"
#include "io/text.hpp"
#include "io/write/heading.hpp"
#include "io/write/table_source.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/ball_points.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace io {
namespace {

/// Of a number with a few digits.
double log10_of(const Decimal& x) {
    return std::log10(std::stod(x.digits)) +
           static_cast<double>(x.exponent + 1 - std::ssize(x.digits));
}

/// The decimal digits that `Rule::condition` stands for. The exact sum of |w| can cost more than
/// the whole table, and a warning needs only its size.
double digits_lost(const Rule& q) {
    constexpr int rough_digits = 3;
    std::vector<Expr> weights;
    for (const Point& point : q.points()) {
        if (point.derivative == 0) weights.push_back(point.weight);
    }
    const Expr sum = q.guaranteed_degree() >= 0 ? q.functional().moment(0) : q.moment(0);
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

void warn_of_cancellation(const Rule& q, const Cells& weights, long digits) {
    if (!weights.any(&Cells::Traits::is_negative)) return;
    const double lost = digits_lost(q);
    if (2 * lost <= static_cast<double>(digits)) return;
    warn("the weights cancel: a sum with them loses about " +
         counted(std::lround(lost), "digit", "digits") + ", and the table has " +
         std::to_string(digits));
}

bool has_numeric_nodes(const std::vector<Point>& points) {
    return std::all_of(points.begin(), points.end(),
                       [](const Point& point) { return point.node.is_constant(); });
}

void require_symmetry(const Rule& q) {
    if (!q.is_symmetric()) throw DomainError("the rule is not symmetric, so it has no half table");
}

/// The rows of a rule's table, as cells.
struct RuleCells {
    Cells nodes;
    Cells weights;
    Cells derivatives;
};

RuleCells exact_cells(const Rule& q, std::size_t first, Speller& speller) {
    const std::vector<Point> points = q.points();
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    RuleCells cells;
    for (std::size_t i = first; i < points.size(); ++i) {
        nodes.push_back(points[i].node);
        weights.push_back(points[i].weight);
        cells.derivatives.push_back(std::to_string(points[i].derivative));
    }
    cells.nodes = speller.spell(nodes);
    // Exact weights may have thousands of digits each, so those that repeat are spelled once.
    const std::size_t rows = nodes.size();
    if (first == 0 && !q.uses_derivatives() && has_numeric_nodes(points) && q.is_symmetric())
        weights.resize((rows + 1) / 2);
    cells.weights = speller.spell(weights);
    while (cells.weights.size() < rows) {
        const std::size_t mirror = rows - 1 - cells.weights.size();
        cells.weights.push_back(std::string(cells.weights[mirror]), cells.weights.traits(mirror));
    }
    return cells;
}

/// From balls, a block at a time, so that only the text of a large table is ever in memory whole.
RuleCells rounded_cells(const Rule& q, std::size_t first, Speller& speller) {
    constexpr std::size_t block_size = 1 << 12;
    const std::size_t end = point_count(q);
    const bool uses_derivatives = q.uses_derivatives();
    RuleCells cells;
    for (std::size_t begin = first; begin < end; begin += block_size) {
        // The first block may take the longest, and reports for itself. The others report as one.
        Settings settings = ScopedSettings::current();
        if (begin > first) {
            progress(begin - first, end - first);
            settings.on_progress = nullptr;
        }
        const ScopedSettings scope(std::move(settings));
        const std::size_t count = std::min(block_size, end - begin);
        const std::vector<BallPoint> block = ball_points(q, begin, count, speller.precision());
        speller.append(
            cells.nodes, count, [&](std::size_t i) -> const Ball& { return block[i].node; },
            [&](std::size_t i) { return exact_point(q, begin + i).node; });
        speller.append(
            cells.weights, count, [&](std::size_t i) -> const Ball& { return block[i].weight; },
            [&](std::size_t i) { return exact_point(q, begin + i).weight; });
        for (std::size_t i = 0; uses_derivatives && i < count; ++i)
            cells.derivatives.push_back(std::to_string(block[i].derivative));
    }
    return cells;
}

class RuleTable final : public TableSource {
  public:
    explicit RuleTable(const Rule& q) : q_(q) {}

    std::string kind() const override { return target() != nullptr ? "stencil" : "rule"; }
    std::string name() const override { return q_.name(); }
    bool is_rule_on_interval() const override { return true; }

    std::vector<Fact> facts() const override {
        if (target() != nullptr) {
            return {Fact::of_number("derivative", target()->order),
                    Fact::of_text("at", target()->at.to_string()), degree()};
        }
        const Measure& measure = q_.measure();
        const std::string low = measure.low() ? measure.low()->to_string() : "-inf";
        const std::string high = measure.high() ? measure.high()->to_string() : "inf";
        const std::string weight = measure.weight().to_string();
        return {{"interval",
                 interval_text(measure.low(), measure.high()),
                 {{"interval", "[" + in_double_quotes(low) + ", " + in_double_quotes(high) + "]"}}},
                {"weight", weight, {{"weight_function", in_double_quotes(weight)}}},
                degree()};
    }

    std::vector<Array> arrays(Speller& speller) const override {
        const TableOptions& options = speller.options();
        const RuleForm& form = RuleForm::of(q_);
        const std::size_t first = options.half ? first_of_upper_half() : 0;
        std::vector<Expr> embedded;
        if (options.embedded) {
            embedded = embedded_weights(q_, q_.embedded() ? q_.points() : std::vector<Point>());
            embedded.erase(embedded.begin(), embedded.begin() + first);
        }
        if (options.digits)
            limits::text_bytes.check(2.0 * *options.digits * (point_count(q_) - first));

        // Rounding the exact form of a rule with symbols fails, and names one.
        auto [nodes, weights, derivatives] = speller.rounds() && !form.has_symbols()
                                                 ? rounded_cells(q_, first, speller)
                                                 : exact_cells(q_, first, speller);
        if (speller.rounds()) warn_of_cancellation(q_, weights, speller.digits());
        std::vector<Array> arrays;
        arrays.push_back(Array::vector("node", std::move(nodes)));
        arrays.push_back(Array::vector("weight", std::move(weights)));
        if (q_.uses_derivatives()) {
            arrays.push_back(Array::vector("derivative", std::move(derivatives)));
            arrays.back().holds_integers = true;
        }
        if (options.embedded) {
            arrays.push_back(Array::vector("embedded_weight", speller.spell(embedded)));
        }
        return arrays;
    }

    /// A value that has only its name for an exact form would tell the reader nothing.
    std::optional<int> default_digits() const override {
        const RuleForm& form = RuleForm::of(q_);
        const auto is_named = [](const Expr& x) {
            const auto is_sum = [](const Quantity& atom) {
                return atom.laziness() == Quantity::Laziness::sum;
            };
            return holds(x, is_sum) && holds(settled(x), is_sum);
        };
        const auto has_name = [&](const ReducedPoint& point) {
            return is_named(point.node) || is_named(point.weight);
        };
        if (form.has_symbols()) return std::nullopt;
        if (form.is_huge()) return digits_without_closed_form;
        const Points points = form.layout().first_panel;
        if (std::none_of(points.begin(), points.end(), has_name)) return std::nullopt;
        return digits_without_closed_form;
    }

    std::optional<Array> region(Speller& speller) const override {
        if (target() != nullptr) return std::nullopt;
        Cells ends;
        const auto add = [&](const std::optional<Expr>& end, const std::string& sign) {
            ends.push_back(end ? std::string(speller.spell({*end})[0])
                               : sign + std::string(BurkardtFiles::infinity));
        };
        add(q_.measure().low(), "-");
        add(q_.measure().high(), "");
        return Array::vector("end", std::move(ends));
    }

  private:
    const PointDerivative* target() const { return q_.functional().as_derivative(); }

    /// A classical rule needs no list of its points for this.
    std::size_t first_of_upper_half() const {
        const RuleForm& form = RuleForm::of(q_);
        if (!form.known_degree() || form.has_symbols()) return upper_half(q_, q_.points());
        require_symmetry(q_);
        return point_count(q_) / 2;
    }

    Fact degree() const {
        if (RuleForm::of(q_).is_always_exact()) {
            return {"degree", "exact on every function", {{"degree", "null"}}};
        }
        try {
            return Fact::of_degree(q_.degree(), false);
        } catch (const UndecidedError&) {
            return Fact::of_degree(q_.guaranteed_degree(), true);
        }
    }

    const Rule& q_;
};

}  // namespace

std::size_t upper_half(const Rule& q, const std::vector<Point>& points) {
    if (!has_numeric_nodes(points)) throw InputError("a half table needs nodes that are numbers");
    require_symmetry(q);
    std::size_t first = points.size() / 2;
    // The middle node may have a row for each derivative.
    while (q.uses_derivatives() && first > 0 && points[first - 1].node == points[first].node) {
        --first;
    }
    return first;
}

std::vector<Expr> embedded_weights(const Rule& q, const std::vector<Point>& points) {
    const std::vector<std::size_t> places = embedded_places(q);
    const std::vector<Expr> inner = q.embedded()->weights();
    std::vector<Expr> weights(points.size());
    for (std::size_t i = 0; i < places.size(); ++i) weights[places[i]] = inner[i];
    return weights;
}

}  // namespace io

std::string format_table(const Rule& q, const TableOptions& options) {
    return io::format_source(io::RuleTable(q), options);
}

void write_table(const Rule& q, const std::string& path, const TableOptions& options) {
    io::write_source(io::RuleTable(q), path, options);
}

}  // namespace exquad

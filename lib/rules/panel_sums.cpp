// Each node's values are summed over the panels first, and its weight, which may be huge, is
// applied once. The panels are cut into the same runs on any number of threads.
#include "rules/panel_sums.hpp"

#include "calculus/taylor/integrand.hpp"
#include "numeric/expr/enclose.hpp"

namespace exquad {
namespace {

constexpr long shortest_run = 4096;
constexpr long most_runs = 64;

/// Sums one point's values over a run of panels.
class RunSummer {
  public:
    RunSummer(const Expr& f, Expr step, long precision)
        : f_(f),
          quotient_(as_quotient(f)),
          integrand_(f),
          step_(std::move(step)),
          precision_(precision) {}

    Ball operator()(const ReducedPoint& point, long first, long count) const {
        const Expr start = point.node + first * step_;
        const Rational* exact_start = as_rational(start);
        const Rational* exact_step = as_rational(step_);
        // Setting up differences costs about as much as this many plain evaluations.
        if (quotient_ && point.derivative == 0 && exact_start != nullptr && exact_step != nullptr &&
            count > 4 + quotient_->top.degree() + quotient_->bottom.degree()) {
            Ball sum = sum_of_values(*quotient_, *exact_start, *exact_step, count, precision_);
            if (sum.is_finite()) return sum;
        }
        const Ball origin = enclose(start, precision_);
        const Ball step = enclose(step_, precision_);
        Ball sum;
        for (long j = 0; j < count; ++j) {
            checkpoint();
            const Ball value = derivative_at(origin + step * j, point.derivative);
            sum += value.is_finite() ? value : exactly_at(start + j * step_, point.derivative);
        }
        return sum;
    }

  private:
    Ball derivative_at(const Ball& x, int order) const {
        if (order == 0) return integrand_.value(x);
        return integrand_.taylor(x, order)[order] *
               Ball(Integer(Integer::factorial(order)), precision_);
    }

    /// A ball cannot tell a pole, or the edge of a square root's domain, from a point near it.
    Ball exactly_at(const Expr& node, int order) const {
        Expr g = f_;
        for (int k = 0; k < order; ++k) g = derivative(g, make_expr(integration_variable()));
        return enclose(value_at_node(g, order, node), precision_);
    }

    Expr f_;
    std::optional<Quotient> quotient_;
    Integrand integrand_;
    Expr step_;
    long precision_;
};

/// The bits that weights much larger than their sum will cancel.
long cancelling_bits(const PanelLayout& layout) {
    constexpr long glance_bits = 32;
    Magnitude total;
    for (const ReducedPoint& point : layout.first_panel)
        total += enclose(point.weight, glance_bits).magnitude();
    if (total.is_zero() || !total.is_finite()) return 0;
    const long length_bits =
        layout.count > 1 ? enclose(layout.step, glance_bits).magnitude().log2_upper() : 0;
    return std::max(0L, total.log2_upper() - length_bits);
}

}  // namespace

std::optional<Quotient> as_quotient(const Expr& f) {
    const RationalFunction form = to_function(f);
    const std::vector<Variable> variables = form.variables();
    if (!variables.empty() && variables != std::vector{integration_variable()}) return std::nullopt;
    std::optional<PolynomialOver<Rational>> top = form.numerator().as_univariate();
    std::optional<PolynomialOver<Rational>> bottom = expand(form.denominator()).as_univariate();
    if (!top || !bottom) return std::nullopt;
    return Quotient{std::move(*top), std::move(*bottom)};
}

Ball enclose_sum(const PanelLayout& layout, const Expr& f, long precision) {
    const Points& points = layout.first_panel;
    const long working =
        precision + cancelling_bits(layout) + bit_length(Integer(layout.count)) + 16;
    const RunSummer sum_run(f, layout.step, working);
    const long runs = std::clamp(layout.count / shortest_run, 1L, most_runs);
    std::vector<Ball> terms = parallel_map(points.size() * runs, [&](std::size_t task) {
        const ReducedPoint& point = points[task / runs];
        const long run = static_cast<long>(task) % runs;
        const long first = layout.count * run / runs;
        return enclose(point.weight, working) *
               sum_run(point, first, layout.count * (run + 1) / runs - first);
    });
    Ball sum;
    for (const Ball& term : terms) sum += term;
    return sum.with_precision(precision);
}

Ball enclose_sum(const RuleForm& form, const Expr& f, int parity, long precision) {
    constexpr std::size_t block_size = 1 << 13;
    const std::size_t size = form.point_count();
    const long working = precision + bit_length(Integer(size));
    const Integrand integrand(f);
    Ball sum;
    for (std::size_t first = parity == 0 ? 0 : size / 2; first < size; first += block_size) {
        const std::vector<BallPoint> block =
            form.enclose_points(first, std::min(block_size, size - first), working);
        const std::vector<Ball> values = parallel_map(block.size(), [&](std::size_t i) {
            Ball value = integrand.value(block[i].node);
            if (value.is_finite()) return value;
            return enclose(value_at_node(f, 0, form.point(first + i).node), working);
        });
        for (std::size_t i = 0; i < block.size(); ++i) {
            if (!values[i].is_finite()) return Ball::indeterminate();
            const bool is_middle = 2 * (first + i) + 1 == size;
            const long copies = parity < 0 ? 0 : parity == 0 || is_middle ? 1 : 2;
            if (copies > 0) sum.add_product(block[i].weight * copies, values[i]);
        }
    }
    return sum.with_precision(precision);
}

}  // namespace exquad

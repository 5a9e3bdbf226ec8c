#include "rules/forms/enclosed_form.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "orthogonal/extension.hpp"
#include "rules/ball_points.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The bits that a sum over the points is first given for cancellation, and the most that it gets.
constexpr long first_spare_bits = 16;
constexpr long most_spare_bits = 256;

class EnclosedForm final : public RuleForm {
  public:
    EnclosedForm(EnclosedRule rule, Points points)
        : RuleForm(rule.reference), rule_(std::move(rule)), given_(std::move(points)) {
        // Odd powers about the centre are met by symmetry, wherever they have an integral.
        int& degree = rule_.guaranteed_degree;
        if (rule_.is_symmetric && degree % 2 == 0 && has_moments(functional(), degree + 2))
            ++degree;
    }

    double size() const override { return static_cast<double>(given_.size()); }
    int guaranteed_degree() const override { return rule_.guaranteed_degree; }
    /// No rule is exact on a power that has no integral.
    std::optional<int> known_degree() const override {
        if (rule_.has_that_degree || !has_moments(functional(), guaranteed_degree() + 2))
            return guaranteed_degree();
        return std::nullopt;
    }
    bool uses_derivatives() const override { return false; }
    bool has_symbols() const override { return false; }
    bool is_plainly_symmetric() const override { return rule_.is_symmetric; }

    std::vector<Expr> errors(int count) const override {
        require_moments(functional(), count);
        const int first = guaranteed_degree() + 1;
        std::vector<Expr> values(std::min(count, first));
        if (count > first) values.push_back(first_error_.get([&] { return error_on(first); }));
        if (count <= first + 1) return values;
        const std::vector<Expr> moments = reduced_moments(functional(), count);
        const auto method = [points = given_, count](long working, long /*wanted*/) {
            return ball_moments(in_balls(points, 0, working), 0, count);
        };
        const SharedBalls sums = refined_balls(method, {first_spare_bits, most_spare_bits}, "");
        for (int j = first + 1; j < count; ++j) {
            const std::optional<Expr> mirrored =
                rule_.is_symmetric ? by_symmetry(values, anchor_of(measure().domain()))
                                   : std::nullopt;
            values.push_back(
                mirrored ? *mirrored
                         : moments[j] - sums->value(j, moment_text(j), mass_factor(functional())));
        }
        return values;
    }

  private:
    Points compute_points() const override { return given_; }

    PrintTree moment_text(int power) const {
        return PrintTree::call("moment", {rule_.name, PrintTree::number(power)});
    }

    /// The points in balls, with this much taken off each node.
    static std::vector<BallPoint> in_balls(const Points& points, const Expr& origin,
                                           long precision) {
        const Ball shift = enclose(origin, precision);
        std::vector<BallPoint> balls;
        for (const ReducedPoint& point : points)
            balls.push_back(
                {enclose(point.node, precision) - shift, enclose(point.weight, precision)});
        return balls;
    }

    /// The first error is the same about any point, and cancels least about the anchor. It is about
    /// 2^-power of the moment for a Gauss rule, and far less for some extensions.
    Expr error_on(int power) const {
        if (rule_.first_error) return rule_.first_error();
        const auto method = [points = given_, reference = rule_.reference, power](long working,
                                                                                  long /*wanted*/) {
            const std::vector<BallPoint> balls =
                in_balls(points, anchor_of(reference.domain()), working);
            return std::vector{central_moments(reference, power + 1, working).back() -
                               ball_moment(balls, power)};
        };
        const long most =
            rule_.has_that_degree ? limits::deciding_bits.most : 4L * power + most_spare_bits;
        const Expr& factor = mass_factor(functional());
        const SharedBalls error = refined_balls(method, {power + first_spare_bits, most}, "");
        if (!rule_.has_that_degree && error->at(1)->front().contains_zero()) {
            throw UndecidedError("the degree is at least " + std::to_string(power - 1) +
                                 ": the error on t^" + std::to_string(power) +
                                 " is too small to tell from 0, and is known only by its digits");
        }
        return error->value(0, PrintTree::call("gamma", {rule_.name}), factor);
    }

    EnclosedRule rule_;
    Points given_;
    Lazy<Expr> first_error_;
};

/// The weight at x is rho(x) / omega'(x), as partial_fractions.hpp explains. These are the weights
/// from place `first` on.
std::vector<Ball> interpolatory_weights(const std::vector<Ball>& nodes,
                                        const std::vector<Ball>& moments, bool is_symmetric,
                                        std::size_t first) {
    const std::size_t n = nodes.size();
    const BallPolynomial omega = polynomial_with_zeros(nodes, is_symmetric);
    const BallPolynomial rho = parallel_map(n, [&](std::size_t k) {
        return dot(std::span(omega).subspan(k + 1), std::span(moments).first(n - k));
    });
    return parallel_map(n - first, [&](std::size_t i) {
        const Ball& x = nodes[first + i];
        const Ball top = value_at(rho, x);
        // The product of the distances cancels nothing, so it takes no more bits than the result.
        const long precision = std::clamp(top.accuracy(), 0L, top.working_precision()) + 64;
        Ball bottom = 1;
        for (const Ball& other : nodes) {
            if (&other != &x) bottom *= (x - other).with_precision(precision);
        }
        return top.with_precision(precision) / bottom;
    });
}

PrintTree entry_text(const std::string& list, const PrintTree& name, std::size_t place) {
    return PrintTree::item(PrintTree::call(list, {name}), place);
}

}  // namespace

Expr EnclosedRule::node(const RefinedBalls& list, std::size_t entry, std::size_t place) const {
    return list.value(entry, entry_text("nodes", name, place));
}

Expr EnclosedRule::weight(const RefinedBalls& list, std::size_t entry, std::size_t place) const {
    return list.value(entry, entry_text("weights", name, place), mass_factor(reference));
}

FormPointer enclosed_form(EnclosedRule rule, Points points) {
    return std::make_unique<EnclosedForm>(std::move(rule), std::move(points));
}

FormPointer enclosed_form(EnclosedRule rule, const std::vector<Expr>& nodes) {
    const int n = static_cast<int>(nodes.size());
    require_moments(rule.reference, n);
    rule.guaranteed_degree = std::max(rule.guaranteed_degree, n - 1);
    const int first = rule.is_symmetric ? n / 2 : 0;
    const auto method = [rule, nodes, n, first](long working, long /*wanted*/) {
        return interpolatory_weights(central_nodes(nodes, rule.reference, working),
                                     central_moments(rule.reference, n, working), rule.is_symmetric,
                                     first);
    };
    const SharedBalls weights =
        refined_balls(method, {2L * n + 16, limits::deciding_bits.most}, "");
    Points points(n);
    for (int i = n - 1; i >= 0; --i)
        points[i] = {nodes[i],
                     i < first ? points[n - 1 - i].weight : rule.weight(*weights, i - first, i)};
    return enclosed_form(std::move(rule), std::move(points));
}

std::vector<Ball> central_nodes(const std::vector<Expr>& nodes, const Measure& reference,
                                long precision) {
    const Expr anchor = anchor_of(reference.domain());
    std::vector<Ball> balls;
    balls.reserve(nodes.size());
    // On one thread, so that a list that they share is free to use them all.
    for (const Expr& x : nodes) balls.push_back(enclose(x - anchor, precision));
    return balls;
}

bool are_symmetric(const std::vector<Expr>& nodes, const Measure& reference) {
    const Expr twice = 2 * anchor_of(reference.domain());
    return is_symmetric(reference) &&
           std::equal(nodes.begin(), nodes.begin() + (std::ssize(nodes) + 1) / 2, nodes.rbegin(),
                      [&](const Expr& a, const Expr& b) { return a + b == twice; });
}

}  // namespace exquad

// All the work is done on [-1, 1]. On a panel of half-length h the kernel of order r is h^r times
// as high and h times as wide, and a composite rule's kernel is a row of such copies, unless nodes
// outside the panels make the copies overlap. For a stencil of order k the height is h^(r-1-k).

#include "exquad/rules/peano.hpp"

#include <memory>
#include <ostream>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/names.hpp"
#include "rules/peano/kernel_signs.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr std::size_t longest_exact_bound = 60;
constexpr int bound_digits = 5;

/// A rule as a row of copies of a standard rule, whose kernels do not overlap.
struct Tiling {
    StandardRule tile;
    long copies;
    /// Where each copy lies.
    std::function<Interval(long copy)> place;
    bool is_even;

    /// What the area of the standard kernel of this order is multiplied by.
    Expr area_factor(int order) const {
        const auto of_copy = [&](long copy) {
            return pow(place(copy).length() / 2, order - tile.target_order());
        };
        return is_even ? copies * of_copy(0) : balanced_sum(parallel_map(copies, of_copy));
    }
};

Tiling as_one_tile(const Rule& q, StandardRule tile) {
    return {std::move(tile), 1, [frame = frame_of(q)](long) { return frame; }, true};
}

Tiling tiling_of(const Rule& q, StandardRule base) {
    if (q.panels() == 1) return as_one_tile(q, std::move(base));
    if (base.reaches_outside()) {
        limits::overlapping_panels.check(q.panels());
        return as_one_tile(q, StandardRule(q));
    }
    return {std::move(base), q.panels(), [q](long copy) { return panel_of(q, copy); },
            RuleForm::of(q).has_equal_panels()};
}

/// Whether q is an interpolatory stencil for derivative k at a point that is k times among its n
/// nodes. Then f less its interpolant is omega(t) f[nodes, t], whose k-th derivative at that point
/// is a multiple of one divided difference, and so of f^(n)(xi). That holds wherever the nodes lie.
bool has_exact_remainder(const Rule& q) {
    const PointDerivative* target = q.functional().as_derivative();
    if (target == nullptr) return false;
    const std::vector<Expr> nodes = q.nodes();
    return q.degree() + 1 == std::ssize(nodes) &&
           std::count(nodes.begin(), nodes.end(), target->at) == target->order;
}

Tiling tiling_of(const Rule& q) { return tiling_of(q, StandardRule(q.base())); }

PrintTree kernel_call(const std::string& function, const Rule& q, int order) {
    return PrintTree::call(function, {name_tree(q), PrintTree::number(order)});
}

/// offset + factor × x, for a constant x known only by its digits, where `text` names the whole.
/// A lazy value must be a constant, so with symbols about it stands for x alone.
Expr lazy_image(const Expr& offset, const Expr& factor, const std::function<Ball(long)>& x,
                const std::function<PrintTree()>& text) {
    LazyValue::Recipe recipe{.label = "kernel", .text = text, .enclose = x};
    if (offset.is_constant() && factor.is_constant()) {
        recipe.enclose = [=](long precision) {
            return enclose(offset, precision) + enclose(factor, precision) * x(precision);
        };
        return lazy_value(std::move(recipe));
    }
    recipe.text = [=] {
        const PrintTree shifted =
            is_plain_zero(offset)
                ? text()
                : PrintTree::brackets(PrintTree::sum(
                      {{'+', text()}, {'-', PrintTree::brackets(print_tree(offset))}}));
        return PrintTree::brackets(
            PrintTree::product({{'*', shifted}, {'/', PrintTree::brackets(print_tree(factor))}}));
    };
    return offset + factor * lazy_value(std::move(recipe));
}

Expr absolute_area(const Rule& q, const Tiling& tiling, int order) {
    const auto signs = std::make_shared<const KernelSigns>(tiling.tile, order);
    const Expr factor = tiling.area_factor(order);
    if (signs->changes() == 0) return abs(tiling.tile.error_constant()) * factor;
    if (const std::optional<Expr> area = signs->exact_area()) return *area * factor;
    return lazy_image(
        0, factor, [signs](long precision) { return signs->area(precision); },
        [q, order] { return kernel_call("error_bound", q, order); });
}

/// The bound as it is if that is short; else rounded up, with any symbols kept apart.
std::string bound_text(const Expr& bound, const Rule& q, int order) {
    if (!holds(bound, &Quantity::is_lazy)) {
        std::string exact = bound.to_string();
        if (exact.size() <= longest_exact_bound) return exact;
    }
    if (bound.is_constant()) return to_decimal(bound, bound_digits, Rounding::up).to_string();
    const Tiling tiling = tiling_of(q);
    const int power = order - tiling.tile.target_order();
    const Expr length = frame_of(q).length();
    const Expr size =
        tiling.is_even ? pow(length, power) : tiling.area_factor(order) * pow(Expr(2), power);
    const std::string number = to_decimal(bound / size, bound_digits, Rounding::up).to_string();
    if (!tiling.is_even) return number + "*(" + size.to_string() + ')';
    return number + '*' +
           (as_variable(length) ? length.to_string() : '(' + length.to_string() + ')') + '^' +
           std::to_string(power);
}

/// Text that can stand before a "*".
std::string as_factor(const std::string& text) {
    int depth = 0;
    for (const char c : text) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (c == ' ' && depth == 0) return '(' + text + ')';
    }
    return text;
}

/// A constant times a power of the length, with (b - a)^5 left unexpanded.
std::string constant_text(const Expr& constant, const Rule& q, int order) {
    const Expr length =
        q.functional().as_measure() != nullptr ? q.measure().interval().length() : 1;
    const bool is_a_sum =
        !length.is_constant() && to_function(length).numerator().terms().size() > 1;
    const Expr factor = is_a_sum ? constant / pow(length, order + 1) : constant;
    if (!is_a_sum || !factor.is_constant()) return as_factor(constant.to_string());
    return as_factor(factor.to_string()) + " * (" + length.to_string() + ")^" +
           std::to_string(order + 1);
}

}  // namespace

std::vector<KernelPiece> peano(const Rule& q, std::optional<int> order) {
    const Tiling tiling = tiling_of(q);
    const Kernel kernel(tiling.tile, order.value_or(tiling.tile.degree() + 1));
    limits::kernel_coefficients.check(1.0 * tiling.copies * kernel.pieces() * (kernel.order() + 1));
    const Expr t = make_expr(integration_variable());
    std::vector<KernelPiece> pieces;
    for (long copy = 0; copy < tiling.copies; ++copy) {
        progress(copy, tiling.copies);
        const Interval on = tiling.place(copy);
        const Expr middle = on.midpoint();
        const Expr half = on.length() / 2;
        // A gain holds one node and a piece holds many, so gains become formulas before they are
        // added.
        const std::vector<PolynomialOver<Expr>> gains = kernel.gains(middle, half);
        const std::vector<Expr> formulas = pieces_from_gains(
            parallel_map(gains.size(), [&](std::size_t i) { return value_at(gains[i], t); }));
        for (int i = 0; i < kernel.pieces(); ++i) {
            const Expr to = middle + half * kernel.knot(i + 1);
            if (kernel.is_smooth_at(i)) {
                pieces.back().to = to;
            } else {
                pieces.push_back({middle + half * kernel.knot(i), to, formulas[i]});
            }
        }
    }
    return pieces;
}

std::vector<Expr> sign_changes(const Rule& q, std::optional<int> order) {
    const Tiling tiling = tiling_of(q);
    const int r = order.value_or(tiling.tile.degree() + 1);
    tiling.tile.check_order(r);
    if (r > tiling.tile.degree() && tiling.tile.is_plainly_definite()) return {};
    const auto signs = std::make_shared<const KernelSigns>(tiling.tile, r);
    if (signs->changes() == 0) return {};
    limits::listed_points.check(1.0 * tiling.copies * signs->changes());
    const std::vector<std::optional<Expr>> exact =
        parallel_map(signs->changes(), [&](std::size_t k) { return signs->exact_place(k); });
    std::vector<Expr> places;
    for (long copy = 0; copy < tiling.copies; ++copy) {
        checkpoint();
        const Interval on = tiling.place(copy);
        const Expr middle = on.midpoint();
        const Expr half = on.length() / 2;
        // After an odd number of changes, a copy ends with the other sign than the next begins.
        if (copy > 0 && signs->changes() % 2 == 1) places.push_back(middle - half);
        for (int k = 0; k < signs->changes(); ++k) {
            const auto digits = [signs, k](long precision) { return signs->place(k, precision); };
            const auto text = [q, r, index = places.size()] {
                return PrintTree::item(kernel_call("sign_changes", q, r), index);
            };
            places.push_back(exact[k] ? middle + half * *exact[k]
                                      : lazy_image(middle, half, digits, text));
        }
    }
    return places;
}

bool definite(const Rule& q) {
    if (has_exact_remainder(q)) return true;
    const StandardRule base(q.base());
    if (is_definite(base)) return true;
    return q.panels() > 1 && base.reaches_outside() && is_definite(tiling_of(q, base).tile);
}

Expr error_constant(const Rule& q) {
    return q.gamma() / Integer(Integer::factorial(q.degree() + 1));
}

Expr error_bound(const Rule& q, std::optional<int> order) {
    const StandardRule base(q.base());
    const int r = order.value_or(base.degree() + 1);
    base.check_order(r);
    const bool overlaps = q.panels() > 1 && base.reaches_outside();
    if (r > base.degree() && (overlaps ? is_definite(base) : base.is_plainly_definite())) {
        return sign(base.error_constant()) * error_constant(q);
    }
    return absolute_area(q, tiling_of(q, base), r);
}

ErrorTerm error_term(const Rule& q) {
    const bool is_definite = definite(q);
    const int order = q.degree() + 1;
    const bool is_stencil = q.functional().as_derivative() != nullptr;
    const std::optional<Interval> range =
        is_stencil ? known_frame(q) : reach_of(q, StandardRule(q.base()));
    ErrorTerm term{is_definite, order, is_definite ? error_constant(q) : error_bound(q),
                   range.value_or(Interval::between(std::nullopt, std::nullopt)), ""};
    const std::string derivative = "f^(" + std::to_string(order) + ')';
    if (is_definite) {
        term.statement =
            "I - Q = " + constant_text(term.constant, q, order) + " * " + derivative +
            "(xi), for some xi in " +
            (range ? range->to_string()
                   : "the span of the nodes and " + q.functional().as_derivative()->at.to_string());
    } else {
        term.statement = "|I - Q| <= " + as_factor(bound_text(term.constant, q, order)) +
                         " * max |" + derivative + "| over " + term.range.to_string();
    }
    return term;
}

std::ostream& operator<<(std::ostream& out, const ErrorTerm& term) { return out << term.statement; }

}  // namespace exquad

// All the work is done on [-1, 1]. On a panel of half-length h the kernel of order r is h^r times
// as high and h times as wide, and a composite rule's kernel is a row of such copies, unless nodes
// outside the panels make the copies overlap.

#include "exquad/rules/peano.hpp"

#include <memory>
#include <ostream>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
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
    Interval on;

    Expr half_length() const { return on.length() / (2 * copies); }
    Expr middle(long copy) const { return on.low() + (2 * copy + 1) * half_length(); }
    /// What the area of the standard kernel of this order is multiplied by.
    Expr area_factor(int order) const { return copies * pow(half_length(), order + 1); }
};

Tiling tiling_of(const Rule& q, StandardRule base) {
    if (q.panels() == 1 || !base.reaches_outside()) {
        return {std::move(base), q.panels(), q.measure().interval()};
    }
    limits::overlapping_panels.check(q.panels());
    return {StandardRule(q), 1, q.measure().interval()};
}

Tiling tiling_of(const Rule& q) { return tiling_of(q, StandardRule(q.base())); }

std::string call_text(const std::string& function, const Rule& q, int order) {
    return function + '(' + q.name() + ", " + std::to_string(order) + ')';
}

/// offset + factor × x, for a constant x known only by its digits, where `text` names the whole.
/// A lazy value must be a constant, so with symbols about it stands for x alone.
Expr lazy_image(const Expr& offset, const Expr& factor, const std::function<Ball(long)>& x,
                const std::function<std::string()>& text) {
    LazyValue::Recipe recipe{.label = "kernel", .text = text, .enclose = x};
    if (offset.is_constant() && factor.is_constant()) {
        recipe.enclose = [=](long precision) {
            return enclose(offset, precision) + enclose(factor, precision) * x(precision);
        };
        return lazy_value(std::move(recipe));
    }
    recipe.text = [=] {
        const std::string shifted =
            is_plain_zero(offset) ? text() : '(' + text() + " - (" + offset.to_string() + "))";
        return '(' + shifted + "/(" + factor.to_string() + "))";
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
        [q, order] { return call_text("error_bound", q, order); });
}

/// The bound as it is if that is short; else rounded up, with any symbols kept apart.
std::string bound_text(const Expr& bound, const Interval& on, int order) {
    const std::vector<Variable> atoms = all_variables(bound);
    if (std::none_of(atoms.begin(), atoms.end(), std::mem_fn(&Variable::as<LazyValue>))) {
        std::string exact = bound.to_string();
        if (exact.size() <= longest_exact_bound) return exact;
    }
    if (bound.is_constant()) return to_decimal(bound, bound_digits, Rounding::up).to_string();
    const Expr number = bound / pow(on.length(), order + 1);
    return to_decimal(number, bound_digits, Rounding::up).to_string() + '*' +
           (as_variable(on.length()) ? on.length().to_string()
                                     : '(' + on.length().to_string() + ')') +
           '^' + std::to_string(order + 1);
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
std::string constant_text(const Expr& constant, const Interval& on, int order) {
    const Expr length = on.length();
    if (length.is_constant() || to_function(length).numerator().terms().size() == 1) {
        return as_factor(constant.to_string());
    }
    return as_factor((constant / pow(length, order + 1)).to_string()) + " * (" +
           length.to_string() + ")^" + std::to_string(order + 1);
}

}  // namespace

std::vector<KernelPiece> peano(const Rule& q, std::optional<int> order) {
    const Tiling tiling = tiling_of(q);
    const Kernel kernel(tiling.tile, order.value_or(tiling.tile.degree() + 1));
    limits::kernel_coefficients.check(1.0 * tiling.copies * kernel.pieces() * (kernel.order() + 1));
    const Expr half = tiling.half_length();
    const Expr t = make_expr(integration_variable());
    std::vector<KernelPiece> pieces;
    for (long copy = 0; copy < tiling.copies; ++copy) {
        progress(copy, tiling.copies);
        const Expr middle = tiling.middle(copy);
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
    const Expr half = tiling.half_length();
    std::vector<Expr> places;
    for (long copy = 0; copy < tiling.copies; ++copy) {
        checkpoint();
        const Expr middle = tiling.middle(copy);
        // After an odd number of changes, a copy ends with the other sign than the next begins.
        if (copy > 0 && signs->changes() % 2 == 1) places.push_back(middle - half);
        for (int k = 0; k < signs->changes(); ++k) {
            const auto digits = [signs, k](long precision) { return signs->place(k, precision); };
            const auto text = [q, r, index = places.size()] {
                return call_text("sign_changes", q, r) + '[' + std::to_string(index) + ']';
            };
            places.push_back(exact[k] ? middle + half * *exact[k]
                                      : lazy_image(middle, half, digits, text));
        }
    }
    return places;
}

bool definite(const Rule& q) {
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
    const Interval on = q.measure().interval();
    ErrorTerm term{is_definite, order, is_definite ? error_constant(q) : error_bound(q),
                   reach_of(q, StandardRule(q.base())), ""};
    const std::string derivative = "f^(" + std::to_string(order) + ')';
    if (is_definite) {
        term.statement = "I - Q = " + constant_text(term.constant, on, order) + " * " + derivative +
                         "(xi), for some xi in " + term.range.to_string();
    } else {
        term.statement = "|I - Q| <= " + as_factor(bound_text(term.constant, on, order)) +
                         " * max |" + derivative + "| over " + term.range.to_string();
    }
    return term;
}

std::ostream& operator<<(std::ostream& out, const ErrorTerm& term) { return out << term.statement; }

}  // namespace exquad

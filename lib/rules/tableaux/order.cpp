// The order of a Runge-Kutta method (Hairer, Nørsett and Wanner, Solving Ordinary Differential
// Equations I, sections II.2 and II.7). It is at least p if sum_i b_i Phi_i(tree) = 1 / density for
// each rooted tree of up to p vertices, where Phi(tree) is the product of A Phi(branch) over the
// branches. The trees grow like 3^p, so Butcher's theorem goes first: B(p), C(eta) and D(zeta) give
// order p if p <= eta + zeta + 1 and p <= 2 eta + 2.
//
// Each residual is found in balls, and exactly only where its ball leaves doubt.
#include "rules/tableaux/order.hpp"

#include <map>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/tableaux/recognition.hpp"
#include "rules/tableaux/rooted_trees.hpp"
#include "rules/tableaux/tableau_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

bool vanishes_as_written(const Ball& x) { return x.is_zero(); }
bool vanishes_as_written(const Expr& x) { return is_plain_zero(x); }

/// The residuals of a tableau's conditions, exactly or in balls.
template <class Number>
class Residuals {
  public:
    using Vector = std::vector<Number>;

    Residuals(const Tableau& method, std::function<Number(const Expr&)> convert)
        : convert_(std::move(convert)) {
        const auto converted = [&](const std::vector<Expr>& row) {
            Vector values;
            for (const Expr& x : row) values.push_back(convert_(x));
            return values;
        };
        a_ = parallel_map(method.matrix().size(),
                          [&](std::size_t i) { return converted(method.matrix()[i]); });
        b_ = converted(method.weights());
        c_ = times_a(Vector(b_.size(), 1));
    }

    // The k-th equations of B, C and D, which classical_tableaux.cpp states.
    Vector of_b(int k) const { return {dot_product(b_, c_to_the(k - 1)) - one_over(k)}; }

    Vector of_c(int k) const {
        Vector values = times_a(c_to_the(k - 1));
        for (std::size_t i = 0; i < c_.size(); ++i) values[i] -= pow(c_[i], k) * one_over(k);
        return values;
    }

    Vector of_d(int k) const {
        const Vector powers = c_to_the(k - 1);
        Vector values;
        for (std::size_t j = 0; j < c_.size(); ++j) {
            checkpoint();
            values.push_back(b_[j] * (powers[j] * c_[j] - Number(1)) * one_over(k));
            for (std::size_t i = 0; i < c_.size(); ++i) values[j] += b_[i] * powers[i] * a_[i][j];
        }
        return values;
    }

    Vector of_tree(const RootedTrees& trees, std::size_t number) {
        return {dot_product(b_, phi(trees, number)) - one_over(trees[number].density)};
    }

  private:
    static Number dot_product(const Vector& u, const Vector& v) {
        Number sum;
        for (std::size_t i = 0; i < u.size(); ++i) {
            if (!vanishes_as_written(u[i]) && !vanishes_as_written(v[i])) sum += u[i] * v[i];
        }
        return sum;
    }

    Number one_over(long k) const { return convert_(Rational(1, k)); }

    Vector times_a(const Vector& v) const {
        checkpoint();
        Vector product;
        for (const Vector& row : a_) product.push_back(dot_product(row, v));
        return product;
    }

    Vector c_to_the(int power) const {
        Vector powers;
        for (const Number& node : c_) powers.push_back(power == 0 ? Number(1) : pow(node, power));
        return powers;
    }

    Vector phi(const RootedTrees& trees, std::size_t number) {
        Vector product(b_.size(), 1);
        for (; number != 0; number = trees[number].stock) {
            const std::size_t branch = trees[number].branch;
            auto known = branches_.find(branch);
            if (known == branches_.end())
                known = branches_.emplace(branch, times_a(phi(trees, branch))).first;
            for (std::size_t i = 0; i < product.size(); ++i) product[i] *= known->second[i];
        }
        return product;
    }

    std::function<Number(const Expr&)> convert_;
    std::vector<Vector> a_;
    Vector b_;
    /// The sums of the rows.
    Vector c_;
    /// A Phi(tree), for the trees that have served as branches.
    std::map<std::size_t, Vector> branches_;
};

Residuals<Ball> ball_residuals(const Tableau& method, long precision) {
    return {method, [precision](const Expr& x) { return enclose(x, precision); }};
}

Residuals<Expr> exact_residuals(const Tableau& method) {
    return {method, [](const Expr& x) { return x; }};
}

/// Decides conditions. Each is a function from either kind of `Residuals` to a list of them.
class Judge {
  public:
    Judge(const Tableau& method, const Rational& tolerance) : method_(method) {
        const std::vector<Expr> entries = entries_of(method);
        can_be_exact_ = !have_many_roots(entries);
        // The spare bits outlast the cancellation in any tableau that is fit for use.
        precision_ = 192 + bit_length(tolerance.denominator());
        if (all_constant(entries)) {
            balls_ = ball_residuals(method, precision_);
        } else if (!tolerance.is_zero()) {
            throw InputError("a tolerance needs a tableau of numbers, and this one holds symbols");
        }
    }

    bool can_be_exact() const { return can_be_exact_; }

    /// Whether each residual is zero, or smaller than the tolerance.
    template <class Condition>
    bool holds(const Condition& condition, const Rational& tolerance) {
        checkpoint();
        if (balls_) {
            bool is_settled = true;
            for (const Ball& residual : condition(*balls_)) {
                const Ball excess = abs(residual) - Ball(tolerance, precision_);
                if (excess.is_positive()) return false;
                is_settled = is_settled && (residual.is_zero() || excess.is_negative());
            }
            if (is_settled) return true;
        }
        if (!can_be_exact_) {
            throw UndecidedError(
                "the entries hold too many roots to prove a residual exactly zero: give a "
                "tolerance");
        }
        if (!exact_) exact_ = exact_residuals(method_);
        const std::vector<Expr> residuals = condition(*exact_);
        return std::all_of(residuals.begin(), residuals.end(), [&](const Expr& residual) {
            return residual == 0 || (sign(tolerance) > 0 && abs(residual) < tolerance);
        });
    }

    /// The residual of one equation, on request.
    template <class Condition>
    std::function<Expr()> residual(Condition condition, const std::string& sum) const {
        if (can_be_exact_) {
            return [condition, method = method_] {
                Residuals<Expr> exact = exact_residuals(method);
                return condition(exact).front();
            };
        }
        const auto enclosed = [condition, method = method_](long precision) {
            Residuals<Ball> balls = ball_residuals(method, precision);
            return condition(balls).front();
        };
        const auto text = [sum] { return PrintTree::written("the residual of " + sum); };
        return [=] { return lazy_value({.label = sum, .text = text, .enclose = enclosed}); };
    }

  private:
    Tableau method_;
    bool can_be_exact_;
    long precision_;
    std::optional<Residuals<Ball>> balls_;
    std::optional<Residuals<Expr>> exact_;
};

void apply_butchers_theorem(Judge& judge, int stages, OrderProof& proof) {
    const auto reach = [&](int most, const auto& equation) {
        int k = 1;
        while (k <= most && judge.holds([&](auto& system) { return equation(system, k); }, 0)) ++k;
        return k - 1;
    };
    const int p = reach(2 * stages, [](auto& system, int k) { return system.of_b(k); });
    const int eta = reach(p, [](auto& system, int k) { return system.of_c(k); });
    const int zeta = reach(p, [](auto& system, int k) { return system.of_d(k); });
    proof.by_theorem = std::min({p, eta + zeta + 1, 2 * eta + 2});
    proof.grounds = simplifying_grounds(p, eta, zeta);
}

void fail_at_quadrature(OrderProof& proof) {
    const int power = proof.order;
    proof.sum = power == 0   ? "sum b_i"
                : power == 1 ? "sum b_i c_i"
                             : "sum b_i c_i^" + std::to_string(power);
    proof.wanted = Rational(1, power + 1);
}

}  // namespace

std::string simplifying_grounds(int b, int c, int d) {
    return "the simplifying conditions B(" + std::to_string(b) + "), C(" + std::to_string(c) +
           ") and D(" + std::to_string(d) + ") hold";
}

OrderProof prove_order(const Tableau& method, const Rational& tolerance) {
    if (sign(tolerance) < 0) throw InputError("the tolerance cannot be negative");
    OrderProof proof;
    const std::optional<TableauForm::Theory>& theory = TableauForm::of(method).theory;
    if (theory) {
        proof.order = proof.by_theorem = theory->quadrature.degree() + 1;
        proof.grounds = theory->grounds;
        Expr residual = -theory->quadrature.gamma();
        if (tolerance.is_zero() || (residual.is_constant() && abs(residual) >= tolerance)) {
            fail_at_quadrature(proof);
            proof.residual = [residual = std::move(residual)] { return residual; };
            return proof;
        }
    }
    Judge judge(method, tolerance);
    if (!theory && judge.can_be_exact()) {
        apply_butchers_theorem(judge, method.stages(), proof);
    } else if (!theory && tolerance.is_zero()) {
        if (const auto original = classical_original(method)) return prove_order(*original, 0);
    }
    // The order may be twice the number of stages, and so out of the reach of trees.
    if (!tolerance.is_zero() && 2 * method.stages() > limits::tree_order.most) {
        const std::optional<NearbyOrder> near = order_from_nearby(method, tolerance);
        if (near && near->order > proof.by_theorem) {
            proof.by_theorem = near->order;
            proof.grounds = "the entries are so near those of " + near->classical.name() +
                            " that no residual up to that order reaches the tolerance";
        }
    }
    const auto trees = std::make_shared<RootedTrees>();
    for (proof.order = proof.by_theorem;; ++proof.order) {
        const int next = proof.order + 1;
        // This is the condition of the first tree, and it needs no list of the others.
        const auto quadrature = [next](auto& system) { return system.of_b(next); };
        if (!judge.holds(quadrature, tolerance)) {
            fail_at_quadrature(proof);
            proof.residual = judge.residual(quadrature, proof.sum);
            return proof;
        }
        if (next > limits::tree_order.most) {
            throw LimitError("the order is at least " + std::to_string(proof.order) +
                             ", and telling more is past the limit of " +
                             std::to_string(limits::tree_order.most) + ' ' +
                             std::string(limits::tree_order.what));
        }
        const std::size_t first = trees->first_of_order(next);
        const std::size_t end = trees->first_of_order(next + 1);
        for (std::size_t number = first + 1; number < end; ++number) {
            progress(number - first, end - first);
            const auto condition = [trees, number](auto& system) {
                return system.of_tree(*trees, number);
            };
            if (judge.holds(condition, tolerance)) continue;
            proof.sum = trees->sum_text(number);
            proof.wanted = Rational(1, (*trees)[number].density);
            proof.residual = judge.residual(condition, proof.sum);
            return proof;
        }
        proof.trees_tried += static_cast<long>(end - first);
    }
}

}  // namespace exquad

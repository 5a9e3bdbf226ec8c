// A table is tried on polynomials of rising degree, in ball arithmetic. It fails at a degree when
// its error is proved to be more than the slack: what rounding every entry, and one slip within the
// tolerance, could cause. On a bounded interval the polynomials are Chebyshev's, because the error
// on a plain power shrinks like 2^-j and would let a table of 16 digits pass for any high degree.

#include "audit/judge/moments.hpp"

#include "audit/attempt.hpp"
#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

constexpr long rough_bits = 64;

Magnitude size_of(const Rational& x) { return Ball(x, rough_bits).magnitude(); }

/// The polynomials p_j(u), for u = (t - centre) / radius: Chebyshev's if bounded, else powers.
struct Basis {
    Basis(const Measure& measure, long bits) : is_bounded(measure.low() && measure.high()) {
        centre = is_bounded ? enclose(measure.interval().midpoint(), bits) : Ball(0, bits);
        inverse_radius =
            is_bounded ? enclose(2 / measure.interval().length(), bits) : Ball(1, bits);
    }

    Ball u(const Ball& t) const { return (t - centre) * inverse_radius; }
    /// p_(j+1), from u p_j and p_(j-1).
    Ball next(int j, const Ball& u_times_current, const Ball& previous) const {
        return is_bounded && j > 0 ? u_times_current.scaled(1) - previous : u_times_current;
    }

    bool is_bounded;
    Ball centre;
    Ball inverse_radius;
};

/// I(p_j), from the coefficients of p_j in t.
class Integrals {
  public:
    Integrals(const Measure& measure, const Basis& basis, long bits)
        : measure_(measure), basis_(basis), bits_(bits) {}

    /// Empty once a weight given by moments has no more.
    std::optional<Ball> take() {
        const auto j = static_cast<int>(moments_.size());
        const std::optional<Expr> moment = attempt([&] { return measure_.moment(j); });
        if (!moment) return std::nullopt;
        moments_.push_back(enclose(*moment, bits_));
        Ball integral;
        for (int k = 0; k <= j; ++k) integral += current_[k] * moments_[k];

        current_.emplace_back();
        previous_.resize(current_.size());
        for (int k = 0; k <= j + 1; ++k) {
            const Ball shifted = (k > 0 ? current_[k - 1] : Ball()) - basis_.centre * current_[k];
            previous_[k] = basis_.next(j, shifted * basis_.inverse_radius, previous_[k]);
        }
        std::swap(previous_, current_);
        return integral;
    }

  private:
    const Measure& measure_;
    const Basis& basis_;
    long bits_;
    std::vector<Ball> moments_;
    std::vector<Ball> previous_;
    std::vector<Ball> current_{Ball(1)};
};

/// One term's share of Q(p_j), and of the slack.
class Share {
  public:
    Share(const Term& term, const Basis& basis, long bits)
        : basis_(basis),
          order_(term.point.derivative),
          u_(basis.u(enclose(term.point.node, bits))),
          previous_(order_ + 1),
          current_(order_ + 1),
          node_unit_(size_of(term.node_unit)),
          weight_unit_(size_of(term.weight_unit)) {
        current_[0] = enclose(term.point.weight, bits);
        weight_ = current_[0].magnitude() + weight_unit_;
        // |T_j(u)| is at most growth^j, and so is |u^j|.
        const Ball reach = abs(u_).with_precision(rough_bits) +
                           Ball(term.node_unit, rough_bits) * basis.inverse_radius;
        growth_ = reach.magnitude();
        if (basis.is_bounded && reach.is_finite()) {
            const Ball outside(std::max(reach.upper(), Rational(1)), rough_bits);
            growth_ = (outside + sqrt(Ball(pow(outside.upper(), 2) - 1, rough_bits))).magnitude();
        }
    }

    const Ball& value() const { return current_.back(); }

    /// The change that a unit in the last place of both entries can make.
    Magnitude sensitivity(int j) const {
        return weight_unit_ * bound(j, order_) + weight_ * node_unit_ * bound(j, order_ + 1);
    }

    void advance(int j) {
        for (int k = 0; k <= order_; ++k) {
            Ball product = u_ * current_[k];
            if (k > 0) product += Ball(k) * basis_.inverse_radius * current_[k - 1];
            previous_[k] = basis_.next(j, product, previous_[k]);
        }
        std::swap(previous_, current_);
    }

  private:
    /// Of the k-th derivative of p_j near the node; for Chebyshev's, by Markov's inequality.
    Magnitude bound(int j, int k) const {
        if (k > j) return {};
        if (!basis_.is_bounded) return pow(Magnitude(j), k) * pow(growth_, j - k);
        return pow(Magnitude(j * j) * basis_.inverse_radius.magnitude(), k) * pow(growth_, j);
    }

    const Basis& basis_;
    int order_;
    Ball u_;
    /// The weight times p_j and its derivatives, and the same for p_(j-1).
    std::vector<Ball> previous_;
    std::vector<Ball> current_;
    Magnitude node_unit_;
    Magnitude weight_unit_;
    Magnitude weight_;
    Magnitude growth_;
};

/// Enough to outlast the cancellation among the weights, and among the coefficients of p_most.
long working_bits(const Table& table, const std::vector<Term>& terms, const Measure& measure,
                  int most) {
    const Basis rough(measure, table.bits);
    Magnitude largest(1);
    for (const Term& term : terms) largest += enclose(term.point.weight, rough_bits).magnitude();
    const Magnitude offset = Magnitude(2) + (rough.centre * rough.inverse_radius).magnitude();
    const auto capped = [](const Magnitude& x) { return std::min(x.log2_upper(), 1L << 17); };
    return table.bits + capped(largest) + most * (1 + std::min(capped(offset), 64L));
}

Exactness test_up_to(const Table& table, const std::vector<Term>& terms, const Measure& measure,
                     int most) {
    const long bits = working_bits(table, terms, measure, most);
    const Basis basis(measure, bits);
    Integrals integrals(measure, basis, bits);
    std::vector<Share> shares;
    shares.reserve(terms.size());
    for (const Term& term : terms) shares.emplace_back(term, basis, bits);
    const Magnitude each = size_of(std::clamp(table.tolerance, Rational(1, 2), Rational(1)));
    const Magnitude slip = size_of(2 * table.tolerance);  // A slip in a half table counts twice.

    Magnitude scale;
    for (int j = 0; j <= most; ++j) {
        checkpoint();
        const std::optional<Ball> integral = integrals.take();
        if (!integral) return {j - 1, true};
        Ball error = *integral;
        Magnitude total;
        Magnitude worst;
        for (const Share& share : shares) {
            error -= share.value();
            const Magnitude sensitivity = share.sensitivity(j);
            total += sensitivity;
            worst = std::max(worst, sensitivity);
        }
        const Magnitude slack = each * total + slip * worst;
        if (!error.widened(slack).contains_zero()) return {j - 1, false};
        scale = std::max(scale, integral->magnitude());
        if (slack.scaled(2) > scale) return {j - 1, true};  // Any table would pass from here on.
        for (Share& share : shares) share.advance(j);
    }
    return {most, true};
}

}  // namespace

std::vector<Term> terms_of(const Table& table, const std::optional<Expr>& centre) {
    std::vector<Term> terms;
    std::vector<Term> images;
    for (const std::size_t row : table.by_node) {
        const Entry& node = table.nodes[row];
        const Entry& weight = table.weights[row];
        // A node near zero was computed no better than the others, whatever digits it shows.
        const Rational unit = node.place ? table.nodes.coarsest_unit : 0;
        const int order = table.derivatives[row];
        terms.push_back({{node.value, weight.value, order}, unit, weight.unit});
        if (!centre ||
            abs(node.value - *centre) <= Expr(unit * std::max(table.tolerance, Rational(1, 2))))
            continue;
        images.push_back(
            {{2 * *centre - node.value, order % 2 == 0 ? weight.value : -weight.value, order},
             unit,
             weight.unit});
    }
    terms.insert(terms.end(), images.begin(), images.end());
    return terms;
}

Exactness supported_degree(const Table& table, const std::vector<Term>& terms,
                           const Measure& measure, int most) {
    // Most tables fail early, and low degrees need few bits.
    for (int reach = 8;; reach *= 4) {
        const Exactness found = test_up_to(table, terms, measure, std::min(reach, most));
        if (found.degree < reach || reach >= most) return found;
    }
}

bool hides_first_error(const Table& table, const std::vector<Term>& terms, const Rule& q) {
    const int j = q.degree() + 1;
    const Basis basis(q.measure(), rough_bits);
    Magnitude slack;
    for (const Term& term : terms) {
        const Magnitude u = basis.u(enclose(term.point.node, rough_bits)).magnitude();
        const Magnitude weight = enclose(term.point.weight, rough_bits).magnitude();
        slack += size_of(term.weight_unit) * pow(u, j);
        if (j == 0) continue;
        slack += weight * size_of(term.node_unit) * basis.inverse_radius.magnitude() *
                 Magnitude(j) * pow(u, j - 1);
    }
    if (slack.is_zero()) return false;
    slack *= size_of(std::max(table.tolerance, Rational(1, 2)));
    const Decimal gamma = to_decimal(q.gamma(), 2);
    return (Ball(gamma.to_rational(), rough_bits) * pow(basis.inverse_radius, j)).magnitude() <=
           slack;
}

}  // namespace exquad::auditing

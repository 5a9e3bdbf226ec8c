#include "algebra/printing.hpp"

#include "algebra/integer.hpp"

namespace exquad {
namespace {

using PrintParts = std::vector<PrintTree::Part>;

PrintTree size_tree(const Integer& n) {
    std::string digits = n.get_str();
    if (sgn(n) < 0) digits.erase(0, 1);
    return PrintTree::number(std::move(digits));
}

PrintTree power_tree(const PrintTree& base, int exponent) {
    if (exponent == 1) return base;
    const bool is_power = base.kind() == PrintTree::Kind::power;
    return PrintTree::power(is_power ? PrintTree::brackets(base) : base,
                            PrintTree::number(std::to_string(exponent)));
}

/// How a coefficient stands around the other factors of its term: "- 2*x*y/3".
class TermLayout {
  public:
    explicit TermLayout(const Rational& c)
        : joint_(sign(c) < 0 ? '-' : '+'),
          is_unit_(mpz_cmpabs_ui(c.numerator().get_mpz_t(), 1) == 0),
          numerator_(size_tree(c.numerator())) {
        if (!c.is_integer()) denominator_ = size_tree(c.denominator());
    }

    /// The term, with the factors that `add_factors` appends: at most `count` of them.
    template <class AddFactors>
    PrintTree::Part term(std::size_t count, const AddFactors& add_factors) const {
        PrintParts factors;
        factors.reserve(count + 2);
        if (!is_unit_) factors.push_back({'*', numerator_});
        add_factors(factors);
        if (factors.empty()) factors.push_back({'*', numerator_});
        if (denominator_) factors.push_back({'/', *denominator_});
        return {joint_, PrintTree::product(std::move(factors))};
    }

  private:
    char joint_;
    bool is_unit_;
    PrintTree numerator_;
    std::optional<PrintTree> denominator_;
};

/// Symmetric formulas have long runs of one coefficient, which is then worked on only once.
bool repeats_coefficient(const std::vector<MultiPolynomial::Term>& terms, std::size_t i) {
    return i > 0 && terms[i].coefficient.is_rational() &&
           terms[i].coefficient == terms[i - 1].coefficient;
}

PrintTree sum_of_terms(const MultiPolynomial& p, const Rational& scale) {
    std::vector<PrintTree> atoms;
    for (const Variable& x : p.variables()) atoms.push_back(x.atom().print_tree());
    PrintParts terms;
    terms.reserve(p.terms().size());
    std::optional<TermLayout> layout;
    for (std::size_t i = 0; i < p.terms().size(); ++i) {
        checkpoint();
        const Monomial& monomial = p.terms()[i].monomial;
        const Surd& c = p.terms()[i].coefficient;
        const std::size_t count = std::min<std::size_t>(atoms.size(), monomial.degree);
        const auto add_powers = [&](PrintParts& factors) {
            for (std::size_t v = 0; v < atoms.size(); ++v) {
                const int exponent = monomial.exponents[v];
                if (exponent > 0) factors.push_back({'*', power_tree(atoms[v], exponent)});
            }
        };
        if (!c.rational_part().is_zero()) {
            if (!layout || !repeats_coefficient(p.terms(), i))
                layout.emplace(c.rational_part() * scale);
            terms.push_back(layout->term(count, add_powers));
        }
        for (const Surd::Term& root : c.roots()) {
            terms.push_back(
                TermLayout(root.coefficient * scale).term(count + 1, [&](PrintParts& factors) {
                    factors.push_back({'*', PrintTree::call("sqrt", {size_tree(root.radicand)})});
                    add_powers(factors);
                }));
        }
    }
    return PrintTree::sum(std::move(terms));
}

/// The c for which p / c has coprime integers for coefficients, and opens with no minus sign.
Rational content(const MultiPolynomial& p) {
    Integer top;
    Integer bottom = 1;
    const auto include = [&](const Rational& c) {
        if (c.is_zero()) return;
        top = top == 0 ? c.numerator() : sgn(top) * gcd(top, c.numerator());
        bottom = lcm(bottom, c.denominator());
    };
    for (std::size_t i = 0; i < p.terms().size(); ++i) {
        if (repeats_coefficient(p.terms(), i)) continue;
        include(p.terms()[i].coefficient.rational_part());
        for (const Surd::Term& root : p.terms()[i].coefficient.roots()) include(root.coefficient);
    }
    return {top, bottom};
}

/// p / c as one factor of a product.
PrintTree factor_tree(const MultiPolynomial& p, const Rational& c) {
    const PrintTree tree = sum_of_terms(p, 1 / c);
    return tree.kind() == PrintTree::Kind::sum ? PrintTree::brackets(tree) : tree;
}

}  // namespace

PrintTree print_tree(const Rational& x) {
    return PrintTree::sum({TermLayout(x).term(0, [](PrintParts&) {})});
}

PrintTree print_tree(const MultiPolynomial& p) { return sum_of_terms(p, 1); }

PrintTree print_tree(const RationalFunction& f) {
    if (f.is_polynomial()) return print_tree(f.numerator());
    Rational scale = content(f.numerator());
    const Rational top_content = scale;
    PrintParts below;
    for (const auto& [base, exponent] : f.denominator()) {
        const Rational c = content(base);
        below.push_back({'*', power_tree(factor_tree(base, c), exponent)});
        scale /= pow(c, exponent);
    }
    if (!scale.is_integer()) below.insert(below.begin(), {'*', size_tree(scale.denominator())});
    const PrintTree divisor = PrintTree::product(below);
    auto [joint, top] = TermLayout(scale.numerator()).term(1, [&](PrintParts& factors) {
        if (f.numerator() == MultiPolynomial(top_content)) return;
        factors.push_back({'*', factor_tree(f.numerator(), top_content)});
    });
    const PrintTree bottom = below.size() == 1 ? divisor : PrintTree::brackets(divisor);
    return PrintTree::sum({{joint, PrintTree::product({{'*', top}, {'/', bottom}})}});
}

}  // namespace exquad

#include "algebra/printing.hpp"

#include "algebra/integer.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using PrintChildren = std::vector<PrintTree::Child>;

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

/// c × the factors as a term of a sum, such as "- 2*x*y/3".
PrintTree::Child term_child(const Rational& c, PrintChildren factors) {
    const bool has_no_numerator = factors.empty() || factors.front().joint == '/';
    if (has_no_numerator || mpz_cmpabs_ui(c.numerator().get_mpz_t(), 1) != 0) {
        factors.insert(factors.begin(), {'*', size_tree(c.numerator())});
    }
    if (!c.is_integer()) factors.push_back({'/', size_tree(c.denominator())});
    return {sign(c) < 0 ? '-' : '+', PrintTree::product(std::move(factors))};
}

PrintTree sum_of_terms(const MultiPolynomial& p, const Rational& scale) {
    std::vector<PrintTree> atoms;
    for (const Variable& x : p.variables()) atoms.push_back(x.atom().print_tree());
    PrintChildren terms;
    terms.reserve(p.terms().size());
    for (const MultiPolynomial::Term& term : p.terms()) {
        checkpoint();
        const auto add = [&](const Rational& c, PrintChildren factors) {
            if (c.is_zero()) return;
            factors.reserve(atoms.size() + 3);
            for (std::size_t v = 0; v < atoms.size(); ++v) {
                const int exponent = term.monomial.exponents[v];
                if (exponent > 0) factors.push_back({'*', power_tree(atoms[v], exponent)});
            }
            terms.push_back(term_child(c * scale, std::move(factors)));
        };
        add(term.coefficient.rational_part(), {});
        for (const Surd::Term& root : term.coefficient.roots()) {
            add(root.coefficient, {{'*', PrintTree::call("sqrt", {size_tree(root.radicand)})}});
        }
    }
    return PrintTree::sum(std::move(terms));
}

/// Symmetric formulas have long runs of one coefficient, which is then worked on only once.
bool repeats_coefficient(const std::vector<MultiPolynomial::Term>& terms, std::size_t i) {
    return i > 0 && terms[i].coefficient == terms[i - 1].coefficient;
}

/// The same sum as plain text, with no tree for each term, which makes it several times quicker.
PrintTree written_sum(const MultiPolynomial& p, const Rational& scale) {
    if (p.terms().size() < 2 || !p.has_rational_coefficients()) return sum_of_terms(p, scale);
    std::vector<PrintTree> atoms;
    std::vector<std::string> names;
    for (const Variable& x : p.variables())
        names.push_back(plain(atoms.emplace_back(x.atom().print_tree())));
    std::string text;
    Rational c;
    std::string above;
    std::string below;
    for (std::size_t i = 0; i < p.terms().size(); ++i) {
        checkpoint();
        if (!repeats_coefficient(p.terms(), i)) {
            c = p.terms()[i].coefficient.rational_part() * scale;
            above = Integer(abs(c.numerator())).get_str();
            below = c.is_integer() ? "" : '/' + c.denominator().get_str();
        }
        text += i > 0 ? (sign(c) < 0 ? " - " : " + ") : (sign(c) < 0 ? "-" : "");
        const Monomial& monomial = p.terms()[i].monomial;
        if (monomial.degree == 0 || above != "1") (text += above) += '*';
        for (std::size_t v = 0; v < atoms.size(); ++v) {
            const int exponent = monomial.exponents[v];
            if (exponent == 1) (text += names[v]) += '*';
            if (exponent > 1) (text += plain(power_tree(atoms[v], exponent))) += '*';
        }
        text.pop_back();
        limits::text_bytes.check(static_cast<double>((text += below).size()));
    }
    return PrintTree::written(std::move(text));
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

/// The layout of f, with each of its polynomials laid out by `sum`.
PrintTree quotient_tree(const RationalFunction& f, decltype(sum_of_terms) sum) {
    if (f.is_polynomial()) return sum(f.numerator(), 1);
    const auto factor_tree = [&](const MultiPolynomial& p, const Rational& c) {
        const PrintTree tree = sum(p, 1 / c);
        const bool is_sum = p.terms().size() > 1 || tree.kind() == PrintTree::Kind::sum;
        return is_sum ? PrintTree::brackets(tree) : tree;
    };
    Rational scale = content(f.numerator());
    PrintChildren factors;
    if (f.numerator() != MultiPolynomial(scale)) {
        factors.push_back({'*', factor_tree(f.numerator(), scale)});
    }
    PrintChildren below;
    for (const auto& [base, exponent] : f.denominator()) {
        const Rational c = content(base);
        below.push_back({'*', power_tree(factor_tree(base, c), exponent)});
        scale /= pow(c, exponent);
    }
    if (!scale.is_integer()) below.insert(below.begin(), {'*', size_tree(scale.denominator())});
    const PrintTree divisor = PrintTree::product(below);
    factors.push_back({'/', below.size() == 1 ? divisor : PrintTree::brackets(divisor)});
    return PrintTree::sum({term_child(scale.numerator(), std::move(factors))});
}

}  // namespace

PrintTree print_tree(const Rational& x) { return PrintTree::sum({term_child(x, {})}); }

PrintTree print_tree(const MultiPolynomial& p) { return sum_of_terms(p, 1); }

PrintTree print_tree(const RationalFunction& f) { return quotient_tree(f, sum_of_terms); }

std::string to_string(const MultiPolynomial& p) { return plain(written_sum(p, 1)); }

std::string to_string(const RationalFunction& f) { return plain(quotient_tree(f, written_sum)); }

}  // namespace exquad

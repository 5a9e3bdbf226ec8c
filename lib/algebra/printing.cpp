#include "algebra/printing.hpp"

#include "algebra/integer.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

void append_factor(std::string& product, std::string_view factor) {
    if (factor.empty()) return;
    if (!product.empty()) product += '*';
    product += factor;
}

/// An atom that is itself a power, such as 2^(1/4), ends in its exponent.
bool is_power(std::string_view text) {
    const std::size_t open = text.rfind('(');
    return open != std::string_view::npos && open > 0 && text[open - 1] == '^' &&
           text.find(')', open) == text.size() - 1;
}

void append_power(std::string& product, const std::string& base, int exponent) {
    if (exponent == 1) return append_factor(product, base);
    append_factor(product, is_power(base) ? '(' + base + ')' : base);
    product += '^' + std::to_string(exponent);
}

/// Adds c × product to a sum, as "- 2*product/3".
void append_term(std::string& sum, const Rational& c, std::string_view product) {
    if (c.is_zero()) return;
    if (sum.empty()) {
        if (sign(c) < 0) sum += '-';
    } else {
        sum += sign(c) < 0 ? " - " : " + ";
    }
    if (product.empty() || mpz_cmpabs_ui(c.numerator().get_mpz_t(), 1) != 0) {
        sum += std::string_view(c.numerator().get_str()).substr(sign(c) < 0 ? 1 : 0);
        if (!product.empty()) sum += '*';
    }
    sum += product;
    if (!c.is_integer()) (sum += '/') += c.denominator().get_str();
    limits::text_bytes.check(sum.size());
}

void append_term(std::string& sum, const Surd& c, std::string_view product) {
    append_term(sum, c.rational_part(), product);
    for (const Surd::Term& root : c.roots()) {
        std::string with_root = "sqrt(" + root.radicand.get_str() + ')';
        append_factor(with_root, product);
        append_term(sum, root.coefficient, with_root);
    }
}

std::string sum_of_terms(const MultiPolynomial& p, const Rational& scale) {
    std::vector<std::string> names;
    for (const Variable& x : p.variables()) names.push_back(x.atom().text());
    std::string sum;
    std::string product;
    for (const auto& [monomial, coefficient] : p.terms()) {
        checkpoint();
        product.clear();
        for (std::size_t v = 0; v < names.size(); ++v) {
            if (monomial.exponents[v] > 0) append_power(product, names[v], monomial.exponents[v]);
        }
        append_term(sum, coefficient * scale, product);
    }
    return sum.empty() ? "0" : sum;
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
    for (const MultiPolynomial::Term& term : p.terms()) {
        include(term.coefficient.rational_part());
        for (const Surd::Term& root : term.coefficient.roots()) include(root.coefficient);
    }
    return {top, bottom};
}

bool is_sum(const MultiPolynomial& p) {
    const Surd c = p.leading();
    return p.terms().size() > 1 || c.roots().size() + (c.rational_part().is_zero() ? 0 : 1) > 1;
}

/// p / c as one factor of a product; empty for 1.
std::string as_factor(const MultiPolynomial& p, const Rational& c) {
    const std::string text = sum_of_terms(p, 1 / c);
    if (is_sum(p)) return '(' + text + ')';
    return text == "1" ? "" : text;
}

}  // namespace

std::string to_string(const Surd& x) { return to_string(MultiPolynomial(x)); }

std::string to_string(const MultiPolynomial& p) { return sum_of_terms(p, 1); }

std::string to_string(const RationalFunction& f) {
    if (f.is_polynomial()) return to_string(f.numerator());
    Rational scale = content(f.numerator());
    const std::string top = as_factor(f.numerator(), scale);
    std::string factors;
    for (const auto& [base, exponent] : f.denominator()) {
        const Rational c = content(base);
        append_power(factors, as_factor(base, c), exponent);
        scale /= pow(c, exponent);
    }
    std::string bottom = scale.is_integer() ? "" : scale.denominator().get_str();
    append_factor(bottom, factors);
    std::string text;
    append_term(text, Rational(scale.numerator()), top);
    const bool one_factor = scale.is_integer() && f.denominator().size() == 1;
    return text += one_factor ? '/' + bottom : "/(" + bottom + ')';
}

}  // namespace exquad

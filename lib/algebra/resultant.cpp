// Resultants by the subresultant sequence: Euclid's algorithm without fractions, in which each
// remainder is divided by a factor known in advance. That keeps it a minor of the Sylvester matrix.
#include "algebra/resultant.hpp"

#include "algebra/integer.hpp"

namespace exquad {
namespace {

using Dense = PolynomialOver<MultiPolynomial>;

/// The remainder of lc(b)^(deg a - deg b + 1) × a. The sequence needs exactly this power.
Dense scaled_remainder(const Dense& a, const Dense& b) {
    std::vector<MultiPolynomial> rest = a.coefficients();
    for (int shift = a.degree() - b.degree(); shift >= 0; --shift) {
        checkpoint();
        const MultiPolynomial top = std::move(rest.back());
        rest.pop_back();
        for (MultiPolynomial& c : rest) c *= b.leading();
        for (int k = 0; k < b.degree(); ++k) rest[shift + k] -= top * b[k];
    }
    return Dense(std::move(rest));
}

/// lead^gap / scale^(gap - 1).
MultiPolynomial next_scale(const MultiPolynomial& scale, const MultiPolynomial& lead, int gap) {
    return gap == 0 ? scale : exact_quotient(pow(lead, gap), pow(scale, gap - 1));
}

/// The image of p when the last independent square root among its coefficients changes sign.
MultiPolynomial conjugate(const MultiPolynomial& p) {
    const std::vector<Integer> classes = square_classes_of(p);
    const auto flips = [&](const Integer& radicand) {
        return std::any_of(classes.begin() + std::ssize(classes) / 2, classes.end(),
                           [&](const Integer& other) { return is_square(radicand * other); });
    };
    std::vector<MultiPolynomial::Term> terms;
    for (const MultiPolynomial::Term& term : p.terms()) {
        Surd& image = terms.emplace_back(term).coefficient;
        for (const Surd::Term& root : term.coefficient.roots()) {
            if (!flips(root.radicand)) continue;
            image -= Surd(2 * root.coefficient) * Surd::square_root(root.radicand);
        }
    }
    return {p.variables(), std::move(terms)};
}

}  // namespace

MultiPolynomial resultant(const MultiPolynomial& a, const MultiPolynomial& b, const Variable& x) {
    if (a.is_zero() || b.is_zero()) return {};
    Dense previous = a.in_powers_of(x);
    Dense current = b.in_powers_of(x);
    const auto exchange_sign = [&] { return previous.degree() & current.degree() & 1 ? -1 : 1; };
    int sign = 1;
    if (previous.degree() < current.degree()) {
        sign = exchange_sign();
        std::swap(previous, current);
    }
    MultiPolynomial lead = 1;
    MultiPolynomial scale = 1;
    while (current.degree() > 0) {
        sign *= exchange_sign();
        const int gap = previous.degree() - current.degree();
        const MultiPolynomial known = lead * pow(scale, gap);
        Dense next = scaled_remainder(previous, current).map([&](const MultiPolynomial& c) {
            return exact_quotient(c, known);
        });
        previous = std::exchange(current, std::move(next));
        lead = previous.leading();
        scale = next_scale(scale, lead, gap);
    }
    if (current.is_zero()) return {};
    return next_scale(scale, current.leading(), previous.degree()) * sign;
}

std::vector<Integer> square_classes_of(const MultiPolynomial& p) {
    std::vector<Integer> radicands;
    for (const MultiPolynomial::Term& term : p.terms()) {
        for (const Surd::Term& root : term.coefficient.roots()) radicands.push_back(root.radicand);
    }
    return square_classes(radicands);
}

MultiPolynomial norm(MultiPolynomial p) {
    while (!p.has_rational_coefficients()) p *= conjugate(p);
    return p;
}

}  // namespace exquad

// The elementary functions of an Expr: their special values and parity, else a new atom.
#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

Expr call(Function function, const Expr& x) {
    return make_expr(Variable(std::make_shared<Call>(function, x)));
}

/// Of x and -x, exactly one has a minus sign in front, unless they are zero.
bool has_minus_sign(const Expr& x) { return sign(to_function(x).numerator().leading()) < 0; }

Expr odd_call(Function function, const Expr& x) {
    if (is_plain_zero(x)) return x;
    return has_minus_sign(x) ? -call(function, -x) : call(function, x);
}

Expr even_call(Function function, const Expr& x) {
    return call(function, has_minus_sign(x) ? -x : x);
}

struct Multiple {
    Rational factor;
    Expr argument;
};

/// x as factor × function(argument), if it has that form.
std::optional<Multiple> as_multiple_of(Function function, const Expr& x) {
    const RationalFunction* f = as_function(x);
    if (f == nullptr || !f->is_polynomial()) return std::nullopt;
    const MultiPolynomial& p = f->numerator();
    if (p.degree() != 1 || p.terms().size() != 1 || !p.leading().is_rational()) return std::nullopt;
    const auto* inner = p.variables().front().as<Call>();
    if (inner == nullptr || inner->function() != function) return std::nullopt;
    return Multiple{p.leading().rational_part(), inner->argument()};
}

/// sin(r·pi), with r brought into [0, 1/2], and in square roots at the multiples of pi/12.
Expr sine_of_pi_times(Rational r) {
    r -= 2 * Rational(floor(r / 2));
    if (r >= 1) return -sine_of_pi_times(r - 1);
    if (r > Rational(1, 2)) r = 1 - r;
    if (!(12 * r).is_integer()) return call(Function::sin, r * pi());
    if (r == Rational(1, 2)) return 1;
    if (r.is_zero()) return 0;
    // Half angles: 2r is nearer to a multiple of 1/2, but for the fixed point sin(pi/6) = 1/2.
    if (r == Rational(1, 6)) return Rational(1, 2);
    return sqrt((1 - sine_of_pi_times(Rational(1, 2) - 2 * r)) / 2);
}

}  // namespace

Expr pi() { return call(Function::pi, 0); }

Expr exp(const Expr& x) {
    if (is_plain_zero(x)) return 1;
    const std::optional<Multiple> logarithm = as_multiple_of(Function::log, x);
    if (logarithm && logarithm->argument.is_constant()) {
        return pow(logarithm->argument, logarithm->factor);
    }
    return call(Function::exp, x);
}

Expr log(const Expr& x) {
    if (x.is_constant() && sign(x) <= 0) {
        throw DomainError("the logarithm of " + brief_text(x) + " is not a real number");
    }
    if (same_form(x, 1)) return 0;
    const std::optional<Multiple> exponential = as_multiple_of(Function::exp, x);
    return exponential && exponential->factor == 1 ? exponential->argument : call(Function::log, x);
}

Expr sin(const Expr& x) {
    if (const auto angle = as_multiple_of(Function::pi, x)) return sine_of_pi_times(angle->factor);
    return odd_call(Function::sin, x);
}

Expr cos(const Expr& x) {
    if (const auto angle = as_multiple_of(Function::pi, x)) {
        return sine_of_pi_times(Rational(1, 2) - angle->factor);
    }
    return is_plain_zero(x) ? 1 : even_call(Function::cos, x);
}

Expr tan(const Expr& x) {
    if (!as_multiple_of(Function::pi, x)) return odd_call(Function::tan, x);
    const Expr cosine = cos(x);
    if (is_plain_zero(cosine)) throw DomainError("tan has a pole at " + brief_text(x));
    return sin(x) / cosine;
}

Expr atan(const Expr& x) {
    if (as_surd(x) && !as_rational(x)) {
        for (int twelfths = -5; twelfths <= 5; ++twelfths) {
            Expr angle = Rational(twelfths, 12) * pi();
            if (same_form(tan(angle), x)) return angle;
        }
    }
    return same_form(x, 1) || same_form(x, -1) ? x * pi() / 4 : odd_call(Function::atan, x);
}

Expr sinh(const Expr& x) { return odd_call(Function::sinh, x); }

Expr cosh(const Expr& x) { return is_plain_zero(x) ? 1 : even_call(Function::cosh, x); }

Expr tanh(const Expr& x) { return odd_call(Function::tanh, x); }

Expr abs(const Expr& x) { return x.is_constant() ? sign(x) * x : even_call(Function::abs, x); }

// Gamma(x + 1) = x Gamma(x) brings the argument into (0, 1], so that equal masses look equal.
Expr gamma_function(const Rational& x) {
    if (sign(x) <= 0) throw DomainError("gamma_function takes a positive fraction");
    if (x > limits::gamma_argument.most) limits::gamma_argument.refuse();
    const long steps = ceil(x).get_si() - 1;
    limits::number_bits.check(static_cast<double>(steps) * bit_length(x));
    const Rational base = x - steps;
    Integer rising = 1;
    for (long k = 0; k < steps; ++k) {
        checkpoint();
        rising *= base.numerator() + k * base.denominator();
    }
    const Rational factor(rising, power(base.denominator(), steps));
    if (base == 1) return factor;
    return factor * (base == Rational(1, 2) ? sqrt(pi()) : call(Function::gamma, base));
}

}  // namespace exquad

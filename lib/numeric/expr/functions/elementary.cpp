// The smooth functions of an Expr. Each checks the domain of a constant argument, tries its special
// values and its parity, and otherwise makes a new atom.
#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "numeric/rising.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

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
    const Quantity& atom = quantity(p.variables().front());
    if (!atom.is_call_of(function)) return std::nullopt;
    return Multiple{p.leading().rational_part(), atom.arguments().front()};
}

/// The u for which x is function(u), if there is one.
std::optional<Expr> argument_in(Function function, const Expr& x) {
    const std::optional<Multiple> multiple = as_multiple_of(function, x);
    return multiple && multiple->factor == 1 ? std::optional(multiple->argument) : std::nullopt;
}

/// An odd function, which undoes its inverse.
Expr odd_call_undoing(Function inverse, Function function, const Expr& x) {
    if (has_minus_sign(x)) return -odd_call_undoing(inverse, function, -x);
    const std::optional<Expr> u = argument_in(inverse, x);
    return u ? *u : odd_call(function, x);
}

[[noreturn]] void refuse_argument(Function function, const Expr& x, std::string_view domain) {
    throw DomainError(std::string(traits(function).name) + '(' + brief_text(x) +
                      ") is not a real number: the argument must be " + std::string(domain));
}

/// sin(r·pi), with r brought into [0, 1/2], and in square roots at the multiples of pi/12.
Expr sine_of_pi_times(Rational r) {
    r -= 2 * Rational(floor(r / 2));
    if (r >= 1) return -sine_of_pi_times(r - 1);
    if (r > Rational(1, 2)) r = 1 - r;
    if (!(12 * r).is_integer()) return plain_call(Function::sin, r * pi());
    if (r == Rational(1, 2)) return 1;
    if (r.is_zero()) return 0;
    // Half angles: 2r is nearer to a multiple of 1/2, but for the fixed point sin(pi/6) = 1/2.
    if (r == Rational(1, 6)) return Rational(1, 2);
    return sqrt((1 - sine_of_pi_times(Rational(1, 2) - 2 * r)) / 2);
}

/// The multiple of pi/12 between -pi/2 and pi/2 at which sin or tan has the value x, if any.
std::optional<Expr> special_angle(Expr (*function)(const Expr&), const Expr& x) {
    if (!as_surd(x)) return std::nullopt;
    for (int twelfths = -5; twelfths <= 5; ++twelfths) {
        Expr angle = Rational(twelfths, 12) * pi();
        if (same_form(function(angle), x)) return angle;
    }
    return std::nullopt;
}

/// asin(x) if that is a special angle. `function` is blamed for an x outside [-1, 1].
std::optional<Expr> special_arcsine(Function function, const Expr& x) {
    if (!x.is_constant()) return std::nullopt;
    for (const int end : {-1, 1}) {
        const int beyond = sign(end * x - 1);
        if (beyond > 0) refuse_argument(function, x, "from -1 to 1");
        if (beyond == 0) return end * pi() / 2;
    }
    return special_angle(sin, x);
}

}  // namespace

Expr pi() { return plain_call(Function::pi, 0); }

Expr exp(const Expr& x) {
    return recorded_call(Function::exp, x, [](const Expr& u) -> Expr {
        if (is_plain_zero(u)) return 1;
        const std::optional<Multiple> logarithm = as_multiple_of(Function::log, u);
        if (logarithm && logarithm->argument.is_constant()) {
            return pow(logarithm->argument, logarithm->factor);
        }
        return plain_call(Function::exp, u);
    });
}

Expr log(const Expr& x) {
    return recorded_call(Function::log, x, [](const Expr& u) -> Expr {
        if (u.is_constant() && sign(u) <= 0) {
            throw DomainError("the logarithm of " + brief_text(u) + " is not a real number");
        }
        if (same_form(u, 1)) return 0;
        const std::optional<Expr> exponent = argument_in(Function::exp, u);
        return exponent ? *exponent : plain_call(Function::log, u);
    });
}

Expr sin(const Expr& x) {
    return recorded_call(Function::sin, x, [](const Expr& u) {
        if (const auto angle = as_multiple_of(Function::pi, u))
            return sine_of_pi_times(angle->factor);
        if (const auto cosine = argument_in(Function::acos, u)) return sqrt(1 - *cosine * *cosine);
        return odd_call_undoing(Function::asin, Function::sin, u);
    });
}

Expr cos(const Expr& x) {
    return recorded_call(Function::cos, x, [](const Expr& signed_u) -> Expr {
        const Expr u = has_minus_sign(signed_u) ? -signed_u : signed_u;
        if (const auto angle = as_multiple_of(Function::pi, u)) {
            return sine_of_pi_times(Rational(1, 2) - angle->factor);
        }
        if (const auto cosine = argument_in(Function::acos, u)) return *cosine;
        if (const auto sine = argument_in(Function::asin, u)) return sqrt(1 - *sine * *sine);
        return is_plain_zero(u) ? 1 : plain_call(Function::cos, u);
    });
}

Expr tan(const Expr& x) {
    return recorded_call(Function::tan, x, [](const Expr& u) {
        if (!as_multiple_of(Function::pi, u)) return odd_call(Function::tan, u);
        const Expr cosine = cos(u);
        if (is_plain_zero(cosine)) throw DomainError("tan has a pole at " + brief_text(u));
        return sin(u) / cosine;
    });
}

Expr asin(const Expr& x) {
    return recorded_call(Function::asin, x, [](const Expr& u) {
        const std::optional<Expr> angle = special_arcsine(Function::asin, u);
        return angle ? *angle : odd_call(Function::asin, u);
    });
}

Expr acos(const Expr& x) {
    return recorded_call(Function::acos, x, [](const Expr& u) {
        const std::optional<Expr> angle = special_arcsine(Function::acos, u);
        return angle ? pi() / 2 - *angle : plain_call(Function::acos, u);
    });
}

Expr atan(const Expr& x) {
    return recorded_call(Function::atan, x, [](const Expr& u) {
        if (same_form(u, 1) || same_form(u, -1)) return u * pi() / 4;
        const auto angle = as_rational(u) == nullptr ? special_angle(tan, u) : std::nullopt;
        return angle ? *angle : odd_call(Function::atan, u);
    });
}

Expr sinh(const Expr& x) {
    return recorded_call(Function::sinh, x, [](const Expr& u) {
        return odd_call_undoing(Function::asinh, Function::sinh, u);
    });
}

Expr cosh(const Expr& x) {
    return recorded_call(Function::cosh, x, [](const Expr& u) -> Expr {
        if (const auto value = argument_in(Function::acosh, u)) return *value;
        return is_plain_zero(u) ? 1 : even_call(Function::cosh, u);
    });
}

Expr tanh(const Expr& x) {
    return recorded_call(Function::tanh, x, [](const Expr& u) {
        return odd_call_undoing(Function::atanh, Function::tanh, u);
    });
}

Expr asinh(const Expr& x) {
    return recorded_call(Function::asinh, x, [](const Expr& u) {
        return odd_call_undoing(Function::sinh, Function::asinh, u);
    });
}

Expr acosh(const Expr& x) {
    return recorded_call(Function::acosh, x, [](const Expr& u) -> Expr {
        if (const auto value = argument_in(Function::cosh, u)) return abs(*value);
        const int side = u.is_constant() ? sign(u - 1) : 1;
        if (side < 0) refuse_argument(Function::acosh, u, "at least 1");
        return side == 0 ? 0 : plain_call(Function::acosh, u);
    });
}

Expr atanh(const Expr& x) {
    return recorded_call(Function::atanh, x, [](const Expr& u) {
        const bool undoes_tanh =
            argument_in(Function::tanh, has_minus_sign(u) ? -u : u).has_value();
        if (!undoes_tanh && u.is_constant() && (u >= 1 || u <= -1)) {
            refuse_argument(Function::atanh, u, "strictly between -1 and 1");
        }
        return odd_call_undoing(Function::tanh, Function::atanh, u);
    });
}

Expr erf(const Expr& x) {
    return recorded_call(Function::erf, x,
                         [](const Expr& u) { return odd_call(Function::erf, u); });
}

Expr erfc(const Expr& x) {
    return recorded_call(Function::erfc, x, [](const Expr& u) {
        return is_plain_zero(u) ? Expr(1) : plain_call(Function::erfc, u);
    });
}

// Gamma(x + 1) = x Gamma(x) brings the argument into (0, 1], so that equal masses look equal.
Expr gamma_function(const Rational& x) {
    if (sign(x) <= 0) throw DomainError("gamma_function takes a positive fraction");
    if (x > limits::gamma_argument.most) limits::gamma_argument.refuse();
    const long steps = ceil(x).get_si() - 1;
    limits::number_bits.check(static_cast<double>(steps) * bit_length(x));
    const Rational base = x - steps;
    const Rational factor = RisingProduct().times(base, steps).exact();
    if (base == 1) return factor;
    return factor * (base == Rational(1, 2) ? sqrt(pi()) : plain_call(Function::gamma, base));
}

}  // namespace exquad

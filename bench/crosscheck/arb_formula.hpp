#pragma once

#include <acb_calc.h>
#include <acb_hypgeom.h>

#include <map>

#include "generated/programs.hpp"

// Generated formulas in Arb's arithmetic, with nothing of exquad's in between.
namespace exquad::bench {

class Complex {
  public:
    Complex() { acb_init(value_); }
    Complex(Complex&& other) noexcept : Complex() { acb_swap(value_, other.value_); }
    ~Complex() { acb_clear(value_); }

    operator acb_ptr() { return value_; }
    operator acb_srcptr() const { return value_; }
    arb_ptr real() { return acb_realref(value_); }
    arb_srcptr real() const { return acb_realref(value_); }
    arb_srcptr imaginary() const { return acb_imagref(value_); }

  private:
    acb_t value_;
};

/// How a formula is to be read at a point.
enum class Reading {
    /// As a real function: a step that is not proved real has no value.
    real,
    /// By principal branches.
    principal,
    /// The same, with no value unless the formula is analytic on the whole ball.
    analytic
};

/// Whether the ball may meet a branch cut that Arb's own function does not report.
inline bool may_meet_cut(const std::string& name, const Complex& x) {
    const auto may_leave_unit_interval = [](arb_srcptr part) {
        mag_t size;
        mag_init(size);
        arb_get_mag(size, part);
        const bool leaves = mag_cmp_2exp_si(size, 0) >= 0;
        mag_clear(size);
        return leaves;
    };
    if (name == "atan" || name == "asinh")
        return arb_contains_zero(x.real()) != 0 && may_leave_unit_interval(x.imaginary());
    if (arb_contains_zero(x.imaginary()) == 0) return false;
    if (name == "asin" || name == "acos" || name == "atanh")
        return may_leave_unit_interval(x.real());
    Complex one;
    acb_one(one);
    return name == "acosh" && arb_gt(x.real(), one.real()) == 0;
}

inline Complex value_of(const test::Formula& f, acb_srcptr t, Reading reading, slong bits) {
    using Unary = void (*)(acb_ptr, acb_srcptr, slong);
    using Branched = void (*)(acb_ptr, acb_srcptr, int, slong);
    using Binary = void (*)(acb_ptr, acb_srcptr, acb_srcptr, slong);
    using BranchedBinary = void (*)(acb_ptr, acb_srcptr, acb_srcptr, int, slong);
    static const std::map<std::string, Unary> unary{
        {"sin", acb_sin},     {"cos", acb_cos},         {"tan", acb_tan},
        {"exp", acb_exp},     {"sinh", acb_sinh},       {"cosh", acb_cosh},
        {"tanh", acb_tanh},   {"atan", acb_atan},       {"asin", acb_asin},
        {"acos", acb_acos},   {"asinh", acb_asinh},     {"acosh", acb_acosh},
        {"atanh", acb_atanh}, {"erf", acb_hypgeom_erf}, {"erfc", acb_hypgeom_erfc}};
    static const std::map<std::string, Branched> branched{
        {"log", acb_log_analytic}, {"sqrt", acb_sqrt_analytic}, {"abs", acb_real_abs},
        {"floor", acb_real_floor}, {"ceil", acb_real_ceil},     {"sign", acb_real_sgn}};
    static const std::map<std::string, Binary> binary{
        {"+", acb_add}, {"-", acb_sub}, {"*", acb_mul}, {"/", acb_div}};
    static const std::map<std::string, BranchedBinary> branched_binary{
        {"^", acb_pow_analytic}, {"min", acb_real_min}, {"max", acb_real_max}};

    Complex y;
    if (f.operands.empty()) {
        if (f.head == "t") {
            acb_set(y, t);
        } else if (f.head == "pi") {
            acb_const_pi(y, bits);
        } else {
            arb_set_str(y.real(), f.head.c_str(), bits);
        }
        return y;
    }
    const int analytic = reading == Reading::analytic ? 1 : 0;
    const Complex a = value_of(f.operands.front(), t, reading, bits);
    bool is_defined = acb_is_finite(a) != 0;
    if (f.operands.size() == 2) {
        const Complex b = value_of(f.operands.back(), t, reading, bits);
        is_defined = is_defined && acb_is_finite(b) != 0;
        binary.contains(f.head) ? binary.at(f.head)(y, a, b, bits)
                                : branched_binary.at(f.head)(y, a, b, analytic, bits);
    } else if (branched.contains(f.head)) {
        branched.at(f.head)(y, a, analytic, bits);
    } else {
        unary.at(f.head)(y, a, bits);
        is_defined = is_defined && (analytic == 0 || !may_meet_cut(f.head, a));
    }
    if (!is_defined || (reading == Reading::real && acb_is_real(y) == 0)) acb_indeterminate(y);
    return y;
}

inline Complex constant_of(const test::Formula& f, Reading reading, slong bits) {
    return value_of(f, nullptr, reading, bits);
}

/// The ball may be wide, since Arb stops after a fixed amount of work.
inline Complex integral_of(const test::Program& program, slong goal, slong bits) {
    const auto integrand = [](acb_ptr y, acb_srcptr t, void* formula, slong order,
                              slong precision) {
        const Reading reading = order > 0 ? Reading::analytic : Reading::principal;
        acb_set(y, value_of(*static_cast<test::Formula*>(formula), t, reading, precision));
        return 0;
    };
    acb_calc_integrate_opt_t options;
    acb_calc_integrate_opt_init(options);
    options->eval_limit = 20'000;
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, -bits);
    test::Formula formula = program.formula;
    Complex sum;
    acb_calc_integrate(
        sum, integrand, &formula, constant_of(program.ends->front(), Reading::real, bits),
        constant_of(program.ends->back(), Reading::real, bits), goal, tolerance, options, bits);
    mag_clear(tolerance);
    return sum;
}

/// Whether Arb proves the formula real and bounded on the whole interval, piece by piece.
inline bool is_real_throughout(const test::Program& program, slong bits) {
    constexpr int pieces = 256;
    const Complex low = constant_of(program.ends->front(), Reading::real, bits);
    Complex step;
    acb_sub(step, constant_of(program.ends->back(), Reading::real, bits), low, bits);
    acb_div_si(step, step, pieces, bits);
    for (int i = 0; i < pieces; ++i) {
        Complex piece;
        arb_unit_interval(piece.real());
        acb_add_si(piece, piece, i, bits);
        acb_mul(piece, piece, step, bits);
        acb_add(piece, piece, low, bits);
        if (acb_is_finite(value_of(program.formula, piece, Reading::real, bits)) == 0) return false;
    }
    return true;
}

}  // namespace exquad::bench

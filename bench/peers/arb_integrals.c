/* arb_integrals NAME DIGITS: one of the integrals in ../jobs.py, by acb_calc_integrate. */
#include <stdlib.h>
#include <string.h>

#include <acb_calc.h>

/* Sets y to the integrand at t. `analytic` asks for no value where the ball meets a branch cut. */
typedef void Integrand(acb_t y, const acb_t t, int analytic, slong bits);

static void bell(acb_t y, const acb_t t, int analytic, slong bits) {
    acb_sqr(y, t, bits);
    acb_neg(y, y);
    acb_exp(y, y, bits);
}

static void runge(acb_t y, const acb_t t, int analytic, slong bits) {
    acb_t square;
    acb_init(square);
    acb_sqr(square, t, bits);
    acb_pow_ui(y, t, 5, bits);
    acb_addmul_ui(y, square, 25, bits);
    acb_add_ui(y, y, 1, bits);
    acb_inv(y, y, bits);
    acb_clear(square);
}

static void rump(acb_t y, const acb_t t, int analytic, slong bits) {
    acb_exp(y, t, bits);
    acb_add(y, y, t, bits);
    acb_sin(y, y, bits);
}

static void add_spike(acb_t sum, const acb_t t, ulong scale, ulong shift, ulong power, slong bits) {
    acb_t spike;
    acb_init(spike);
    acb_mul_ui(spike, t, scale, bits);
    acb_sub_ui(spike, spike, shift, bits);
    acb_sech(spike, spike, bits);
    acb_pow_ui(spike, spike, power, bits);
    acb_add(sum, sum, spike, bits);
    acb_clear(spike);
}

static void spikes(acb_t y, const acb_t t, int analytic, slong bits) {
    acb_zero(y);
    add_spike(y, t, 10, 2, 2, bits);
    add_spike(y, t, 100, 40, 4, bits);
    add_spike(y, t, 1000, 600, 6, bits);
}

static void circle(acb_t y, const acb_t t, int analytic, slong bits) {
    acb_sqr(y, t, bits);
    acb_sub_ui(y, y, 1, bits);
    acb_neg(y, y);
    acb_real_sqrtpos(y, y, analytic, bits);
}

static void power(acb_t y, const acb_t t, int analytic, slong bits) {
    acb_pow_analytic(y, t, t, analytic, bits);
}

static struct Job {
    const char *name;
    Integrand *f;
    ulong low, high;
} jobs[] = {{"bell", bell, 0, 1},     {"runge", runge, 0, 1},   {"rump", rump, 0, 8},
            {"spikes", spikes, 0, 1}, {"circle", circle, 0, 1}, {"power", power, 1, 10}};

static int call(acb_ptr y, const acb_t t, void *job, slong order, slong bits) {
    ((struct Job *)job)->f(y, t, order > 0, bits);
    return 0;
}

int main(int argc, char **argv) {
    for (size_t i = 0; argc == 3 && i < sizeof jobs / sizeof *jobs; i++) {
        if (strcmp(argv[1], jobs[i].name) != 0) continue;
        const slong digits = strtol(argv[2], NULL, 10);
        const slong bits = digits * 3322 / 1000 + 30;
        acb_ptr ends = _acb_vec_init(2), sum = _acb_vec_init(1);
        acb_set_ui(ends, jobs[i].low);
        acb_set_ui(ends + 1, jobs[i].high);
        mag_t tolerance;
        mag_init(tolerance);
        mag_set_ui_2exp_si(tolerance, 1, -bits);
        acb_calc_integrate(sum, call, jobs + i, ends, ends + 1, bits, tolerance, NULL, bits);
        arb_printn(acb_realref(sum), digits, ARB_STR_NO_RADIUS);
        flint_printf("\n");
        return 0;
    }
    return 2;
}

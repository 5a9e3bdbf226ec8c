/* flint_weights FILE: the exact weights on [-1, 1] of the fractions in the file, one a line, by the
 * closed form rho(x) / omega'(x). FLINT's general solver is a thousand times slower at this job. */
#include <stdio.h>

#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>

enum { CAPACITY = 10000 };

static slong read_nodes(fmpq *nodes, FILE *file) {
    char text[512];
    slong count = 0;
    while (count < CAPACITY && fscanf(file, "%511s", text) == 1) {
        fmpq_set_str(nodes + count++, text, 10);
    }
    return count;
}

/* The polynomial part of omega(z) times the sum of I(t^k) / z^(k+1). */
static void associated(fmpq_poly_t rho, const fmpz_poly_t omega) {
    const slong n = fmpz_poly_degree(omega);
    fmpq_poly_t series;
    fmpq_t moment;
    fmpq_poly_init(series);
    fmpq_init(moment);
    for (slong k = 0; k < n; k += 2) {
        fmpq_set_si(moment, 2, k + 1);
        fmpq_poly_set_coeff_fmpq(series, n - 1 - k, moment);
    }
    fmpq_poly_set_fmpz_poly(rho, omega);
    fmpq_poly_mul(rho, rho, series);
    fmpq_poly_shift_right(rho, rho, n);
    fmpq_poly_clear(series);
    fmpq_clear(moment);
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (file == NULL) return 2;
    fmpq *nodes = _fmpq_vec_init(CAPACITY);
    const slong count = read_nodes(nodes, file);

    fmpz_poly_t omega;
    fmpq_poly_t rho;
    fmpz_poly_init(omega);
    fmpq_poly_init(rho);
    fmpz_poly_product_roots_fmpq_vec(omega, nodes, count);
    associated(rho, omega);
    fmpz_poly_derivative(omega, omega);

    fmpq_t top;
    fmpq_t bottom;
    fmpq_init(top);
    fmpq_init(bottom);
    for (slong i = 0; i < count; i++) {
        fmpq_poly_evaluate_fmpq(top, rho, nodes + i);
        fmpz_poly_evaluate_fmpq(bottom, omega, nodes + i);
        fmpq_div(top, top, bottom);
        fmpq_print(top);
        putchar('\n');
    }
    return 0;
}

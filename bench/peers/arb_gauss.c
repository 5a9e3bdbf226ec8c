/* arb_gauss POINTS DIGITS: the non-negative Gauss-Legendre nodes, descending, with their weights. */
#include <stdio.h>
#include <stdlib.h>

#include <arb_hypgeom.h>

static void print_cell(const arb_t value, slong digits, char end) {
    arb_printn(value, digits, ARB_STR_NO_RADIUS);
    putchar(end);
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const ulong points = strtoul(argv[1], NULL, 10);
    const slong digits = strtol(argv[2], NULL, 10);
    const slong bits = digits * 3322 / 1000 + 30;
    arb_ptr row = _arb_vec_init(2);
    for (ulong k = 0; 2 * k < points; k++) {
        arb_hypgeom_legendre_p_ui_root(row, row + 1, points, k, bits);
        print_cell(row, digits, ' ');
        print_cell(row + 1, digits, '\n');
    }
    return 0;
}

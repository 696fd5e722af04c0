/* How the exact engine's times grow with the widths of values and denominators, and shrink at sparse points.
 */
#include "measure.h"
#include "workload.h"
#include <stdio.h>

typedef struct {
    int n, k, bits, digits;
    point_kind kind;
} row;

static const row rows[] = {{10, 3, 17, 4, DENSE},  {10, 3, 17, 9, DENSE},   {10, 3, 17, 18, DENSE},
                           {10, 3, 17, 40, DENSE}, {10, 3, 50, 4, DENSE},   {10, 3, 64, 4, DENSE},
                           {10, 3, 200, 4, DENSE}, {10, 3, 200, 40, DENSE}, {12, 3, 64, 4, DENSE},
                           {12, 3, 200, 4, DENSE}, {20, 1, 17, 4, DENSE},   {10, 2, 50, 3, DENSE},
                           {10, 2, 50, 3, SPARSE}, {10, 2, 50, 18, SPARSE}, {12, 3, 17, 3, SPARSE}};

int main(void) {
    puts("| n | k | bits of a value | point | denominator | F | gradient | Hessian "
         "|\n|---|---|---|---|---|---|---|---|");
    for (const row *size = rows; size < rows + sizeof rows / sizeof *rows; size++) {
        SCOPED_POOL(memory);
        const table *values = random_table(&memory, size->n, size->k, size->bits);
        workload *work = workload_new(&memory, values, size->kind, size->digits, 1);
        contestant calls[] = {{run_value, work, 0}, {run_gradient, work, 0}, {run_scaled_hessian, work, 0}};
        measure_side_by_side(calls, 3, 0.7);
        printf("| %d | %d | %d | %s | 10^%d |", size->n, size->k, size->bits,
               size->kind == DENSE ? "dense" : "sparse", size->digits);
        for (int call = 0; call < 3; call++)
            print_time_cell(calls[call].seconds);
        puts("");
    }
    return 0;
}

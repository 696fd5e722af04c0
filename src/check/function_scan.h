/* The passes over a table that tell quickly whether a part of it holds a breach of some size. */
#ifndef KSUB_CHECK_FUNCTION_SCAN_H
#define KSUB_CHECK_FUNCTION_SCAN_H

#include "model/table.h"
#include <stdbool.h>

/* `rows` runs of `run` consecutive indices, `step` apart. */
typedef struct {
    size_t start, rows, step, run;
} index_box;

/* Offsets from the index of a meet. The excess there is f(meet) + f(join) - f(s) - f(t), in numerators. */
typedef struct {
    size_t s, t, join;
} corners;

/* Whether some meet in the box has an excess of at least `bar`, which lies in 1..2^(bits+2). */
bool scan_reaches(const table *values, const index_box *box, corners offsets, mpz_srcptr bar);

/* The first index from `start` on with a negative value, or `end`. */
size_t scan_next_negative(const table *values, size_t start, size_t end);

#endif

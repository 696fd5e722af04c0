/* Matrices of rationals. In a point or a gradient, row i is item i and column j is label j + 1. */
#ifndef KSUB_BASE_MATRIX_H
#define KSUB_BASE_MATRIX_H

#include "base/error.h"
#include "base/pool.h"
#include <ksub/matrix.h>

typedef struct ksub_matrix {
    int rows, columns;
    mpq_ptr entries; /* row by row */
    pool owned;      /* only of a matrix from ksub_matrix_new */
} matrix;

static inline mpq_ptr matrix_at(const matrix *m, int row, int column) {
    return m->entries + (ptrdiff_t)row * m->columns + column;
}

/* Zeros, or a copy, owned by the pool; NULL when memory runs out. */
matrix *matrix_new(pool *memory, int rows, int columns);
matrix *matrix_clone(pool *memory, const matrix *source);

void matrix_copy(matrix *out, const matrix *source);
void matrix_add(matrix *sum, const matrix *addend);
void matrix_clear(matrix *m);
void matrix_clear_row(matrix *m, int row);
bool matrix_equal(const matrix *a, const matrix *b);
void matrix_row_sum(mpq_ptr out, const matrix *m, int row);
/* The sum of the products of corresponding entries. */
void matrix_dot(mpq_ptr out, const matrix *a, const matrix *b);

/* Makes x the vertex with these labels. */
void point_set_labels(matrix *x, const int *labels);
/* KSUB_BAD_INPUT, naming the row, unless x is n by k, non-negative, and each row sums to at most 1. */
ksub_status point_validate(const matrix *x, int n, int k, ksub_error *error);

#endif

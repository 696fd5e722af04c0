/* Tables, points and the calls on them that the exact engine's benchmarks time. */
#ifndef KSUB_BENCH_WORKLOAD_H
#define KSUB_BENCH_WORKLOAD_H

#include "extension/exact/exact.h"

typedef struct {
    const table *values;
    exact_engine *engine;
    matrix *x, *gradient, *hessian;
    mpq_ptr value;
    mpz_ptr scaled; /* the Hessian's numerators, then their denominator */
} workload;

/* Seeded values below 2^bits. */
const table *random_table(pool *memory, int n, int k, int bits);

/* The rows of a point: every label has mass, or as in a Frank-Wolfe run, where half the rows are 0, one is a
 * vertex and the others have one or two labels. */
typedef enum { DENSE, SPARSE } point_kind;

/* At a seeded point whose entries are multiples of 10^-digits. */
workload *workload_new(pool *memory, const table *values, point_kind kind, int digits, int threads);

/* Each takes a workload. */
void run_value(void *data);
void run_gradient(void *data);
void run_hessian(void *data);
void run_scaled_hessian(void *data);

#endif

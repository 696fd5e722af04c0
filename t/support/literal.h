/* The definitions, word for word and slowly, as a second opinion for the tests. */
#ifndef KSUB_T_LITERAL_H
#define KSUB_T_LITERAL_H

#include "base/matrix.h"
#include "base/random.h"
#include "model/table.h"

/* F(x): the sum over all assignments of f times the product of the items' probabilities. */
void literal_value(mpq_ptr out, const table *values, const matrix *x);
/* The same sum with each product differentiated. `out` is n by k, and nk by nk. */
void literal_gradient(matrix *out, const table *values, const matrix *x);
void literal_hessian(matrix *out, const table *values, const matrix *x);

/* Where s and t give an item different labels, the meet leaves it out; the join does if both assign it. */
void literal_meet_join(int *meet, int *join, const int *s, const int *t, int n);
/* f(s) + f(t) >= f(meet) + f(join) for all pairs, so the work is the square of the table's size. */
bool literal_k_submodular(const table *values);
/* f(s) <= f(t) wherever t extends s; also over all pairs. */
bool literal_monotone(const table *values);

/* Any integers below 2^bits in absolute value, often the extremes, over a small denominator. */
table *literal_random_table(pool *memory, int n, int k, int bits, rng *generator);
/* A point whose rows have denominators of up to `bits` bits. With `sparse`, many entries and rows are 0, and
 * some rows sum to 1 or are vertices. */
void literal_random_point(matrix *x, int bits, bool sparse, rng *generator);

#endif

/* A second opinion on polytope.h: every rank inequality written out, and every vertex listed. */
#ifndef KSUB_T_VERTICES_H
#define KSUB_T_VERTICES_H

#include "model/constraint.h"

/* The rows a * v <= b, as n + 1 columns, of the polytope that polytope_new makes of the same arguments,
 * without 0 <= v <= 1. There are 2^n for each matroid. */
matrix *vertices_inequalities(pool *memory, const constraint *constraints, int count, int n, const int *seed,
                              const bool *allowed);

bool vertices_contain(const matrix *inequalities, mpq_srcptr masses);

/* One vertex a row. Quick up to about n = 7. */
matrix *vertices_enumerate(pool *memory, const matrix *inequalities);

/* Of the vertices with mass only where the weight is positive, the best; of those, the lexicographically
 * largest. */
mpq_srcptr vertices_best(const matrix *vertices, mpq_srcptr weights);

#endif

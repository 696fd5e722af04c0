/* Whole instances that are hard on purpose. */
#ifndef KSUB_MODEL_GENERATE_HARD_H
#define KSUB_MODEL_GENERATE_HARD_H

#include "model/generate/generate.h"

typedef enum { TIGHT_MONOTONE, TIGHT_NONMONOTONE, TIGHT_TOP_TWO } tight_rule;

/* Four items and two labels on which Frank-Wolfe with this rule ends at 1/2, 2/5 and under 0.486 of the
 * optimum. NULL when memory runs out. */
doc *generate_tight(pool *memory, tight_rule rule);

/* Matching in `dimensions` dimensions, as that many partition matroids with a linear f in which label 1 is
 * the best. Each dimension has `size` <= n vertices and a perfect matching is planted, so the optimum is
 * `size`. */
ksub_status generate_matching(doc **out, pool *memory, int n, int k, int dimensions, int size, rng *generator,
                              ksub_error *error);

#endif

/* f is a combination of other objectives, which may be sums themselves. */
#ifndef KSUB_MODEL_OBJECTIVE_SUM_H
#define KSUB_MODEL_OBJECTIVE_SUM_H

#include "model/objective.h"

/* Terms of weight 0 are left out, so there may be none. */
typedef struct {
    int count;
    const objective **terms;
    mpq_ptr weights;     /* positive */
    mpz_ptr multipliers; /* f's numerator is the sum of these times the terms' numerators */
} sum_data;

/* NULL if f is of another kind. */
const sum_data *objective_as_sum(const objective *f);

#endif

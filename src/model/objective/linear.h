/* f is the sum of the weights of the chosen pairs. */
#ifndef KSUB_MODEL_OBJECTIVE_LINEAR_H
#define KSUB_MODEL_OBJECTIVE_LINEAR_H

#include "model/objective.h"
#include "model/objective/weights.h"

typedef struct {
    weight_list weights; /* of any sign; at item * k + label - 1 */
} linear_data;

/* NULL if f is of another kind. */
const linear_data *objective_as_linear(const objective *f);

#endif

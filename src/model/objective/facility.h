/* f is the sum over clients of the largest similarity to a chosen pair, or 0 if none is chosen. */
#ifndef KSUB_MODEL_OBJECTIVE_FACILITY_H
#define KSUB_MODEL_OBJECTIVE_FACILITY_H

#include "model/objective.h"
#include "model/objective/weights.h"

typedef struct {
    int clients;              /* may be 0 */
    weight_list similarities; /* none negative; at (item * k + label - 1) * clients + client */
} facility_data;

/* NULL if f is of another kind. */
const facility_data *objective_as_facility(const objective *f);

#endif

/* An edge adds its weight if its ends have different labels, and half of it if exactly one end has a label.
 */
#ifndef KSUB_MODEL_OBJECTIVE_CUT_H
#define KSUB_MODEL_OBJECTIVE_CUT_H

#include "model/objective.h"
#include "model/objective/lists.h"
#include "model/objective/weights.h"

/* Loops are left out; parallel edges stay apart. Edge e has the ends 2e and 2e + 1, so the neighbour across
 * end h is items[h ^ 1] and the weight is number h / 2. */
typedef struct {
    int edge_count;
    int *items;          /* for each end, its item */
    index_lists ends;    /* for each item, its ends */
    weight_list weights; /* one an edge, none negative */
} cut_data;

/* NULL if f is of another kind. */
const cut_data *objective_as_cut(const objective *f);

#endif

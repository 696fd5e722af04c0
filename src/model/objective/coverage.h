/* f is the total weight of the elements that some chosen pair covers. A pair is item * k + label - 1.
 * An influence objective is stored in the same way, with its distinct samples as the elements. */
#ifndef KSUB_MODEL_OBJECTIVE_COVERAGE_H
#define KSUB_MODEL_OBJECTIVE_COVERAGE_H

#include "model/objective.h"
#include "model/objective/lists.h"
#include "model/objective/weights.h"

/* Every list is strictly increasing, so the pairs of one item are adjacent. A list may be empty. */
typedef struct {
    index_lists covers;   /* for each of the n * k pairs, its elements */
    index_lists coverers; /* for each element, its pairs */
    weight_list weights;  /* one an element, none negative */
} coverage_data;

/* NULL unless f is a coverage or an influence objective. */
const coverage_data *objective_as_coverage(const objective *f);

#endif

/* The parts of the coverage kind that the influence kind shares. */
#ifndef KSUB_MODEL_OBJECTIVE_COVERAGE_KIND_H
#define KSUB_MODEL_OBJECTIVE_COVERAGE_KIND_H

#include "model/objective/coverage.h"
#include "model/objective/kind.h"

/* Completes f from data that has its coverers and its weights. */
ksub_status coverage_complete(objective *f, pool *memory, coverage_data *data, ksub_error *error);

void *coverage_start(pool *memory, const objective *f);
void coverage_change(tracker *at, int item, int label, int sign);
ksub_status coverage_gain(tally *out, tracker *at, int item, int label, ksub_error *error);
ksub_status coverage_filler(block_filler *out, pool *memory, const objective *f, ksub_error *error);
uint64_t coverage_table_cost(const objective *f, size_t size);

#endif

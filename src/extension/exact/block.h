/* Contracting one block of the table, or a batch of small ones side by side, in machine words. */
#ifndef KSUB_EXTENSION_BLOCK_H
#define KSUB_EXTENSION_BLOCK_H

#include "extension/exact/tally.h"

typedef struct {
    const contraction_plan *plan;
    combine_lanes_fn lanes; /* may be NULL */
    tally *totals;
    mp_limb_t *scratch;     /* block_scratch_limbs words, aligned to SCRATCH_ALIGNMENT bytes */
    size_t batch;           /* 1 if the plan is in place */
    const uint32_t *starts; /* of each block of the batch, and what it pins */
    const pins *pinned;
} block_job;

enum { SCRATCH_ALIGNMENT = 64 };

size_t block_scratch_limbs(const contraction_plan *plan);

/* Tallies the batch, moved on by `start`: under `pinned`, and under up to `order` more pins inside it. */
void block_contract(const block_job *job, size_t start, pins pinned, int order);

#endif

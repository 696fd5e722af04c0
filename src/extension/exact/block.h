/* Contracting one block of the table, in machine words. */
#ifndef KSUB_EXTENSION_BLOCK_H
#define KSUB_EXTENSION_BLOCK_H

#include "extension/exact/tally.h"

typedef struct {
    const contraction_plan *plan;
    combine_lanes_fn lanes; /* may be NULL */
    tally *totals;
    mp_limb_t *scratch; /* block_scratch_limbs words, aligned to SCRATCH_ALIGNMENT bytes */
} block_job;

enum { SCRATCH_ALIGNMENT = 64 };

size_t block_scratch_limbs(const contraction_plan *plan);

/* Tallies the block that starts at this index: under `pinned`, and under up to `order` more pins inside it.
 */
void block_contract(const block_job *job, size_t start, pins pinned, int order);

#endif

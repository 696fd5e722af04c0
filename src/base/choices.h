/* The one source of random choices. A routine that draws only through it can be run from a seed, driven by a
 * fuzzer's bytes, or walked over every branch, which gives the exact distribution of the code that ships. */
#ifndef KSUB_BASE_CHOICES_H
#define KSUB_BASE_CHOICES_H

#include "base/error.h"
#include "base/random.h"
#include <stdbool.h>
#include <stddef.h>

typedef struct choices choices;
struct choices {
    int (*pick)(choices *source, mpq_srcptr weights, int count);
    void (*checkpoint)(choices *source, const void *state, size_t size); /* NULL unless walking */
    rng *generator; /* only of a seeded source; a fast path may draw from it with the same probabilities */
};

/* A branch below `count`, with probability in proportion to its weight. The weights are non-negative and not
 * all zero; a branch of weight 0 is never taken. */
static inline int choices_pick(choices *source, mpq_srcptr weights, int count) {
    return source->pick(source, weights, count);
}

/* True with this probability, which lies in [0, 1]. */
bool choices_flip(choices *source, mpq_srcptr probability);

/* Tells a walk that the rest of the run depends only on `state` and on the number of checkpoints passed, so
 * that it can merge the branches that meet here. */
static inline void choices_checkpoint(choices *source, const void *state, size_t size) {
    if (source->checkpoint)
        source->checkpoint(source, state, size);
}

/* Draws from the generator, which must outlive the source. */
choices choices_seeded(rng *generator);

typedef struct {
    choices source;
    const uint8_t *bytes;
    size_t left;
} byte_choices;

/* One byte a choice, whatever the positive weights are; the first possible branch once the bytes run out. */
byte_choices choices_from_bytes(const uint8_t *bytes, size_t size);

/* `run` must depend on nothing but its choices. After a run, `outcome` may be called with the probability
 * that this run stands for; these sum to 1. KSUB_PAST_LIMIT after more than `most_runs` runs. */
typedef struct {
    ksub_status (*run)(choices *source, void *data, ksub_error *error);
    ksub_status (*outcome)(mpq_srcptr probability, void *data, ksub_error *error);
    void *data;
    long most_runs;
} walk_routine;

ksub_status choices_walk(const walk_routine *routine, ksub_error *error);

#endif

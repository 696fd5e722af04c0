/* Drawing assignments with exactly the probabilities of a point. */
#ifndef KSUB_EXTENSION_SAMPLED_DRAW_H
#define KSUB_EXTENSION_SAMPLED_DRAW_H

#include "base/choices.h"
#include "base/matrix.h"

typedef struct {
    int n, k;
    int *fixed;       /* the label of each row that is zero or a vertex, and 0 for the others */
    int *random;      /* those others, in order */
    int random_count; /* for each of them the next two hold k + 1 entries, one a label from 0 */
    mpq_ptr weights;
    uint64_t *limits; /* a word draws the first label whose limit is above it; all 0 if words are too short */
} lottery;

ksub_status lottery_new(lottery *out, pool *memory, const matrix *x, ksub_error *error);

/* Draws the labels of the random rows but `except`, which may be -1, and leaves the others alone. */
void lottery_draw(int *labels, const lottery *odds, int except, choices *draws);

#endif

/* Lazy greedy: adds the fitting labelled item of largest positive gain, or gain per cost, until none is left.
 * Ties go to the lowest item, then the lowest label. */
#ifndef KSUB_METHOD_GREEDY_H
#define KSUB_METHOD_GREEDY_H

#include "model/cursor.h"
#include "model/packing.h"

/* Once the meter has spent `patience`, a pick may take only a share of the work that is left, and is then the
 * best of the pairs tried. That proves no ratio, but fills a solution that a stop would leave half empty. */
typedef struct {
    const meter *work;
    uint64_t patience;
    bool used; /* becomes true at the first pick that may not be greedy's */
} greedy_haste;

typedef struct {
    int n, k;
    cursor *position;  /* at the labels of `set`; both end at the result */
    packing *set;      /* greedy charges its meter */
    const int *offers; /* the one label on offer for each item, 0 for none; NULL offers all */
    /* Each of the rest may be NULL. */
    const matrix *costs; /* of each pair; those of cost 0 come first */
    const matrix *gains; /* all of them at the start, if they are known */
    int *order;          /* gets the items in the order added */
    mpq_ptr value;       /* each gain taken is added to it */
    watch *guard;        /* is shown each gain that rose */
    greedy_haste *haste;
} greedy_job;

/* If it fails or is stopped, the set, the order and the value are those of the picks so far. */
ksub_status greedy_extend(const greedy_job *job, ksub_error *error);

#endif

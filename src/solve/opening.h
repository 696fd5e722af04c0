/* What every solve starts with: the gains of single pairs, and greedy. They give M, and bound the optimum
 * from both sides. */
#ifndef KSUB_SOLVE_OPENING_H
#define KSUB_SOLVE_OPENING_H

#include "method/incumbent.h"
#include "solve/task.h"

typedef struct {
    mpq_ptr start;        /* f of the fixed pairs */
    matrix *gains;        /* on them; NULL if the solve was stopped first */
    mpq_ptr largest_gain; /* M */
    incumbent single;     /* the fixed pairs and the best one more */
    incumbent greedy;
    bool complete;             /* greedy ran to its end, and never in haste */
    int *picks, *order, count; /* of greedy by gain: its n labels, and its items as they were added */
} opening;

/* Finds `start` and `gains`. Fails if it is stopped before it has any value. */
ksub_status opening_begin(opening *out, pool *memory, task *given, ksub_error *error);

/* Runs greedy by gain and, under knapsacks, by gain per share of the budgets. Stopped, it keeps its picks. */
ksub_status opening_run_greedy(opening *first, task *given, ksub_error *error);

#endif

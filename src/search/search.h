/* Branch and bound, for any f whose gains never rise and any constraints. It can be stopped at any time, and
 * neither what it finds nor the work that it counts depends on the number of threads. */
#ifndef KSUB_SEARCH_SEARCH_H
#define KSUB_SEARCH_SEARCH_H

#include "model/watch.h"
#include "search/spool.h"

typedef struct {
    const instance *problem; /* f already metered */
    mpq_srcptr defect;       /* f is within this of a function whose gains never rise; NULL for f->radius */
    const int *start;        /* feasible, or NULL */
    mpq_srcptr start_value;
    mpq_srcptr gap;         /* stop once value - f(fixed) >= (1 - gap)(bound - f(fixed)); NULL for 0 */
    mpq_srcptr known_bound; /* a valid upper bound from elsewhere, or NULL; unused for a proof */
    int threads;
    meter *work;        /* or NULL */
    watch *guard;       /* or NULL */
    proof_spool *proof; /* or NULL; once there is a bound it gives this proof, whatever it held before */
    size_t roomy_bytes; /* 0 for LIMIT_BEST_FIRST_BYTES */
    bool root_only;     /* only bound the root, by prices or anchors, and do not branch */
    bool unguided;      /* no heuristics, which on small instances would hide a fault in pruning */
    bool first_of_ties; /* at a gap of 0, go on until the solution is the first optimum in table order */
} search_job;

typedef struct {
    double work; /* counted seconds */
    double value, bound;
} search_moment;

typedef struct {
    int *labels;
    mpq_ptr value, baseline; /* f of the labels, and f(fixed); NULL if it was stopped before it knew them */
    mpq_ptr upper_bound;     /* NULL if it was stopped before any bound */
    bool finished;           /* it reached the gap */
    stop_reason stopped;     /* why not; a limit on memory or on the proof counts as work */
    uint64_t nodes;
    const search_moment *history; /* a few hundred at most, for plots */
    int moments;
} search_result;

/* KSUB_OK also where the meter stopped it. KSUB_REFUTED comes from the watch. */
ksub_status search_run(search_result *out, pool *memory, const search_job *job, ksub_error *error);

#endif

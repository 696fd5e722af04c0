#include "validate/judge/rival.h"

#include "base/number.h"
#include "method/greedy.h"
#include "search/optimum.h"
#include <string.h>

/* Counted nanoseconds of enumeration. */
enum { OPTIMUM_WORK = 2000000000, PLANTED_WORK = 300000 };

/* Shrinking may have left no room for all of `start`, which may be NULL; `whole` says if there was. */
static ksub_status extend(int *labels, mpq_ptr value, bool *whole, const instance *problem, const int *start,
                          ksub_error *error) {
    SCOPED_POOL(scratch);
    greedy_job job = {.n = problem->n, .k = problem->k};
    TRY(cursor_new(&job.position, &scratch, problem->f, error));
    TRY(packing_new(&job.set, &scratch, problem->constraints, problem->constraint_count, problem->n, error));
    *whole = true;
    for (int item = 0; start && item < problem->n; item++) {
        if (start[item] && packing_fits(job.set, item, start[item]))
            packing_add(job.set, item, start[item]);
        else if (start[item])
            *whole = false;
    }
    TRY(cursor_move_to(job.position, packing_labels(job.set), error));
    bool room = false;
    for (int pair = 0; pair < problem->n * problem->k && !room; pair++)
        room = packing_fits(job.set, pair / problem->k, pair % problem->k + 1);
    if (room)
        TRY(greedy_extend(&job, error));
    memcpy(labels, packing_labels(job.set), (size_t)problem->n * sizeof *labels);
    return cursor_value(value, job.position, error);
}

static ksub_status find_good(int *labels, mpq_ptr value, const trial *ready, ksub_error *error) {
    bool whole;
    TRY(extend(labels, value, &whole, ready->problem, ready->planted, error));
    if (whole)
        return KSUB_OK;
    RATIONAL(greedy);
    TRY(extend(labels, greedy, &whole, ready->problem, NULL, error));
    if (mpq_cmp(greedy, value) < 0)
        return extend(labels, value, &whole, ready->problem, ready->planted, error);
    mpq_set(value, greedy);
    return KSUB_OK;
}

ksub_status rival_find(int *labels, mpq_ptr value, bool *optimal, const trial *ready, ksub_error *error) {
    scope whole = scope_whole(ready->problem);
    ksub_status status = ready->values ? optimum_in_table(labels, value, &whole, ready->values, NULL, error)
                                       : optimum_by_queries(labels, value, ready->problem,
                                                            ready->planted ? PLANTED_WORK : OPTIMUM_WORK,
                                                            UINT64_MAX, NULL, error);
    *optimal = status == KSUB_OK;
    return status == KSUB_PAST_LIMIT ? find_good(labels, value, ready, error) : status;
}

ksub_status rival_find_poor(mpq_ptr value, const instance *problem, ksub_error *error) {
    SCOPED_POOL(scratch);
    packing *set;
    TRY(packing_new(&set, &scratch, problem->constraints, problem->constraint_count, problem->n, error));
    for (int pair = 0; pair < problem->n * problem->k; pair++)
        if (packing_fits(set, pair / problem->k, pair % problem->k + 1))
            packing_add(set, pair / problem->k, pair % problem->k + 1);
    return objective_value(value, problem->f, packing_labels(set), error);
}

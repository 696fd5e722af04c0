/* What every stage of a solve reads. A stage returns what it found in a record of its own. */
#ifndef KSUB_SOLVE_TASK_H
#define KSUB_SOLVE_TASK_H

#include "model/cursor.h"
#include "model/premises.h"
#include "polytope/scope.h"
#include "solve/settings.h"

/* Must not move once made. */
typedef struct {
    instance problem;           /* the caller's, with f metered, or read from the table if there is one */
    const objective *described; /* the metered f, which keeps its structure */
    const table *values;        /* may be NULL */
    const premises *known;
    const solve_settings *settings;
    scope family; /* from the fixed pairs, with the items that fit beside them */
    watch *guard; /* NULL once f has been checked */
    meter *whole; /* has the work of the stages that have ended */
    meter stage;  /* the cursor, the engines and the polytopes charge this one */
    cursor *position;
    uint64_t past_queries; /* of cursors that were replaced */
} task;

/* The arguments must outlive the task. */
ksub_status task_new(task *out, pool *memory, const instance *problem, const premises *known,
                     const solve_settings *settings, ksub_error *error);

/* From now on f is read from this table, and nothing is taken on trust. */
ksub_status task_use_table(task *given, pool *memory, const table *values, ksub_error *error);

/* From now on f's cost is counted for assignments of `size` items like this one. */
ksub_status task_count_costs_near(task *given, pool *memory, const int *labels, int size, ksub_error *error);

/* Ends the stage before, and returns the meter of the next. */
meter *task_begin_stage(task *given, const char *phase, uint64_t budget);

/* All the work so far. */
uint64_t task_spent(const task *given);

/* Whether the operation must end: by its time limit, its queries, a cancel, or an opening that came to
 * nothing. */
bool task_is_over(const task *given);

#endif

/* Sharing work among threads. They live for one call, so a process may fork between any two calls. */
#ifndef KSUB_BASE_PARALLEL_H
#define KSUB_BASE_PARALLEL_H

#include "base/meter.h"
#include <stddef.h>

enum { CACHE_LINE = 64 };

/* `worker` is below the number of threads, and no two tasks that run at once have the same. */
typedef void (*parallel_task)(void *data, size_t index, int worker);

/* Runs the task for every index below `count`, handing them out in rising order. The caller's thread is
 * worker 0, and does the share of any thread that cannot start. The others take no signals. */
void parallel_for(int threads, size_t count, parallel_task task, void *data);

/* The same for tasks that charge parts of this meter: a cancel reaches them after the caller has run out. */
void parallel_for_watching(const meter *work, int threads, size_t count, parallel_task task, void *data);

/* At least 1, and no more of `threads` than it pays to start for this many counted nanoseconds. */
int parallel_threads(int threads, uint64_t cost);

typedef struct {
    /* A task that can be long charges `clock`, which has no budget, and so ends with the operation. */
    ksub_status (*task)(void *data, size_t index, int worker, meter *clock, ksub_error *error);
    void *data;
    size_t count;
    int threads;
    uint64_t cost;     /* of all the tasks */
    const char *phase; /* to show their progress under; NULL shows that of the meter */
} parallel_job;

/* parallel_for under the meter. The cost is charged first, so a job that the budget cannot cover never
 * starts. Of several failures that with the least index is returned, whatever the number of threads. */
ksub_status parallel_run(const parallel_job *job, meter *work, ksub_error *error);

/* The same where the cost is a forecast, and the tasks charge their true work. Their clocks have the budget
 * that is left, and the meter pays for what they take beyond the forecast. */
ksub_status parallel_run_forecast(const parallel_job *job, meter *work, ksub_error *error);

#endif

/* The tasks of a round are chosen, and their results taken in, in an order that no thread can change. */
#include "base/parallel.h"
#include "search/limits.h"
#include "search/run.h"
#include <limits.h>
#include <stdlib.h>

enum {
    LEAST_QUANTUM = 50000,
    MOST_QUANTUM = 2000000,
    QUANTA_SO_FAR = 500,     /* a quantum is this share of the work done */
    WORTH_A_THREAD = 300000, /* of a round */
    WAITING_COST = 500,
    WANDERING_SHARE = 32,
    PLUNGING_SHARE = 8
};

static uint64_t clamp(uint64_t value, uint64_t least, uint64_t most) {
    return value < least ? least : value > most ? most : value;
}

/* Once the root is done a heuristic gets a small share of the work, and more for as long as it pays. */
static uint64_t owed_to(const outlay *heuristic, uint64_t share, const search_state *run) {
    uint64_t spent = run->work->spent - run->began;
    uint64_t due = clamp(spent / share + 3 * heuristic->well_spent, 0, spent / 3);
    return due > heuristic->spent && run->result->nodes && !run->job->unguided ? due - heuristic->spent : 0;
}

/* Each dive leaves a trail of nodes behind it, so where those are large only few go side by side. */
static uint64_t dives_wanted(const frontier *waiting) {
    if (waiting->bytes > LIMIT_BEST_FIRST_BYTES + LIMIT_BEST_FIRST_BYTES / 4)
        return waiting->bytes > LIMIT_NODE_BYTES / 2 ? 1 : 2;
    return clamp(frontier_count(waiting) / 2, 2, MOST_TASKS - 1);
}

static ksub_status add_task(search_state *run, int *count, task_kind kind, uint64_t quantum,
                            ksub_error *error) {
    task *job = run->tasks + (*count)++;
    if (*count > run->task_count) {
        run->task_count = *count;
        if (!pool_adopt(run->memory, job, task_release))
            return OUT_OF_MEMORY(error);
        TRY(record_new(&job->best, run->memory, &run->land.aim, error));
    }
    record_follow(&job->best, &run->best);
    job->kind = kind;
    job->walk = &run->walk;
    job->quantum = quantum;
    job->proving = run->job->proof != NULL;
    job->most_depth = job->proving ? LIMIT_WRITTEN_DEPTH : INT_MAX;
    return KSUB_OK;
}

static ksub_status choose_tasks(search_state *run, int *count, ksub_error *error) {
    const meter *work = run->work;
    uint64_t left = work->budget - work->spent, owed = owed_to(&run->wandering, WANDERING_SHARE, run);
    uint64_t quantum = run->job->root_only
                           ? 0
                           : clamp((work->spent - run->began) / QUANTA_SO_FAR, LEAST_QUANTUM, MOST_QUANTUM);
    uint64_t affordable = clamp(left / (2 * (run->dearest + quantum) + 1), 1, MOST_TASKS);
    uint64_t wanted = dives_wanted(&run->waiting);
    if (owed >= quantum && owed && affordable > 1) {
        TRY(add_task(run, count, TASK_WANDER, clamp(owed, 0, run->last_round + quantum), error));
        wanted++;
    }
    while ((uint64_t)*count < wanted && (uint64_t)*count < affordable && frontier_count(&run->waiting)) {
        TRY(add_task(run, count, TASK_DIVE, quantum, error));
        run->tasks[*count - 1].start = frontier_pop(&run->waiting);
    }
    if (run->land.priced && owed_to(&run->plunging, PLUNGING_SHARE, run) && (uint64_t)*count < affordable &&
        *count < MOST_TASKS) {
        TRY(add_task(run, count, TASK_PLUNGE, 0, error));
        task *job = run->tasks + *count - 1;
        job->start = node_copy(job[-1].start, 0);
        if (!job->start)
            return OUT_OF_MEMORY(error);
    }
    /* Nodes below the highest that waits cannot lower the bound yet. */
    int128 floor = frontier_is_roomy(&run->waiting) ? frontier_bound(&run->waiting) : -ENDLESS_TICKS;
    for (task *job = run->tasks; job < run->tasks + *count; job++) {
        job->floor = floor < run->aside ? floor : -ENDLESS_TICKS;
        job->work = meter_part(work, run->phase, left / (uint64_t)*count);
        job->work.done = work->done;
        job->work.total = work->total;
    }
    return KSUB_OK;
}

static void run_task(void *data, size_t index, int number) {
    search_state *run = data;
    task_run(run->tasks + index, run->workers[number]);
}

static ksub_status take_in(search_state *run, task *job, ksub_error *error) {
    run->work->spent += job->work.spent + WAITING_COST * job->left.count;
    if (job->status != KSUB_OK)
        return error_pass_on(error, job->status, &job->error);
    bool better =
        job->best.labels == job->best.own && record_offer(&run->best, job->best.labels, job->best.value);
    if (job->kind != TASK_DIVE) {
        outlay *heuristic = job->kind == TASK_WANDER ? &run->wandering : &run->plunging;
        heuristic->spent += job->work.spent;
        heuristic->well_spent = better ? heuristic->spent : heuristic->well_spent;
        return KSUB_OK;
    }
    run->dearest = job->work.spent > run->dearest ? job->work.spent : run->dearest;
    if (job->nodes && !run->result->nodes)
        wander_narrow(&run->walk, &run->land);
    run->result->nodes += job->nodes;
    run->settled = job->settled > run->settled ? job->settled : run->settled;
    if (job->blocked)
        run->result->stopped = STOP_WORK;
    int64_t start = 0;
    if (job->proving) {
        TRY(spool_add(&start, run->job->proof, &job->piece, job->hole, error));
        text_release(&job->piece);
    }
    while (job->left.count) {
        node *at = node_list_pop(&job->left);
        at->hole += start;
        TRY(frontier_push(&run->waiting, at, error));
    }
    return KSUB_OK;
}

ksub_status round_run(search_state *run, ksub_error *error) {
    int count = 0;
    TRY(choose_tasks(run, &count, error));
    int threads = run->last_round < WORTH_A_THREAD ? 1 : run->threads < count ? run->threads : count;
    for (int number = 0; number < threads; number++)
        if (!run->workers[number])
            TRY(worker_new(run->workers + number, run->memory, &run->land, error));
    parallel_for_watching(run->work, threads, (size_t)count, run_task, run);
    uint64_t before = run->work->spent;
    run->dearest = 0;
    for (int index = 0; index < count; index++)
        TRY(take_in(run, run->tasks + index, error));
    run->last_round = run->work->spent - before;
    if (run->waiting.bytes > LIMIT_NODE_BYTES ||
        (run->job->proof && run->job->proof->size > LIMIT_SPOOL_BYTES))
        run->result->stopped = STOP_WORK;
    return KSUB_OK;
}

#include "search/limits.h"
#include "search/run.h"
#include <string.h>

/* Sets the baseline, and the better of the fixed pairs alone and the start. */
static ksub_status evaluate_start(search_result *out, mpq_ptr numbers, const search_job *job,
                                  ksub_error *error) {
    const instance *problem = job->problem;
    size_t bytes = (size_t)problem->n * sizeof *out->labels;
    if (problem->fixed)
        memcpy(out->labels, problem->fixed, bytes);
    TRY(objective_value(numbers, problem->f, out->labels, error));
    out->baseline = numbers;
    out->value = numbers + 1;
    mpq_set(out->value, out->baseline);
    if (job->start && mpq_cmp(job->start_value, out->value) > 0) {
        mpq_set(out->value, job->start_value);
        memcpy(out->labels, job->start, bytes);
    }
    return KSUB_OK;
}

static ksub_status explore(search_state *run, mpq_ptr numbers, ksub_error *error) {
    TRY(evaluate_start(run->result, numbers, run->job, error));
    TRY(root_prepare(run, error));
    TRY(root_improve(run, error));
    while (!standing_suffices(run) && !run->result->stopped && !(run->job->root_only && run->result->nodes)) {
        TRY(root_anchor(run, error));
        TRY(meter_look(run->work, error));
        TRY(round_run(run, error));
        standing_note(run, false);
    }
    return KSUB_OK;
}

static ksub_status conclude(search_state *run, mpq_ptr bound, ksub_error *error) {
    const search_job *job = run->job;
    search_result *out = run->result;
    if (run->bounded) {
        memcpy(out->labels, run->best.labels, (size_t)job->problem->n * sizeof *out->labels);
        mpq_set(out->value, run->best.value);
        standing_bound(out->upper_bound = bound, run);
        standing_note(run, true);
        out->finished = standing_suffices(run);
        if (job->proof && run->aside < run->lowest)
            job->proof->root = run->aside_piece;
    } else if (run->known_bound) {
        mpq_set(out->upper_bound = bound, run->known_bound);
    }
    out->stopped = out->finished ? STOP_NONE : out->stopped ? out->stopped : meter_stopped(run->work);
    if (!run->bounded || !run->land.measure.guard)
        return KSUB_OK;
    RATIONAL(promised);
    ticks_value(promised, &run->land.measure.scale, run->promised);
    return watch_bound(job->guard, out->labels, out->value, promised, error);
}

ksub_status search_run(search_result *out, pool *memory, const search_job *job, ksub_error *error) {
    SCOPED_POOL(scratch);
    meter endless = meter_part(NULL, NULL, METER_UNLIMITED), *work = job->work ? job->work : &endless;
    search_moment *history = POOL_ARRAY(memory, search_moment, MOST_MOMENTS);
    mpq_ptr numbers = pool_rationals(memory, 3);
    search_state *run = POOL_ARRAY(&scratch, search_state, 1);
    *out = (search_result){.labels = POOL_ARRAY(memory, int, job->problem->n), .history = history};
    if (!history || !numbers || !run || !out->labels ||
        !pool_adopt(&scratch, &run->waiting, frontier_release))
        return OUT_OF_MEMORY(error);
    *run = (search_state){
        .job = job,
        .result = out,
        .memory = &scratch,
        .work = work,
        .began = work->spent,
        .known_bound = job->proof ? NULL : job->known_bound,
        .waiting = {.roomy_bytes = job->roomy_bytes ? job->roomy_bytes : LIMIT_BEST_FIRST_BYTES},
        .threads = job->threads > 1 ? job->threads : 1,
        .settled = -ENDLESS_TICKS,
        .lowest = ENDLESS_TICKS,
        .promised = ENDLESS_TICKS,
        .aside = ENDLESS_TICKS,
        .history = history};
    const char *phase = work->phase;
    ksub_status status = meter_absorb(work, explore(run, numbers, error));
    if (status == KSUB_OK)
        status = conclude(run, numbers + 2, error);
    work->phase = phase;
    return status;
}

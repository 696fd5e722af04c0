#include "solve/solver.h"

#include "base/number.h"
#include "method/improve.h"
#include "solve/bounding.h"

static const uint64_t improvement_work = METER_SECOND / 2; /* for each starting point */

static bool is_automatic(const solver *work) {
    return work->given.settings->algorithm == ALGORITHM_AUTO;
}

static ksub_status refuse_algorithm(const instance *problem, algorithm_choice algorithm, ksub_error *error) {
    if (instance_count_family(problem, CONSTRAINT_PER_LABEL) && algorithm < ALGORITHM_GREEDY)
        return FAIL_OPTION(
            error, KSUB_BAD_INPUT,
            "--algorithm %s: Frank-Wolfe does not keep to per-label limits or costs; use auto or greedy",
            algorithm_words[algorithm]);
    if (algorithm == ALGORITHM_MEASURED && problem->k != 1)
        return FAIL_OPTION(error, KSUB_BAD_INPUT, "--algorithm measured is for k = 1, and k is %d",
                           problem->k);
    return KSUB_OK;
}

bool solver_has_method(const instance *problem, const solve_settings *settings) {
    return settings->algorithm != ALGORITHM_GREEDY && !instance_count_family(problem, CONSTRAINT_PER_LABEL);
}

ksub_status solver_open(solver *work, pool *memory, const instance *problem, const premises *known,
                        const solve_settings *settings, ksub_error *error) {
    TRY(refuse_algorithm(problem, settings->algorithm, error));
    *work = (solver){.uses_method = solver_has_method(problem, settings)};
    TRY(task_new(&work->given, memory, problem, known, settings, error));
    TRY(standing_new(&work->answer, memory, problem->f, error));
    TRY(opening_begin(&work->first, memory, &work->given, error));
    TRY(bounding_first(&work->answer, &work->given, &work->first, error));
    TRY(opening_run_greedy(&work->first, &work->given, error));
    standing_offer(&work->answer, &work->first.greedy);
    return KSUB_OK;
}

/* The first bound rested on premises that the table has now replaced. */
ksub_status solver_use_table(solver *work, pool *memory, const table *values, ksub_error *error) {
    TRY(task_use_table(&work->given, memory, values, error));
    work->answer.bounded = false;
    work->answer.grid = values->denominator;
    return bounding_first(&work->answer, &work->given, &work->first, error);
}

static ksub_status prepare_method(solver *work, pool *memory, ksub_error *error) {
    task *given = &work->given;
    if (!given->values && !source_has_closed_form(given->described)) {
        int size;
        TRY(bounding_size(&size, given, error));
        TRY(task_count_costs_near(given, memory, work->first.greedy.labels, size, error));
    }
    if (!work->uses_method)
        return KSUB_OK;
    task_begin_stage(given, "planning", METER_UNLIMITED);
    TRY(engine_open(&work->gradients, memory, given, error));
    return plan_make(&work->schemes, memory, given, error);
}

ksub_status solver_plan(solver *work, pool *memory, ksub_error *error) {
    TRY(bounding_along_greedy(&work->answer, &work->given, &work->first, error));
    if (!task_is_over(&work->given) && work->given.settings->algorithm != ALGORITHM_GREEDY)
        TRY(meter_absorb(work->given.whole, prepare_method(work, memory, error)));
    work->uses_method &= !task_is_over(&work->given);
    return KSUB_OK;
}

static ksub_status improve_from(solver *work, const incumbent *start, ksub_error *error) {
    if (!start->found_by || task_is_over(&work->given) || standing_is_optimal(&work->answer))
        return KSUB_OK;
    SCOPED_POOL(memory);
    task *given = &work->given;
    incumbent improved;
    TRY(incumbent_new(&improved, &memory, start->n, error));
    incumbent_keep(&improved, start->labels, start->value, "local improvement");
    meter *stage = task_begin_stage(given, "local improvement", improvement_work);
    ksub_status status =
        improve_locally(&improved, &given->family, work->first.gains, given->position, stage, error);
    standing_offer(&work->answer, &improved);
    return meter_absorb(stage, status);
}

static ksub_status run_method(solver *work, pool *memory, ascent_job job, ksub_error *error) {
    ascent *method = &work->method;
    job.chosen = &work->gradients;
    job.schemes = &work->schemes;
    job.first = &work->first;
    ksub_status status = ascent_run(method, memory, &job, error);
    /* Where the method passes one of its limits, `auto` still has an answer. */
    if (status != KSUB_PAST_LIMIT || !is_automatic(work) || job.recorded)
        TRY(status);
    if (method->bound)
        standing_tighten(&work->answer, method->bound);
    /* A named algorithm's answer is its own, unless it was stopped before it had earned its guarantee. */
    if (!is_automatic(work) && !method->starved)
        work->answer.best.found_by = NULL;
    standing_offer(&work->answer, &method->log.rounded);
    return KSUB_OK;
}

ksub_status solver_climb(solver *work, pool *memory, ascent_job job, ksub_error *error) {
    if (is_automatic(work))
        TRY(improve_from(work, &work->first.greedy, error));
    if (work->uses_method)
        TRY(run_method(work, memory, job, error));
    if (is_automatic(work))
        TRY(improve_from(work, &work->method.log.rounded, error));
    return bounding_along_best(&work->answer, &work->given, &work->first, error);
}

static ksub_status find_greedy_promise(solver *work, ksub_error *error) {
    task *given = &work->given;
    if (!work->first.complete)
        return KSUB_OK;
    guarantee_of_greedy(&work->of_greedy, &given->problem, given->known);
    if (mpq_sgn(work->of_greedy.ratio) || work->method.ran)
        return KSUB_OK;
    int size;
    TRY(bounding_size(&size, given, error));
    guarantee_of_single_item(&work->of_greedy, given->problem.n, size, given->known);
    return KSUB_OK;
}

static void prefer(solver *work, const guarantee *other) {
    if (mpq_cmp(other->ratio, work->promise->ratio) >= 0)
        work->promise = other;
}

static stop_reason find_stop(const solver *work) {
    if (task_is_over(&work->given))
        return meter_stopped(work->given.whole);
    bool unfinished = is_automatic(work)  ? work->searched.unfinished
                      : work->uses_method ? work->method.starved
                                          : !work->first.complete;
    return unfinished ? STOP_WORK : STOP_NONE;
}

ksub_status solver_conclude(solver *work, pool *memory, ksub_error *error) {
    const task *given = &work->given;
    const standing *answer = &work->answer;
    if (answer->bounded && watch_tests_gains(given->guard))
        TRY(watch_bound(given->guard, answer->best.labels, answer->best.value, answer->bound, error));
    TRY(guarantee_new(&work->of_greedy, memory, work->first.start, error));
    TRY(guarantee_new(&work->of_bound, memory, work->first.start, error));
    TRY(find_greedy_promise(work, error));
    work->stopped = find_stop(work);
    if (work->method.ran && work->method.way->method != METHOD_EXHAUSTIVE &&
        plan_setting(given).proof.kind == ARGUMENT_NONE)
        guarantee_withdraw(&work->method.promise); /* a premise fell during the run */
    if (answer->bounded)
        guarantee_of_bound(&work->of_bound, answer->best.value, answer->bound);
    work->promise = solver_own_promise(work);
    if (is_automatic(work) || (work->uses_method && work->method.starved))
        prefer(work, &work->of_greedy);
    if (is_automatic(work) || task_is_over(given) || (work->stopped && !work->first.complete))
        prefer(work, &work->of_bound);
    return KSUB_OK;
}

const incumbent *solver_own_solution(const solver *work) {
    return work->method.ran ? &work->method.log.rounded : &work->first.greedy;
}

const guarantee *solver_own_promise(const solver *work) {
    return work->method.ran ? &work->method.promise : &work->of_greedy;
}

uint64_t solver_queries(const solver *work) {
    const task *given = &work->given;
    if (objective_is_callback(given->described))
        return meter_queries(given->whole);
    if (work->method.ran && work->gradients.source && work->gradients.source->exact)
        return given->values->size;
    return given->past_queries + cursor_queries(given->position) + work->method.log.sampled_queries;
}

#include "check/checked_solve.h"

#include "base/number.h"
#include "model/objective/sum.h"
#include "search/optimum.h"

static const uint64_t enumeration_work = METER_SECOND, spread_work = 2 * METER_SECOND;
enum { SPREAD_RATIO_GRID = 1000000 };

static ksub_status check_function(checked_solve *run, pool *memory, ksub_error *error) {
    task *given = &run->work.given;
    meter *stage = task_begin_stage(given, "checking f", METER_UNLIMITED);
    TRY(meter_absorb(stage,
                     grounds_check(&run->basis, memory, given->described, given->settings, stage, error)));
    return grounds_refuted(&run->basis) ? FAIL(error, KSUB_REFUTED, "f is not k-submodular") : KSUB_OK;
}

/* Greedy comes before the table, so that a stop still finds an answer. */
static ksub_status begin(checked_solve *run, pool *memory, const instance *problem,
                         const solve_settings *settings, ksub_error *error) {
    bool needs_table = settings->engine == ENGINE_EXACT || settings->engine == ENGINE_BOTH ||
                       run->wanted.certificate || (settings->checks && settings->checks_given);
    TRY(grounds_assume(&run->basis, memory, problem->f, settings, needs_table, error));
    if (needs_table && objective_tabulate_cost(problem->f) == UINT64_MAX) /* for its refusal */
        TRY(grounds_check(&run->basis, memory, problem->f, settings, NULL, error));
    ksub_error cause;
    ksub_status opened = solver_open(&run->work, memory, problem, &run->basis.known, settings, &cause);
    /* Where greedy has refuted f, the table gives the worst breach. */
    if (run->basis.wants_table && (opened == KSUB_OK || opened == KSUB_REFUTED) &&
        !task_is_over(&run->work.given))
        TRY(check_function(run, memory, error));
    TRY(error_pass_on(error, opened, &cause));
    grounds_heed(&run->basis, run->work.given.guard);
    return run->basis.values ? solver_use_table(&run->work, memory, run->basis.values, error) : KSUB_OK;
}

static ksub_status enumerate(int *labels, mpq_ptr value, task *given, ksub_error *error) {
    meter *stage = task_begin_stage(given, "enumeration",
                                    given->problem.f->forecast ? 4 * enumeration_work : METER_UNLIMITED);
    if (given->values)
        return optimum_in_table(labels, value, &given->family, given->values, stage, error);
    bool asks_user = objective_is_callback(given->problem.f);
    if (asks_user && !given->settings->checks)
        return KSUB_PAST_LIMIT;
    uint64_t most_queries = asks_user ? grounds_cheap_queries(given->settings) : UINT64_MAX;
    return optimum_by_queries(labels, value, &given->problem, enumeration_work, most_queries, stage, error);
}

static ksub_status find_optimum(checked_solve *run, pool *memory, ksub_error *error) {
    task *given = &run->work.given;
    mpq_ptr value = pool_rationals(memory, 1);
    run->optimal_labels = POOL_ARRAY(memory, int, given->problem.n);
    if (!value || !run->optimal_labels)
        return OUT_OF_MEMORY(error);
    ksub_status status = task_is_over(given) || given->settings->as_if_large
                             ? KSUB_PAST_LIMIT
                             : enumerate(run->optimal_labels, value, given, error);
    if (status != KSUB_OK)
        return status == KSUB_PAST_LIMIT ? KSUB_OK : status;
    run->optimum = value;
    watch_value(given->guard, run->optimal_labels, value);
    return KSUB_OK;
}

/* `bound` is the solver's own: once it has been told the optimum, no check of its bound could fail. */
static ksub_status check_result(checked_solve *run, mpq_srcptr bound, ksub_error *error) {
    const solver *work = &run->work;
    result_evidence result = {.value = work->answer.best.value,
                              .upper_bound = bound,
                              .optimum = run->optimum,
                              .promise = work->promise,
                              .own_value = solver_own_solution(work)->value,
                              .own_promise = solver_own_promise(work),
                              .expectation = run->seen.judge ? checker_expectation(run->seen.judge) : NULL};
    TRY(instance_feasible(&result.feasible, &work->given.problem, work->answer.best.labels, error));
    return property_tally_add(&run->tally, &(evidence){.known = &run->basis.known, .result = &result}, error);
}

static ksub_status bound_true_spread(checked_solve *run, pool *memory, ksub_error *error) {
    task *given = &run->work.given;
    const standing *answer = &run->work.answer;
    const solve_settings *settings = given->settings;
    if (!spread_applies(given->described) || !answer->bounded || task_is_over(given))
        return KSUB_OK;
    spread_question asked = {.labels = answer->best.labels,
                             .samples_bound = run->optimum ? run->optimum : answer->bound,
                             .eta = settings->eta,
                             .seed = settings->seed,
                             .threads = settings->threads,
                             .work = task_begin_stage(given, "fresh samples", spread_work)};
    spread_bounds found;
    ksub_status status = spread_bound(&found, memory, given->described, &asked, error);
    if (status == KSUB_OK)
        run->spread = found;
    return status == KSUB_PAST_LIMIT ? KSUB_OK : status;
}

static ksub_status finish(checked_solve *run, pool *memory, ksub_error *error) {
    solver *work = &run->work;
    standing *answer = &work->answer;
    RATIONAL(own_bound);
    TRY(find_optimum(run, memory, error));
    bool told = run->optimum && work->given.settings->algorithm == ALGORITHM_AUTO,
         had_bound = answer->bounded;
    mpq_set(own_bound, answer->bound);
    if (told) {
        incumbent_keep(&answer->best, run->optimal_labels, run->optimum, "enumeration");
        standing_tighten(answer, run->optimum);
    }
    TRY(closing_search(&work->searched, memory, &work->given, answer, &work->first, run->spool, error));
    TRY(bound_true_spread(run, memory, error));
    grounds_heed(&run->basis, work->given.guard);
    TRY(solver_conclude(work, memory, error));
    return check_result(run, told && had_bound ? own_bound : answer->bounded ? answer->bound : NULL, error);
}

static ksub_status certify(checked_solve *run, ksub_error *error) {
    const solver *work = &run->work;
    if (!run->seen.record || !work->method.ran)
        return KSUB_OK;
    RATIONAL(constant);
    const argument *proof = &work->schemes.row.proof;
    rational_set_fraction(constant, proof->c_numerator, proof->c_denominator);
    return recorder_conclude(&run->proof, run->seen.record, constant, work->answer.best.labels, error);
}

ksub_status checked_solve_run(checked_solve *run, pool *memory, const instance *problem,
                              const solve_settings *settings, ksub_error *error) {
    solver *work = &run->work;
    recording wanted = run->wanted;
    if (settings->engine == ENGINE_BOTH && !settings->checks)
        return FAIL_OPTION(error, KSUB_BAD_INPUT,
                           "--engine both compares the engines in a check, so it needs --checks yes");
    if ((wanted.trace || wanted.certificate) && !solver_has_method(problem, settings))
        return FAIL_OPTION(error, KSUB_BAD_INPUT,
                           "--trace and --certificate record a Frank-Wolfe run, and this solve uses greedy");
    if (run->spool && objective_as_sum(problem->f) && !objective_gains_fall(problem->f))
        return FAIL_OPTION(error, KSUB_BAD_INPUT,
                           "--proof: solve cannot prove a sum that has a table term; opt can");
    TRY(property_tally_new(&run->tally, memory, error));
    TRY(begin(run, memory, problem, settings, error));
    TRY(solver_plan(work, memory, error));
    if (work->uses_method)
        TRY(meter_absorb(work->given.whole,
                         onlookers_open(&run->seen, memory, work, wanted, &run->tally, error)));
    ascent_job job = {.observers = run->seen.first,
                      .recorded = wanted.trace || wanted.certificate,
                      .certified = wanted.certificate};
    TRY(solver_climb(work, memory, job, error));
    TRY(finish(run, memory, error));
    return certify(run, error);
}

mpq_srcptr checked_solve_ceiling(const checked_solve *run) {
    if (run->tally.broken)
        return NULL;
    return run->optimum ? run->optimum : run->work.answer.bounded ? run->work.answer.bound : NULL;
}

mpq_srcptr checked_solve_proof_bound(const checked_solve *run) {
    return run->spool && !run->tally.broken ? run->work.searched.last.upper_bound : NULL;
}

void checked_solve_spread_ratio(mpq_ptr out, const checked_solve *run) {
    RATIONAL(number);
    guarantee_share(out, number, run->spread.solution_below, run->spread.optimum_above);
    mpq_set_ui(number, 1, 1);
    rational_keep_min(out, number);
    rational_round_down(out, out, SPREAD_RATIO_GRID);
}

long checked_solve_samples(const checked_solve *run) {
    return run->seen.shadow ? run->seen.shadow_samples : run->work.method.root.samples;
}

uint64_t checked_solve_queries(const checked_solve *run) {
    bool counted = objective_is_callback(run->work.given.described) || !run->seen.shadow;
    return solver_queries(&run->work) + (counted ? 0 : run->seen.shadow->queries);
}

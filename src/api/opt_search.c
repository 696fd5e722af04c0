#include "api/opt_search.h"

#include "base/number.h"
#include "check/function.h"
#include "model/objective/sum.h"
#include "search/census.h"
#include "search/enumerate.h"
#include "search/limits.h"

enum { QUICK_COUNT = 50000000, QUICK_SEARCH = 200000000 }; /* counted nanoseconds */

/* Clears *sound unless each table in f is k-submodular. */
static ksub_status check_tables(bool *sound, const objective *f, const search_job *job, ksub_error *error) {
    const sum_data *sum = objective_as_sum(f);
    for (int term = 0; sum && term < sum->count && *sound; term++)
        TRY(check_tables(sound, sum->terms[term], job, error));
    if (!objective_as_table(f))
        return KSUB_OK;
    SCOPED_POOL(memory);
    function_breaches found;
    TRY(function_find_breaches(&found, &memory, objective_as_table(f), job->threads, job->work, error));
    *sound &= function_judge(&found, NULL, NULL).k_submodular;
    return KSUB_OK;
}

/* Searches a user's f, and watches it for gains that rise. */
static ksub_status search_on_trust(opt_run *run, uint64_t budget, ksub_error *error) {
    RATIONAL(allowance);
    meter work = meter_part(run->job.work, "search", budget);
    search_job job = run->job;
    rational_scale(allowance, run->answer.tolerance, 4, 1);
    TRY(watch_new(&job.guard, run->memory, job.problem, allowance, false, error));
    job.guard->pairwise = false;
    job.defect = run->answer.tolerance;
    job.work = &work;
    run->job.work->phase = NULL; /* its count of queries would hide the search's line */
    run->job.guard = job.guard;
    run->answer.assumed = true;
    return search_run(&run->answer.found, run->memory, &job, error);
}

/* The clock may stop the enumeration, which has no bound before its end. So a short search comes first. */
static ksub_status enumerate(opt_run *run, ksub_error *error) {
    enum { SHORT_SEARCH = 8 }; /* times all gains */
    const objective *f = run->job.problem->f;
    search_result *found = &run->answer.found, listed;
    if (run->timed && objective_is_callback(f)) {
        ksub_status status = search_on_trust(run, SHORT_SEARCH * f->gains_cost, error);
        if (status == KSUB_REFUTED)
            *found = (search_result){NULL};
        else
            TRY(status);
    }
    run->job.work->phase = "enumeration";
    TRY(enumeration_run(&listed, run->memory, &run->job, error));
    if (listed.finished || !found->upper_bound ||
        (listed.value && mpq_cmp(listed.value, found->upper_bound) > 0)) {
        run->answer.assumed = false;
        *found = listed;
        return KSUB_OK;
    }
    if (listed.value && mpq_cmp(listed.value, found->value) > 0) {
        found->labels = listed.labels;
        found->value = listed.value;
    }
    found->nodes += listed.nodes;
    found->stopped = found->finished ? STOP_NONE : listed.stopped;
    return KSUB_OK;
}

/* *few is 0 unless enumeration would end; *known is false if the budget did not suffice to tell. */
static ksub_status count_solutions(uint64_t *few, bool *known, const opt_run *run, uint64_t budget,
                                   ksub_error *error) {
    meter work = meter_part(run->job.work, "counting solutions", budget);
    ksub_status status = census_take(few, run->job.problem, &work, error);
    *known = status == KSUB_OK;
    return meter_absorb(&work, status);
}

static uint64_t budget_for(const opt_run *run, uint64_t few) {
    return few ? METER_UNLIMITED : meter_default_budget(run->job.work, LIMIT_SEARCH_WORK);
}

static ksub_status search_own_function(opt_run *run, ksub_error *error) {
    uint64_t few;
    bool known;
    TRY(count_solutions(&few, &known, run, run->trusting ? QUICK_COUNT : METER_UNLIMITED, error));
    run->job.first_of_ties = few > 0;
    if (few && few <= meter_queries_left(run->job.work) && !run->trusting)
        return enumerate(run, error);
    return search_on_trust(run, budget_for(run, few), error);
}

static ksub_status search_within(search_result *out, opt_run *run, uint64_t budget, ksub_error *error) {
    meter work = meter_part(run->job.work, "search", budget);
    search_job job = run->job;
    job.work = &work;
    return search_run(out, run->memory, &job, error);
}

/* Keeping the order of ties costs much where there are many, so it is done only where enumeration would end.
 * Finding that out can take longer than the whole search, which then gets a first try. */
static ksub_status search_known_function(opt_run *run, ksub_error *error) {
    search_result *found = &run->answer.found, again;
    uint64_t few;
    bool known;
    TRY(count_solutions(&few, &known, run, QUICK_COUNT, error));
    if (!known) {
        run->job.first_of_ties = true;
        TRY(search_within(found, run, QUICK_SEARCH, error));
        if (found->stopped != STOP_WORK)
            return KSUB_OK;
        run->job.start = found->labels;
        run->job.start_value = found->value;
        run->job.known_bound = found->upper_bound;
        TRY(count_solutions(&few, &known, run, METER_UNLIMITED, error));
    }
    run->job.first_of_ties = few > 0;
    TRY(search_within(&again, run, budget_for(run, few), error));
    if (again.upper_bound || !found->value)
        *found = again;
    found->stopped = again.stopped;
    return KSUB_OK;
}

ksub_status opt_search(opt_run *run, ksub_error *error) {
    const objective *f = run->job.problem->f;
    if (objective_is_callback(f))
        return search_own_function(run, error);
    /* Checking a table takes longer than reading all of it, so it pays only by a shorter proof. */
    bool sound = objective_gains_fall(f) || run->job.proof;
    if (sound)
        TRY(check_tables(&sound, f, &run->job, error));
    return sound ? search_known_function(run, error) : enumerate(run, error);
}

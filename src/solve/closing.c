#include "solve/closing.h"

#include "base/number.h"
#include "solve/plan.h"

/* The whole solve, the least that is left for the search, and what it takes to reach a stated gap. */
static const uint64_t usual_work = 7 * METER_SECOND / 4, least_work = METER_SECOND,
                      insistent_work = 60 * METER_SECOND;

typedef struct {
    closing *out;
    pool *memory;
    task *given;
    standing *so_far;
    mpq_srcptr baseline;
} finale;

static bool reaches_gap(const finale *end, mpq_srcptr gap) {
    RATIONAL(share);
    rational_complement(share, gap);
    return standing_reaches(end->so_far, end->baseline, share);
}

static ksub_status search(const finale *end, mpq_srcptr gap, uint64_t budget, proof_spool *proof,
                          ksub_error *error) {
    task *given = end->given;
    standing *so_far = end->so_far;
    if (task_is_over(given) || (!proof && reaches_gap(end, gap)))
        return KSUB_OK;
    instance problem = given->problem;
    if (given->values)
        problem.f = given->described; /* its structure gives better bounds, and a proof is about it */
    RATIONAL(defect);
    mpq_set(defect, given->known->defect);
    if (proof &&
        objective_is_callback(problem.f)) /* a checker has no table, and allows for the whole tolerance */
        rational_keep_max(defect, given->settings->tolerance);
    search_job job = {.problem = &problem,
                      .defect = defect,
                      .start = so_far->best.labels,
                      .start_value = so_far->best.value,
                      .gap = gap,
                      .known_bound = so_far->bounded ? so_far->bound : NULL,
                      .threads = given->settings->threads,
                      .work = task_begin_stage(given, "search", meter_default_budget(given->whole, budget)),
                      .guard = given->guard,
                      .proof = proof};
    search_result *found = &end->out->last;
    TRY(search_run(found, end->memory, &job, error));
    end->out->nodes += found->nodes;
    if (found->value && given->settings->algorithm == ALGORITHM_AUTO)
        incumbent_keep(&so_far->best, found->labels, found->value, "search");
    if (found->upper_bound)
        standing_tighten(so_far, found->upper_bound);
    return KSUB_OK;
}

/* 1 less the paper's figure for these constraints, which is 1/2 at most. It has none for per-label limits. */
static void gap_of_the_paper(mpq_ptr out, const task *given) {
    RATIONAL(half);
    mpq_set_ui(half, 1, 2);
    setting row = plan_setting(given);
    if (!instance_count_family(&given->problem, CONSTRAINT_PER_LABEL))
        setting_target(out, &row);
    rational_keep_min(out, half);
    rational_complement(out, out);
}

ksub_status closing_search(closing *out, pool *memory, task *given, standing *so_far, const opening *first,
                           proof_spool *proof, ksub_error *error) {
    const solve_settings *settings = given->settings;
    bool automatic = settings->algorithm == ALGORITHM_AUTO;
    finale end = {out, memory, given, so_far, first->start};
    if (!automatic && !proof)
        return KSUB_OK;
    if (automatic && !settings->gap_given) {
        RATIONAL(gap);
        gap_of_the_paper(gap, given);
        TRY(search(&end, gap, insistent_work, NULL, error));
        out->last = (search_result){NULL};
    }
    uint64_t spent = task_spent(given),
             left = spent < usual_work - least_work ? usual_work - spent : least_work;
    TRY(search(&end, settings->gap, settings->gap_given ? insistent_work : left, proof, error));
    out->unfinished = !reaches_gap(&end, settings->gap);
    return KSUB_OK;
}

#include "solve/opening.h"

#include "base/number.h"
#include "method/budget_shares.h"
#include "method/greedy.h"
#include <string.h>

static const uint64_t usual_work = 6 * METER_SECOND, patient_work = 60 * METER_SECOND;
enum { FLAT_PASSES = 32 };

/* Everything rests on the opening, so it has a budget only where values can grow exponentially dear. */
static uint64_t budget_of(const task *given, uint64_t parts) {
    const objective *f = given->problem.f;
    if (!f->forecast)
        return METER_UNLIMITED;
    uint64_t work = given->settings->algorithm == ALGORITHM_GREEDY ? patient_work : usual_work;
    uint64_t flat = FLAT_PASSES * objective_flat_gain_cost(f) * (uint64_t)(f->n * f->k);
    return meter_default_budget(given->whole, work / parts + flat);
}

/* No later stage can do without the first gains, or without the best single pair. */
static ksub_status end_the_solve(task *given, ksub_status status) {
    if (meter_stopped(&given->stage))
        (void)meter_give_up(given->whole, NULL);
    return meter_absorb(&given->stage, status);
}

ksub_status opening_begin(opening *out, pool *memory, task *given, ksub_error *error) {
    int n = given->problem.n;
    *out = (opening){.start = pool_rationals(memory, 1),
                     .largest_gain = pool_rationals(memory, 1),
                     .picks = POOL_ARRAY(memory, int, n),
                     .order = POOL_ARRAY(memory, int, n)};
    matrix *gains = matrix_new(memory, n, given->problem.k);
    if (!out->start || !out->largest_gain || !out->picks || !out->order || !gains)
        return OUT_OF_MEMORY(error);
    TRY(incumbent_new(&out->single, memory, n, error));
    TRY(incumbent_new(&out->greedy, memory, n, error));
    meter *work = task_begin_stage(given, "first gains", budget_of(given, 1));
    if (given->family.seed)
        TRY(cursor_move_to(given->position, given->family.seed, error));
    cursor_attach(given->position, NULL, NULL); /* however soon the stop comes, there is an answer */
    TRY(cursor_value(out->start, given->position, error));
    cursor_attach(given->position, work, given->guard);
    watch_value(given->guard, cursor_labels(given->position), out->start);
    incumbent_keep(&out->single, cursor_labels(given->position), out->start, "best single item");
    incumbent_keep(&out->greedy, cursor_labels(given->position), out->start, "greedy");
    ksub_status status = cursor_gains(gains, given->position, error);
    if (status == KSUB_OK)
        out->gains = gains;
    return end_the_solve(given, status);
}

/* Greedy's first pick is the best single pair. */
static void note_first_pick(opening *first) {
    int item = first->order[0], label = first->picks[item];
    mpq_set(first->largest_gain, matrix_at(first->gains, item, label - 1));
    first->single.labels[item] = label;
    mpq_add(first->single.value, first->start, first->largest_gain);
}

static ksub_status run_once(opening *first, task *given, const matrix *costs, uint64_t runs,
                            ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(value);
    mpq_set(value, first->start);
    meter *stage = task_begin_stage(given, "greedy", budget_of(given, runs));
    greedy_haste haste = {stage, stage->budget / 3 * 2, false};
    greedy_job job = {.n = given->problem.n,
                      .k = given->problem.k,
                      .position = given->position,
                      .costs = costs,
                      .gains = first->gains,
                      .order = costs ? NULL : first->order,
                      .value = value,
                      .guard = given->guard,
                      .haste = stage->budget < METER_UNLIMITED ? &haste : NULL};
    TRY(scope_packing(&job.set, &memory, &given->family, error));
    packing_attach(job.set, stage);
    int fixed = packing_size(job.set);
    TRY(cursor_move_to(given->position, packing_labels(job.set), error));
    ksub_status status = greedy_extend(&job, error);
    incumbent_keep(&first->greedy, packing_labels(job.set), value, "greedy");
    first->complete &= status == KSUB_OK && !haste.used;
    if (costs)
        return meter_absorb(stage, status);
    first->count = packing_size(job.set) - fixed;
    memcpy(first->picks, packing_labels(job.set), (size_t)job.n * sizeof(int));
    if (!first->count)
        return end_the_solve(given, status);
    note_first_pick(first);
    return meter_absorb(stage, status);
}

ksub_status opening_run_greedy(opening *first, task *given, ksub_error *error) {
    if (!first->gains)
        return KSUB_OK;
    SCOPED_POOL(memory);
    matrix *shares = matrix_new(&memory, given->problem.n, given->problem.k);
    if (!shares)
        return OUT_OF_MEMORY(error);
    bool by_cost = budget_pair_shares(shares, &given->family);
    first->complete = true;
    TRY(run_once(first, given, NULL, by_cost ? 2 : 1, error));
    return by_cost ? run_once(first, given, shares, 2, error) : KSUB_OK;
}

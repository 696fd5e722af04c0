#include "solve/bounding.h"

#include "base/number.h"
#include "bound/along.h"
#include "bound/relax.h"
#include <string.h>

static const uint64_t first_work = METER_SECOND / 4, along_work = METER_SECOND / 2,
                      least_along_work = METER_SECOND / 100;
enum { MOST_PREFIXES = 8, ASKED_PREFIXES = 2, PAIR_COST = 400 };

static bound_job begin(task *given, uint64_t budget) {
    return (bound_job){&given->family, given->known, given->position,
                       task_begin_stage(given, "upper bound", budget)};
}

static uint64_t pair_work(const task *given) {
    return PAIR_COST * (uint64_t)(given->problem.n * given->problem.k);
}

static ksub_status bound_by_ceiling(standing *so_far, task *given, ksub_error *error) {
    RATIONAL(bound);
    meter *work = begin(given, first_work).work;
    ksub_status status = objective_ceiling(bound, given->described, work, error);
    if (status == KSUB_OK)
        standing_tighten(so_far, bound);
    return meter_absorb(work, status);
}

ksub_status bounding_first(standing *so_far, task *given, const opening *first, ksub_error *error) {
    if (objective_has_ceiling(given->described))
        TRY(bound_by_ceiling(so_far, given, error));
    if (!first->gains)
        return KSUB_OK;
    RATIONAL(bound);
    bound_job job = begin(given, first_work + 4 * pair_work(given));
    TRY(upper_bound_at_seed(bound, &job, first->start, first->gains, error));
    standing_tighten(so_far, bound);
    return KSUB_OK;
}

/* Each prefix takes all the gains, so their number goes with the work so far. A user's f may be dear. */
static ksub_status bound_along(standing *so_far, task *given, solution_path path, ksub_error *error) {
    if (!so_far->bounded || standing_is_optimal(so_far))
        return KSUB_OK;
    const objective *f = given->problem.f;
    uint64_t each = f->gains_cost + pair_work(given), worth = task_spent(given) / 4;
    worth = worth < least_along_work ? least_along_work : worth < along_work ? worth : along_work;
    uint64_t affordable = worth / each;
    int most = objective_is_callback(f) ? ASKED_PREFIXES : MOST_PREFIXES;
    path.prefixes = affordable >= (uint64_t)most ? most : (int)affordable + !affordable;
    uint64_t forecast = f->forecast * (uint64_t)f->n;
    bound_job job = begin(given, along_work + 4 * (each - forecast) + (forecast ? worth : 0));
    RATIONAL(bound);
    mpq_set(bound, so_far->bound);
    ksub_status status = upper_bound_along(bound, &job, &path, error);
    standing_tighten(so_far, bound);
    return meter_absorb(job.work, status);
}

ksub_status bounding_along_greedy(standing *so_far, task *given, const opening *first, ksub_error *error) {
    return bound_along(so_far, given, (solution_path){first->picks, first->order, first->count, 0}, error);
}

ksub_status bounding_along_best(standing *so_far, task *given, const opening *first, ksub_error *error) {
    const int *labels = so_far->best.labels;
    int n = given->problem.n, count = 0;
    if (memcmp(labels, first->picks, (size_t)n * sizeof *labels) == 0)
        return KSUB_OK;
    SCOPED_POOL(memory);
    int *order = POOL_ARRAY(&memory, int, n);
    if (!order)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < n; item++)
        if (labels[item] && !scope_seed_label(&given->family, item))
            order[count++] = item;
    return bound_along(so_far, given, (solution_path){labels, order, count, 0}, error);
}

ksub_status bounding_size(int *out, task *given, ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(size);
    matrix *ones = matrix_new(&memory, given->problem.n, given->problem.k);
    if (!ones)
        return OUT_OF_MEMORY(error);
    for (int pair = 0; pair < ones->rows * ones->columns; pair++)
        mpq_set_ui(ones->entries + pair, 1, 1);
    meter *work = begin(given, first_work).work;
    TRY(relax_bound(size, ones, &given->family, work, error));
    *out = (int)rational_floor(size, ones->rows);
    return KSUB_OK;
}

#include "search/census.h"

#include "base/number.h"
#include "polytope/scope.h"

enum {
    MOST_TRIES = 100000000,
    TRY_COST = 100,
    FIT_COST = 20,
    CHILD_PROCESS_COST = 20000, /* no value from another process is counted below this */
    FASTEST_CALL = 500
};

/* A callback in this process is given the benefit of the doubt. */
static uint64_t least_value_cost(const objective *f) {
    bool near = objective_is_callback(f) && f->value_cost < CHILD_PROCESS_COST;
    return near ? FASTEST_CALL + 4 * (uint64_t)f->n : f->value_cost;
}

static bool has_quick_table(const objective *f) {
    if (!objective_is_callback(f))
        return objective_tabulate_cost(f) != UINT64_MAX;
    size_t size = table_size_for(f->n, f->k);
    return size && least_value_cost(f) < LIMIT_TABULATE_SECONDS * METER_SECOND / size;
}

/* Any this many pairs of distinct items meet the constraint. */
static long safe_size(const constraint *rule) {
    long size = rule->sets || rule->label_sizes || rule->charges ? rule->n : 0;
    const int *capacities = rule->sets ? rule->sets->capacity : rule->label_sizes;
    for (int at = 0; capacities && at < (rule->sets ? rule->sets->count : rule->k); at++)
        size = capacities[at] < size ? capacities[at] : size;
    RATIONAL(dearest);
    RATIONAL(times);
    for (int at = 0; rule->charges && at < rule->n * rule->charges->columns; at++)
        rational_keep_max(dearest, rule->charges->costs + at);
    for (int at = 0; rule->charges && mpq_sgn(dearest) && at < rule->charges->count; at++) {
        mpq_div(times, rule->charges->budgets + at, dearest);
        size = rational_floor(times, size);
    }
    return size;
}

/* Whether the sets of a size that is always feasible are already more than that. */
static bool has_many_small_sets(const scope *family, uint64_t tries) {
    long size = family->n, fixed = 0;
    for (int at = 0; at < family->count; at++) {
        long safe = safe_size(family->constraints + at);
        size = safe < size ? safe : size;
    }
    for (int item = 0; item < family->n; item++)
        fixed += scope_seed_label(family, item) != 0;
    uint64_t sets = 1;
    for (long chosen = 0; chosen < size - fixed && sets <= tries; chosen++)
        sets = sets * (uint64_t)((family->n - fixed - chosen) * family->k) / (uint64_t)(chosen + 1);
    return sets > tries;
}

/* Each subset of a feasible set is feasible, so one large set rules enumeration out at once. */
static ksub_status has_large_set(bool *out, const scope *family, uint64_t tries, meter *work,
                                 ksub_error *error) {
    SCOPED_POOL(memory);
    packing *set;
    TRY(scope_packing(&set, &memory, family, error));
    packing_attach(set, work);
    for (int item = 0; item < family->n && tries; item++) {
        TRY(meter_charge(work, FIT_COST, error));
        if (packing_fits(set, item, 1)) {
            packing_add(set, item, 1);
            tries /= 2;
        }
    }
    *out = !tries;
    return meter_confirm(work, error);
}

static ksub_status count_within(uint64_t *out, const scope *family, uint64_t tries, meter *work,
                                ksub_error *error) {
    sweep count = {.most_items = family->n, .tries_left = tries, .work = work};
    bool large = has_many_small_sets(family, tries + 1);
    if (!large)
        TRY(has_large_set(&large, family, tries + 1, work, error));
    if (!large)
        TRY(scope_sweep(&count, family, error));
    *out = count.stopped ? 0 : count.visited;
    return KSUB_OK;
}

ksub_status census_count(uint64_t *out, const instance *problem, uint64_t value_cost, uint64_t most_work,
                         meter *work, ksub_error *error) {
    scope family = scope_whole(problem);
    uint64_t tries = most_work / (value_cost + (uint64_t)problem->n + TRY_COST), left = meter_left(work);
    meter counting = meter_part(work, work ? work->phase : NULL, most_work < left ? most_work : left);
    *out = 0;
    TRY(meter_absorb(&counting,
                     count_within(out, &family, tries < MOST_TRIES ? tries : MOST_TRIES, &counting, error)));
    TRY(meter_charge(work, counting.spent, error));
    return meter_confirm(work, error);
}

ksub_status census_take(uint64_t *out, const instance *problem, meter *work, ksub_error *error) {
    *out = has_quick_table(problem->f) ? table_size_for(problem->n, problem->k) : 0;
    if (*out && !objective_is_callback(problem->f))
        return KSUB_OK;
    uint64_t solutions;
    TRY(census_count(&solutions, problem, least_value_cost(problem->f), LIMIT_OPTIMUM_WORK, work, error));
    *out = solutions ? solutions : *out;
    return KSUB_OK;
}

#include "method/seeds.h"

#include "base/number.h"
#include "method/budget_shares.h"
#include "method/rule.h"

enum { ITEM_COST = 150 }; /* of preparing one run, for each item */

/* What is left after one seed. */
typedef struct {
    const seeding *job;
    scope family;
    bool *fitting, *kept;
    mpq_ptr value, shares, best_gains;
    matrix *gains;
    int *by_share;
} residual;

static ksub_status continue_in(const residual *at, const scope *family, rounding_method method,
                               ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(hope);
    continuation next = {family, NULL, at->value, hope, method, at->shares};
    TRY(meter_charge(at->job->work, ITEM_COST * (uint64_t)family->n, error));
    TRY(scope_polytope(&next.region, &memory, family, error));
    polytope_attach(next.region, at->job->work);
    /* By submodularity no extension of the seed gains more than its items would one by one. */
    TRY(scope_best_total(hope, next.region, at->best_gains, family->n, error));
    mpq_add(hope, hope, at->value);
    return at->job->carry_out(&next, at->job->data, error);
}

static scope keep_up_to(const residual *at, mpq_srcptr largest_share) {
    scope family = at->family;
    for (int item = 0; item < family.n; item++)
        at->kept[item] = at->fitting[item] && mpq_cmp(at->shares + item, largest_share) <= 0;
    family.allowed = at->kept;
    return family;
}

/* One run of K over the merged knapsack, with `reserve` held back for the last fractional item. */
static ksub_status continue_by_shares(const residual *at, scope family, mpq_srcptr reserve,
                                      ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(budget);
    rational_complement(budget, reserve);
    rational_scale(budget, budget, at->job->knapsacks, 1);
    constraint merged;
    TRY(constraint_knapsack(&merged, &memory, family.n, family.k, at->shares, budget, error));
    family.constraints = &merged;
    family.count = 1;
    return continue_in(at, &family, ROUND_SHARES, error);
}

static ksub_status continue_at_each_threshold(const residual *at, ksub_error *error) {
    int count = budget_thresholds(at->by_share, at->shares, &at->family);
    for (int index = 0; index < count; index++) {
        mpq_srcptr threshold = at->shares + at->by_share[index];
        TRY(continue_by_shares(at, keep_up_to(at, threshold), threshold, error));
    }
    return KSUB_OK;
}

static ksub_status describe(residual *at, const int *seed, ksub_error *error) {
    cursor *position = at->job->position;
    at->family = *at->job->family;
    at->family.seed = seed;
    TRY(scope_find_fitting(at->fitting, &at->family, at->job->work, error));
    at->family.allowed = at->fitting;
    budget_shares(at->shares, &at->family);
    TRY(cursor_move_to(position, seed, error));
    TRY(cursor_value(at->value, position, error));
    TRY(cursor_gains(at->gains, position, error));
    for (int item = 0; item < at->family.n; item++)
        mpq_set(at->best_gains + item, matrix_at(at->gains, item, rule_best_column(at->gains, item, -1)));
    return KSUB_OK;
}

static ksub_status continue_from(sweep *walk, const int *labels, int item, int size, ksub_error *error) {
    (void)item, (void)size;
    residual *at = walk->data;
    const scheme *way = at->job->way;
    TRY(describe(at, labels, error));
    if (way->method == METHOD_SHARES)
        return continue_at_each_threshold(at, error);
    RATIONAL(share);
    if (way->method == METHOD_SHARES_ONCE)
        return continue_by_shares(at, at->family, share, error);
    rational_set_fraction(share, 1, way->fineness);
    scope small = keep_up_to(at, share);
    return continue_in(at, &small, ROUND_CONTENTION, error);
}

static ksub_status sweep_seeds(sweep walk, const seeding *job, ksub_error *error) {
    walk.most_items = job->way->depth;
    walk.tries_left = UINT64_MAX;
    walk.work = job->work;
    return scope_sweep(&walk, job->family, error);
}

ksub_status seeds_continue(const seeding *job, ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(value);
    int n = job->family->n;
    residual at = {.job = job,
                   .fitting = POOL_ARRAY(&memory, bool, n),
                   .kept = POOL_ARRAY(&memory, bool, n),
                   .value = value,
                   .shares = pool_rationals(&memory, n),
                   .best_gains = pool_rationals(&memory, n),
                   .gains = matrix_new(&memory, n, job->family->k),
                   .by_share = POOL_ARRAY(&memory, int, n)};
    if (!at.fitting || !at.kept || !at.shares || !at.best_gains || !at.gains || !at.by_share)
        return OUT_OF_MEMORY(error);
    return sweep_seeds((sweep){.visit = continue_from, .data = &at}, job, error);
}

typedef struct {
    incumbent *holder;
    const seeding *job;
} offering;

static ksub_status offer_seed(sweep *walk, const int *labels, int item, int size, ksub_error *error) {
    (void)item, (void)size;
    const offering *to = walk->data;
    TRY(meter_charge(to->job->work, (uint64_t)to->holder->n, error));
    return incumbent_offer(to->holder, to->job->position, labels, "a seed", error);
}

ksub_status seeds_offer(incumbent *holder, const seeding *job, ksub_error *error) {
    return sweep_seeds((sweep){.visit = offer_seed, .data = &(offering){holder, job}}, job, error);
}

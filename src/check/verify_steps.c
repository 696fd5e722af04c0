#include "check/verify_steps.h"

#include "base/number.h"
#include "extension/exact/exact.h"

typedef struct {
    const subject *about;
    const certificate *run;
    verify_outcome *outcome;
    matrix *gradient;
    int *best, *second;  /* columns of each item's row; `second` is -1 if k = 1 */
    mpq_ptr top;         /* each item's largest derivative */
    mpz_ptr scaled, sum; /* for searches over sets: n weights on a common denominator, and n + 1 sums */
} replay;

static void rank_labels(replay *state, int item) {
    mpq_srcptr row = matrix_at(state->gradient, item, 0);
    int best = 0, second = -1;
    for (int column = 1; column < state->run->k; column++)
        if (mpq_cmp(row + column, row + best) > 0) {
            second = best;
            best = column;
        } else if (second < 0 || mpq_cmp(row + column, row + second) > 0) {
            second = column;
        }
    state->best[item] = best;
    state->second[item] = second;
    mpq_set(state->top + item, row + best);
}

static void weigh(mpq_ptr out, mpq_srcptr weights, mpq_srcptr v, int n) {
    mpq_set_ui(out, 0, 1);
    for (int item = 0; item < n; item++)
        rational_add_product(out, weights + item, v + item);
}

/* A search for a set whose weight is over its limit. Both kinds of limit grow with the set, and feasible
 * sets are closed under subsets, so only items of positive weight need be tried. */
typedef struct {
    replay *state;
    const bool *among;    /* the sets to try, or NULL for all */
    const uint8_t *ranks; /* the limit is `unit` times the set's rank, or just `unit` if this is NULL */
    mpz_ptr unit, limit;
} search;

/* Returns such a set that extends `set` by items from `first` on, or 0. */
static item_set find_overweight(const search *hunt, item_set set, int first) {
    int n = hunt->state->run->n;
    mpz_ptr sum = hunt->state->sum + item_set_size(set);
    for (int item = first; item < n; item++) {
        item_set larger = set | item_set_of(n, item);
        if (mpz_sgn(hunt->state->scaled + item) <= 0 || (hunt->among && !hunt->among[larger]))
            continue;
        mpz_add(sum + 1, sum, hunt->state->scaled + item);
        if (hunt->ranks)
            mpz_mul_ui(hunt->limit, hunt->unit, hunt->ranks[larger]);
        if (mpz_cmp(sum + 1, hunt->ranks ? hunt->limit : hunt->unit) > 0)
            return larger;
        item_set found = find_overweight(hunt, larger, item + 1);
        if (found)
            return found;
    }
    return 0;
}

/* `unit` is not negative, so the empty set is never over its limit. */
static item_set overweight_set(replay *state, mpq_srcptr weights, mpq_srcptr unit, const bool *among,
                               const uint8_t *ranks) {
    INTEGER(denominator);
    INTEGER(scaled_unit);
    INTEGER(limit);
    denominator_common(denominator, weights, state->run->n);
    mpz_lcm(denominator, denominator, mpq_denref(unit));
    for (int item = 0; item < state->run->n; item++)
        denominator_apply(state->scaled + item, weights + item, denominator);
    denominator_apply(scaled_unit, unit, denominator);
    return find_overweight(&(search){state, among, ranks, scaled_unit, limit}, 0, 0);
}

static const char *name_set(text *out, item_set set, int n) {
    for (int item = 0; item < n; item++)
        if (set & item_set_of(n, item))
            text_printf(out, "%s%d", text_length(out) ? ", " : "", item);
    return text_string(out);
}

static ksub_status check_masses(replay *state, mpq_srcptr v, ksub_error *error) {
    int n = state->run->n;
    for (int item = 0; item < n; item++)
        if (mpq_sgn(v + item) < 0 || rational_compare_long(v + item, 1) > 0)
            return REFUTE(state->outcome, "range", error, "the mass of item %d is not between 0 and 1", item);
    RATIONAL(total);
    for (int item = 0; item < n; item++) {
        bool fits = state->about->feasible[item_set_of(n, item)];
        if (mpq_sgn(v + item) && (!fits || mpq_sgn(state->top + item) <= 0))
            return REFUTE(state->outcome, "idle-item", error, "item %d has mass, but %s", item,
                          fits ? "no derivative of it is positive" : "it is infeasible alone");
        mpq_add(total, total, v + item);
    }
    if (mpq_cmp(total, state->run->mass) > 0)
        return REFUTE(state->outcome, "mass", error, "the direction's total is more than the stated mass");
    return KSUB_OK;
}

static ksub_status check_polytope(replay *state, mpq_srcptr v, ksub_error *error) {
    const instance *problem = state->about->problem;
    RATIONAL(one);
    RATIONAL(cost);
    SCOPED_TEXT(items);
    mpq_set_ui(one, 1, 1);
    for (int c = 0; c < problem->constraint_count; c++) {
        const constraint *rule = problem->constraints + c;
        if (rule->family == CONSTRAINT_KNAPSACK) {
            weigh(cost, rule->costs, v, problem->n);
            if (mpq_cmp(cost, rule->budget) > 0)
                return REFUTE(state->outcome, "polytope", error,
                              "the direction is over the budget of constraint %d", c);
            continue;
        }
        item_set set = overweight_set(state, v, one, NULL, state->about->ranks[c]);
        if (set)
            return REFUTE(state->outcome, "polytope", error,
                          "the direction gives the items {%s} more than their rank %d in constraint %d",
                          name_set(&items, set, problem->n), state->about->ranks[c][set], c);
    }
    return KSUB_OK;
}

static ksub_status check_best(replay *state, mpq_srcptr v, ksub_error *error) {
    RATIONAL(promised);
    SCOPED_TEXT(items);
    weigh(promised, state->top, v, state->run->n);
    item_set set = overweight_set(state, state->top, promised, state->about->feasible, NULL);
    if (set)
        return REFUTE(state->outcome, "best-direction", error,
                      "the feasible set {%s} is a better direction than the one recorded",
                      name_set(&items, set, state->run->n));
    return KSUB_OK;
}

static bool splits(certified_rule rule, mpq_srcptr d1, mpq_srcptr d2) {
    if (rule != CERTIFIED_TOP_TWO)
        return rule == CERTIFIED_NONMONOTONE && mpq_sgn(d2) >= 0;
    /* (d1 + d2)^2 - 2 d1^2 = d2 (2 d1 + d2) - d1^2 */
    RATIONAL(excess);
    mpq_mul_2exp(excess, d1, 1);
    mpq_add(excess, excess, d2);
    mpq_mul(excess, excess, d2);
    rational_sub_product(excess, d1, d1);
    return mpq_sgn(d2) > 0 && mpq_sgn(excess) > 0;
}

static void advance(matrix *x, const replay *state, mpq_srcptr v) {
    const certificate *run = state->run;
    RATIONAL(part);
    for (int item = 0; item < run->n; item++) {
        mpq_ptr row = matrix_at(x, item, 0);
        int best = state->best[item], second = state->second[item];
        bool split =
            second >= 0 && splits(run->rule, state->top + item, matrix_at(state->gradient, item, second));
        long parts = split || run->rule == CERTIFIED_NONMONOTONE ? 2 : 1;
        rational_scale(part, v + item, 1, parts * run->directions->rows);
        mpq_add(row + best, row + best, part);
        if (split)
            mpq_add(row + second, row + second, part);
    }
}

ksub_status verify_steps(matrix *x, mpq_ptr value, verify_outcome *outcome, const subject *about,
                         const certificate *run, const verify_settings *settings, ksub_error *error) {
    SCOPED_POOL(memory);
    int n = run->n, steps = run->directions->rows;
    replay state = {.about = about,
                    .run = run,
                    .outcome = outcome,
                    .gradient = matrix_new(&memory, n, run->k),
                    .best = POOL_ARRAY(&memory, int, n),
                    .second = POOL_ARRAY(&memory, int, n),
                    .top = pool_rationals(&memory, n),
                    .scaled = pool_integers(&memory, n),
                    .sum = pool_integers(&memory, n + 1)};
    if (!state.gradient || !state.best || !state.second || !state.top || !state.scaled || !state.sum)
        return OUT_OF_MEMORY(error);
    exact_engine *engine;
    TRY(exact_new(&engine, &memory, about->values, settings->threads, error));
    for (int step = 0; step < steps; step++) {
        mpq_srcptr v = matrix_at(run->directions, step, 0);
        outcome->step = step + 1;
        TRY(exact_gradient(state.gradient, NULL, engine, x, error));
        for (int item = 0; item < n; item++)
            rank_labels(&state, item);
        TRY(check_masses(&state, v, error));
        TRY(check_polytope(&state, v, error));
        TRY(check_best(&state, v, error));
        advance(x, &state, v);
        options_progress(settings->progress, "verifying", (uint64_t)step + 1, (uint64_t)steps);
    }
    outcome->step = 0;
    return exact_value(value, engine, x, error);
}

#include "bound/relax.h"

#include "bound/descent.h"
#include "bound/region.h"
#include "method/rule.h"

enum { ROUNDS = 200, LEAST_ROUNDS = 20, PAIRS_IN_ALL_ROUNDS = 10000000, ROUNDING_COST = 200 };

static ksub_status improve(int128 *bound, block_list *blocks, dual *state, const line *above, int64_t *kept,
                           ksub_error *error) {
    long rounds = PAIRS_IN_ALL_ROUNDS / ((state->region.open_count + 1L) * blocks->count);
    rounds = rounds > ROUNDS ? ROUNDS : rounds < LEAST_ROUNDS ? LEAST_ROUNDS : rounds;
    TRY(descent_choose_main(blocks, state, above, error));
    TRY(descent_run(state, above, (int)rounds, 0, kept, error));
    *bound = state->bound < *bound ? state->bound : *bound;
    return KSUB_OK;
}

static ksub_status bound_by_multipliers(mpq_ptr out, const matrix *weights, const scope *family, meter *work,
                                        ksub_error *error) {
    SCOPED_POOL(memory);
    block_list blocks;
    pair_region region;
    tick_scale scale;
    dual state;
    TRY(blocks_new(&blocks, &memory, family, work, error));
    TRY(region_of_family(&region, &memory, &blocks, work, error));
    TRY(dual_new(&state, &memory, &blocks, work, error));
    line above = {0, POOL_ARRAY(&memory, int64_t, region.open_count)};
    int64_t *kept = POOL_ARRAY(&memory, int64_t, blocks.rows);
    if (!above.weights || !kept)
        return OUT_OF_MEMORY(error);

    /* A budget's multiplier can reach the sum of the weights, so the scale leaves room for that. */
    RATIONAL(magnitude);
    for (int place = 0; place < region.open_count; place++)
        rational_keep_max(magnitude, weights->entries + region.open[place]);
    rational_scale(magnitude, magnitude, family->n / 64, 1);
    TRY(tick_scale_for(&scale, &memory, weights->entries, family->n * family->k, magnitude, error));
    for (int place = 0; place < region.open_count; place++) {
        TRY(meter_charge(work, ROUNDING_COST, error));
        above.weights[place] = ticks_clamp(ticks_above(&scale, weights->entries + region.open[place]));
    }
    TRY(dual_enter(&state, &region, NULL, error));
    TRY(dual_solve_main(&state, &above, LEAN_MIDDLE, error));
    int128 bound = state.bound;
    if (blocks.count > 1) {
        ksub_status status = dual_enter(&state, &region, NULL, error);
        TRY(meter_absorb(work,
                         status == KSUB_OK ? improve(&bound, &blocks, &state, &above, kept, error) : status));
    }
    ticks_value(out, &scale, bound);
    return KSUB_OK;
}

static mpq_srcptr heaviest_of(const matrix *weights, int item) {
    return matrix_at(weights, item, rule_best_column(weights, item, -1));
}

/* No solution has more items than a linear matroid has dimensions. */
static int most_items(const scope *family) {
    int most = family->n;
    for (const constraint *rule = family->constraints; rule < family->constraints + family->count; rule++)
        most = rule->vectors && rule->vectors->columns < most ? rule->vectors->columns : most;
    return most;
}

/* Any price for an item gives a bound, so doubles may choose it. */
static ksub_status bound_by_size(mpq_ptr out, const matrix *weights, const scope *family, ksub_error *error) {
    int size = most_items(family);
    SCOPED_POOL(memory);
    RATIONAL(price);
    ranking order = {POOL_ARRAY(&memory, ranked, family->n), family->n};
    if (!order.entries)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < family->n; item++)
        order.entries[item] = (ranked){mpq_get_d(heaviest_of(weights, item)), item, 0};
    ranking_arrange(&order);
    for (int place = 0; place < size; place++)
        ranking_pop(&order);
    if (order.count)
        rational_keep_max(price, heaviest_of(weights, order.entries[0].index));
    rational_scale(out, price, size, 1);
    for (int item = 0; item < family->n; item++) {
        mpq_srcptr weight = heaviest_of(weights, item);
        if (mpq_cmp(weight, price) > 0) {
            mpq_add(out, out, weight);
            mpq_sub(out, out, price);
        }
    }
    return KSUB_OK;
}

ksub_status relax_bound(mpq_ptr out, const matrix *weights, const scope *family, meter *work,
                        ksub_error *error) {
    ksub_status status = bound_by_multipliers(out, weights, family, work, error);
    return status == KSUB_PAST_LIMIT && meter_stopped(work) ? bound_by_size(out, weights, family, error)
                                                            : status;
}

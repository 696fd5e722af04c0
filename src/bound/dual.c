#include "bound/dual.h"

#include "bound/dual_block.h"
#include <string.h>

enum { PAIR_COST = 3, ROW_COST = 4 };

ksub_status dual_new(dual *out, pool *memory, const block_list *blocks, meter *work, ksub_error *error) {
    int n = blocks->family.n, rows = blocks->rows;
    int64_t *words = POOL_ARRAY(memory, int64_t, 5L * rows + 2L * n + n * blocks->family.k);
    int *ints = POOL_ARRAY(memory, int, 4 * n + 2 + n * blocks->family.k);
    double *reals = POOL_ARRAY(memory, double, 3L * rows);
    portion *chosen = POOL_ARRAY(memory, portion, n + 1);
    ranked *entries = POOL_ARRAY(memory, ranked, n * blocks->family.k + 1);
    if (!words || !ints || !reals || !chosen || !entries)
        return OUT_OF_MEMORY(error);
    int64_t *by_row = words + 2 * n + n * blocks->family.k;
    *out = (dual){.blocks = blocks,
                  .multipliers = by_row,
                  .rooms = by_row + rows,
                  .levels = by_row + 2L * rows,
                  .lows = by_row + 3L * rows,
                  .left = by_row + 4L * rows,
                  .chain_levels = words,
                  .best = words + n,
                  .reduced = words + 2 * n,
                  .chain_groups = ints,
                  .holding = ints + n,
                  .items = ints + 2 * n,
                  .starts = ints + 3 * n + 1,
                  .labels = ints + 4 * n + 2,
                  .chosen = chosen,
                  .order = {entries, 0},
                  .excess = reals,
                  .usage = reals + rows,
                  .sizes = reals + 2L * rows,
                  .work = work};
    const block *last = blocks->count ? blocks->list + blocks->count - 1 : NULL;
    if (!last || last->type != BLOCK_CHAIN)
        return KSUB_OK;
    TRY(packing_new(&out->chain_set, memory, blocks->family.constraints + last->constraint, 1, n, error));
    packing_watch(out->chain_set, &blocks->watcher);
    return KSUB_OK;
}

static void find_rooms(dual *state, const block *rows) {
    int k = state->blocks->family.k;
    int64_t *rooms = state->rooms + rows->first_row;
    for (int row = 0; row < rows->row_count; row++)
        rooms[row] = rows->sets ? rows->sets->capacity[row] : rows->capacity;
    for (int at = 0; rows->row_count && at < state->region.taken_count; at++) {
        int pair = state->region.taken[at];
        if (!rows->sets)
            *rooms -= block_cost(rows, pair / k, pair % k + 1);
        else
            for (int set = rows->sets->innermost[pair / k]; set >= 0; set = rows->sets->parent[set])
                rooms[set]--;
    }
}

ksub_status dual_enter(dual *state, const pair_region *region, const int64_t *multipliers,
                       ksub_error *error) {
    const block_list *blocks = state->blocks;
    int k = blocks->family.k, groups = 0;
    state->region = *region;
    for (int place = 0, last = -1; place < region->open_count; place++) {
        int item = region->open[place] / k;
        state->labels[place] = region->open[place] % k + 1;
        state->starts[groups] = place;
        state->items[groups] = item;
        groups += item != last;
        last = item;
    }
    state->starts[groups] = region->open_count;
    state->groups = groups;
    state->chain_length = 0;
    state->chain_total = 0;
    for (int row = 0; row < blocks->rows; row++) {
        state->multipliers[row] = multipliers ? multipliers[row] : 0;
        state->excess[row] = 0;
    }
    for (int at = 0; at < blocks->count; at++)
        find_rooms(state, blocks->list + at);
    uint64_t pairs = (uint64_t)region->open_count + (uint64_t)region->taken_count * (uint64_t)blocks->count;
    return meter_charge(state->work, PAIR_COST * pairs + ROW_COST * (uint64_t)blocks->rows, error);
}

static ksub_status apply(dual *state, int index, int sign, ksub_error *error) {
    const block *rows = state->blocks->list + index;
    if (rows->type == BLOCK_ROW && !state->multipliers[rows->first_row])
        return KSUB_OK;
    block_apply(state, rows, sign);
    return meter_charge(state->work, (uint64_t)(2 * state->region.open_count + ROW_COST * rows->row_count),
                        error);
}

/* The reduced weights under all blocks but one. */
static ksub_status reduce(dual *state, const line *above, int spared, ksub_error *error) {
    memcpy(state->reduced, above->weights, (size_t)state->region.open_count * sizeof *state->reduced);
    state->chain_length = 0;
    state->chain_total = 0;
    for (int index = 0; index < state->blocks->count; index++)
        if (index != spared)
            TRY(apply(state, index, -1, error));
    return KSUB_OK;
}

static ksub_status add_up(dual *state, const line *above, ksub_error *error) {
    const block_list *blocks = state->blocks;
    int128 bound = above->constant + state->chain_total;
    for (const block *rows = blocks->list; rows < blocks->list + blocks->count; rows++)
        for (int row = rows->first_row; row < rows->first_row + rows->row_count; row++)
            bound +=
                ((int128)state->multipliers[row] * state->rooms[row] + ((int64_t)1 << rows->shift) - 1) >>
                rows->shift;
    for (int group = 0; group < state->groups; group++) {
        int64_t best = 0;
        for (int place = state->starts[group]; place < state->starts[group + 1]; place++)
            best = ticks_max(best, state->reduced[place]);
        bound += state->best[group] = best;
    }
    state->bound = bound;
    return meter_charge(state->work, 50 + PAIR_COST * (uint64_t)state->region.open_count, error);
}

static ksub_status solve_block(dual *state, int index, dual_lean lean, ksub_error *error) {
    TRY(meter_charge(state->work, 2 * PAIR_COST * (uint64_t)state->region.open_count, error));
    TRY(block_solve(state, state->blocks->list + index, lean, error));
    return apply(state, index, -1, error);
}

static void choose_freely(dual *state) {
    state->chosen_count = 0;
    for (int group = 0; group < state->groups; group++) {
        int place = state->starts[group];
        while (state->best[group] && state->reduced[place] != state->best[group])
            place++;
        if (state->best[group])
            state->chosen[state->chosen_count++] = (portion){place, 1};
    }
}

ksub_status dual_solve_main(dual *state, const line *above, dual_lean lean, ksub_error *error) {
    int main = state->blocks->main;
    TRY(reduce(state, above, main, error));
    if (main >= 0)
        TRY(solve_block(state, main, lean, error));
    TRY(add_up(state, above, error));
    if (main < 0)
        choose_freely(state);
    return KSUB_OK;
}

ksub_status dual_solve(dual *state, const line *above, int sweeps, dual_lean lean, ksub_error *error) {
    int count = state->blocks->count;
    /* A chain absorbs all the weight that it is given, and would leave the other blocks nothing to see. */
    if (count <= 1 || state->chain_set)
        return dual_solve_main(state, above, lean, error);
    TRY(reduce(state, above, 0, error));
    for (int turn = 0; turn < sweeps * count; turn++) {
        if (turn)
            TRY(apply(state, turn % count, 1, error));
        TRY(solve_block(state, turn % count, turn < (sweeps - 1) * count ? LEAN_MIDDLE : lean, error));
    }
    return add_up(state, above, error);
}

/* The best multipliers of one matroid, by greedy. */
#include "bound/dual_solvers.h"

#include <string.h>

static ranked best_of_group(const dual *state, int group) {
    int best = state->starts[group];
    for (int place = best + 1; place < state->starts[group + 1]; place++)
        best = state->reduced[place] > state->reduced[best] ? place : best;
    return (ranked){(double)state->reduced[best], group, best};
}

/* The items of positive weight, each with its best pair. */
static void list_items(dual *state) {
    int count = 0;
    for (int group = 0; group < state->groups; group++) {
        ranked best = state->order.entries[count] = best_of_group(state, group);
        count += best.key > 0;
    }
    state->order.count = count;
}

/* Takes the best that one row has room for, and sets its multiplier. Returns the counted nanoseconds. */
static uint64_t fill_row(dual *state, int row, ranking order, dual_lean lean) {
    int64_t room = state->rooms[row], taken = 0;
    uint64_t cost = 6 * (uint64_t)order.count, pop_cost = ranking_cost(order.count);
    double high = 0;
    for (ranking_arrange_first(&order, room + 1); order.count && taken < room; taken++) {
        ranked top = ranking_pop(&order);
        state->chosen[state->chosen_count++] = (portion){top.note, 1};
        high = top.key;
    }
    double low = order.count ? order.entries[0].key : 0;
    state->multipliers[row] = multiplier_between(low, taken < room || !taken ? low : high, lean);
    return cost + pop_cost * (uint64_t)(taken + 1);
}

/* Sets that are disjoint are filled one by one. */
static ksub_status solve_partition(dual *state, const block *parts, dual_lean lean, ksub_error *error) {
    const int *part_of = parts->sets->innermost;
    int64_t *ends = state->left, end = 0;
    memset(ends, 0, (size_t)parts->row_count * sizeof *ends);
    for (int group = 0; group < state->groups; group++)
        if (part_of[state->items[group]] >= 0)
            ends[part_of[state->items[group]]]++;
    for (int part = 0; part < parts->row_count; part++) {
        state->lows[part] = end;
        end += ends[part];
        ends[part] = state->lows[part];
    }
    for (int group = 0; group < state->groups; group++) {
        ranked best = best_of_group(state, group);
        int part = part_of[state->items[group]];
        if (best.key > 0 && part >= 0)
            state->order.entries[ends[part]++] = best;
        else if (best.key > 0)
            state->chosen[state->chosen_count++] = (portion){best.note, 1};
    }
    uint64_t cost = 10 * (uint64_t)state->groups;
    for (int part = 0; part < parts->row_count; part++) {
        ranking order = {state->order.entries + state->lows[part], (int)(ends[part] - state->lows[part])};
        cost += fill_row(state, parts->first_row + part, order, lean);
    }
    return meter_charge(state->work, cost, error);
}

static ksub_status solve_uniform(dual *state, const block *all, dual_lean lean, ksub_error *error) {
    list_items(state);
    return meter_charge(state->work, fill_row(state, all->first_row, state->order, lean), error);
}

/* A set that greedy fills has a level between the last weight that it took and the first that it refused. */
static ksub_status solve_nesting(dual *state, const block *nest, dual_lean lean, ksub_error *error) {
    const nesting *sets = nest->sets;
    int64_t *highs = state->levels, *lows = state->lows, *left = state->left;
    for (int set = 0; set < sets->count; set++) {
        left[set] = state->rooms[nest->first_row + set];
        highs[set] = lows[set] = 0;
    }
    list_items(state);
    uint64_t cost = 0;
    for (ranking_arrange(&state->order); state->order.count; cost += ranking_cost(state->groups)) {
        ranked top = ranking_pop(&state->order);
        int inner = sets->innermost[state->items[top.index]], full = inner;
        for (; full >= 0 && left[full] > 0; cost++)
            full = sets->parent[full];
        if (full >= 0) {
            lows[full] = ticks_max(lows[full], state->reduced[top.note]);

            continue;
        }
        state->chosen[state->chosen_count++] = (portion){top.note, 1};
        for (int set = inner; set >= 0; set = sets->parent[set])
            if (--left[set] == 0)
                highs[set] = state->reduced[top.note];
    }
    for (int at = 0; at < sets->count; at++) {
        int set = nest->outer_first[at];
        int64_t around = sets->parent[set] < 0 ? 0 : highs[sets->parent[set]];
        highs[set] = ticks_max(around, multiplier_between((double)lows[set], (double)highs[set], lean));
        state->multipliers[nest->first_row + set] = highs[set] - around;
    }
    return meter_charge(state->work, cost, error);
}

/* Greedy's order is the chain, and an item's level is the weight of the last item that raised the rank. */
static ksub_status solve_chain(dual *state, ksub_error *error) {
    int k = state->blocks->family.k;
    packing_clear(state->chain_set);
    for (int at = 0; at < state->region.taken_count; at++)
        packing_add(state->chain_set, state->region.taken[at] / k, 1);
    TRY(meter_charge(state->work, state->blocks->fit_cost * (uint64_t)state->region.taken_count, error));
    state->chain_length = 0;
    state->chain_total = 0;
    int64_t level = MOST_TICKS;
    list_items(state);
    for (ranking_arrange(&state->order); state->order.count;) {
        TRY(meter_charge(state->work, ranking_cost(state->groups) + state->blocks->fit_cost, error));
        ranked top = ranking_pop(&state->order);
        if (packing_fits(state->chain_set, state->items[top.index], 1)) {
            packing_add(state->chain_set, state->items[top.index], 1);
            level = ticks_min(level, state->reduced[top.note]);
            state->chain_total += level;
            state->chosen[state->chosen_count++] = (portion){top.note, 1};
        }
        state->chain_groups[state->chain_length] = top.index;
        state->chain_levels[state->chain_length++] = level;
    }
    return packing_charge(state->chain_set, 0, error);
}

ksub_status block_solve_matroid(dual *state, const block *rows, dual_lean lean, ksub_error *error) {
    if (rows->type == BLOCK_CHAIN)
        return solve_chain(state, error);
    return (rows->uniform    ? solve_uniform
            : rows->disjoint ? solve_partition
                             : solve_nesting)(state, rows, lean, error);
}

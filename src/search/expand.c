#include "search/expand.h"

#include "search/bounding.h"
#include "search/steps.h"
#include <stdlib.h>
#include <string.h>

enum { NODE_COST = 250, PAIR_COST = 5, BYTES_A_NANOSECOND = 8 };

static ksub_status drop_unfitting(worker *self, node *at, ksub_error *error) {
    for (int place = 0; place < at->region.open_count; place++) {
        TRY(meter_charge(&self->work, self->land->blocks.fit_cost, error));
        self->flags[place] = !scout_fits(self->at, at->region.open[place]);
    }
    TRY(scout_confirm_misfits(self->at, error));
    node_close(at, self->flags);
    return KSUB_OK;
}

static bool any_positive(const int64_t *weights, int count) {
    for (int place = 0; place < count; place++)
        if (weights[place] > 0)
            return true;
    return false;
}

/* Where nothing gains, the taken pairs are the best of the node. Ticks that are rounded up cannot show it. */
static ksub_status close_plateau(bool *closed, worker *self, node *at, ksub_error *error) {
    const pair_region *region = &at->region;
    TRY(scout_move(self->at, region->taken, region->taken_count, error));
    TRY(worker_offer(NULL, self, error));
    if (self->book)
        TRY(scout_gains(self->fresh, self->at, region->open, region->open_count, ALL_TERMS, error));
    *closed = !self->book || !any_positive(self->fresh, region->open_count);
    if (*closed && self->book)
        step_gains(self->piece, region->open, region->open_count);
    if (*closed)
        step_word(self->piece, "multipliers 0\nleaf\n");
    return KSUB_OK;
}

/* The bound with this pair of the group banned. */
static int128 bound_without(const dual *state, int group, int place) {
    int64_t next = 0;
    for (int other = state->starts[group]; other < state->starts[group + 1]; other++)
        next = other == place ? next : ticks_max(next, state->reduced[other]);
    return state->bound - state->best[group] + next;
}

static int128 bound_with(const dual *state, int group, int place) {
    return state->bound - state->best[group] + state->reduced[place];
}

/* The worker's flags mark the pairs that are fixed; its `pairs` are those banned, its `others` those taken.
 */
typedef struct {
    int banned, taken;
    int group, place; /* of the pair to branch on, or -1 */
} fixing;

static ksub_status fix_pairs(fixing *out, worker *self, const node *at, const bounding *found, int128 limit,
                             ksub_error *error) {
    const dual *state = &self->state;
    const int64_t *weights = found->above->weights;
    int128 best_score = -ENDLESS_TICKS;
    *out = (fixing){0, 0, -1, -1};
    for (int group = 0; group < state->groups; group++) {
        for (int place = state->starts[group]; place < state->starts[group + 1]; place++) {
            int pair = at->region.open[place];
            int64_t reduced = state->reduced[place];
            self->flags[place] = worker_settles(self, bound_with(state, group, place), limit);
            if (self->flags[place]) {
                self->pairs[out->banned++] = pair;
                continue;
            }
            bool guessed = self->plunging && (self->masses[place] >= SURE_MASS || place == found->branch);
            if (guessed || (reduced > 0 && worker_settles(self, bound_without(state, group, place), limit))) {
                if (!out->taken)
                    TRY(scout_move(self->at, at->region.taken, at->region.taken_count, error));
                if (scout_fits(self->at, pair)) {
                    TRY(scout_add(self->at, pair, error));
                    self->others[out->taken++] = pair;
                }
            }
            /* Without a preference, the heaviest pair among those that the maximizer may use. */
            int128 score = place == found->branch ? ENDLESS_TICKS
                           : reduced >= 0         ? (int128)MOST_TICKS + weights[place]
                                                  : reduced;
            if (score > best_score) {
                best_score = score;
                out->group = group;
                out->place = place;
            }
        }
    }
    return KSUB_OK;
}

static node *with_taken(const node *at, const int *pairs, int count) {
    node *child = node_copy(at, count);
    if (!child)
        return NULL;
    memcpy(child->region.taken + child->region.taken_count, pairs, (size_t)count * sizeof *pairs);
    child->region.taken_count += count;
    child->moved |= count > 0;
    return child;
}

static ksub_status divide(offspring *out, worker *self, node *at, const bounding *found, int128 limit,
                          ksub_error *error) {
    const dual *state = &self->state;
    fixing fixed;
    TRY(fix_pairs(&fixed, self, at, found, limit, error));
    if (fixed.banned || fixed.taken)
        step_fix(self->piece, self->pairs, fixed.banned, self->others, fixed.taken);
    /* Prices improve once many pairs are gone, so a branch can wait. */
    bool again = fixed.taken || fixed.place < 0 || (self->book && 2 * fixed.banned > at->region.open_count);
    int pair = again ? -1 : at->region.open[fixed.place];
    if (!again)
        self->flags[fixed.place] = true;
    node_close(at, self->flags);
    out->first = again ? with_taken(at, self->others, fixed.taken) : with_taken(at, &pair, 1);
    if (!out->first)
        return OUT_OF_MEMORY(error);
    self->work.spent += out->first->bytes / BYTES_A_NANOSECOND;
    if (again)
        return KSUB_OK;
    step_branch(self->piece, pair);
    out->first->bound = bound_with(state, fixed.group, fixed.place);
    out->first->depth++;
    at->bound = bound_without(state, fixed.group, fixed.place);
    out->second = at;
    return KSUB_OK;
}

static ksub_status conclude(offspring *out, worker *self, node *at, const bounding *found,
                            ksub_error *error) {
    const dual *state = &self->state;
    const gauge *measure = &self->land->measure;
    at->moved = false;
    at->bound = state->bound;
    memcpy(at->multipliers, state->multipliers, (size_t)at->rows * sizeof *at->multipliers);
    step_multipliers(self->piece, state, &measure->scale);
    if (self->best->aim->first_of_ties)
        TRY(scout_move(self->at, at->region.taken, at->region.taken_count, error));
    int128 limit = record_limit(self->best, scout_labels(self->at));
    if (worker_settles(self, at->bound, limit)) {
        step_word(self->piece, "leaf\n");
        return KSUB_OK;
    }
    bool closed = false;
    if (!measure->slack && !any_positive(found->above->weights, at->region.open_count))
        TRY(close_plateau(&closed, self, at, error));
    self->work.spent += PAIR_COST * (uint64_t)at->region.open_count;
    return closed ? KSUB_OK : divide(out, self, at, found, limit, error);
}

ksub_status node_expand(offspring *out, worker *self, node *at, ksub_error *error) {
    *out = (offspring){NULL, NULL};
    TRY(meter_charge(&self->work, NODE_COST, error));
    TRY(scout_move(self->at, at->region.taken, at->region.taken_count, error));
    if (at->moved) {
        TRY(drop_unfitting(self, at, error));
        TRY(worker_offer(&at->value, self, error));
    }
    if (at->region.open_count) {
        bounding found;
        line scratch = {0, self->weights};
        TRY((self->book ? bound_by_prices : bound_by_gains)(&found, self, at, &scratch, error));
        uint64_t next_look = worker_wind_up(self);
        TRY(conclude(out, self, at, &found, error));
        self->work.next_look = next_look;
    } else {
        step_word(self->piece, "full\n");
    }
    if (!out->second)
        free(at);
    return KSUB_OK;
}

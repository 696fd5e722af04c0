/* Lowers the bound of a node by moving the prices that it inherits, and offers the maximizers on the way. */
#include "search/bounding.h"
#include "search/steps.h"
#include <math.h>
#include <string.h>

enum { OFFERING_SHARE = 8 }; /* of the work, for trying maximizers as solutions */

typedef struct {
    int rounds, patience;
    double boldness, least_boldness;
    double share; /* of the newest maximizer in the direction */
} effort;

static const effort at_root = {1000, 12, 1, 0x1p-9, 0.3}, below = {60, 5, 1, 0x1p-4, 0.3};

static ksub_status line_of_the_rest(line *rest, worker *self, node *at, ksub_error *error) {
    int64_t slack = self->land->measure.slack;
    if (at->moved) {
        TRY(scout_value(&at->value, self->at, UNPRICED_TERMS, error));
        TRY(scout_gains(at->gains, self->at, at->region.open, at->region.open_count, UNPRICED_TERMS, error));
    }
    rest->constant = at->value + slack;
    for (int place = 0; place < at->region.open_count; place++)
        rest->weights[place] = at->gains[place] + slack;
    return KSUB_OK;
}

/* The worker's masses add up the maximizers, later ones with more weight. */
static void add_maximizer(worker *self, double weight) {
    const dual *state = &self->state;
    for (const portion *part = state->chosen; part < state->chosen + state->chosen_count; part++)
        self->masses[part->place] += weight * part->mass;
}

static ksub_status descend(pace *steps, double *weight, worker *self, const effort *plan, bool may_tie,
                           ksub_error *error) {
    uint64_t start = self->work.spent, offering = 0;
    for (int round = 0; round < plan->rounds && steps->boldness >= plan->least_boldness; round++) {
        TRY(pricing_evaluate(self->book, error));
        int128 bound = self->state.bound;
        if (pace_note(steps, bound))
            pricing_keep(self->book);
        if (steps->best <= (may_tie ? self->best->under : self->best->limit))
            break;
        add_maximizer(self, round + 1);
        *weight += round + 1;
        if (offering * OFFERING_SHARE <= self->work.spent - start && round && !self->land->unguided) {
            offering -= self->work.spent;
            TRY(worker_offer_maximizer(self, error));
            offering += self->work.spent;
        }
        bool moved;
        double hoped = steps->boldness * (double)(steps->best - self->best->worth);
        if (hoped <= 0)
            break;
        TRY(pricing_step(&moved, self->book, hoped, round ? plan->share : 1, error));
        if (!moved)
            break;
    }
    return KSUB_OK;
}

/* The pair whose mass is nearest to the aim, among those that the maximizers disagree about. */
static int choose_branch(const worker *self, double aim) {
    int branch = -1;
    double best = 0;
    for (int place = 0; place < self->state.region.open_count; place++) {
        double score = fmin(self->masses[place] / aim, (SURE_MASS - self->masses[place]) / (SURE_MASS - aim));
        if (score > best) {
            best = score;
            branch = place;
        }
    }
    return branch;
}

/* Prices that are only a suggestion give way to zeros, if those do better. */
static ksub_status enter(worker *self, node *at, const line *rest, ksub_error *error) {
    TRY(pricing_enter(self->book, at->prices, rest, error));
    if (at->priced)
        return KSUB_OK;
    TRY(pricing_evaluate(self->book, error));
    if (self->state.bound <= at->bound)
        return KSUB_OK;
    memset(at->prices, 0, (size_t)at->elements * sizeof *at->prices);
    return pricing_enter(self->book, at->prices, rest, error);
}

ksub_status bound_by_prices(bounding *out, worker *self, node *at, line *rest, ksub_error *error) {

    const effort *plan = at->priced ? &below : &at_root;
    bool may_tie = record_limit(self->best, scout_labels(self->at)) < self->best->limit;
    TRY(line_of_the_rest(rest, self, at, error));
    TRY(dual_enter(&self->state, &at->region, at->multipliers, error));
    TRY(enter(self, at, rest, error));
    memset(self->masses, 0, (size_t)at->region.open_count * sizeof *self->masses);
    pace steps = pace_start(plan->boldness, plan->patience);
    double weight = 0x1p-20;
    ksub_status status = descend(&steps, &weight, self, plan, may_tie, error);
    if (status != KSUB_OK && (meter_absorb(&self->work, status) != KSUB_OK || steps.best >= at->bound))
        return status;

    bool offering = !self->land->unguided && steps.best > self->best->limit;
    bool dear = self->land->measure.f->forecast; /* such a value must stay stoppable */
    if (offering && dear)
        TRY(meter_absorb(&self->work, worker_offer_heaviest(self, error)));
    uint64_t next_look = worker_wind_up(self);
    if (offering && !dear)
        TRY(worker_offer_heaviest(self, error));
    for (int place = 0; place < at->region.open_count; place++)
        self->masses[place] /= weight;
    if (!at->priced)
        memcpy(self->land->root_masses, self->masses, (size_t)at->region.open_count * sizeof *self->masses);
    TRY(pricing_return(self->book, error));
    TRY(dual_solve(&self->state, pricing_line(self->book), 1, LEAN_MIDDLE, error));
    self->work.next_look = next_look;
    const int64_t *prices = pricing_prices(self->book);
    step_prices(self->piece, prices, at->priced ? at->prices : NULL, at->elements,
                &self->land->measure.scale);
    memcpy(at->prices, prices, (size_t)at->elements * sizeof *prices);
    at->priced = true;
    *out = (bounding){pricing_line(self->book), choose_branch(self, self->plunging ? 0.9 : 0.5)};
    return KSUB_OK;
}

/* Everything before the first branch. */
#include "bound/region.h"
#include "search/run.h"
#include "search/steps.h"
#include <stdlib.h>

enum { FIRST_ROUNDS = 100, FIRST_MOVES = 30, HEAD_START = 100000000, ANCHOR_PASSES = 3000 };

/* One stage on the operation's thread, with at most `budget` of the work that is left. */
typedef ksub_status (*stage)(search_state *run, worker *self, ksub_error *error);

static ksub_status run_stage(search_state *run, stage step, uint64_t budget, ksub_error *error) {
    TRY(meter_look(run->work, error));
    worker *self = run->workers[0];
    uint64_t left = run->work->budget - run->work->spent;
    self->work = meter_part(run->work, run->work->phase, budget < left ? budget : left);
    self->best = &run->best;
    scout_restart(self->at);
    ksub_status status = meter_absorb(&self->work, step(run, self, error));
    run->work->spent += self->work.spent;
    if (status == KSUB_OK && run->bounded)
        standing_note(run, false);
    return status;
}

static ksub_status find_gains(search_state *run, worker *self, ksub_error *error) {
    terrain *land = &run->land;
    const gauge *measure = &land->measure;
    TRY(scout_move(self->at, land->root.taken, land->root.taken_count, error));
    if (!measure->first_gains)
        return scout_gains(land->root_gains, self->at, land->root.open, land->root.open_count, ALL_TERMS,
                           error);
    for (int place = 0; place < land->root.open_count; place++)
        land->root_gains[place] = ticks_clamp(ticks_above(&measure->scale, measure->first_gains + place));
    return KSUB_OK;
}

static ksub_status plant(search_state *run, worker *self, int64_t value, ksub_error *error) {
    const terrain *land = &run->land;
    proof_spool *proof = run->job->proof;
    node *root = node_copy(&(node){.bound = self->state.bound,
                                   .region = land->root,
                                   .moved = land->measure.priced,
                                   .value = value,
                                   .gains = land->root_gains,
                                   .multipliers = self->state.multipliers,
                                   .rows = land->blocks.rows},
                           0);
    if (!root)
        return OUT_OF_MEMORY(error);
    for (int place = 0; place < land->root.open_count; place++)
        root->ages[place] = land->root.taken_count;
    TRY(frontier_push(&run->waiting, root, error));
    run->bounded = true;
    if (!proof)
        return KSUB_OK;
    SCOPED_TEXT(piece);
    step_gains(&piece, NULL, 0);
    step_multipliers(&piece, &self->state, &land->measure.scale);
    root->hole = spool_leave_hole(&piece);
    TRY(spool_add(&proof->root, proof, &piece, NO_HOLE, error));
    root->hole += proof->root;
    return KSUB_OK;
}

static ksub_status bound_first(search_state *run, worker *self, ksub_error *error) {
    terrain *land = &run->land;
    TRY(find_gains(run, self, error));
    int64_t value = ticks_clamp(ticks_above(&land->measure.scale, land->aim.baseline));
    line above = {value + land->measure.slack, self->weights};
    for (int place = 0; place < land->root.open_count; place++)
        above.weights[place] = land->root_gains[place] + land->measure.slack;
    TRY(dual_enter(&self->state, &land->root, NULL, error));
    TRY(descent_choose_main(&land->blocks, &self->state, &above, error));
    int rounds = land->measure.priced ? 0 : (int)(FIRST_ROUNDS / (1 + land->root.open_count / 20000));
    TRY(descent_run(&self->state, &above, rounds, run->best.limit, self->kept, error));
    return plant(run, self, value, error);
}

static ksub_status set_out(search_state *run, ksub_error *error) {
    const search_job *job = run->job;
    terrain *land = &run->land;
    scope family = scope_whole(job->problem);
    TRY(blocks_new(&land->blocks, run->memory, &family, run->work, error));
    TRY(region_of_family(&land->root, run->memory, &land->blocks, run->work, error));
    TRY(gauge_new(&land->measure, run->memory, job->problem->f, &land->root, run->result->baseline,
                  job->defect, job->guard, run->work, error));
    land->aim = (goal){&land->measure, run->result->baseline, job->gap,
                       job->first_of_ties && !(job->gap && mpq_sgn(job->gap))};
    land->unguided = job->unguided;
    land->root_gains = POOL_ARRAY(run->memory, int64_t, land->root.open_count);
    land->root_masses = POOL_ARRAY(run->memory, double, land->root.open_count);
    if (!land->root_gains || !land->root_masses)
        return OUT_OF_MEMORY(error);
    if (land->measure.whole || !land->blocks.thread_safe)
        run->threads = 1;
    if (job->proof) {
        const tick_scale *scale = &land->measure.scale;
        if (job->problem->f->denominator)
            mpz_set(job->proof->grid, job->problem->f->denominator);
        if (land->measure.priced)
            mpz_mul_2exp(job->proof->unit, scale->denominator,
                         (mp_bitcnt_t)(scale->shift > 0 ? scale->shift : 0));
    }
    return KSUB_OK;
}

ksub_status root_prepare(search_state *run, ksub_error *error) {
    TRY(set_out(run, error));
    TRY(record_new(&run->best, run->memory, &run->land.aim, error));
    record_set(&run->best, run->result->labels, run->result->value);
    TRY(worker_new(run->workers, run->memory, &run->land, error));
    TRY(wanderer_new(&run->walk, run->memory, &run->land, error));
    TRY(run_stage(run, bound_first, METER_UNLIMITED, error));
    return run->bounded ? KSUB_OK : meter_look(run->work, error);
}

static ksub_status fill_greedily(search_state *run, worker *self, ksub_error *error) {
    return wander_fill(&run->walk, self, error);
}

static ksub_status wander_first(search_state *run, worker *self, ksub_error *error) {
    for (int move = 0; move < FIRST_MOVES; move++)
        TRY(wander_on(&run->walk, self, 0, error));
    return KSUB_OK;
}

/* Gives the root prices to start from. */
static ksub_status open_market(search_state *run, worker *self, ksub_error *error) {
    terrain *land = &run->land;

    TRY(market_new(&land->offers, run->memory, &land->measure, &self->work, error));
    TRY(pricing_new(&self->book, run->memory, &land->offers, &self->state, error));
    land->priced = true;
    node *bare = frontier_pop(&run->waiting);
    bare->prices = NULL;
    bare->elements = land->offers.elements;
    node *root = node_copy(bare, 0);
    free(bare);
    if (!root)
        return OUT_OF_MEMORY(error);
    TRY(frontier_push(&run->waiting, root, error));
    int count = worker_best_pairs(self->pairs, self);
    return pricing_suggest(root->prices, self->book, self->pairs, count, error);
}

/* Where f levels off, gains that allow for rounding can never show that nothing more is gained. */
static ksub_status find_ceiling(search_state *run, worker *self, ksub_error *error) {
    mpq_ptr ceiling = pool_rationals(run->memory, 1);
    if (!ceiling)
        return OUT_OF_MEMORY(error);
    TRY(objective_ceiling(ceiling, run->land.measure.f, &self->work, error));
    if (run->known_bound)
        rational_keep_min(ceiling, run->known_bound);
    run->known_bound = ceiling;
    return KSUB_OK;
}

ksub_status root_improve(search_state *run, ksub_error *error) {
    if (objective_has_ceiling(run->land.measure.f) && !run->job->proof)
        TRY(run_stage(run, find_ceiling, METER_UNLIMITED, error));
    if (!standing_suffices(run) && !run->job->unguided)
        TRY(run_stage(run, fill_greedily, METER_UNLIMITED, error));
    if (standing_suffices(run) || !run->land.root.open_count)
        return KSUB_OK;
    if (!run->job->root_only && !run->job->unguided && !run->land.measure.whole)
        TRY(run_stage(run, wander_first, (run->work->budget - run->work->spent) / 16, error));
    if (run->land.measure.priced)
        TRY(run_stage(run, open_market, METER_UNLIMITED, error));
    return KSUB_OK;
}

/* A small tree is quicker than the anchors, so it gets a start on them. */
ksub_status root_anchor(search_state *run, ksub_error *error) {
    const gauge *measure = &run->land.measure;
    uint64_t spent = run->work->spent - run->began, left = run->work->budget - run->work->spent;
    bool due = run->job->root_only || run->job->unguided || spent >= HEAD_START || spent >= left / 8;
    if (!measure->anchored || run->anchored || !due || standing_suffices(run))
        return KSUB_OK;
    run->anchored = true;
    uint64_t budget = run->job->root_only ? left : left / 2, ample = ANCHOR_PASSES * measure->f->gains_cost;
    return run_stage(run, aside_bound, budget < ample ? budget : ample, error);
}

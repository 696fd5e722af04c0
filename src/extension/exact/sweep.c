#include "extension/exact/sweep.h"

#include "extension/exact/block.h"
#include <stdatomic.h>
#include <stdlib.h>

struct sweeper {
    tally totals;
    mp_limb_t *scratch;
    size_t scratch_limbs;
};

/* Every thread walks over all the blocks, and contracts those whose numbers it draws. */
typedef struct {
    block_job job;
    atomic_size_t *tickets; /* NULL if it is alone */
    size_t ticket, seen;
    mpz_srcptr weights[MOST_AXES]; /* of the labels that it stands at; NULL for a stray */
} walk;

static void release_sweeper(void *object) {
    sweeper *member = object;
    pool_release(&member->totals.memory);
    free(member->scratch);
}

sweeper *sweepers_new(pool *memory, int count) {
    sweeper *team = POOL_ARRAY(memory, sweeper, count);
    for (int i = 0; team && i < count; i++)
        if (!pool_adopt(memory, team + i, release_sweeper))
            return NULL;
    return team;
}

static ksub_status sweeper_prepare(sweeper *member, const contraction_plan *plan, ksub_error *error) {
    size_t limbs = block_scratch_limbs(plan);
    if (limbs > member->scratch_limbs) {
        limbs = (limbs / SCRATCH_ALIGNMENT + 1) * SCRATCH_ALIGNMENT;
        free(member->scratch);
        member->scratch = aligned_alloc(SCRATCH_ALIGNMENT, limbs * sizeof(mp_limb_t));
        member->scratch_limbs = member->scratch ? limbs : 0;
        if (!member->scratch)
            return OUT_OF_MEMORY(error);
    }
    return tally_start(&member->totals, plan, error);
}

static void visit_block(walk *state, size_t start, pins pinned, int order) {
    const contraction_plan *plan = state->job.plan;
    if (state->tickets && state->seen++ != state->ticket)
        return;
    mpz_ptr weight = state->job.totals->weight;
    mpz_set_ui(weight, 1);
    for (int position = plan->first_mixed; position < plan->block_start; position++)
        if (state->weights[position])
            mpz_mul(weight, weight, state->weights[position]);
    block_contract(&state->job, start, pinned, order);
    if (state->tickets)
        state->ticket = atomic_fetch_add(state->tickets, 1);
}

static void walk_from(walk *state, int position, size_t start, pins pinned, int order) {
    const contraction_plan *plan = state->job.plan;
    tally *totals = state->job.totals;
    if (position == plan->block_start) {
        visit_block(state, start, pinned, order);
        return;
    }
    const axis *item = plan->axes[position];
    bool passes = item->derived && item->held > 1;
    for (int place = 0; place < (order ? item->visited : item->held); place++) {
        int slot = item->first_slot + item->labels[place];
        size_t next = start + (size_t)item->labels[place] * item->stride;
        if (place >= item->held) {
            state->weights[position] = NULL;
            walk_from(state, position + 1, next, pins_with(pinned, slot), order - 1);
            continue;
        }
        state->weights[position] = item->weights + place;
        totals->passed[totals->passed_count] = slot;
        totals->passed_count += passes;
        walk_from(state, position + 1, next, pinned, order);
        totals->passed_count -= passes;
    }
}

static void sweeper_run(sweeper *member, const contraction_plan *plan, combine_lanes_fn lanes,
                        atomic_size_t *tickets) {
    walk state = {.job = {plan, lanes, &member->totals, member->scratch},
                  .tickets = tickets,
                  .ticket = tickets ? atomic_fetch_add(tickets, 1) : 0};
    walk_from(&state, 0, 0, (pins){0, 0}, plan->order);
}

ksub_status sweep(const tally **out, sweeper *team, int threads, const contraction_plan *plan,
                  combine_lanes_fn lanes, ksub_error *error) {
    for (int i = 0; i < threads; i++)
        TRY(sweeper_prepare(team + i, plan, error));
    if (threads == 1) {
        sweeper_run(team, plan, lanes, NULL);
    } else {
        atomic_size_t tickets = 0;
#pragma omp parallel for num_threads(threads)
        for (int i = 0; i < threads; i++)
            sweeper_run(team + i, plan, lanes, &tickets);
    }
    for (int i = 1; i < threads; i++)
        tally_merge(&team->totals, &team[i].totals);
    tally_finish(&team->totals, plan);
    *out = &team->totals;
    return KSUB_OK;
}

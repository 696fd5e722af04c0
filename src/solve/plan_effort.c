#include "solve/plan_effort.h"

#include "base/number.h"
#include "base/real.h"

/* Counted nanoseconds. Most seeded runs are skipped or short, so seeds get more. */
static const uint64_t work_without_seeds = 6000000000U, work_with_seeds = 20000000000U;
enum { SETUP_STEPS = 8 }; /* what starting and rounding a run costs */

bool plan_needs_pruning(const survey *facts) {
    return facts->matroids >= 2 && facts->knapsacks && !facts->monotone;
}

void plan_loss(mpq_ptr out, const plan *chosen, const survey *facts, mpq_srcptr radius) {
    mpq_set_ui(out, 0, 1);
    if (chosen->method == METHOD_EXHAUSTIVE || !mpq_sgn(facts->floor))
        return;      /* a floor of 0 means that no item gains anything */
    RATIONAL(reach); /* the most mass that a run can place */
    RATIONAL(term);
    mpq_set(reach, facts->mass);
    if (chosen->method == METHOD_CONTENTION)
        mpq_mul(reach, reach, chosen->horizon);
    mpq_mul(out, reach, reach);
    if (facts->proof.kind == ARGUMENT_MEASURED) {
        mpq_add(out, out, out);
        rational_add_long(out, out, 1);
        rational_set_fraction(term, facts->family->n, 1L << MEASURED_GRID_BITS);
    } else {
        mpq_mul(out, out, facts->largest_gain);
        mpq_div(out, out, facts->floor);
    }
    rational_scale(out, out, 1, chosen->steps);
    mpq_add(out, out, term);
    mpq_mul(term, reach, radius);
    mpq_div(term, term, facts->floor);
    mpq_add(out, out, term);
    mpq_add(out, out, term);
    mpq_mul(out, out, chosen->retention);
    if (plan_needs_pruning(facts))
        mpq_add(out, out, term);
}

static void forecast_loss(mpq_ptr out, const plan *draft, const survey *facts) {
    RATIONAL(radius);
    if (facts->sample_cost) {
        rational_set_fraction(radius, 1, draft->samples);
        real_sqrt(radius, radius, FROM_ABOVE);
        mpq_mul(radius, radius, facts->sample_radius);
    }
    plan_loss(out, draft, facts, radius);
}

static long at_least_one(long count) {
    return count < 1 ? 1 : count;
}

/* With sampling, steps and samples get half of epsilon each. One past a limit stands for any more. */
static void set_wanted(plan *draft, const survey *facts, const solve_settings *settings) {
    RATIONAL(epsilon);
    RATIONAL(count);
    mpq_div_2exp(epsilon, settings->epsilon, facts->sample_cost ? 1 : 0);
    mpq_mul(count, facts->mass, facts->mass);
    if (facts->proof.kind == ARGUMENT_MEASURED) {
        rational_add_long(count, count, 1);
        mpq_add(count, count, count);
    }
    mpq_div(count, count, epsilon);
    draft->steps = settings->steps ? settings->steps : at_least_one(rational_ceiling(count, LIMIT_STEPS + 1));
    draft->samples = facts->sample_cost ? at_least_one(settings->samples) : 0;
    if (!facts->sample_cost || settings->samples || !mpq_sgn(facts->floor))
        return;
    rational_scale(count, facts->mass, 3, 1);
    mpq_mul(count, count, facts->sample_radius);
    mpq_div(count, count, facts->floor);
    mpq_div(count, count, epsilon);
    mpq_mul(count, count, count);
    draft->samples = at_least_one(rational_ceiling(count, LIMIT_SAMPLES + 1));
}

static long smaller(long count, uint128 bound) {
    return (uint128)count <= bound ? count : at_least_one((long)bound);
}

static uint128 step_work(const plan *draft, const survey *facts) {
    return facts->step_cost + (uint128)facts->sample_cost * (uint128)draft->samples;
}

static void fit_samples(plan *draft, long wanted, uint64_t run_work, const survey *facts) {
    uint64_t step = run_work / (uint64_t)(draft->steps + SETUP_STEPS);
    draft->samples =
        smaller(wanted, step > facts->step_cost ? (step - facts->step_cost) / facts->sample_cost : 0);
}

/* Shares a run's work between steps and samples so as to lose least. */
static void balance(plan *draft, uint64_t run_work, const survey *facts) {
    RATIONAL(loss);
    RATIONAL(least);
    const plan wanted = *draft;
    plan trial = wanted;
    long most_steps = smaller(wanted.steps, run_work / (facts->step_cost + facts->sample_cost));
    for (trial.steps = 1; trial.steps <= most_steps; trial.steps += trial.steps / 8 + 1) {
        fit_samples(&trial, wanted.samples, run_work, facts);
        forecast_loss(loss, &trial, facts);
        if (trial.steps == 1 || mpq_cmp(loss, least) < 0) {
            mpq_set(least, loss);
            *draft = trial;
        }
    }
}

bool plan_set_effort(mpq_ptr ratio, plan *draft, const survey *facts, const solve_settings *settings) {
    uint64_t run_work = (draft->seeds > 1 ? work_with_seeds : work_without_seeds) / draft->runs;
    set_wanted(draft, facts, settings);
    const plan wanted = *draft;
    draft->steps = smaller(draft->steps, LIMIT_STEPS);
    draft->samples = smaller(draft->samples, LIMIT_SAMPLES);
    if ((uint128)(draft->steps + SETUP_STEPS) * step_work(draft, facts) > run_work) {
        bool samples_free = facts->sample_cost && !settings->samples;
        uint128 steps = run_work / step_work(draft, facts);
        if (samples_free && !settings->steps)
            balance(draft, run_work, facts);
        else if (samples_free)
            fit_samples(draft, draft->samples, run_work, facts);
        else if (!settings->steps)
            draft->steps =
                smaller(draft->steps, steps > (uint128)2 * SETUP_STEPS ? steps - SETUP_STEPS : steps / 2);
    }
    draft->cut = draft->steps < wanted.steps || draft->samples < wanted.samples;
    forecast_loss(ratio, draft, facts);
    rational_keep_min(ratio, draft->limit);
    mpq_sub(ratio, draft->limit, ratio);
    return (uint128)(draft->steps + SETUP_STEPS) * step_work(draft, facts) <= run_work;
}

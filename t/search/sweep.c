/* The search against enumeration, on small instances of every kind: to the end, to a gap, and stopped. */
#include "base/number.h"
#include "model/generate/generate.h"
#include "search/draw.h"
#include "search/optimum.h"
#include "support/searching.h"
#include "support/tap.h"

enum { TRIALS = 6 };

typedef struct {
    int faults, branched, stopped;
} totals;

static search_trial draw_trial(pool *memory, const instance *problem, mpq_srcptr optimum, rng *generator) {
    mpq_ptr gap = pool_rationals(memory, 2), known = gap + 1;
    rational_set_fraction(gap, rng_between(generator, 1, 30), 100);
    rational_add_long(known, optimum, rng_between(generator, 0, 1));
    search_trial trial = {.optimum = optimum, .budget = METER_UNLIMITED};
    trial.as_oracle = !rng_below(generator, 4);
    trial.proving = rng_below(generator, 2);
    trial.job.unguided = rng_below(generator, 3) != 0;
    trial.job.first_of_ties = rng_below(generator, 2);
    trial.job.root_only = !rng_below(generator, 12);
    trial.job.roomy_bytes = rng_below(generator, 3) ? 0 : 1000;
    trial.job.gap = rng_below(generator, 5) ? NULL : gap;
    trial.job.known_bound = rng_below(generator, 8) ? NULL : known;
    trial.job.start = rng_below(generator, 4) ? NULL : search_draw_solution(memory, problem, generator);
    if (!rng_below(generator, 3))
        trial.budget = rng_below(generator, (uint64_t)1 << rng_between(generator, 10, 19));
    return trial;
}

static void sweep_instance(totals *sum, const char *type, int round, rng *generator) {
    SCOPED_POOL(memory);
    RATIONAL(optimum);
    const instance *problem = search_draw(&memory, type, generator);
    int *first = POOL_ARRAY(&memory, int, problem->n);
    MUST(optimum_by_queries(first, optimum, problem, UINT64_MAX, UINT64_MAX, NULL, &tap_error));
    for (int at = 0; at < TRIALS; at++) {
        search_trial trial = draw_trial(&memory, problem, optimum, generator);
        search_outcome outcome = {0};
        trial.first_optimum = first;
        const char *fault = searching_fault(&outcome, problem, &trial);
        if (fault)
            tap_note("%s, round %d, trial %d: %s", type, round, at, fault);
        sum->faults += fault != NULL;
        sum->branched += outcome.nodes > 2;
        sum->stopped += !outcome.finished && outcome.nodes;
    }
}

int main(void) {
    rng generator = tap_rng();
    for (const char *const *type = generate_objective_types; *type; type++) {
        totals sum = {0};
        int rounds = tap_rounds(60);
        for (int round = 0; round < rounds; round++)
            sweep_instance(&sum, *type, round, &generator);
        tap_ok(!sum.faults && sum.branched > rounds / 10 && sum.stopped,
               "%s: %d searches agree with enumeration; %d branched, and %d were stopped on the way", *type,
               rounds * TRIALS, sum.branched, sum.stopped);
    }
    return tap_done();
}

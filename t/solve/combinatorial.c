/* Greedy, local improvement, the optimum and the upper bound, each against a plain computation. */
#include "base/number.h"
#include "method/improve.h"
#include "model/generate/generate.h"
#include "search/optimum.h"
#include "support/solving.h"
#include "support/tap.h"
#include <string.h>

enum { MOST_N = 7 };

typedef struct {
    const instance *problem;
    const table *values;
} subject_under_test;

/* If giving the item this label is feasible and beats `best`, raises `best` and returns true. */
static bool improves(mpq_ptr best, const subject_under_test *at, int *labels, int item, int label) {
    RATIONAL(value);
    int old = labels[item];
    labels[item] = label;
    table_value(value, at->values, table_index(at->values, labels));
    bool better = mpq_cmp(value, best) > 0 && solving_feasible(at->problem, labels);
    labels[item] = old;
    if (better)
        mpq_set(best, value);
    return better;
}

/* The best labelled item to add, if one beats `best`. */
static bool add_best(mpq_ptr best, const subject_under_test *at, int *labels) {
    int best_item = -1, best_label = 0;
    for (int item = 0; item < at->problem->n; item++) {
        for (int label = 1; !labels[item] && label <= at->problem->k; label++) {
            if (improves(best, at, labels, item, label)) {
                best_item = item;
                best_label = label;
            }
        }
    }
    if (best_item >= 0)
        labels[best_item] = best_label;
    return best_item >= 0;
}

static bool is_plain_greedy(const subject_under_test *at, const int *found) {
    RATIONAL(best);
    int labels[MOST_N] = {0};
    table_value(best, at->values, 0);
    while (add_best(best, at, labels))
        continue;
    return memcmp(labels, found, (size_t)at->problem->n * sizeof *found) == 0;
}

static bool is_local_optimum(const subject_under_test *at, const int *found) {
    RATIONAL(best);
    int labels[MOST_N];
    table_value(best, at->values, table_index(at->values, found));
    for (int leaving = 0; leaving < at->problem->n; leaving++) {
        memcpy(labels, found, (size_t)at->problem->n * sizeof *found);
        if (improves(best, at, labels, leaving, 0))
            return false;
        labels[leaving] = 0;
        if (add_best(best, at, labels))
            return false;
    }
    return true;
}

static bool optimum_agrees(const subject_under_test *at, mpq_srcptr optimum) {
    RATIONAL(from_table);
    RATIONAL(from_queries);
    int first[MOST_N] = {0}, second[MOST_N] = {0};
    scope family = scope_whole(at->problem);
    MUST(optimum_in_table(first, from_table, &family, at->values, NULL, &tap_error));
    MUST(optimum_by_queries(second, from_queries, at->problem, UINT64_MAX, UINT64_MAX, NULL, &tap_error));
    return mpq_equal(from_table, optimum) && mpq_equal(from_queries, optimum) &&
           memcmp(first, second, sizeof first) == 0 && solving_feasible(at->problem, first);
}

int main(void) {
    rng generator = tap_rng();
    int rounds = tap_rounds(400), greedy = 0, local = 0, optimal = 0, sound = 0, suboptimal = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        RATIONAL(optimum);
        RATIONAL(promised);
        int n = rng_between(&generator, 1, MOST_N), k = rng_between(&generator, 1, n > 5 ? 2 : 4);
        instance_shape shape = {n, k, round % 2, round % 3, round % 5 == 0, rng_between(&generator, 1, n)};
        instance problem = *solving_draw(&memory, shape, &generator);
        if (round % 4 == 1) {
            doc *limit;
            MUST(generate_constraint(&limit, &memory, round % 8 == 1 ? "label_size" : "label_knapsack", n, k,
                                     shape.size, &generator, &tap_error));
            MUST(constraint_read(&problem.constraints[problem.constraint_count++], &memory, limit, n, k,
                                 &tap_error));
        }
        subject_under_test at = {&problem, solving_table(&memory, &problem)};
        solving_plain_optimum(optimum, &problem);
        const solver *lazy = &solving_run(&memory, &problem, "algorithm greedy")->work;
        const solver *best = &solving_run(&memory, &problem, "steps 2 depth 0")->work;
        incumbent improved;
        MUST(incumbent_new(&improved, &memory, n, &tap_error));
        incumbent_keep(&improved, lazy->answer.best.labels, lazy->answer.best.value, "greedy");
        MUST(improve_locally(&improved, &lazy->given.family, lazy->first.gains, lazy->given.position, NULL,
                             &tap_error));
        table_value(promised, at.values, table_index(at.values, improved.labels));
        /* Under knapsacks the gain per cost competes, and on a rounded f a stale gain is only nearly a bound.
         */
        greedy +=
            shape.knapsacks || mpq_sgn(problem.f->radius) || is_plain_greedy(&at, lazy->answer.best.labels);
        local += is_local_optimum(&at, improved.labels) && mpq_equal(improved.value, promised) &&
                 mpq_cmp(improved.value, lazy->answer.best.value) >= 0;
        optimal += optimum_agrees(&at, optimum) && mpq_equal(best->answer.best.value, optimum);
        guarantee_value(promised, lazy->promise, optimum);
        sound += mpq_cmp(lazy->answer.bound, optimum) >= 0 && mpq_cmp(best->answer.bound, optimum) >= 0 &&
                 mpq_cmp(lazy->answer.best.value, promised) >= 0 &&
                 solving_feasible(&problem, lazy->answer.best.labels) &&
                 solving_feasible(&problem, best->answer.best.labels);
        suboptimal += mpq_cmp(lazy->answer.best.value, optimum) < 0;
    }
    tap_ok(greedy == rounds, "lazy greedy picks what plain greedy picks");
    tap_ok(local == rounds, "local improvement ends at a local optimum, never below greedy");
    tap_ok(optimal == rounds, "both ways to the optimum, and auto, agree with trying every assignment");
    tap_ok(sound == rounds, "greedy's guarantee and the upper bounds hold, per-label limits included");
    tap_ok(20 * suboptimal > rounds, "greedy missed the optimum on %d of %d", suboptimal, rounds);
    return tap_done();
}

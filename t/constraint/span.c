/* Linear matroids whose vectors lie in a subspace, so that exact elimination decides. */
#include "base/number.h"
#include "base/text.h"
#include "model/packing.h"
#include "search/search.h"
#include "support/constraints.h"
#include "support/solving.h"
#include "support/tap.h"

enum { MOST_RANK = 40, MOST_DIMENSION = 60 };
static const long prime = 2147483647;

typedef struct {
    int n, dimension, rank;
    int sparseness; /* one number in so many may be nonzero */
    int unlucky;    /* one vector in so many is 0 modulo the prime of the quick test; 0 for none */
} shape;

static int draw_number(shape wanted, rng *generator) {
    return rng_below(generator, (uint64_t)wanted.sparseness) ? 0 : rng_between(generator, -3, 3);
}

static const char *draw_matroid(pool *memory, shape wanted, rng *generator) {
    int basis[MOST_RANK][MOST_DIMENSION];
    for (int row = 0; row < wanted.rank; row++)
        for (int j = 0; j < wanted.dimension; j++)
            basis[row][j] = draw_number(wanted, generator);
    SCOPED_TEXT(json);
    text_printf(&json, "{'type':'linear','vectors':[");
    for (int item = 0; item < wanted.n; item++) {
        long vector[MOST_DIMENSION] = {0}, scale = wanted.unlucky && item % wanted.unlucky == 0 ? prime : 1;
        for (int row = 0; row < wanted.rank; row++)
            for (int j = 0, factor = draw_number(wanted, generator); j < wanted.dimension; j++)
                vector[j] += factor * basis[row][j];
        for (int j = 0; j < wanted.dimension; j++)
            text_printf(&json, "%s'%ld/%d'", j ? "," : item ? "],[" : "[", vector[j] * scale, 1 + j % 3);
    }
    text_printf(&json, "]]}");
    return pool_string(memory, text_string(&json));
}

static bool plainly_independent(const matrix *vectors, const int *labels) {
    SCOPED_POOL(memory);
    RATIONAL(factor);
    matrix *rows = matrix_clone(&memory, vectors);
    for (int item = 0; item < rows->rows; item++) {
        int pivot = 0;
        while (pivot < rows->columns && !mpq_sgn(matrix_at(rows, item, pivot)))
            pivot++;
        if (labels[item] && pivot == rows->columns)
            return false;
        for (int later = item + 1; labels[item] && later < rows->rows; later++) {
            mpq_div(factor, matrix_at(rows, later, pivot), matrix_at(rows, item, pivot));
            for (int j = 0; labels[later] && j < rows->columns; j++)
                rational_sub_product(matrix_at(rows, later, j), factor, matrix_at(rows, item, j));
        }
    }
    return true;
}

/* Now and then a test is first cut short, which must leave nothing behind. */
static void test_walks(shape wanted, const char *name, rng *generator) {
    int wrong = 0, refused = 0;
    for (int round = tap_rounds(10); round > 0; round--) {
        SCOPED_POOL(memory);
        constraint rule = constraint_written(&memory, draw_matroid(&memory, wanted, generator), wanted.n);
        int *labels = POOL_ARRAY(&memory, int, wanted.n);
        packing *set;
        MUST(packing_new(&set, &memory, &rule, 1, wanted.n, &tap_error));
        for (int move = 0; move < 120; move++) {
            int item = rng_between(generator, 0, wanted.n - 1);
            if (labels[item]) {
                packing_remove(set, item);
                labels[item] = 0;
                continue;
            }
            meter brief = meter_part(NULL, NULL, rng_below(generator, 30000));
            packing_attach(set, &brief);
            bool fits_briefly = move % 3 == 0 && packing_fits(set, item, 1);
            packing_attach(set, NULL);
            labels[item] = 1;
            labels[item] = plainly_independent(rule.vectors, labels);
            wrong += packing_fits(set, item, 1) != labels[item] || fits_briefly > labels[item];
            refused += !labels[item];
            if (labels[item])
                packing_add(set, item, 1);
        }
    }
    tap_ok(!wrong && refused > 100, "%s: %d wrong answers, with %d refusals", name, wrong, refused);
}

static void test_counted_work(rng *generator) {
    SCOPED_POOL(memory);
    shape wanted = {1000, MOST_DIMENSION, MOST_RANK, 1, 0};
    constraint rule = constraint_written(&memory, draw_matroid(&memory, wanted, generator), wanted.n);
    meter work = meter_part(NULL, NULL, METER_SECOND / 5);
    packing *set;
    MUST(packing_new(&set, &memory, &rule, 1, wanted.n, &tap_error));
    packing_attach(set, &work);
    for (int item = 0; item < wanted.n; item++)
        if (packing_fits(set, item, 1))
            packing_add(set, item, 1);
    tap_ok(packing_charge(set, 0, NULL) == KSUB_OK && packing_size(set) == MOST_RANK,
           "a basis of 1,000 vectors of rank %d is found in a fifth of a counted second", packing_size(set));
}

static int cancel_when_due(void *polls_left) {
    return --*(int *)polls_left < 0;
}

/* A stopped test says no, and here often wrongly. f is linear, so greedy is optimal. */
static void test_cancelled_search(rng *generator) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(members);
    shape wanted = {40, 36, 30, 1, 1};
    text_printf(&members, "'n':%d,'k':1,'constraints':[%s],'objective':{'type':'linear','weights':[",
                wanted.n, draw_matroid(&memory, wanted, generator));
    for (int item = 1; item <= wanted.n; item++)
        text_printf(&members, "[%d]%s", item, item < wanted.n ? "," : "]}");
    const instance *problem = solving_write(&memory, text_string(&members));
    mpq_srcptr optimum = solving_run(&memory, problem, "algorithm greedy")->work.answer.best.value;
    int wrong = 0, stopped = 0;
    for (int polls = 0; polls < 60; polls++) {
        SCOPED_POOL(scratch);
        int polls_left = polls;
        search_result found = {NULL};
        ksub_options *options = solving_options(&scratch, "seed 1");
        ksub_options_set_cancel(options, cancel_when_due, &polls_left);
        search_job job = {.problem = problem, .unguided = true};
        MUST(meter_open(&job.work, &scratch, options, &tap_error));
        MUST(search_run(&found, &scratch, &job, &tap_error));
        wrong += found.upper_bound && mpq_cmp(found.upper_bound, optimum) < 0;
        stopped += found.stopped == STOP_INTERRUPT;
    }
    tap_ok(!wrong && stopped > 10, "of %d cancelled searches %d have a bound below the optimum", stopped,
           wrong);
}

int main(void) {
    rng generator = tap_rng();
    test_walks((shape){30, 16, 9, 1, 0}, "dense", &generator);
    test_walks((shape){40, 24, 14, 5, 0}, "sparse", &generator);
    test_walks((shape){30, 16, 9, 1, 4}, "dense, with an unlucky prime", &generator);
    test_walks((shape){40, 24, 14, 5, 4}, "sparse, with an unlucky prime", &generator);
    test_counted_work(&generator);
    test_cancelled_search(&generator);
    return tap_done();
}

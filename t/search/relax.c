/* The bound on a linear function, against the best of all feasible solutions and the exact linear program. */
#include "bound/relax.h"
#include "base/number.h"
#include "search/draw.h"
#include "support/constraints.h"
#include "support/tap.h"

typedef struct {
    const scope *family;
    const matrix *weights;
    mpq_ptr best;
} scan;

static ksub_status keep_best(sweep *walk, const int *labels, int last, int size, ksub_error *error) {
    (void)last, (void)size, (void)error;
    const scan *all = walk->data;
    RATIONAL(total);
    for (int item = 0; item < all->family->n; item++)
        if (labels[item] && !scope_seed_label(all->family, item))
            mpq_add(total, total, matrix_at(all->weights, item, labels[item] - 1));
    rational_keep_max(all->best, total);
    return KSUB_OK;
}

static void solve_program(mpq_ptr out, pool *memory, const scope *family, const matrix *weights) {
    polytope *region;
    bool *fitting = POOL_ARRAY(memory, bool, family->n);
    mpq_ptr heaviest = pool_rationals(memory, family->n);
    MUST(scope_find_fitting(fitting, family, NULL, &tap_error));
    scope narrowed = *family;
    narrowed.allowed = fitting;
    for (int pair = 0; pair < family->n * family->k; pair++)
        rational_keep_max(heaviest + pair / family->k, weights->entries + pair);
    MUST(scope_polytope(&region, memory, &narrowed, &tap_error));
    MUST(scope_best_total(out, region, heaviest, family->n, &tap_error));
}

/* Whether the bound is above the program's value by at most `parts` in a million of the weights' size. */
static bool is_near(mpq_srcptr bound, mpq_srcptr program, const matrix *weights, long parts) {
    RATIONAL(allowed);
    RATIONAL(size);
    for (int pair = 0; pair < weights->rows * weights->columns; pair++) {
        mpq_abs(size, weights->entries + pair);
        rational_keep_max(allowed, size);
    }
    rational_scale(allowed, allowed, parts, 1000000);
    mpq_add(allowed, allowed, program);
    return mpq_cmp(bound, allowed) <= 0;
}

int main(void) {
    rng generator = tap_rng();
    int rounds = tap_rounds(600), valid = 0, alone = 0, alone_near = 0, several = 0, several_near = 0;
    int stopped = 0, valid_when_stopped = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        RATIONAL(best);
        RATIONAL(bound);
        RATIONAL(program);
        RATIONAL(hurried);
        const instance *problem = search_draw(&memory, "linear", &generator);
        scope family = scope_whole(problem);
        matrix *weights = matrix_new(&memory, family.n, family.k);
        weights_draw(weights->entries, family.n * family.k, &generator);
        sweep walk = {.visit = keep_best,
                      .data = &(scan){&family, weights, best},
                      .most_items = family.n,
                      .tries_left = UINT64_MAX};
        MUST(scope_sweep(&walk, &family, &tap_error));
        MUST(relax_bound(bound, weights, &family, NULL, &tap_error));
        valid += mpq_cmp(bound, best) >= 0;
        meter brief = meter_part(NULL, NULL, rng_below(&generator, 2000));
        MUST(relax_bound(hurried, weights, &family, &brief, &tap_error));
        valid_when_stopped += brief.stopped && mpq_cmp(hurried, best) >= 0;
        stopped += brief.stopped != STOP_NONE;
        if (instance_count_family(problem, CONSTRAINT_PER_LABEL))
            continue;
        solve_program(program, &memory, &family, weights);
        alone += family.count <= 1;
        alone_near += family.count <= 1 && is_near(bound, program, weights, 1);
        several += family.count > 1;
        several_near += family.count > 1 && is_near(bound, program, weights, 10000);
    }
    tap_ok(valid == rounds, "%d of %d bounds hold", valid, rounds);
    tap_ok(stopped > rounds / 4 && valid_when_stopped == stopped, "so do %d of %d that ran out of work",
           valid_when_stopped, stopped);
    tap_ok(alone && alone_near == alone, "under one constraint %d of %d equal the linear program", alone_near,
           alone);
    tap_ok(several_near > several * 3 / 4, "under several %d of %d are near it", several_near, several);
    return tap_done();
}

/* A direction is right if it lies in the polytope and none is better. */
#include "method/rule.h"
#include "polytope/scope.h"
#include "validate/judge/hearing.h"

/* Some give an item that never fits the fraction that does, and some delete it. The second is the lower bar.
 */
ksub_status judge_find_direction(matrix *out, mpq_ptr product, const trial *ready, ksub_error *error) {
    SCOPED_POOL(scratch);
    const matrix *gradient = ready->input;
    int n = gradient->rows;
    mpq_ptr weights = pool_rationals(&scratch, n), masses = pool_rationals(&scratch, n);
    int *best = POOL_ARRAY(&scratch, int, n);
    bool *fits = POOL_ARRAY(&scratch, bool, n);
    if (!weights || !masses || !best || !fits)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < n; item++) {
        best[item] = rule_best_column(gradient, item, -1);
        mpq_set(weights + item, matrix_at(gradient, item, best[item]));
    }
    scope family = scope_whole(ready->problem);
    polytope *region;
    TRY(scope_find_fitting(fits, &family, NULL, error));
    family.allowed = fits;
    TRY(scope_polytope(&region, &scratch, &family, error));
    TRY(polytope_maximize(masses, region, weights, error));
    matrix_clear(out);
    for (int item = 0; item < n; item++)
        mpq_set(matrix_at(out, item, best[item]), masses + item);
    matrix_dot(product, out, gradient);
    return KSUB_OK;
}

ksub_status judge_direction(hearing *now, ksub_error *error) {
    const matrix *gradient = now->ready->input;
    RATIONAL(give);
    RATIONAL(best);
    RATIONAL(reached);
    RATIONAL(slack);
    RATIONAL(size);
    if (!now->bench->offer->exact)
        mpq_set(give, now->bench->offer->tolerance);
    TRY(hearing_ask(now, 0, error));
    matrix *inside = matrix_new(now->memory, now->n, now->k);
    if (!inside)
        return OUT_OF_MEMORY(error);
    TRY(hearing_check_point(inside, now, "the direction", error));
    matrix_dot(reached, now->answer.matrix, gradient);
    TRY(judge_find_direction(now->answer.matrix, best, now->ready, error));
    for (int at = 0; at < now->n * now->k; at++) {
        mpq_abs(size, gradient->entries + at);
        rational_add_product(slack, size, give);
    }
    if (mpq_cmp(reached, best) >= 0 || !differs(reached, best, slack))
        return KSUB_OK;
    verdict_compare(now->found, best, reached);
    return CONCLUDE(now->found, FAULT_NOT_OPTIMAL,
                    "the best direction has a product of %s with the gradient, but this one has %s",
                    figure_plain(best).text, figure_beside(reached, best).text);
}

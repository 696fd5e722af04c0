/* A harness for your own code: fuzz/campaign fuzz/example/harness.c,fuzz/example/mine.c */
#include "../kit/model.h"
#include "mine.h"
#include "support/literal.h"
#include <math.h>

const char harness_name[] = "own-harness";

static double *as_doubles(fuzz_case *input, mpq_srcptr numbers, int count) {
    double *rounded = CASE_ARRAY(input, double, count);
    for (int at = 0; at < count; at++)
        rounded[at] = mpq_get_d(numbers + at);
    return rounded;
}

static void judge_gradient(const model *m, const double *f, double tolerance) {
    int pairs = m->n * m->k;
    const matrix *x = model_point(m);
    matrix *exact = case_matrix(m->input, m->n, m->k);
    double *mine = CASE_ARRAY(m->input, double, pairs);
    case_command("eval", x, "");
    literal_gradient(exact, m->values, x);
    my_gradient(mine, f, as_doubles(m->input, x->entries, pairs), m->n, m->k);
    for (int pair = 0; pair < pairs; pair++)
        EXPECT(fabs(mine[pair] - mpq_get_d(exact->entries + pair)) <= tolerance,
               "gradient[%d][%d] is %g, not %Qd", pair / m->k, pair % m->k, mine[pair],
               exact->entries + pair);
}

static bool fits(const int *labels, const void *m) {
    return model_allows(m, labels);
}

static void judge_solver(const model *m, const double *f, double tolerance) {
    int labels[MODEL_ITEMS];
    case_command("opt", NULL, "");
    my_solve(labels, f, m->n, m->k, fits, m);
    EXPECT(model_allows(m, labels), "the solution is infeasible");
    if (m->knapsacks || m->matroids > 1 || !literal_monotone(m->values))
        return;
    double gain = f[model_index(m, labels)] - f[0], best = f[model_optimum(m)] - f[0];
    EXPECT(gain >= best / 2 - tolerance, "the solution gains %g, and the optimum %g", gain, best);
}

void harness_run(fuzz_case *input) {
    model *m = model_new(input, 27); /* n and k with at most 27 assignments */
    model_constrain(m, false);
    model_valid_function(m);
    model_build(m);
    const double *f = as_doubles(input, m->f, m->size);
    double largest = 0;
    for (int index = 0; index < m->size; index++)
        largest = fmax(largest, fabs(f[index]));
    (case_one_in(input, 2) ? judge_gradient : judge_solver)(m, f, 1e-9 * largest);
    input->reached = true;
}

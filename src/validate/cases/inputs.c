/* Points and gradients. */
#include "base/number.h"
#include "polytope/scope.h"
#include "validate/cases/sketch.h"

/* A floating-point sampler gets only rows that it can add up exactly, and a rounding only finite decimals. */
static int draw_denominator(const sketch *plan) {
    static const int choices[] = {2, 4, 8, 16, 10, 5, 3, 9, 7, 100};
    const maker *cases = plan->cases;
    int last = cases->offer->exact ? 8 : cases->op == OP_ESTIMATE ? 3 : cases->op == OP_ROUND ? 5 : 9;
    return choices[sketch_draw(plan, cases->stage == STAGE_STATISTICS ? 1 : 0, last)];
}

static void add_share(matrix *x, int item, int label, mpq_srcptr share) {
    if (label)
        mpq_add(matrix_at(x, item, label - 1), matrix_at(x, item, label - 1), share);
}

typedef enum { ROW_EMPTY, ROW_VERTEX, ROW_FULL, ROW_FAINT, ROW_INSIDE } row_style;

static void draw_row(matrix *x, const sketch *plan, int item, row_style style, int denominator) {
    RATIONAL(share);
    rational_set_fraction(share, 1, style == ROW_VERTEX ? 1 : style == ROW_FAINT ? 4096 : denominator);
    int shares = style == ROW_EMPTY ? 0 : style == ROW_VERTEX || style == ROW_FAINT ? 1 : denominator;
    int favourite = sketch_draw(plan, style != ROW_INSIDE, plan->k);
    for (int i = 0; i < shares; i++)
        add_share(x, item,
                  sketch_one_in(plan, 3) ? favourite : sketch_draw(plan, style != ROW_INSIDE, plan->k),
                  share);
}

static void draw_point(matrix *x, const sketch *plan) {
    int denominator = draw_denominator(plan),
        last = plan->cases->stage == STAGE_EDGE ? ROW_INSIDE + 1 : 3 * ROW_INSIDE;
    int shared = sketch_one_in(plan, 3) ? sketch_draw(plan, 0, last) : -1;
    if (plan->cases->stage >= STAGE_LARGE)
        shared = -1;
    for (int item = 0; item < plan->n; item++) {
        int style = shared >= 0 ? shared : sketch_draw(plan, 0, last);
        draw_row(x, plan, item, style < ROW_INSIDE ? (row_style)style : ROW_INSIDE, denominator);
    }
}

/* A mean of vertices of the polytope, as Frank-Wolfe leaves it. */
static ksub_status draw_point_within(matrix *x, const sketch *plan, const doc *description,
                                     ksub_error *error) {
    SCOPED_POOL(scratch);
    instance *problem;
    polytope *region;
    mpq_ptr weights = pool_rationals(&scratch, plan->n), masses = pool_rationals(&scratch, plan->n);
    bool *fits = POOL_ARRAY(&scratch, bool, plan->n);
    TRY(instance_from_doc(&problem, description, true, error));
    if (!instance_adopt(&scratch, problem) || !weights || !masses || !fits)
        return OUT_OF_MEMORY(error);
    scope family = scope_whole(problem);
    TRY(scope_find_fitting(fits, &family, NULL, error));
    family.allowed = fits;
    TRY(scope_polytope(&region, &scratch, &family, error));
    int steps = draw_denominator(plan),
        lowest = sketch_one_in(plan, 2) || plan->cases->offer->mixture == MIXTURE_BASES ? 1 : -6;
    for (int step = 0; step < steps; step++) {
        for (int item = 0; item < plan->n; item++)
            mpq_set_si(weights + item, sketch_draw(plan, lowest, 9), 1);
        TRY(polytope_maximize(masses, region, weights, error));
        for (int item = 0; item < plan->n; item++) {
            rational_round_down(masses + item, masses + item, 20);
            rational_scale(masses + item, masses + item, 1, steps);
            add_share(x, item, sketch_draw(plan, 1, plan->k), masses + item);
        }
    }
    return KSUB_OK;
}

static void draw_gradient(matrix *gradient, const sketch *plan) {
    int most = plan->cases->stage == STAGE_EDGE || sketch_one_in(plan, 3) ? 2
               : sketch_one_in(plan, 2)                                   ? 20
                                                                          : 1000;
    int least = plan->cases->offer->monotone_only || sketch_one_in(plan, 2) ? 0 : -most;
    int base = most > 20 && sketch_one_in(plan, 2) ? 100000 : 0; /* near ties */
    long denominator = (const long[]){1, 1, 10, 3}[sketch_draw(plan, 0, 3)];
    for (int pair = 0; pair < plan->n * plan->k; pair++)
        rational_set_fraction(gradient->entries + pair, base + sketch_draw(plan, least, most), denominator);
}

ksub_status draw_input(doc *source, const sketch *plan, ksub_error *error) {
    operation op = plan->cases->op;
    TRY(doc_status(source, error));
    if (!operation_input(op))
        return KSUB_OK;
    matrix *input = matrix_new(plan->memory, plan->n, plan->k);
    if (!input)
        return OUT_OF_MEMORY(error);
    if (op == OP_DIRECTION)
        draw_gradient(input, plan);
    else if (op == OP_ROUND)
        TRY(draw_point_within(input, plan, doc_member(source, "instance"), error));
    else
        draw_point(input, plan);
    doc_put(source, operation_input(op), build_matrix(plan->memory, input));
    return doc_status(source, error);
}

#include "validate/cases/maker.h"

enum { OWN_CASES = 3, OWN_SAMPLES = 200, MUTATION_TRIES = 20 };

const char KIND_NONE[] = "unconstrained", KIND_MIXED[] = "mixed";

/* `whole` cases among all the kinds, but no fewer than `least` for each. */
static int share(const maker *cases, int whole, int least) {
    return whole / cases->kinds > least ? whole / cases->kinds : least;
}

int maker_count(const maker *cases) {
    bool costly = cases->op == OP_HESSIAN || cases->op == OP_ESTIMATE;
    switch (cases->stage) {
    case STAGE_EDGE:
        return share(cases, costly ? 90 : 135, 45);
    case STAGE_TRAPS:
        return trap_count();
    case STAGE_RANDOM:
        return share(cases, costly ? 60 : 200, 40);
    case STAGE_SCALES:
        return share(cases, costly ? 16 : 40, 16);
    case STAGE_LARGE:
        return share(cases, 12, 6);
    case STAGE_STATISTICS:
        return statistical_count(cases);
    case STAGE_SEARCH:
        if (cases->op != OP_SOLVE || !mpq_sgn(cases->offer->ratio))
            return 0;
        return cases->offer->randomized == CLAIM_YES ? share(cases, 300, 60) : share(cases, 1000, 150);
    default:
        return cases->op == OP_SOLVE || cases->op == OP_HESSIAN || cases->op == OP_ESTIMATE ? 1 : OWN_CASES;
    }
}

ksub_status sketch_read_size(sketch *plan, const doc *description, ksub_error *error) {
    TRY(doc_read_int(&plan->n, doc_member(description, "n"), 1, LIMIT_ITEMS, error));
    return doc_read_int(&plan->k, doc_member(description, "k"), 1, LIMIT_LABELS, error);
}

static ksub_status make_own(const doc **out, pool *memory, maker *cases, int index, ksub_error *error) {
    (void)index;
    sketch plan = {.cases = cases, .memory = memory};
    const doc *constraints = doc_member(cases->own, "constraints");
    TRY(sketch_read_size(&plan, cases->own, error));
    doc *source =
        build_case(memory, cases->op, plan.n, plan.k, doc_clone(memory, doc_member(cases->own, "objective")),
                   constraints && operation_is_constrained(cases->op) ? doc_clone(memory, constraints)
                                                                      : doc_array(memory));
    TRY(draw_input(source, &plan, error));
    case_set_draws(source, memory, cases->op, &cases->generator, cases->op == OP_ROUND ? 16 : 2, OWN_SAMPLES);
    *out = source;
    return KSUB_OK;
}

static ksub_status make_once(trial *out, pool *memory, maker *cases, int index, ksub_error *error) {
    static ksub_status (*const makers[STAGE_COUNT])(const doc **, pool *, maker *, int, ksub_error *) = {
        make_random, make_trap,        make_random,      make_scaled,
        make_random, make_statistical, make_search_step, make_own};
    const doc *source = NULL;
    *out = (trial){.obstacle = "no case is within the claims"};
    TRY(makers[cases->stage](&source, memory, cases, index, error));
    if (!source)
        return KSUB_OK;
    TRY(case_fit(&source, memory, cases->offer, error));
    TRY(trial_new(out, memory, source, cases->offer, error));
    if (!out->obstacle && cases->stage != STAGE_INSTANCE && !trial_is_regular(out))
        out->obstacle = "no case is within the claims";
    return KSUB_OK;
}

ksub_status maker_make(trial *out, pool *memory, maker *cases, int index, ksub_error *error) {
    int tries = cases->stage == STAGE_SEARCH ? MUTATION_TRIES : 1;
    do
        TRY(make_once(out, memory, cases, index, error));
    while (out->obstacle && --tries);
    return KSUB_OK;
}

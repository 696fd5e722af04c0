#include "base/number.h"
#include "model/generate/generate.h"
#include "validate/cases/maker.h"
#include <string.h>

enum { MOST_MIXED = 3 };

/* Items that are free or never fit, and budgets of 0 or that a set meets exactly, whole or in decimals. */
static doc *draw_tight_knapsack(const sketch *plan) {
    long unit = (const long[]){1, 10, 10, 100}[sketch_draw(plan, 0, 3)], budget = 0;
    int left_out = sketch_draw(plan, 1, 4);
    doc *description = build_json(plan->memory, "{'type':'knapsack'}");
    doc *costs = doc_put(description, "costs", doc_array(plan->memory));
    RATIONAL(amount);
    for (int item = 0; item < plan->n; item++) {
        int cost = sketch_draw(plan, 0, 7);
        budget += sketch_one_in(plan, left_out) ? 0 : cost;
        rational_set_fraction(amount, cost, unit);
        doc_push_number(costs, amount);
    }
    rational_set_fraction(amount, budget - (budget && sketch_one_in(plan, 5)), unit);
    doc_put(description, "budget", doc_number(plan->memory, amount));
    return description;
}

static ksub_status draw_constraint(doc **out, const sketch *plan, const char *type, ksub_error *error) {
    bool edge = plan->cases->stage == STAGE_EDGE;
    if (sketch_one_in(plan, edge ? 2 : 4)) {
        const doc *plain = strstr(type, "knapsack") ? draw_tight_knapsack(plan)
                                                    : build_json(plan->memory, "{'type':'uniform','rank':%d}",
                                                                 sketch_draw(plan, !edge, plan->n + 1));
        *out = constraint_restate(plan->memory, plain, plan->n, plan->k, type);
        TRY(doc_status(*out, error));
        if (strcmp(description_type(*out), type) == 0)
            return KSUB_OK;
    }
    int size = sketch_draw(plan, !edge, edge || plan->n == 1 ? plan->n : plan->n - 1);
    return generate_constraint(out, plan->memory, type, plan->n, plan->k, size, &plan->cases->generator,
                               error);
}

static const char *draw_type(const sketch *plan) {
    const char *chosen = generate_constraint_types[0];
    int seen = 0;
    for (const char *const *type = generate_constraint_types; *type; type++)
        if (claims_take_constraint_type(plan->cases->offer, plan->cases->op, *type) &&
            sketch_one_in(plan, ++seen))
            chosen = *type;
    return chosen;
}

ksub_status draw_constraints(doc **out, const sketch *plan, ksub_error *error) {
    const maker *cases = plan->cases;
    int most = cases->offer->max_constraints < MOST_MIXED ? cases->offer->max_constraints : MOST_MIXED;
    int count = cases->kind == KIND_NONE ? 0 : cases->kind == KIND_MIXED ? sketch_draw(plan, 2, most) : 1;
    *out = doc_array(plan->memory);
    for (int i = 0; i < count; i++) {
        doc *description;
        TRY(draw_constraint(&description, plan, cases->kind == KIND_MIXED ? draw_type(plan) : cases->kind,
                            error));
        doc_push(*out, description);
    }
    return doc_status(*out, error);
}

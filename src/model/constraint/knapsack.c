/* Budgets: one for the whole set, or one for each label. */
#include "model/constraint/kind.h"

typedef struct {
    mpq_ptr costs, budgets;
    int columns; /* of costs: 1, or k where they depend on the label */
    int count;   /* of budgets: 1, or k */
} prices;

typedef struct {
    prices list;
    mpq_ptr left;
} purse;

static void *start(pool *memory, const constraint *rule) {
    const prices *list = rule->data;
    purse *state = POOL_ARRAY(memory, purse, 1);
    mpq_ptr left = pool_rationals(memory, list->count);
    if (!state || !left)
        return NULL;
    for (int i = 0; i < list->count; i++)
        mpq_set(left + i, list->budgets + i);
    *state = (purse){*list, left};
    return state;
}

static mpq_srcptr cost_of(const purse *state, int item, int label) {
    return state->list.costs + item * state->list.columns + (state->list.columns > 1 ? label - 1 : 0);
}

static mpq_ptr left_for(const purse *state, int label) {
    return state->left + (state->list.count > 1 ? label - 1 : 0);
}

static bool fits(void *state, int item, int label) {
    return mpq_cmp(cost_of(state, item, label), left_for(state, label)) <= 0;
}

static void add(void *state, int item, int label) {
    mpq_sub(left_for(state, label), left_for(state, label), cost_of(state, item, label));
}

static void remove_item(void *state, int item, int label) {
    mpq_add(left_for(state, label), left_for(state, label), cost_of(state, item, label));
}

/* Gives the constraint room for its costs and budgets; NULL when memory runs out. */
static prices *prices_new(constraint *out, pool *memory, int columns) {
    int count = out->family == CONSTRAINT_PER_LABEL ? out->k : 1;
    prices *list = out->data = POOL_ARRAY(memory, prices, 1);
    mpq_ptr numbers = pool_rationals(memory, count + out->n * columns);
    if (!list || !numbers)
        return NULL;
    *list = (prices){numbers + count, numbers, columns, count};
    if (out->family == CONSTRAINT_KNAPSACK) {
        out->costs = list->costs;
        out->budget = list->budgets;
    }
    return list;
}

static ksub_status read_costs(constraint *out, pool *memory, const doc *description, ksub_error *error) {
    const doc *array, *row;
    TRY(field_array(&array, description, "costs", (size_t)out->n, error));
    bool in_rows = out->family == CONSTRAINT_PER_LABEL && out->n && doc_type_at(array, 0) == DOC_ARRAY;
    const prices *list = prices_new(out, memory, in_rows ? out->k : 1);
    if (!list)
        return OUT_OF_MEMORY(error);
    if (!in_rows)
        return field_amounts(list->costs, array, out->n, "cost", error);
    for (int item = 0; item < out->n; item++) {
        TRY(doc_child(&row, array, (size_t)item, error));
        TRY(field_amounts(list->costs + item * out->k, row, out->k, "cost", error));
    }
    return KSUB_OK;
}

static ksub_status read_knapsack(constraint *out, pool *memory, const doc *description, ksub_error *error) {
    const doc *budget;
    TRY(read_costs(out, memory, description, error));
    TRY(doc_require(&budget, description, "budget", error));
    TRY(doc_read_number(out->budget, budget, error));
    if (mpq_sgn(out->budget) < 0)
        return DOC_FAIL(error, KSUB_BAD_INPUT, budget, "a budget must not be negative");
    return KSUB_OK;
}

static ksub_status read_per_label(constraint *out, pool *memory, const doc *description, ksub_error *error) {
    const doc *budgets;
    TRY(read_costs(out, memory, description, error));
    TRY(doc_require(&budgets, description, "budgets", error));
    return field_amounts(((prices *)out->data)->budgets, budgets, out->k, "budget", error);
}

static const tracker tracking = {start, fits, add, remove_item, false};
const constraint_kind knapsack_kind = {"knapsack", CONSTRAINT_KNAPSACK,
                                       (const char *const[]){"type", "costs", "budget", NULL}, read_knapsack,
                                       &tracking};
const constraint_kind label_knapsack_kind = {"label_knapsack", CONSTRAINT_PER_LABEL,
                                             (const char *const[]){"type", "costs", "budgets", NULL},
                                             read_per_label, &tracking};

ksub_status constraint_knapsack(constraint *out, pool *memory, int n, int k, mpq_srcptr costs,
                                mpq_srcptr budget, ksub_error *error) {
    *out = (constraint){
        .kind = &knapsack_kind, .type = knapsack_kind.type, .family = CONSTRAINT_KNAPSACK, .n = n, .k = k};
    if (!prices_new(out, memory, 1))
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < n; item++)
        mpq_set(out->costs + item, costs + item);
    mpq_set(out->budget, budget);
    return KSUB_OK;
}

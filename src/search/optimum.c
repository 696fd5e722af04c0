#include "search/optimum.h"

#include "base/number.h"
#include "model/cursor.h"
#include "search/census.h"
#include <string.h>

enum { CALLBACK_TEST_COST = 10000 }; /* a user's test of independence may be slow */

typedef struct {
    const table *values;
    size_t index[SWEEP_MOST_ITEMS + 1], best_index;
    mpz_ptr numerator, best;
} table_search;

static ksub_status visit_entry(sweep *walk, const int *labels, int item, int size, ksub_error *error) {
    (void)error;
    table_search *search = walk->data;
    search->index[size] =
        size ? search->index[size - 1] + (size_t)labels[item] * table_stride(search->values, item)
             : table_index(search->values, labels);
    table_numerator(search->numerator, search->values, search->index[size]);
    if (size == 0 || mpz_cmp(search->numerator, search->best) > 0) {
        mpz_swap(search->best, search->numerator);
        search->best_index = search->index[size];
    }
    return KSUB_OK;
}

ksub_status optimum_in_table(int *labels, mpq_ptr value, const scope *family, const table *values,
                             meter *work, ksub_error *error) {
    INTEGER(numerator);
    INTEGER(best);
    table_search search = {.values = values, .numerator = numerator, .best = best};
    sweep walk = {.visit = visit_entry,
                  .data = &search,
                  .most_items = family->n,
                  .tries_left = UINT64_MAX,
                  .work = work};
    TRY(scope_sweep(&walk, family, error));
    table_labels(labels, values, search.best_index);
    table_value(value, values, search.best_index);
    return KSUB_OK;
}

typedef struct {
    int n;
    cursor *position;
    int *best_labels;
    mpq_ptr value, best;
} query_search;

static ksub_status visit_solution(sweep *walk, const int *labels, int item, int size, ksub_error *error) {
    (void)item;
    query_search *search = walk->data;
    TRY(cursor_move_to(search->position, labels, error));
    TRY(cursor_value(search->value, search->position, error));
    if (size == 0 || mpq_cmp(search->value, search->best) > 0) {
        mpq_swap(search->best, search->value);
        memcpy(search->best_labels, labels, (size_t)search->n * sizeof *labels);
    }
    return KSUB_OK;
}

ksub_status optimum_by_queries(int *labels, mpq_ptr value, const instance *problem, uint64_t most_work,
                               uint64_t most_queries, meter *work, ksub_error *error) {
    scope family = scope_whole(problem);
    uint64_t cost =
        problem->f->value_cost + (instance_has_callback_matroid(problem) ? CALLBACK_TEST_COST : 0);
    uint64_t solutions;
    TRY(census_count(&solutions, problem, cost, most_work, work, error));
    if (!solutions || solutions > most_queries)
        return FAIL(error, KSUB_PAST_LIMIT, "the optimum is past the limit of enumeration");
    SCOPED_POOL(memory);
    RATIONAL(current);
    query_search search = {.n = problem->n, .best_labels = labels, .value = current, .best = value};
    TRY(cursor_new(&search.position, &memory, problem->f, error));
    cursor_attach(search.position, work, NULL);
    sweep walk = {.visit = visit_solution,
                  .data = &search,
                  .most_items = problem->n,
                  .tries_left = UINT64_MAX,
                  .work = work};
    return scope_sweep(&walk, &family, error);
}

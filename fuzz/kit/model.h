/* An instance decoded from a case, both as the library reads it and as plain lists to judge the library by.
 * Make one with model_new, give it one function and any constraints, and finish with model_build. */
#ifndef KSUB_FUZZ_MODEL_H
#define KSUB_FUZZ_MODEL_H

#include "case.h"
#include "model/instance.h"

enum { MODEL_ITEMS = 8, MODEL_RULES = 3 };

typedef struct {
    constraint_family family;
    bool allows[1 << MODEL_ITEMS]; /* each set of items, as a mask */
    mpq_ptr costs, budgets;        /* a knapsack has n and 1; a per-label constraint n * k and k */
} plain_rule;

typedef struct {
    fuzz_case *input;
    int n, k, size;
    mpq_ptr f;         /* all `size` values, in table order */
    mpq_ptr tolerance; /* by how much f may miss its local inequalities */
    plain_rule rules[MODEL_RULES];
    int rule_count, matroids, knapsacks, per_label;
    doc *objective, *constraints, *description;
    instance *problem;
    const table *values;
} model;

/* Picks n and k, so that (k+1)^n is at most `most_entries`, which is at least 4. */
model *model_new(fuzz_case *input, int most_entries);
model *model_of_shape(fuzz_case *input, int n, int k);

/* A k-submodular table: sums of the usual kinds, bent into functions that are no such sums, with ties, zero
 * gains, losses, any f(0), and values that end at a border between representations. */
void model_valid_table(model *m);
/* That, or an objective of a built-in kind. */
void model_valid_function(model *m);
/* Any values at all, with numerators below 2^bits; the second picks the bits. */
void model_table_of_bits(model *m, int bits);
void model_any_table(model *m);
/* Moves a few values of a table by their last digit, and sets the tolerance that covers it. */
void model_blemish(model *m);

/* Up to MODEL_RULES constraints. */
void model_constrain(model *m, bool with_per_label);

/* Has the library read and tabulate the instance, and compares the table with f. */
void model_build(model *m);

void model_labels(int *out, const model *m, int index);
int model_index(const model *m, const int *labels);
mpq_srcptr model_value(const model *m, const int *labels);
bool model_allows(const model *m, const int *labels);
/* The index of the first best feasible solution. */
int model_optimum(const model *m);
/* The largest gain of a single item, or 0; with `fitting`, of those that are feasible alone. */
void model_largest_gain(mpq_ptr out, const model *m, bool fitting);

/* Any point: rows that are empty, vertices, full or partial, over short or long denominators. */
matrix *model_point(const model *m);
/* A feasible solution. */
void model_solution(int *out, const model *m);
/* NULL, for all items, or n flags. */
bool *model_some_items(const model *m);

/* f(s) + f(t) >= f(meet) + f(join), as indices. Monotonicity has meet = join = s. */
typedef struct {
    int s, t, meet, join;
} local_inequality;

typedef struct {
    int count, submodular; /* the first `submodular` are of k-submodularity, and the rest of monotonicity */
    local_inequality *all;
} inequality_list;

inequality_list model_inequalities(const model *m);

#endif

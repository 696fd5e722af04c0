/* One constraint, behind one interface; src/model/constraint/ has one file a kind. */
#ifndef KSUB_MODEL_CONSTRAINT_H
#define KSUB_MODEL_CONSTRAINT_H

#include "base/doc.h"
#include <ksub/instance.h>

typedef enum {
    CONSTRAINT_MATROID,
    CONSTRAINT_KNAPSACK,
    CONSTRAINT_PER_LABEL /* label_size and label_knapsack: the only ones that look at labels */
} constraint_family;

/* Sets of items, each with a capacity, of which any two are disjoint or nested. */
typedef struct {
    int count;
    int *capacity;  /* of each set */
    int *parent;    /* of each set: the next one around it, or -1 */
    int *innermost; /* of each item: the first set around it, or -1 */
} nesting;

typedef struct {
    const struct constraint_kind *kind; /* see model/constraint/kind.h */
    const char *type;                   /* as in an instance file, or "callback" */
    constraint_family family;
    int n, k;
    mpq_ptr costs, budget; /* of a knapsack: n numbers and one, none negative */
    const nesting *sets;   /* of a uniform, partition or laminar matroid, in the file's order; else NULL */
    void *data;
} constraint;

/* Reads one element of an instance's "constraints". */
ksub_status constraint_read(constraint *out, pool *memory, const doc *description, int n, int k,
                            ksub_error *error);
ksub_status constraint_from_callback(constraint *out, pool *memory, int n, int k, ksub_matroid_fn independent,
                                     void *data, ksub_error *error);
/* Copies the n costs and the budget, none of which is negative. */
ksub_status constraint_knapsack(constraint *out, pool *memory, int n, int k, mpq_srcptr costs,
                                mpq_srcptr budget, ksub_error *error);

#endif

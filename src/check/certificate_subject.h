/* An instance as a certificate sees it: every value of f, and every feasible set of items. */
#ifndef KSUB_CHECK_CERTIFICATE_SUBJECT_H
#define KSUB_CHECK_CERTIFICATE_SUBJECT_H

#include "model/instance.h"

/* A bit for each item. Item 0 has the highest, so counting up visits sets in table order. */
typedef uint32_t item_set;

static inline item_set item_set_of(int n, int item) {
    return (item_set)1 << (n - 1 - item);
}

static inline int item_set_size(item_set set) {
    return __builtin_popcount(set);
}

typedef struct {
    const instance *problem;
    const table *values;
    item_set set_count;                /* 2^n */
    bool *feasible;                    /* of each set, under all constraints */
    uint8_t *ranks[LIMIT_CONSTRAINTS]; /* of each set, for a matroid; NULL for a knapsack */
    mpq_ptr largest_gain;              /* M, over the items that are feasible alone; at least 0 */
    uint64_t fingerprint;
} subject;

/* Quick. KSUB_BAD_INPUT for per-label constraints, and KSUB_PAST_LIMIT for too many items or values. */
ksub_status subject_check_reach(const instance *problem, ksub_error *error);

/* `values` is the table of the instance's f. Both must outlive the subject. */
ksub_status subject_new(subject **out, pool *memory, const instance *problem, const table *values,
                        ksub_error *error);

/* The error term M r^2 / N of a run of N steps, each of mass at most r. */
void subject_error_term(mpq_ptr out, const subject *about, mpq_srcptr mass, int steps);

#endif

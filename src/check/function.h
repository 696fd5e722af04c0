/* Deciding the properties of f from its table. k-submodularity is decided through its local form: gains
 * never grow as another item is assigned, and two labels' gains never sum below 0 (Ward and Zivny). */
#ifndef KSUB_CHECK_FUNCTION_H
#define KSUB_CHECK_FUNCTION_H

#include "model/table.h"

/* The worst breach of one property. */
typedef struct {
    mpq_ptr amount; /* 0 if there is none, and then the assignments mean nothing */
    /* k-submodularity: f(s) + f(t) + amount = f(meet) + f(join).
     * Monotonicity: t extends s by one item, and f(t) + amount = f(s). Non-negativity: f(s) = -amount. */
    int *s, *t, *meet, *join;
} breach;

typedef struct {
    breach k_submodular, monotone, nonnegative;
} function_breaches;

/* Of equally large breaches it gives the one at the first index, whatever the thread count. */
ksub_status function_find_breaches(function_breaches *out, pool *memory, const table *values, int threads,
                                   ksub_error *error);

#endif

/* What is known of f in a solve, and how it is known. A premise is true, false, or taken on trust. */
#ifndef KSUB_CHECK_GROUNDS_H
#define KSUB_CHECK_GROUNDS_H

#include "check/function.h"
#include "model/premises.h"
#include "solve/settings.h"

enum { CHEAP_QUERIES = 1 << 16 };

typedef struct {
    premises known;
    mpq_ptr defect; /* known.defect */
    bool wants_table;
    const table *values; /* NULL until it is made */
    bool checked;        /* `found` and `verdict` are set */
    function_breaches found;
    function_verdict verdict;
    bool assumes_k_submodular, assumes_monotone, assumes_nonnegative;
    bool saw_negative; /* after f >= 0 had been assumed */
} grounds;

/* Before f is asked anything. Without `needs_table`, one is wanted only where it is cheap. */
ksub_status grounds_assume(grounds *out, pool *memory, const objective *f, const solve_settings *settings,
                           bool needs_table, ksub_error *error);

/* Tabulates f, and decides on the table what its construction leaves open. If that fails or is stopped, the
 * grounds are as they were. */
ksub_status grounds_check(grounds *basis, pool *memory, const objective *f, const solve_settings *settings,
                          meter *work, ksub_error *error);

/* Withdraws f >= 0 if the watch, which may be NULL, has seen otherwise. */
void grounds_heed(grounds *basis, const watch *guard);

/* How many more times a user's f may be asked for something that the user did not ask for. */
uint64_t grounds_cheap_queries(const solve_settings *settings);

static inline bool grounds_refuted(const grounds *basis) {
    return basis->checked && !basis->verdict.k_submodular;
}

#endif

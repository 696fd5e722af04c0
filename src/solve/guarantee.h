/* What a solve has proved:  value - baseline >= ratio * (optimum - baseline) - error. */
#ifndef KSUB_SOLVE_GUARANTEE_H
#define KSUB_SOLVE_GUARANTEE_H

#include "solve/plan.h"

typedef struct {
    const char *by;      /* the argument, in a word or two */
    mpq_ptr limit, loss; /* ratio is limit - loss, rounded down, or 0 */
    mpq_ptr ratio;
    mpq_ptr error;       /* 0 unless f is rounded or a tolerance was taken */
    mpq_ptr baseline;    /* f(0), or 0 for measured continuous greedy */
    bool in_expectation; /* over the rounding */
    mpq_ptr probability; /* over the samples */
} guarantee;

/* A guarantee of ratio 0 that holds surely. */
ksub_status guarantee_new(guarantee *out, pool *memory, mpq_srcptr empty_value, ksub_error *error);

/* Of a finished plan, whose gradients were within `radius` but for the chance `failure` (NULL for none). */
void guarantee_of_plan(guarantee *out, const plan *done, const survey *facts, const premises *known,
                       mpq_srcptr radius, mpq_srcptr failure, bool deterministic);

/* Of the better of greedy by gain and, under knapsacks, greedy by gain per share of the budgets. */
void guarantee_of_greedy(guarantee *out, const instance *problem, const premises *known);

/* Of the best single item, when no feasible set has more than `mass` items. */
void guarantee_of_single_item(guarantee *out, int n, mpq_srcptr mass, const premises *known);

/* The value promised for this optimum. */
void guarantee_value(mpq_ptr out, const guarantee *promise, mpq_srcptr optimum);

#endif

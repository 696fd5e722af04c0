/* A set of pairs with f and its gains there, in ticks and rounded up. What it charges depends only on the
 * calls since scout_restart, so that it is the same whichever thread's scout is used. */
#ifndef KSUB_BOUND_SCOUT_H
#define KSUB_BOUND_SCOUT_H

#include "bound/blocks.h"
#include "bound/gauge.h"

typedef struct scout scout;

/* Starts empty. Its sets must be feasible, unless `blocks` is NULL. */
ksub_status scout_new(scout **out, pool *memory, const gauge *measure, const block_list *blocks, meter *work,
                      ksub_error *error);
void scout_restart(scout *at);

const int *scout_labels(const scout *at);
/* Valid until the scout changes. */
const int *scout_pairs(const scout *at, int *count);

ksub_status scout_move(scout *at, const int *pairs, int count, ksub_error *error);
ksub_status scout_add(scout *at, int pair, ksub_error *error);
/* Charges nothing: see the blocks' fit_cost. A stop can make it say no, so confirm before relying on that. */
bool scout_fits(scout *at, int pair);
ksub_status scout_confirm_misfits(scout *at, ksub_error *error);

typedef enum { ALL_TERMS, UNPRICED_TERMS } term_choice;

ksub_status scout_value(int64_t *out, scout *at, term_choice terms, ksub_error *error);
ksub_status scout_exact_value(mpq_ptr out, scout *at, ksub_error *error);
/* The pairs' items are not in the set. */
ksub_status scout_gains(int64_t *out, scout *at, const int *pairs, int count, term_choice terms,
                        ksub_error *error);

/* Counted nanoseconds of a usual gain here. */
uint64_t scout_gain_cost(scout *at);

/* The pair gains `rise` more here than on the first `age` of the set's pairs. Shows that to the watch, if
 * there is one and the rise is more than the defect explains. */
ksub_status scout_watch_rise(scout *at, int age, int pair, int64_t rise, ksub_error *error);

#endif

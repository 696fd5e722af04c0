/* An implementation in doubles, written apart from the library's, into which one fault at a time is planted.
 */
#ifndef KSUB_T_PLANTED_H
#define KSUB_T_PLANTED_H

#include "base/random.h"
#include "model/instance.h"
#include <ksub/validate.h>

typedef enum {
    SOUND,
    /* value, gradient, hessian */
    LABELS_INDEPENDENT,
    UNASSIGNED_AS_PRODUCT,
    ROW_NOT_CLEARED,
    EMPTY_IS_ZERO,
    FIXED_K,
    WRONG_AT_FOUR_LABELS,
    WRONG_ON_FULL_ROWS,
    WRONG_PAST_NINE_ITEMS,
    TINY_IS_ZERO,
    OVERFLOWS,
    OFF_BY_A_MILLIONTH,
    EVERY_HUNDREDTH_CALL,
    HESSIAN_OWN_BLOCK,
    /* estimate */
    SAMPLE_REUSED,
    SAMPLES_CAPPED,
    INTERVAL_TOO_WIDE,
    INNER_BIAS,
    DIVIDES_BY_ONE_MORE,
    SEED_IGNORED,
    /* direction */
    TAKES_NEGATIVE,
    TIED_LABELS_BOTH,
    WHOLE_ITEMS_ONLY,
    /* round */
    DROPS_LAST,
    TAKES_LAST,
    BEST_LABEL,
    COST_IN_EXPECTATION,
    ONE_DRAW_FOR_ALL,
    SLIGHTLY_UNFAIR,
    /* solve */
    NO_BEST_SINGLE,
    FLOAT_BUDGET,
    SPLIT_BUDGET,
    FIRST_PICK_UNCHECKED,
    REPORTS_LAST_CANDIDATE,
    REPORTS_STALE,
    REPORTS_DENSITY,
    STEPS_IN_FLOAT,
    CHOSEN_TWICE,
    STALE_BOUND,
    IDLE_ITEM_DIVIDES,
    GRAPHIC_PAIRS_ONLY
} planted_fault;

/* Right ways of doing the same thing. */
typedef enum {
    PLAIN,     /* coupled estimator, lowest on ties, random pipage, greedy with the best single item */
    OTHER,     /* the paper's estimator, highest on ties, pipage to the better end, exhaustive search */
    RANDOMIZED /* the exact gradient; drawn labels, then the better end; the optimum half of the time, else
                  nothing */
} planted_style;

typedef struct {
    planted_fault fault;
    planted_style style;
    long calls;
} planted;

/* A ksub_answer_fn whose data is a `planted`. */
ksub_status planted_answer(const ksub_answer *out, const ksub_request *request, void *data);

/* Validates any callback with the claims, which are written without braces and in single quotes, from the
 * seed in KSUB_SEED and with one more option. The limit on time is lifted, so that a busy machine changes
 * nothing. */
ksub_status validate_with(ksub_report **out, const char *claims, ksub_answer_fn answer, void *data,
                          const char *option, const char *value);

/* The rest is shared by its files. */

enum { MOST_N = 14, MOST_K = 16 };

typedef double point[MOST_N][MOST_K + 1]; /* by item and label; column 0 is not used */

typedef struct {
    planted_fault fault;
    planted_style style;
    const instance *problem;
    int n, k;
    point x;
    rng generator;
} job;

double job_f(const job *task, const int *labels);
double job_extension(const job *task, point x);
/* Uniform on [0, 1). */
double job_uniform(job *task);
/* The first constraint's costs and budget in doubles; false if it is no knapsack. */
bool job_knapsack(double *costs, double *budget, const job *task);
/* Knapsacks are added up in doubles, with a tolerance. */
bool job_feasible(const job *task, const int *labels);

void planted_direction(point out, const job *task);
void planted_round(int *labels, job *task);
/* Returns the value that it reports, which may be NaN. */
double planted_solve(int *labels, job *task);

#endif

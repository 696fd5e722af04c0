/* The function f, behind one interface; src/model/objective/ has one file a kind. */
#ifndef KSUB_MODEL_OBJECTIVE_H
#define KSUB_MODEL_OBJECTIVE_H

#include "base/doc.h"
#include "base/meter.h"
#include "model/table.h"
#include <ksub/instance.h>

typedef struct objective objective;

struct objective {
    const struct objective_kind *kind; /* see model/objective/kind.h */
    const char *type;                  /* as in an instance file, or "callback" */
    int n, k;
    /* What holds by construction, of the function before any rounding. False means "not known". */
    bool k_submodular, monotone, nonnegative;
    bool submodular_on_pairs; /* the restriction of a monotone submodular function of (item, label) pairs */
    /* Every value is within this of that function: 0 unless irrational values are rounded to a grid. */
    mpq_ptr radius;
    /* Every value is an integer over `denominator`, at most `bound` in absolute value. NULL for callbacks. */
    mpz_ptr denominator, bound;
    /* Non-NULL if every value is an integer over this denominator, below 2^60 in absolute value. Such an
     * objective offers the word functions of model/cursor.h. */
    mpz_ptr word_denominator;
    /* Roughly the nanoseconds that one value, and one cursor_gains call, take. Counted from the sizes and
     * never timed, so that plans made from them are the same on every machine. */
    uint64_t value_cost, gains_cost;
    /* Not 0 if a value grows dear with the set, past any estimate. This much of value_cost, and n times as
     * much of gains_cost, is then only a forecast for plans: a cursor charges the true work in its place. */
    uint64_t forecast;
    bool thread_safe; /* false for callbacks */
    void *data;
};

/* What is charged for each gain beside that true work. */
static inline uint64_t objective_flat_gain_cost(const objective *f) {
    return (f->gains_cost - f->forecast * (uint64_t)f->n) / ((uint64_t)f->n * (uint64_t)f->k);
}

/* Reads the "objective" of an instance. `options` is only for progress and threads, and may be NULL. */
ksub_status objective_read(objective **out, pool *memory, const doc *description, int n, int k,
                           const ksub_options *options, ksub_error *error);

/* `values` must outlive the objective. */
ksub_status objective_from_table(objective **out, pool *memory, const table *values, ksub_error *error);

/* The table of a table objective, or NULL. */
const table *objective_as_table(const objective *f);

/* Like ksub_objective_fn, with a message of its own. */
typedef ksub_status (*objective_value_fn)(mpq_ptr value, const int *labels, void *data, ksub_error *error);
ksub_status objective_from_callback(objective **out, pool *memory, int n, int k, objective_value_fn value,
                                    void *data, ksub_error *error);

bool objective_is_callback(const objective *f);

/* For a callback, one that counts each call on the meter, stops with it, and shows each value to the watch,
 * which may be NULL. Any other f is returned as it is. NULL when memory runs out. */
struct watch;
const objective *objective_metered(pool *memory, const objective *f, meter *work, struct watch *guard);

/* Whether, by construction and before any rounding, no gain rises as other items are assigned. */
bool objective_gains_fall(const objective *f);

ksub_status objective_value(mpq_ptr out, const objective *f, const int *labels, ksub_error *error);

/* Whether f has an entropy or features in it, which level off far below the sum of their gains; and for such
 * an f a number that no value passes. */
bool objective_has_ceiling(const objective *f);
ksub_status objective_ceiling(mpq_ptr out, const objective *f, meter *work, ksub_error *error);

/* The same function, with its costs counted for this assignment or any of `size` items, whichever is dearer.
 * `f` must outlive it. NULL when memory runs out. */
const objective *objective_costed_near(pool *memory, const objective *f, const int *labels, int size);

/* Every value. A table objective lends its own; otherwise the table belongs to `memory`. Past the limits,
 * or where it would take many minutes, KSUB_PAST_LIMIT comes at once and names the sampled engine. A callback
 * that has no meter yet counts its calls on `work`. */
ksub_status objective_tabulate(const table **out, pool *memory, const objective *f, int threads, meter *work,
                               ksub_error *error);

/* Roughly the nanoseconds that objective_tabulate takes; UINT64_MAX where it refuses. */
uint64_t objective_tabulate_cost(const objective *f);

#endif

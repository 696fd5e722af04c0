/* What a kind of objective provides. Every kind but the callback works in numerators over f->denominator. */
#ifndef KSUB_MODEL_OBJECTIVE_KIND_H
#define KSUB_MODEL_OBJECTIVE_KIND_H

#include "model/objective.h"
#include "model/objective/tally.h"

/* An assignment with whatever its kind keeps up about it. */
typedef struct {
    const objective *f;
    int *labels;
    tally total; /* the value, unless the kind has a `value` function */
    void *state;
    meter *work; /* may be NULL; a kind with a forecast charges it what each value truly takes */
} tracker;

/* Fills the blocks of a table; a block is all the entries whose first `depth` labels are `prefix`. */
typedef struct {
    const void *plan;
    void *(*worker_new)(pool *memory, const void *plan); /* one a thread; NULL when memory runs out */
    ksub_status (*fill)(table *out, void *worker, const int *prefix, int depth, size_t block,
                        ksub_error *error);
} block_filler;

typedef ksub_status (*objective_reader)(objective **out, pool *memory, const doc *description, int n, int k,
                                        const ksub_options *options, ksub_error *error);

typedef struct objective_kind {
    const char *type;
    const char *const *keys; /* all that its description may have */
    /* Sets the data, the flags, the costs, the denominator, the bound and, if it is not 0, the radius. */
    ksub_status (*read)(objective *f, pool *memory, const doc *description, const ksub_options *options,
                        ksub_error *error);
    /* In its place, for a kind whose parts are objectives. */
    ksub_status (*read_compound)(objective *f, pool *memory, const doc *description,
                                 objective_reader read_part, const ksub_options *options, ksub_error *error);
    /* Optional. The state with every item unassigned; NULL when memory runs out. */
    void *(*start)(pool *memory, const objective *f);
    /* Gives an item this label (sign 1) or takes it away (-1). Meanwhile labels[item] is 0. */
    void (*change)(tracker *at, int item, int label, int sign);
    /* Both add to `out`. `value` is optional; `gain` is asked only of an unassigned item. */
    ksub_status (*value)(tally *out, tracker *at, ksub_error *error);
    ksub_status (*gain)(tally *out, tracker *at, int item, int label, ksub_error *error);
    bool stacked; /* taking a label away undoes the work for all the labels given since */
    /* Optional. A faster way to a table, which may leave *out alone; and the nanoseconds that a table of
     * `size` entries takes, or 0 for the usual estimate. */
    ksub_status (*filler)(block_filler *out, pool *memory, const objective *f, ksub_error *error);
    uint64_t (*table_cost)(const objective *f, size_t size);
    /* Optional. What objective_costed_near adds to the cost of a value, and of each item's gains. */
    int64_t (*surcharge)(const objective *f, const int *labels, int size);
    /* Optional; see objective_ceiling. */
    ksub_status (*ceiling)(mpq_ptr out, const objective *f, meter *work, ksub_error *error);
} objective_kind;

extern const objective_kind table_kind, linear_kind, coverage_kind, cut_kind, facility_kind, influence_kind,
    entropy_kind, features_kind, sum_kind, callback_kind;

/* With no flags set and a radius of 0; NULL when memory runs out. */
objective *objective_new(pool *memory, const objective_kind *kind, int n, int k);
/* Offers the word functions if the bound allows them. */
void objective_finish(objective *f);
/* Sets every flag: f is the restriction of a monotone submodular function of pairs, with f(0) = 0. */
void objective_mark_monotone(objective *f);

/* The nanoseconds that visiting `size` entries with a tracker takes, or UINT64_MAX. */
uint64_t objective_walk_cost(const objective *f, size_t size);

ksub_status callback_value(mpq_ptr out, const objective *f, const int *labels, ksub_error *error);

/* NULL when memory runs out. */
tracker *tracker_new(pool *memory, const objective *f);
void tracker_set(tracker *at, int item, int label);
/* Both replace `out`. */
ksub_status tracker_value(tally *out, tracker *at, ksub_error *error);
static inline ksub_status tracker_gain(tally *out, tracker *at, int item, int label, ksub_error *error) {
    tally_clear(out);
    return at->f->kind->gain(out, at, item, label, error);
}

/* A numerator as a value of f. */
void objective_unscale(mpq_ptr out, const objective *f, const tally *numerator);

/* For reading: the member `key`, which must be n arrays of k arrays, as a list of those n * k arrays. With
 * `length` they must be equally long. They hold at most LIMIT_LIST_ENTRIES elements in all. */
ksub_status read_pair_arrays(const doc ***out, int *length, pool *memory, const objective *f,
                             const doc *description, const char *key, ksub_error *error);
/* The member `key`, which must be an array of `count` elements, or of at most LIMIT_LIST_ENTRIES if that is
 * DOC_ANY_COUNT. */
ksub_status read_array(const doc **out, const doc *description, const char *key, size_t count,
                       ksub_error *error);
/* The same for an element of an array. */
ksub_status read_array_at(const doc **out, const doc *array, size_t index, size_t count, ksub_error *error);
/* A whole number of at least 1; KSUB_PAST_LIMIT above `limit`. */
ksub_status read_count(int *out, const doc *node, int limit, ksub_error *error);
/* Puts the place before the message of a failure, and returns the status. */
ksub_status locate_failure(ksub_status status, const doc *place, ksub_error *error);

#endif

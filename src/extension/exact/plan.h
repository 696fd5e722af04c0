/* How to contract the table at one point.
 *
 * Each item is an axis, with integer weights over its own denominator, the scale. A derivative of order d is
 * a difference of values of F with d items pinned to labels, so it reads only the entries with at most d
 * strays: labels that have no mass. An axis that holds one label is fixed, the others are mixed. The last
 * mixed axes form a block that fits the cache; block.h contracts it, and sweep.h walks over the axes before
 * it. */
#ifndef KSUB_EXTENSION_PLAN_H
#define KSUB_EXTENSION_PLAN_H

#include "base/matrix.h"
#include "base/vector.h"
#include "model/table.h"

enum { MOST_ORDER = 2, MOST_AXES = 32 };

/* Up to two items pinned to labels, by their slots. 0 is none, and `second` is used only after `first`. */
typedef struct {
    int first, second;
} pins;

static inline pins pins_with(pins some, int slot) {
    return some.first ? (pins){some.first, slot} : (pins){slot, 0};
}

/* One axis, or neighbours whose products of weights fit a word and that are contracted in one go. */
typedef struct {
    const uint64_t *weights;
    uint64_t scale; /* their sum, if bits <= WORD_WEIGHT_BITS */
    size_t terms, bits;
    int end;   /* the position after its last axis */
    int start; /* only in a group's last axis: the position of its first */
} axis_group;

typedef struct {
    size_t stride;
    int first_slot;         /* label l of this item has the slot first_slot + l */
    bool derived;           /* derivatives by this item are wanted */
    int held;               /* labels with mass, counting 0 */
    int visited;            /* these and the strays that must be read */
    int *labels;            /* those with mass first, in rising order */
    mpz_ptr weights, scale; /* of a mixed axis, in the order of `labels`; they sum to the scale */
    size_t bits;            /* of the scale */
    uint64_t *words;        /* the weights again, as `combine` takes them */
    axis_group group;       /* from here to the end of this axis's group; only in the block */
} axis;

static inline uint32_t axis_offset(const axis *item, int place) {
    return (uint32_t)(item->stride * (size_t)item->labels[place]);
}

/* The assignments of the fixed axes with some number of strays: their uint32_t indices and their strays'
 * pins. */
typedef struct {
    size_t count;
    vector starts, pinned;
} fixed_assignments;

typedef struct {
    const table *values;
    int order;
    axis *items;
    /* By position: the fixed axes, then from `first_mixed` the mixed ones in the table's order. */
    axis *axes[MOST_AXES];
    int first_mixed, block_start;
    /* entries[p][c]: how many assignments of the axes from position p on have exactly c strays. They are laid
     * out by the label at p: entries[p+1][c] for each held one, then entries[p+1][c-1] for each stray. */
    size_t entries[MOST_AXES + 1][MOST_ORDER + 1];
    /* Unless the block lies in the table as it is: the uint32_t offsets of those entries from its start. */
    bool in_place;
    vector offsets[MOST_ORDER + 1];
    fixed_assignments fixed[MOST_ORDER + 1];
    size_t capacity; /* the entries that are contracted at a time: one block, or a batch of small ones */
    vector words;    /* holds the words of the block's axes and groups */
    size_t weight_limbs, result_limbs; /* room for any one scale, and for a sum of four results */
} contraction_plan;

ksub_status plan_init(contraction_plan *plan, pool *memory, const table *values, ksub_error *error);

/* KSUB_PAST_LIMIT if the point's denominators are too long for a table of this size. */
ksub_status plan_set_point(contraction_plan *plan, const matrix *x, int order, const bool *wanted,
                           size_t block_bytes, ksub_error *error);

/* The assignments of the axes from this position on with at most `order` strays. */
static inline size_t plan_entries(const contraction_plan *plan, int position, int order) {
    const size_t *entries = plan->entries[position];
    return entries[0] + (order > 0 ? entries[1] : 0) + (order > 1 ? entries[2] : 0);
}

/* The words that an entry of the table takes once it is gathered. */
static inline size_t plan_value_limbs(const contraction_plan *plan) {
    return plan->values->wide ? (size_t)plan->values->limbs : 1;
}

/* Roughly the products of two words that one pass over the entries takes. */
uint64_t plan_work(const contraction_plan *plan);

#endif

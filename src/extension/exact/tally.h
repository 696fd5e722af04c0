/* The values of F with no, one and two items pinned to labels, as integers: each is multiplied by the table's
 * denominator and by the scales of the items that are not pinned. */
#ifndef KSUB_EXTENSION_TALLY_H
#define KSUB_EXTENSION_TALLY_H

#include "extension/exact/combine.h"
#include "extension/exact/plan.h"

/* Slots as in plan.h; 0 for none, and `second` is used only after `first`. */
typedef struct {
    int first, second;
} pins;

static inline pins pins_with(pins some, int slot) {
    return some.first ? (pins){some.first, slot} : (pins){slot, 0};
}

typedef struct {
    pool memory;
    int order, slots, room;
    mpz_ptr sums, share, weight;
    /* The mixed axes before the block in hand: the held labels that they stand at, and whether there are any
     * such axes at all. `weight` is the product of the labels' weights. */
    int passed[MOST_AXES], passed_count;
    bool weighted;
} tally;

/* A zeroed tally is ready for this, which makes all its sums 0. */
ksub_status tally_start(tally *totals, const contraction_plan *plan, ksub_error *error);

/* Adds a block's value under these pins, to their sum and to those that also pin passed labels. */
void tally_add(tally *totals, pins pinned, packed number);
void tally_merge(tally *totals, const tally *other);
/* Takes each passed label's own weight out of the sums that pin it. */
void tally_finish(tally *totals, const contraction_plan *plan);

static inline mpz_ptr tally_at(const tally *totals, int slot, int other) {
    int low = slot < other ? slot : other, high = slot + other - low;
    return totals->sums + (low ? totals->slots + (high - 1) * (high - 2) / 2 + low : high);
}

/* Where to find the value with this label pinned. Pinning an item to the only label it holds changes nothing.
 */
static inline int tally_slot(const axis *item, int label) {
    return item->held == 1 && item->labels[0] == label ? 0 : item->first_slot + label;
}

#endif

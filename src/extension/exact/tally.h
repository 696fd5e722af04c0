/* The values of F with no, one and two items pinned to labels, as integers: each is multiplied by the table's
 * denominator and by the scales of the items that are not pinned. */
#ifndef KSUB_EXTENSION_TALLY_H
#define KSUB_EXTENSION_TALLY_H

#include "extension/exact/combine.h"
#include "extension/exact/plan.h"

typedef struct {
    int order, slots;
    size_t limbs; /* of a sum, in two's complement */
    vector sums;
    /* Whether there are mixed axes before the block. If so: the held labels that the walk stands at, where
     * their derivatives are wanted, and the product of the weights of all held labels that it stands at. */
    bool weighted;
    int passed[MOST_AXES], passed_count;
    mpz_t weight, share;
} tally;

void tally_init(tally *totals);
void tally_clear(tally *totals);
/* `shared` says that other tallies take some of the blocks. */
ksub_status tally_start(tally *totals, const contraction_plan *plan, bool shared, ksub_error *error);

/* Adds the values of `count` blocks, each under `pinned` and pins of its own. */
void tally_add(tally *totals, pins pinned, const pins *own, packed numbers, size_t count);
/* Only between tallies that were started with `shared`. */
void tally_merge(tally *totals, const tally *other);
/* Takes each passed label's own weight out of the sums that pin it. */
void tally_finish(tally *totals, const contraction_plan *plan);

/* Where to find the value with this label pinned. Pinning an item to the only label it holds changes nothing.
 */
static inline int tally_slot(const axis *item, int label) {
    return item->held == 1 && item->labels[0] == label ? 0 : item->first_slot + label;
}

/* The value, and its differences as one item or two move from one slot to another. */
typedef struct {
    int from, to;
} slot_move;

void tally_value(mpz_ptr out, const tally *totals);
void tally_first_difference(mpz_ptr out, const tally *totals, slot_move move);
void tally_second_difference(mpz_ptr out, const tally *totals, slot_move move, slot_move other);

#endif

/* A feasible labelled set under some constraints, changed one item at a time. Once it is made nothing here
 * can fail, and for the counting kinds each call takes constant time. */
#ifndef KSUB_MODEL_PACKING_H
#define KSUB_MODEL_PACKING_H

#include "base/meter.h"
#include "model/constraint.h"

typedef struct packing packing;

/* Starts empty, which is always feasible. `count` may be 0. */
ksub_status packing_new(packing **out, pool *memory, const constraint *constraints, int count, int n,
                        ksub_error *error);

/* Later calls count against this meter, which may be NULL. Once it has stopped, packing_fits may say no to an
 * item that fits, so call packing_charge before relying on a no. */
void packing_attach(packing *set, meter *work);
/* The same, but the calls are not counted, and stop only with the meter's whole operation. */
void packing_watch(packing *set, const meter *work);
meter *packing_meter(const packing *set);
/* Charges the calls since the last charge, and `nanoseconds` of the caller's own. */
ksub_status packing_charge(packing *set, uint64_t nanoseconds, ksub_error *error);

/* False for an item that is already in. Only per-label constraints look at the label. */
bool packing_fits(packing *set, int item, int label);
/* The item must fit. */
void packing_add(packing *set, int item, int label);
/* The item must be in. */
void packing_remove(packing *set, int item);
void packing_clear(packing *set);

/* Replaces the contents by these n labels and returns true if they are feasible; else leaves some of them. */
bool packing_load(packing *set, const int *labels);

const int *packing_labels(const packing *set);
int packing_size(const packing *set);
/* The packing_size items that are in: in the order of adding, but a removal moves the last into the gap. */
const int *packing_items(const packing *set);

#endif

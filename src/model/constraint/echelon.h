/* Exact tests of whether one rational vector lies in the span of some others. */
#ifndef KSUB_MODEL_CONSTRAINT_ECHELON_H
#define KSUB_MODEL_CONSTRAINT_ECHELON_H

#include "base/matrix.h"
#include "base/meter.h"

typedef struct echelon echelon;

/* For lists of at most `most` rows of `vectors`; NULL when memory runs out. */
echelon *echelon_new(pool *memory, const matrix *vectors, int most);

/* Whether the item's vector lies in the span of those listed, which are independent. Earlier work is kept
 * while their span holds the last one's. True once the meter has stopped. */
bool echelon_spans(echelon *state, const int *items, int count, int item, meter *work);

#endif

/* Many short lists of numbers in one array: list i is entries[starts[i]] to entries[starts[i + 1] - 1]. */
#ifndef KSUB_MODEL_OBJECTIVE_LISTS_H
#define KSUB_MODEL_OBJECTIVE_LISTS_H

#include "base/error.h"
#include "base/pool.h"

typedef struct {
    int count;
    int *starts; /* count + 1 */
    int *entries;
} index_lists;

/* List j of the result holds, in increasing order, each i whose list holds j. Entries are below `count`. */
ksub_status lists_transpose(index_lists *out, pool *memory, const index_lists *lists, int count,
                            ksub_error *error);

/* Groups the positions 0..length-1 by their keys, which are below `count`; each list is increasing. */
ksub_status lists_group(index_lists *out, pool *memory, const int *keys, int length, int count,
                        ksub_error *error);

#endif

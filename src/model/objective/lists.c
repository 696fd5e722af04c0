#include "model/objective/lists.h"

/* Makes room for as many entries in each list as its number occurs among the keys. List j is then filled at
 * starts[j + 1], which moves on from the start of list j to that of the next. */
static ksub_status lay_out(index_lists *out, pool *memory, const int *keys, int length, int count,
                           ksub_error *error) {
    *out = (index_lists){count, POOL_ARRAY(memory, int, count + 2), POOL_ARRAY(memory, int, length)};
    if (!out->starts || !out->entries)
        return OUT_OF_MEMORY(error);
    for (int at = 0; at < length; at++)
        out->starts[keys[at] + 2]++;
    for (int list = 0; list < count; list++)
        out->starts[list + 2] += out->starts[list + 1];
    return KSUB_OK;
}

ksub_status lists_transpose(index_lists *out, pool *memory, const index_lists *lists, int count,
                            ksub_error *error) {
    TRY(lay_out(out, memory, lists->entries, lists->starts[lists->count], count, error));
    for (int list = 0; list < lists->count; list++)
        for (int at = lists->starts[list]; at < lists->starts[list + 1]; at++)
            out->entries[out->starts[lists->entries[at] + 1]++] = list;
    return KSUB_OK;
}

ksub_status lists_group(index_lists *out, pool *memory, const int *keys, int length, int count,
                        ksub_error *error) {
    TRY(lay_out(out, memory, keys, length, count, error));
    for (int at = 0; at < length; at++)
        out->entries[out->starts[keys[at] + 1]++] = at;
    return KSUB_OK;
}

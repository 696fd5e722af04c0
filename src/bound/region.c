#include "bound/region.h"

enum { EMPTY_FIT_COST = 10000 };

ksub_status region_of_family(pair_region *out, pool *memory, const block_list *blocks, meter *work,
                             ksub_error *error) {
    const scope *family = &blocks->family;
    int n = family->n, k = family->k;
    *out = (pair_region){.taken = POOL_ARRAY(memory, int, n), .open = POOL_ARRAY(memory, int, n *k)};
    if (!out->taken || !out->open)
        return OUT_OF_MEMORY(error);
    SCOPED_POOL(scratch);
    packing *set;
    TRY(scope_packing(&set, &scratch, family, error));
    packing_watch(set, work);
    /* With nothing taken, a test has nothing to eliminate. */
    uint64_t cost =
        packing_size(set) || blocks->fit_cost < EMPTY_FIT_COST ? blocks->fit_cost : EMPTY_FIT_COST;
    for (int item = 0; item < n; item++) {
        TRY(meter_charge(work, cost * (uint64_t)k, error));
        if (scope_seed_label(family, item))
            out->taken[out->taken_count++] = item * k + scope_seed_label(family, item) - 1;
        for (int label = 1; label <= k && scope_allows(family, item); label++)
            if (packing_fits(set, item, label))
                out->open[out->open_count++] = item * k + label - 1;
    }
    return packing_charge(set, 0, error);
}

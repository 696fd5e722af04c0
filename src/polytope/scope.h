/* A family of feasible solutions: those that extend a seed by allowed items, under some constraints. */
#ifndef KSUB_POLYTOPE_SCOPE_H
#define KSUB_POLYTOPE_SCOPE_H

#include "model/instance.h"
#include "model/packing.h"
#include "polytope/polytope.h"

typedef struct {
    int n, k;
    const constraint *constraints;
    int count;
    const int *seed;     /* n labels, or NULL for the empty set */
    const bool *allowed; /* n flags, false for the seed's items; or NULL for all items */
} scope;

/* Its seed is the instance's fixed pairs. */
scope scope_whole(const instance *problem);

static inline bool scope_allows(const scope *family, int item) {
    return !family->allowed || family->allowed[item];
}

static inline int scope_seed_label(const scope *family, int item) {
    return family->seed ? family->seed[item] : 0;
}

/* Sets `allowed` to the items that can join the seed under some label. If the operation of `work` (may be
 * NULL) stops, it gives KSUB_PAST_LIMIT and allows the items that it did not test. */
ksub_status scope_find_fitting(bool *allowed, const scope *family, const meter *work, ksub_error *error);

/* A packing that holds the seed, and the polytope of the rest. */
ksub_status scope_packing(packing **out, pool *memory, const scope *family, ksub_error *error);
ksub_status scope_polytope(polytope **out, pool *memory, const scope *family, ksub_error *error);

/* The largest weights * v over the polytope of n items. */
ksub_status scope_best_total(mpq_ptr out, polytope *region, mpq_srcptr weights, int n, ksub_error *error);

/* Visits the solutions in table order, so each comes after all of its subsets. */
typedef struct sweep sweep;
struct sweep {
    /* `size` items were added to the seed, the last of them `item` (-1 for the seed itself). NULL only
     * counts. */
    ksub_status (*visit)(sweep *walk, const int *labels, int item, int size, ksub_error *error);
    void *data;
    int most_items;
    bool unlabelled;     /* only label 1 */
    uint64_t tries_left; /* each test of an item uses one, and the sweep stops when they run out */
    bool stopped;        /* set then, or by `visit` */
    uint64_t visited;
    meter *work; /* is charged for each try, and what a matroid's test costs; may be NULL */
};

/* Since subsets come first, no sweep that ends reaches this size. */
enum { SWEEP_MOST_ITEMS = 64 };

ksub_status scope_sweep(sweep *walk, const scope *family, ksub_error *error);

#endif

/* Tabulates a coverage function at a price that hardly depends on the number of elements. Once the first d
 * items have their labels, elements that the remaining items cover alike can be merged into one class. Deep
 * in the search, where nearly all the entries are made, few classes are left. */
#include "model/objective/coverage_kind.h"
#include <string.h>

enum { MOST_CLASSES = 1 << 24 }; /* over all items; past it the usual way needs less memory */

/* The classes of elements that an item and those after it cannot tell apart. */
typedef struct {
    int count;
    int *parents;     /* for each, the class that it joins once the item has its label */
    index_lists hits; /* for each label - 1, the classes that it covers */
} level;

typedef struct {
    int n, k;
    level *levels;    /* n + 1 */
    int64_t *weights; /* of the classes of item 0 */
} peeling;

typedef struct {
    const peeling *plan;
    int64_t **uncovered; /* for each level, the weight of each class that is still uncovered */
    const int *prefix;
    int depth;
} peeler;

static bool can_peel(const objective *f) {
    const coverage_data *data = f->data;
    return f->word_denominator && data->weights.count * (size_t)f->n <= MOST_CLASSES;
}

/* Splits each class by whether the pair covers an element, and returns the new number of classes. `sizes`
 * counts the elements of each class; `moved` is zero before and after. */
static int split_classes(int *classes, int *sizes, int *moved, int *twins, int count,
                         const index_lists *covers, int pair) {
    const int *first = covers->entries + covers->starts[pair],
              *end = covers->entries + covers->starts[pair + 1];
    for (const int *element = first; element < end; element++)
        moved[classes[*element]]++;
    for (const int *element = first; element < end; element++) {
        int old = classes[*element];
        if (moved[old]) {
            twins[old] = moved[old] == sizes[old] ? old : count++;
            sizes[old] -= moved[old];
            sizes[twins[old]] += moved[old];
            moved[old] = 0;
        }
        classes[*element] = twins[old];
    }
    return count;
}

/* `seen` is zero before and after. */
static ksub_status list_hits(level *out, pool *memory, const int *classes, int *seen, const int *starts,
                             const int *entries, int k, ksub_error *error) {
    index_lists *hits = &out->hits;
    *hits = (index_lists){k, POOL_ARRAY(memory, int, k + 1), POOL_ARRAY(memory, int, starts[k] - starts[0])};
    if (!hits->starts || !hits->entries)
        return OUT_OF_MEMORY(error);
    int length = 0;
    for (int column = 0; column < k; column++) {
        for (int i = starts[column]; i < starts[column + 1]; i++)
            if (!seen[classes[entries[i]]]++)
                hits->entries[length++] = classes[entries[i]];
        for (int i = hits->starts[column]; i < length; i++)
            seen[hits->entries[i]] = 0;
        hits->starts[column + 1] = length;
    }
    return KSUB_OK;
}

static ksub_status make_levels(peeling *plan, pool *memory, const coverage_data *data, ksub_error *error) {
    SCOPED_POOL(scratch);
    size_t elements = data->weights.count, room = elements + 1;
    int *classes = POOL_ARRAY(&scratch, int, 5 * room), count = 1;
    if (!classes)
        return OUT_OF_MEMORY(error);
    int *later = classes + room, *sizes = later + room, *moved = sizes + room, *twins = moved + room;
    sizes[0] = (int)elements;
    plan->levels[plan->n].count = count;
    for (int item = plan->n - 1; item >= 0; item--) {
        memcpy(later, classes, elements * sizeof *later);
        for (int pair = item * plan->k; pair < (item + 1) * plan->k; pair++)
            count = split_classes(classes, sizes, moved, twins, count, &data->covers, pair);
        level *here = &plan->levels[item];
        here->count = count;
        here->parents = POOL_ARRAY(memory, int, count);
        if (!here->parents)
            return OUT_OF_MEMORY(error);
        for (size_t element = 0; element < elements; element++)
            here->parents[classes[element]] = later[element];
        TRY(list_hits(here, memory, classes, moved, data->covers.starts + item * plan->k,
                      data->covers.entries, plan->k, error));
    }
    plan->weights = POOL_ARRAY(memory, int64_t, count);
    if (!plan->weights)
        return OUT_OF_MEMORY(error);
    for (size_t element = 0; element < elements; element++)
        plan->weights[classes[element]] += data->weights.words[element];
    return KSUB_OK;
}

static void *peeler_new(pool *memory, const void *shared) {
    const peeling *plan = shared;
    peeler *worker = POOL_ARRAY(memory, peeler, 1);
    int64_t **uncovered = POOL_ARRAY(memory, int64_t *, plan->n);
    if (!worker || !uncovered)
        return NULL;
    uncovered[0] = plan->weights;
    for (int item = 1; item < plan->n; item++) {
        uncovered[item] = POOL_ARRAY(memory, int64_t, plan->levels[item].count);
        if (!uncovered[item])
            return NULL;
    }
    *worker = (peeler){.plan = plan, .uncovered = uncovered};
    return worker;
}

/* Takes what the label covers out of the next level (sign -1) or puts it back, and returns its weight. */
static int64_t shift_hits(int64_t *next, const int64_t *uncovered, const level *here, int label, int sign) {
    int64_t total = 0;
    for (int i = here->hits.starts[label - 1]; i < here->hits.starts[label]; i++) {
        int hit = here->hits.entries[i];
        total += uncovered[hit];
        if (next)
            next[here->parents[hit]] += sign * uncovered[hit];
    }
    return total;
}

static void peel(table *out, const peeler *worker, int item, int64_t covered, size_t index) {
    const level *here = &worker->plan->levels[item];
    const int64_t *uncovered = worker->uncovered[item];
    int k = worker->plan->k;
    index *= (size_t)k + 1;
    if (item == worker->plan->n - 1) {
        table_set_word(out, index, covered);
        for (int label = 1; label <= k; label++)
            table_set_word(out, index + (size_t)label, covered + shift_hits(NULL, uncovered, here, label, 0));
        return;
    }
    int64_t *next = worker->uncovered[item + 1];
    memset(next, 0, (size_t)here[1].count * sizeof *next);
    for (int member = 0; member < here->count; member++)
        next[here->parents[member]] += uncovered[member];
    for (int label = 0; label <= k; label++) {
        if (item < worker->depth && label != worker->prefix[item])
            continue;
        int64_t gain = label ? shift_hits(next, uncovered, here, label, -1) : 0;
        peel(out, worker, item + 1, covered + gain, index + (size_t)label);
        if (label && label < k)
            shift_hits(next, uncovered, here, label, 1);
    }
}

static ksub_status peel_block(table *out, void *state, const int *prefix, int depth, size_t block,
                              ksub_error *error) {
    (void)block;
    (void)error;
    peeler *worker = state;
    worker->prefix = prefix;
    worker->depth = depth;
    peel(out, worker, 0, 0, 0);
    return KSUB_OK;
}

ksub_status coverage_filler(block_filler *out, pool *memory, const objective *f, ksub_error *error) {
    if (!can_peel(f))
        return KSUB_OK;
    peeling *plan = POOL_ARRAY(memory, peeling, 1);
    level *levels = POOL_ARRAY(memory, level, f->n + 1);
    if (!plan || !levels)
        return OUT_OF_MEMORY(error);
    *plan = (peeling){f->n, f->k, levels, NULL};
    *out = (block_filler){plan, peeler_new, peel_block};
    return make_levels(plan, memory, f->data, error);
}

uint64_t coverage_table_cost(const objective *f, size_t size) {
    if (!can_peel(f))
        return 0;
    const coverage_data *data = f->data;
    uint64_t cost = 4 * size + 4 * f->gains_cost, nodes = 1, k = (uint64_t)f->k;
    for (int item = 0; item < f->n; item++, nodes *= k + 1) {
        int pairs_left = (f->n - item) * f->k;
        uint64_t classes = data->weights.count;
        if (pairs_left < 32 && classes > (uint64_t)1 << pairs_left)
            classes = (uint64_t)1 << pairs_left;
        const int *starts = data->covers.starts + item * f->k;
        uint64_t hits = (uint64_t)(starts[k] - starts[0]);
        cost += nodes * (2 * classes + 2 * (hits < k * classes ? hits : k * classes));
    }
    return cost;
}

/* The constraints as rows over machine words, in blocks whose best multipliers can be found at once. Costs
 * are rounded down and budgets up, so whatever is feasible meets the rows. */
#ifndef KSUB_BOUND_BLOCKS_H
#define KSUB_BOUND_BLOCKS_H

#include "polytope/scope.h"

enum { COST_BITS = 31 };

typedef enum {
    BLOCK_ROW,     /* a budget, or the size of one label */
    BLOCK_NESTING, /* a row for each set of a laminar matroid */
    BLOCK_CHAIN    /* any other matroid; its rows are made for each line */
} block_type;

typedef struct {
    block_type type;
    int constraint;
    int first_row, row_count; /* among the rows of all blocks */
    /* Of a BLOCK_ROW. A coefficient is its cost over 2^shift, or 1 without costs. */
    int label; /* the only one that it counts, or 0 */
    const int64_t *costs;
    int columns, shift;
    int64_t capacity;
    mpq_ptr stretch; /* the row here is the constraint's own times this */
    /* Of a BLOCK_NESTING. */
    const nesting *sets;
    bool uniform, disjoint;
    int *outer_first; /* the sets, each after its parent */
} block;

typedef struct {
    scope family;
    block *list;
    int count, rows;
    int main;          /* the block that is always solved exactly; -1 if there is none */
    uint64_t fit_cost; /* counted nanoseconds to test whether a pair fits */
    meter watcher;     /* for packing_watch: what a test costs depends on the thread's earlier tests */
    bool thread_safe;
} block_list;

/* Of several matroids that need chains, only the tightest gets a block. */
ksub_status blocks_new(block_list *out, pool *memory, const scope *family, meter *work, ksub_error *error);

/* Of a BLOCK_ROW, times 2^shift. */
static inline int64_t block_cost(const block *row, int item, int label) {
    if (row->label && row->label != label)
        return 0;
    return row->costs ? row->costs[item * row->columns + (row->columns > 1 ? label - 1 : 0)] : 1;
}

#endif

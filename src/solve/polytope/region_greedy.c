/* The best direction under one matroid, one knapsack or nothing. */
#include "solve/polytope/heap.h"
#include "solve/polytope/region.h"

typedef struct greedy_space {
    int *queue;
    mpq_srcptr weights;
    mpz_ptr worth, price; /* under a knapsack: weight / cost of each item, not reduced */
    mpz_ptr products;
    mpq_ptr left;
} greedy_space;

static bool heavier(void *context, int a, int b) {
    const greedy_space *space = context;
    int order = mpq_cmp(space->weights + a, space->weights + b);
    return order ? order > 0 : a < b;
}

/* Where a test takes constant time, one pass over the queue is cheaper than popping its misfits in order. */
static void discard_misfits(heap *queue, minor *m) {
    int kept = 0;
    for (int i = 0; i < queue->count; i++)
        if (packing_fits(m->set, queue->entries[i], 1))
            queue->entries[kept++] = queue->entries[i];
    queue->count = kept;
    heap_arrange(queue);
}

static void fill_matroid(mpq_ptr v, greedy_space *space, minor *m) {
    heap queue = {space->queue, 0, heavier, space};
    for (int i = 0; i < m->count; i++)
        if (mpq_sgn(space->weights + m->items[i]) > 0)
            queue.entries[queue.count++] = m->items[i];
    heap_arrange(&queue);
    for (int taken = 0, misfits = 0; queue.count && taken < m->rank;) {
        int item = heap_pop(&queue);
        if (minor_take(m, item)) {
            mpq_set_ui(v + item, 1, 1);
            taken++;
        } else if (m->matroid->sets && ++misfits > queue.count / 16) {
            discard_misfits(&queue, m);
            misfits = 0;
        }
    }
    minor_rewind(m, 0);
}

static bool denser(void *context, int a, int b) {
    const greedy_space *space = context;
    mpz_mul(space->products, space->worth + a, space->price + b);
    mpz_mul(space->products + 1, space->worth + b, space->price + a);
    int order = mpz_cmp(space->products, space->products + 1);
    return order ? order > 0 : a < b;
}

/* Takes the items that cost nothing, which are all if there is no knapsack, and then the densest. */
static void fill_knapsack(mpq_ptr v, greedy_space *space, const polytope *region, const knapsack *sack) {
    heap queue = {space->queue, 0, denser, space};
    for (int item = 0; item < region->n; item++) {
        mpq_srcptr weight = space->weights + item;
        if (!region->open[item] || mpq_sgn(weight) <= 0)
            continue;
        if (!sack || !mpq_sgn(sack->costs + item)) {
            mpq_set_ui(v + item, 1, 1);
            continue;
        }
        mpz_mul(space->worth + item, mpq_numref(weight), mpq_denref(sack->costs + item));
        mpz_mul(space->price + item, mpq_denref(weight), mpq_numref(sack->costs + item));
        queue.entries[queue.count++] = item;
    }
    if (!sack)
        return;
    heap_arrange(&queue);
    for (mpq_set(space->left, sack->budget); queue.count && mpq_sgn(space->left) > 0;) {
        int item = heap_pop(&queue);
        if (mpq_cmp(sack->costs + item, space->left) <= 0)
            mpq_set_ui(v + item, 1, 1);
        else
            mpq_div(v + item, space->left, sack->costs + item);
        mpq_sub(space->left, space->left, sack->costs + item);
    }
}

static greedy_space *space_new(polytope *region) {
    int priced = region->knapsack_count ? region->n : 0;
    greedy_space *space = POOL_ARRAY(&region->memory, greedy_space, 1);
    int *queue = POOL_ARRAY(&region->memory, int, region->n);
    mpz_ptr integers = pool_integers(&region->memory, 2 * priced + 2);
    mpq_ptr left = pool_rationals(&region->memory, 1);
    if (!space || !queue || !integers || !left)
        return NULL;
    *space = (greedy_space){queue, NULL, integers, integers + priced, integers + 2 * priced, left};
    return space;
}

ksub_status region_maximize_greedily(mpq_ptr v, polytope *region, mpq_srcptr weights, ksub_error *error) {
    if (!region->greedy && !(region->greedy = space_new(region)))
        return OUT_OF_MEMORY(error);
    region->greedy->weights = weights;
    for (int item = 0; item < region->n; item++)
        if (mpq_sgn(v + item))
            mpq_set_ui(v + item, 0, 1);
    if (region->matroid_count)
        fill_matroid(v, region->greedy, region->matroids);
    else
        fill_knapsack(v, region->greedy, region, region->knapsack_count ? region->knapsacks : NULL);
    return KSUB_OK;
}

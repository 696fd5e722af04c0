/* Each client's pairs are sorted once. The clients are cut into blocks by their number alone, and each block
 * has its own sums, so threads do not change the order of any addition. */
#include "extension/closed/facility.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BLOCKS = 16, LEAST_CLIENTS = 64 };

typedef struct {
    double similarity;
    int pair;
} __attribute__((packed, aligned(4))) offer;

/* An offer of an item that has mass, with the item's factor and P just below it. */
typedef struct {
    int rank, item;
    double factor, chance;
} step;

typedef struct {
    double factor, derivative, area;
} item_state;

typedef struct {
    int first, end; /* clients */
    step *steps;
    item_state *items;
    double *gradient, value;
} block;

typedef struct {
    offer *offers; /* n * k a client, from the most similar down */
    int *counts;   /* for each client, its offers that are not 0 */
    block blocks[MOST_BLOCKS];
    int block_count;
} float_facility;

static offer *offers_of(const closed_term *term, int client) {
    return ((float_facility *)term->prepared)->offers + (size_t)client * (size_t)(term->n * term->k);
}

static int compare_offers(const void *left, const void *right) {
    const offer *a = left, *b = right;
    if (a->similarity != b->similarity)
        return a->similarity > b->similarity ? -1 : 1;
    return a->pair - b->pair;
}

static int sort_offers(const closed_term *term, int client) {
    offer *offers = offers_of(term, client);
    int count = 0;
    for (int pair = 0; pair < term->n * term->k; pair++) {
        offers[count] = (offer){term_weight(term, facility_index(term, pair, client)), pair};
        count += offers[count].similarity > 0;
    }
    qsort(offers, (size_t)count, sizeof *offers, compare_offers);
    return count;
}

ksub_status facility_prepare(closed_term *term, pool *memory, int threads, ksub_error *error) {
    int clients = ((const facility_data *)term->data)->clients, pairs = term->n * term->k;
    float_facility *state = term->prepared = POOL_ARRAY(memory, float_facility, 1);
    if (!state)
        return OUT_OF_MEMORY(error);
    state->offers = POOL_ARRAY(memory, offer, term->weights->count);
    state->counts = POOL_ARRAY(memory, int, clients);
    double *ceilings = POOL_ARRAY(memory, double, clients);
    if (!state->offers || !state->counts || !ceilings)
        return OUT_OF_MEMORY(error);
    int count = clients / LEAST_CLIENTS < MOST_BLOCKS ? clients / LEAST_CLIENTS + 1 : MOST_BLOCKS;
    state->block_count = count;
    for (int i = 0; i < count; i++) {
        block *part = state->blocks + i;
        *part = (block){.first = (int)((long)clients * i / count),
                        .end = (int)((long)clients * (i + 1) / count),
                        .steps = POOL_ARRAY(memory, step, pairs),
                        .items = POOL_ARRAY(memory, item_state, term->n),
                        .gradient = POOL_ARRAY(memory, double, pairs)};
        if (!part->steps || !part->items || !part->gradient)
            return OUT_OF_MEMORY(error);
    }
    (void)threads; /* unused without OpenMP */
#pragma omp parallel for num_threads(threads) schedule(dynamic, 16) if (worth_threads(term, threads))
    for (int client = 0; client < clients; client++) {
        state->counts[client] = sort_offers(term, client);
        ceilings[client] = offers_of(term, client)->similarity;
    }
    term->price_count = clients;
    term->ceilings = ceilings;
    return KSUB_OK;
}

/* Going down, P only falls, so once it is negligible it stays so. Returns the number of steps. */
static int find_steps(const block *part, const offer *offers, int count, const float_point *x, int k) {
    const double negligible = 0x1p-300;
    int steps = 0;
    double chance = 1;
    for (int i = 0; i < x->support_count; i++)
        part->items[x->support[i]] = (item_state){.factor = 1};
    for (int rank = 0; rank < count; rank++) {
        int pair = offers[rank].pair;
        if (!x->active[pair])
            continue;
        item_state *item = part->items + pair / k;
        double factor = chance_left(item->factor, x->masses[pair]);
        chance *= factor / item->factor;
        chance = chance > negligible ? chance : 0;
        item->factor = factor;
        part->steps[steps++] = (step){rank, pair / k, factor, chance};
    }
    return steps;
}

/* Going up from 0, the area so far is at most the level times any factor, so dividing by one loses nothing.
 */
static void add_client(block *part, const offer *offers, int count, int steps, bool with_gradient) {
    double level = 0, area = 0;
    int rank = count - 1;
    for (int i = steps - 1;; i--) {
        double chance = i < 0 ? 1 : part->steps[i].chance;
        int top = i < 0 ? -1 : part->steps[i].rank;
        for (; with_gradient && rank > top; rank--)
            part->gradient[offers[rank].pair] += area + chance * (offers[rank].similarity - level);
        if (i < 0)
            break;
        area += chance * (offers[top].similarity - level);
        level = offers[top].similarity;
        item_state *item = part->items + part->steps[i].item;
        item->derivative += (area - item->area) / part->steps[i].factor;
        item->area = area;
        part->gradient[offers[top].pair] += item->derivative;
        rank = top - 1;
    }
    part->value += level - area;
}

static void run_block(block *part, const closed_term *term, const float_point *x, bool with_gradient) {
    const int *counts = ((const float_facility *)term->prepared)->counts;
    memset(part->gradient, 0, (size_t)(term->n * term->k) * sizeof *part->gradient);
    part->value = 0;
    for (int client = part->first; client < part->end; client++) {
        const offer *offers = offers_of(term, client);
        add_client(part, offers, counts[client], find_steps(part, offers, counts[client], x, term->k),
                   with_gradient);
    }
}

double facility_in_doubles(double *gradient, const closed_term *term, const float_point *x) {
    float_facility *state = term->prepared;
#pragma omp parallel for num_threads(x->threads) schedule(dynamic) if (worth_threads(term, x->threads))
    for (int i = 0; i < state->block_count; i++)
        run_block(state->blocks + i, term, x, gradient != NULL);
    double value = 0;
    for (int i = 0; i < state->block_count; i++) {
        value += state->blocks[i].value;
        for (int pair = 0; gradient && pair < term->n * term->k; pair++)
            gradient[pair] += state->blocks[i].gradient[pair];
    }
    return value;
}

void facility_surplus(double *slopes, const double *prices, const closed_term *term,
                      const float_point *origin) {
    (void)origin;
    const int *counts = ((const float_facility *)term->prepared)->counts;
    for (int client = 0; client < term->price_count; client++) {
        const offer *next = offers_of(term, client), *end = next + counts[client];
        for (; next < end && next->similarity > prices[client]; next++)
            slopes[next->pair] += next->similarity - prices[client];
    }
}

void facility_supply(double *out, const double *prices, const closed_term *term, const double *masses) {
    const int *counts = ((const float_facility *)term->prepared)->counts;
    for (int client = 0; client < term->price_count; client++) {
        const offer *next = offers_of(term, client), *end = next + counts[client];
        for (; next < end && next->similarity >= prices[client]; next++)
            out[client] += masses[next->pair];
    }
}

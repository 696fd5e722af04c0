/* An upper bound on the optimum by Lagrangian relaxation. Give each element or client a price p >= 0. It is
 * worth at most p plus what each chosen pair offers above p, so f is at most the sum of the prices plus a
 * linear function of the pairs, whose maximum over the polytope bounds the optimum. A term without prices is
 * at most the sum of its gains on the empty set. Any prices give a valid bound, so only its evaluation
 * accounts for rounding. They are improved by Polyak's subgradient steps, along a running average of the
 * maximizers. */
#include "extension/closed/float.h"

#include <math.h>
#include <string.h>

enum { PATIENCE = 8 }; /* rounds without a better bound before the steps shrink */

typedef struct {
    const float_source *source;
    const bound_search *search;
    int price_count;
    double *prices, *ceilings, *supply; /* of all terms, one after the other */
    double *slopes, *average;           /* for each pair */
    int *best_pairs;                    /* for each item */
    mpq_ptr weights, masses;
    float_point origin;
    double size; /* the largest of any pair */
} market;

static ksub_status market_new(market *out, pool *memory, const float_source *source,
                              const bound_search *search, ksub_error *error) {
    int n = source->n, pairs = n * source->k, count = 0;
    for (int i = 0; i < source->list.count; i++)
        count += source->list.terms[i].price_count;
    *out = (market){.source = source,
                    .search = search,
                    .prices = POOL_ARRAY(memory, double, count),
                    .ceilings = POOL_ARRAY(memory, double, count),
                    .supply = POOL_ARRAY(memory, double, count),
                    .slopes = POOL_ARRAY(memory, double, pairs),
                    .average = POOL_ARRAY(memory, double, pairs),
                    .best_pairs = POOL_ARRAY(memory, int, n),
                    .weights = pool_rationals(memory, n),
                    .masses = pool_rationals(memory, n),
                    .origin = {.masses = POOL_ARRAY(memory, double, pairs),
                               .active = POOL_ARRAY(memory, bool, pairs),
                               .threads = source->point.threads}};
    if (!out->prices || !out->ceilings || !out->supply || !out->slopes || !out->average || !out->best_pairs ||
        !out->weights || !out->masses || !out->origin.masses || !out->origin.active)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < source->list.count; i++)
        for (int price = 0; price < source->list.terms[i].price_count; price++)
            out->ceilings[out->price_count++] = source->list.terms[i].ceilings[price];
    for (int pair = 0; pair < pairs; pair++)
        out->size = fmax(out->size, source->sizes[pair]);
    return KSUB_OK;
}

/* Each item weighs at least the true slope of its best pair. */
static void set_weights(const market *state) {
    const float_source *source = state->source;
    memset(state->slopes, 0, (size_t)(source->n * source->k) * sizeof *state->slopes);
    const double *prices = state->prices;
    for (int i = 0; i < source->list.count; i++) {
        const closed_term *term = source->list.terms + i;
        if (term->form->surplus)
            term->form->surplus(state->slopes, prices, term, &state->origin);
        else
            term->form->doubles(state->slopes, term, &state->origin);
        prices += term->price_count;
    }
    double radius = float_radius(source, state->size);
    grid steps = grid_for(source, state->size + radius);
    for (int item = 0; item < source->n; item++) {
        int best = item * source->k;
        for (int pair = best + 1; pair < (item + 1) * source->k; pair++)
            best = state->slopes[pair] > state->slopes[best] ? pair : best;
        state->best_pairs[item] = best;
        grid_round(state->weights + item, state->slopes[best] + radius, steps);
    }
}

static ksub_status bound_at_prices(mpq_ptr out, const market *state, ksub_error *error) {
    set_weights(state);
    TRY(state->search->maximize(state->masses, state->weights, state->search->data, error));
    double total = 0;
    for (int i = 0; i < state->price_count; i++)
        total += state->prices[i];
    total += float_radius(state->source, total);
    grid_round(out, total, grid_for(state->source, total));
    for (int item = 0; item < state->source->n; item++)
        rational_add_product(out, state->weights + item, state->masses + item);
    return KSUB_OK;
}

static void update_supply(const market *state, double share) {
    const float_source *source = state->source;
    const double negligible = 0x1p-20;
    for (int pair = 0; pair < source->n * source->k; pair++)
        state->average[pair] = state->average[pair] > negligible ? state->average[pair] * (1 - share) : 0;
    for (int item = 0; item < source->n; item++)
        if (mpq_sgn(state->masses + item))
            state->average[state->best_pairs[item]] += share * float_of(state->masses + item, 0);
    memset(state->supply, 0, (size_t)state->price_count * sizeof *state->supply);
    for (int i = 0, first = 0; i < source->list.count; i++) {
        const closed_term *term = source->list.terms + i;
        if (term->form->supply)
            term->form->supply(state->supply + first, state->prices + first, term, state->average);
        first += term->price_count;
    }
}

/* Raises the prices that more than one unit of mass pays and lowers the others, so as to gain `hoped`.
 * Returns false if none can move. */
static bool move_prices(const market *state, double hoped) {
    const double longest = 0.5; /* of a ceiling, for each unit of excess */
    double norm = 0;
    for (int i = 0; i < state->price_count; i++) {
        double excess = state->supply[i] - 1;
        if (excess > 0 ? state->prices[i] < state->ceilings[i] : state->prices[i] > 0)
            norm += state->ceilings[i] * excess * excess;
    }
    double step = hoped < longest * norm ? hoped / norm : longest;
    for (int i = 0; i < state->price_count; i++) {
        double price = state->prices[i] + step * state->ceilings[i] * (state->supply[i] - 1);
        state->prices[i] = price < 0 ? 0 : price < state->ceilings[i] ? price : state->ceilings[i];
    }
    return norm > 0;
}

uint64_t closed_round_cost(const gradient_source *source) {
    const float_source *self = source->data;
    uint64_t cost = 1000 + 25 * (uint64_t)(self->n * self->k);
    for (int i = 0; i < self->list.count; i++)
        cost += self->list.terms[i].entries * 3 / 2;
    return cost;
}

ksub_status closed_upper_bound(mpq_ptr out, gradient_source *source, const bound_search *search,
                               ksub_error *error) {
    const double share = 0.3, least_boldness = 0x1p-10;
    SCOPED_POOL(memory);
    market state;
    TRY(market_new(&state, &memory, source->data, search, error));
    RATIONAL(bound);
    RATIONAL(gap);
    double boldness = 0.5;
    for (long round = 0, best_round = 0; round < search->rounds && boldness > least_boldness; round++) {
        TRY(bound_at_prices(bound, &state, error));
        if (round == 0 || mpq_cmp(bound, out) < 0) {
            mpq_set(out, bound);
            best_round = round;
        } else if ((round - best_round) % PATIENCE == 0) {
            boldness /= 2;
        }
        mpq_sub(gap, out, search->reached);
        update_supply(&state, round ? share : 1);
        if (mpq_sgn(gap) <= 0 || !move_prices(&state, boldness * float_of(gap, state.source->exponent)))
            break;
    }
    /* Every value of f is a multiple of 1 / denominator. */
    mpz_mul(mpq_numref(out), mpq_numref(out), state.source->denominator);
    mpz_fdiv_q(mpq_numref(out), mpq_numref(out), mpq_denref(out));
    rational_set_quotient(out, mpq_numref(out), state.source->denominator);
    return KSUB_OK;
}

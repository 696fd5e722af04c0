/* The inside of a scout. scout.c moves it, and scout_ask.c asks f. */
#ifndef KSUB_BOUND_SCOUT_STATE_H
#define KSUB_BOUND_SCOUT_STATE_H

#include "bound/scout.h"
#include "model/cursor.h"
#include "model/objective/coverage.h"
#include "model/objective/kind.h"

enum { CALL_COST = 8, CACHED_PAIRS = 50000, UNKNOWN = 0 };

struct scout {
    const gauge *measure;
    meter *work;
    packing *set;
    uint64_t fit_cost;
    int *pairs, count, *labels, *wanted;
    bool restarted;
    cursor *whole;
    tracker **terms;
    uint64_t *gain_costs; /* of each term at this set, or UNKNOWN */
    tally numerator;
    mpz_ptr scratch;
    mpq_ptr number;
};

static inline uint64_t cover_cost(const coverage_data *sets, int pair) {
    uint64_t length = (uint64_t)(sets->covers.starts[pair + 1] - sets->covers.starts[pair]);
    return sets->covers.count > CACHED_PAIRS ? 60 + 4 * length : 15 + 2 * length;
}

#endif

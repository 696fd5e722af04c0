/* What the entropy and features kinds share: columns of categories, and logarithms without floating point. */
#ifndef KSUB_MODEL_OBJECTIVE_INFORMATION_H
#define KSUB_MODEL_OBJECTIVE_INFORMATION_H

#include "base/doc.h"
#include "base/number.h"

/* Values are multiples of 2^-GRID_BITS. */
enum { GRID_BITS = 40 };

/* Numbers the distinct entries of an array from 0, or their bins if there is a `width`. */
ksub_status categories_read(int *codes, int *count, const doc *array, mpq_srcptr width, ksub_error *error);
/* Of the first column: at least 1 and at most LIMIT_READINGS. */
ksub_status categories_check_length(const doc *array, ksub_error *error);

/* (part / whole) log2(whole / part) in units of the grid, to within one unit; exact if part = whole. */
int64_t entropy_term(int part, int whole);

/* A fixed-point probability counts units of 2^-63, and a fixed-point logarithm units of 2^-56. */
enum { PROBABILITY_BITS = 63, LOGARITHM_BITS = 56, LOG_TABLE_BITS = 8 };
#define PROBABILITY_ONE ((uint64_t)1 << PROBABILITY_BITS)

/* Rounded down, so less than one unit off. */
static inline uint64_t fixed_product(uint64_t a, uint64_t b) {
    return (uint64_t)((uint128)a * b >> PROBABILITY_BITS);
}

typedef struct {
    uint64_t reciprocals[1 << LOG_TABLE_BITS]; /* of 1 + i/256, rounded up */
    uint64_t logarithms[1 << LOG_TABLE_BITS];  /* -log2 of those */
    uint64_t log2_e;
} log_table;

void log_table_fill(log_table *out);

/* -p log2 p in units of 2^-(PROBABILITY_BITS + LOGARITHM_BITS), to within p * 2^-48. */
static inline int128 fixed_entropy_term(const log_table *logs, uint64_t p) {
    if (!p)
        return 0;
    int zeros = __builtin_clzl(p);
    uint64_t mantissa = p << zeros,
             slot = (mantissa - PROBABILITY_ONE) >> (PROBABILITY_BITS - LOG_TABLE_BITS);
    /* The mantissa is (1 + z) / reciprocal with 0 <= z < 2^-8 + 2^-62. Five terms of ln(1 + z) leave less
     * than z^6 / 6, and the roundings add less than 2^-54. */
    uint64_t z = fixed_product(mantissa, logs->reciprocals[slot]) - PROBABILITY_ONE;
    uint64_t series = PROBABILITY_ONE / 4 - fixed_product(z, PROBABILITY_ONE / 5);
    series = PROBABILITY_ONE / 3 - fixed_product(z, series);
    series = PROBABILITY_ONE / 2 - fixed_product(z, series);
    series = fixed_product(z, PROBABILITY_ONE - fixed_product(z, series));
    uint64_t fraction =
        logs->logarithms[slot] + (fixed_product(series, logs->log2_e) >> (PROBABILITY_BITS - LOGARITHM_BITS));
    return (int128)p * (((int64_t)zeros << LOGARITHM_BITS) - (int64_t)fraction);
}

#endif

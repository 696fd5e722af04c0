/* Linear matroids: an item is a rational vector, and a feasible set is linearly independent.
 *
 * Vectors that are independent modulo a prime are independent, so most tests need only words. A dependence
 * modulo the prime proves nothing, but it names the vectors on which to try exact elimination first. */
#include "base/number.h"
#include "model/constraint/echelon.h"
#include "model/constraint/kind.h"
#include <string.h>

static const uint64_t PRIME = 2147483647;

/* Row r is 1 at pivot[r], and 0 before that and at the pivots of the rows before it. The residues of items[r]
 * are the sum over s <= r of factors[r][s] times row s; the diagonal holds the inverses. */
typedef struct {
    const uint32_t *residues;
    int dimension, most;
    int *items, size;
    int rank; /* the first so many items have rows: all, unless the prime was unlucky */
    uint32_t *rows, *factors;
    uint64_t *sums; /* a row under way, not yet reduced */
    int *pivot, *suspects;
    int reduced; /* the item whose remainder is in row `rank`, or -1 */
    int few;
    echelon *of_few, *of_all;
    meter *work;
} span;

static void *start(pool *memory, const constraint *rule) {
    const matrix *vectors = rule->vectors;
    int most = vectors->rows < vectors->columns ? vectors->rows : vectors->columns, few = most / 4;
    span *state = POOL_ARRAY(memory, span, 1);
    int *lists = POOL_ARRAY(memory, int, 3 * most);
    uint32_t *words = POOL_ARRAY(memory, uint32_t, most * (vectors->columns + most));
    uint64_t *sums = POOL_ARRAY(memory, uint64_t, vectors->columns);
    if (!state || !lists || !words || !sums)
        return NULL;
    *state = (span){.residues = rule->data,
                    .dimension = vectors->columns,
                    .most = most,
                    .items = lists,
                    .rows = words,
                    .factors = words + most * vectors->columns,
                    .sums = sums,
                    .pivot = lists + most,
                    .suspects = lists + 2 * most,
                    .reduced = -1,
                    .few = few,
                    .of_few = echelon_new(memory, vectors, few),
                    .of_all = echelon_new(memory, vectors, most)};
    return state->of_few && state->of_all ? state : NULL;
}

static uint32_t times(uint64_t a, uint64_t b) {
    return (uint32_t)(a * b % PRIME);
}

static uint32_t inverse_of(uint32_t value) {
    uint32_t inverse = 1;
    for (uint64_t exponent = PRIME - 2; exponent; exponent >>= 1, value = times(value, value))
        if (exponent & 1)
            inverse = times(inverse, value);
    return inverse;
}

static void load_sums(span *state, const uint32_t *residues, int count) {
    for (int j = 0; j < count; j++)
        state->sums[j] = residues[j];
}

/* 2^31 is 1 modulo the prime, so adding a sum's high bits to its low ones keeps it below 2^63. */
static void subtract(span *state, const uint32_t *row, uint32_t factor, int from, int to) {
    uint64_t *sums = state->sums;
    uint32_t opposite = (uint32_t)(PRIME - factor);
#pragma omp simd
    for (int j = from; j < to; j++)
        sums[j] = (sums[j] & PRIME) + (sums[j] >> 31) + (uint64_t)opposite * row[j];
    (void)meter_charge(state->work, 10 + (uint64_t)(to - from), NULL);
}

/* Leaves the item's remainder in the next row, and returns its first nonzero column or the dimension. */
static int reduce(span *state, int item) {
    int dimension = state->dimension, first = 0;
    uint32_t *rest = state->rows + state->rank * dimension,
             *factors = state->factors + state->rank * state->most;
    if (state->reduced != item) {
        load_sums(state, state->residues + item * dimension, dimension);
        for (int row = 0; row < state->rank; row++) {
            int pivot = state->pivot[row];
            if ((factors[row] = (uint32_t)(state->sums[pivot] % PRIME)))
                subtract(state, state->rows + row * dimension, factors[row], pivot, dimension);
        }
        for (int j = 0; j < dimension; j++)
            rest[j] = (uint32_t)(state->sums[j] % PRIME);
        (void)meter_charge(state->work, 2 * (uint64_t)(dimension + state->rank), NULL);
        state->reduced = item;
    }
    while (first < dimension && !rest[first])
        first++;
    return first;
}

/* After a remainder of 0: lists the items of that dependence, and returns their number. */
static int find_suspects(span *state) {
    int count = 0;
    load_sums(state, state->factors + state->rank * state->most, state->rank);
    for (int row = state->rank - 1; row >= 0 && count <= state->few; row--) {
        const uint32_t *factors = state->factors + row * state->most;
        uint64_t owed = state->sums[row] % PRIME;
        if (owed) {
            subtract(state, factors, times(owed, factors[row]), 0, row);
            state->suspects[count++] = state->items[row];
        }
    }
    return count;
}

static bool fits(void *data, int item, int label) {
    (void)label;
    span *state = data;
    if (state->size == state->most)
        return false;
    if (state->rank == state->size) {
        if (reduce(state, item) < state->dimension)
            return true;
        int count = find_suspects(state);
        if (count <= state->few && echelon_spans(state->of_few, state->suspects, count, item, state->work))
            return false;
    }
    return !echelon_spans(state->of_all, state->items, state->size, item, state->work);
}

static void add(void *data, int item, int label) {
    (void)label;
    span *state = data;
    int pivot = state->rank == state->size ? reduce(state, item) : state->dimension;
    state->items[state->size++] = item;
    state->reduced = -1;
    if (pivot == state->dimension)
        return;
    uint32_t *row = state->rows + state->rank * state->dimension, scale = inverse_of(row[pivot]);
    for (int j = pivot; j < state->dimension; j++)
        row[j] = times(row[j], scale);
    (void)meter_charge(state->work, 200 + 2 * (uint64_t)state->dimension, NULL);
    state->factors[state->rank * (state->most + 1)] = scale;
    state->pivot[state->rank++] = pivot;
}

static void remove_last(void *data, int item, int label) {
    (void)item, (void)label;
    span *state = data;
    if (state->rank > --state->size)
        state->rank--;
    state->reduced = -1;
}

static void attach(void *state, meter *work) {
    ((span *)state)->work = work;
}

/* All 0 if the prime divides a denominator, which leaves the item to exact elimination. */
static void find_residues(uint32_t *out, mpq_srcptr entries, int count) {
    for (int j = 0; j < count; j++) {
        uint32_t below = (uint32_t)mpz_fdiv_ui(mpq_denref(entries + j), PRIME);
        if (!below) {
            memset(out, 0, (size_t)j * sizeof *out);
            return;
        }
        out[j] = times(mpz_fdiv_ui(mpq_numref(entries + j), PRIME), below == 1 ? 1 : inverse_of(below));
    }
}

static ksub_status read_vectors(constraint *out, pool *memory, const doc *description, ksub_error *error) {
    const doc *array;
    matrix *vectors;
    TRY(doc_require(&array, description, "vectors", error));
    TRY(doc_read_matrix(&vectors, memory, array, out->n, -1, error));
    uint32_t *residues = out->data = POOL_ARRAY(memory, uint32_t, out->n * vectors->columns);
    if (!residues)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < out->n; item++)
        find_residues(residues + item * vectors->columns, matrix_at(vectors, item, 0), vectors->columns);
    out->vectors = vectors;
    return KSUB_OK;
}

static const tracker tracking = {start, fits, add, remove_last, true, attach};
const constraint_kind linear_matroid_kind = {
    "linear", CONSTRAINT_MATROID, (const char *const[]){"type", "vectors", NULL}, read_vectors, &tracking};

/* Gauss-Jordan elimination without fractions (Bareiss, 1968). Every entry is a minor, so each division is
 * exact, and a test multiplies long numbers only by the vector's own short ones. */
#include "model/constraint/echelon.h"

#include "base/number.h"

enum { ENTRY_COST = 2, CALL_COST = 25 };

/* Row r is `determinant` at column[r], and 0 at the other rows' pivots. No vector so far has an entry in the
 * columns from column[width] on. So only the entries at column[rank] to column[width - 1] are kept. */
struct echelon {
    const matrix *vectors;
    mpz_ptr rows, whole, determinant, number;
    int *column;
    int rank, width, rows_made;
    uint64_t *member, generation; /* an item is known to be in the span if these are equal */
};

static mpz_ptr row_at(const echelon *state, int row) {
    return state->rows + row * state->vectors->columns;
}

static void clear_rows(void *data) {
    echelon *state = data;
    for (mpz_ptr entry = state->rows; entry < row_at(state, state->rows_made); entry++)
        mpz_clear(entry);
}

static void forget(echelon *state) {
    state->rank = state->width = 0;
    state->generation++;
    mpz_set_ui(state->determinant, 1);
}

echelon *echelon_new(pool *memory, const matrix *vectors, int most) {
    int dimension = vectors->columns;
    echelon *state = POOL_ARRAY(memory, echelon, 1);
    mpz_ptr numbers = pool_integers(memory, dimension + 2);
    if (!state || !numbers)
        return NULL;
    *state = (echelon){.vectors = vectors,
                       .rows = pool_zeroed(memory, (size_t)(most + 1) * (size_t)dimension, sizeof(mpz_t)),
                       .whole = numbers + 2,
                       .determinant = numbers,
                       .number = numbers + 1,
                       .column = POOL_ARRAY(memory, int, dimension),
                       .member = POOL_ARRAY(memory, uint64_t, vectors->rows)};
    if (!state->rows || !state->column || !state->member || !pool_adopt(memory, state, clear_rows))
        return NULL;
    for (int at = 0; at < dimension; at++)
        state->column[at] = at;
    forget(state);
    return state;
}

/* Most lists are never tested exactly, so a row is made when it is first needed. */
static mpz_ptr next_row(echelon *state) {
    mpz_ptr row = row_at(state, state->rank);
    if (state->rank == state->rows_made) {
        for (int j = 0; j < state->vectors->columns; j++)
            mpz_init(row + j);
        state->rows_made++;
    }
    return row;
}

static uint64_t product_cost(mpz_srcptr a, mpz_srcptr b) {
    return CALL_COST + mpz_size(a) * mpz_size(b);
}

static void swap_columns(echelon *state, int at, int other) {
    int j = state->column[at];
    state->column[at] = state->column[other];
    state->column[other] = j;
}

/* Widens the rows to the item's columns, and leaves a multiple of its vector in `whole`. */
static uint64_t take_in(echelon *state, int item) {
    int dimension = state->vectors->columns;
    mpq_srcptr vector = matrix_at(state->vectors, item, 0);
    mpz_ptr common = state->number;
    for (int at = state->width; at < dimension; at++) {
        if (!mpq_sgn(vector + state->column[at]))
            continue;
        for (int row = 0; row < state->rank; row++)
            mpz_set_ui(row_at(state, row) + state->column[at], 0);
        swap_columns(state, at, state->width++);
    }
    mpz_set_ui(common, 1);
    for (int at = 0; at < state->width; at++)
        mpz_lcm(common, common, mpq_denref(vector + state->column[at]));
    for (int at = 0; at < state->width; at++)
        denominator_apply(state->whole + state->column[at], vector + state->column[at], common);
    return (uint64_t)dimension * 2 * ENTRY_COST + (uint64_t)state->width * 3 * CALL_COST * mpz_size(common);
}

static uint64_t subtract_row(const echelon *state, mpz_ptr rest, int row) {
    mpz_srcptr factor = state->whole + state->column[row], entries = row_at(state, row);
    uint64_t cost = ENTRY_COST;
    for (int at = state->rank; mpz_sgn(factor) && at < state->width; at++, cost += ENTRY_COST) {
        int j = state->column[at];
        if (mpz_sgn(entries + j)) {
            mpz_submul(rest + j, entries + j, factor);
            cost += product_cost(entries + j, factor);
        }
    }
    return cost;
}

/* Leaves the item's remainder in the next row. `place` gets the index in `column` of a nonzero entry of it,
 * or -1 if the item is in the span. */
static ksub_status reduce(int *place, echelon *state, int item, meter *work) {
    *place = -1;
    if (state->member[item] == state->generation)
        return KSUB_OK;
    mpz_ptr rest = next_row(state);
    TRY(meter_charge(work, take_in(state, item), NULL));
    for (int at = state->rank; at < state->width; at++)
        mpz_mul(rest + state->column[at], state->whole + state->column[at], state->determinant);
    for (int row = 0; row < state->rank; row++)
        TRY(meter_charge(work, subtract_row(state, rest, row), NULL));
    for (int at = state->rank; at < state->width && *place < 0; at++)
        if (mpz_sgn(rest + state->column[at]))
            *place = at;
    if (*place < 0)
        state->member[item] = state->generation;
    return KSUB_OK;
}

static uint64_t clear_pivot_in(echelon *state, mpz_ptr row) {
    mpz_srcptr fresh = row_at(state, state->rank);
    int pivot = state->column[state->rank];
    uint64_t cost = 0;
    for (int at = state->rank + 1; at < state->width; at++, cost += ENTRY_COST) {
        int j = state->column[at];
        if (!mpz_sgn(row + j) && (!mpz_sgn(row + pivot) || !mpz_sgn(fresh + j)))
            continue;
        mpz_mul(state->number, row + j, fresh + pivot);
        mpz_submul(state->number, row + pivot, fresh + j);
        mpz_divexact(row + j, state->number, state->determinant);
        cost += 4 * product_cost(row + j, fresh + pivot);
    }
    return cost;
}

/* Makes the remainder a row. */
static ksub_status pivot_on(echelon *state, int place, meter *work) {
    int pivot = state->column[place];
    swap_columns(state, place, state->rank);
    for (int row = 0; row < state->rank; row++)
        TRY(meter_charge(work, clear_pivot_in(state, row_at(state, row)), NULL));
    mpz_set(state->determinant, row_at(state, state->rank++) + pivot);
    return KSUB_OK;
}

/* A space of dimension `count` that holds the items is their span. If the one at hand outgrows that, this
 * starts again from nothing. */
static ksub_status become_span(echelon *state, const int *items, int count, meter *work) {
    if (state->rank > count)
        forget(state);
    for (int at = 0, place; at < count; at++) {
        TRY(reduce(&place, state, items[at], work));
        if (place < 0)
            continue;
        if (state->rank == count) {
            forget(state);
            return become_span(state, items, count, work);
        }
        TRY(pivot_on(state, place, work));
        state->member[items[at]] = state->generation;
    }
    return KSUB_OK;
}

bool echelon_spans(echelon *state, const int *items, int count, int item, meter *work) {
    int place;
    if (become_span(state, items, count, work) == KSUB_OK && reduce(&place, state, item, work) == KSUB_OK)
        return place < 0;
    forget(state);
    return true;
}

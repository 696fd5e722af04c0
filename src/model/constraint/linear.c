/* Linear matroids: an item is a rational vector, and a feasible set is linearly independent. */
#include "base/number.h"
#include "model/constraint/kind.h"

/* Row r is 1 at pivot[r], and 0 at the pivots of the rows before it. */
typedef struct {
    const matrix *vectors;
    matrix *rows;
    int *pivot;
    int rank;
    int reduced; /* the item whose remainder is in row `rank`, or -1 */
    mpq_ptr product;
} echelon;

static void *start(pool *memory, const constraint *rule) {
    const matrix *vectors = rule->data;
    int most = vectors->rows < vectors->columns ? vectors->rows : vectors->columns;
    echelon *state = POOL_ARRAY(memory, echelon, 1);
    if (!state)
        return NULL;
    *state = (echelon){.vectors = vectors,
                       .rows = matrix_new(memory, most, vectors->columns),
                       .pivot = POOL_ARRAY(memory, int, most),
                       .reduced = -1,
                       .product = pool_rationals(memory, 1)};
    return state->rows && state->pivot && state->product ? state : NULL;
}

static void eliminate(echelon *state, mpq_ptr rest, int row) {
    int pivot = state->pivot[row];
    if (!mpq_sgn(rest + pivot))
        return;
    for (int j = pivot + 1; j < state->rows->columns; j++) {
        mpq_srcptr entry = matrix_at(state->rows, row, j);
        if (mpq_sgn(entry)) {
            mpq_mul(state->product, entry, rest + pivot);
            mpq_sub(rest + j, rest + j, state->product);
        }
    }
    mpq_set_ui(rest + pivot, 0, 1);
}

/* Leaves the item's remainder in the next row, and returns its first nonzero column or the dimension. */
static int reduce(echelon *state, int item) {
    int dimension = state->rows->columns, first = 0;
    mpq_ptr rest = matrix_at(state->rows, state->rank, 0);
    if (state->reduced != item) {
        for (int j = 0; j < dimension; j++)
            mpq_set(rest + j, matrix_at(state->vectors, item, j));
        for (int row = 0; row < state->rank; row++)
            eliminate(state, rest, row);
        state->reduced = item;
    }
    while (first < dimension && !mpq_sgn(rest + first))
        first++;
    return first;
}

static bool fits(void *data, int item, int label) {
    (void)label;
    echelon *state = data;
    return state->rank < state->rows->rows && reduce(state, item) < state->rows->columns;
}

static void add(void *data, int item, int label) {
    (void)label;
    echelon *state = data;
    int pivot = state->pivot[state->rank] = reduce(state, item);
    mpq_ptr row = matrix_at(state->rows, state->rank++, 0);
    for (int j = state->rows->columns - 1; j >= pivot; j--)
        mpq_div(row + j, row + j, row + pivot);
    state->reduced = -1;
}

static void remove_last(void *data, int item, int label) {
    (void)item, (void)label;
    echelon *state = data;
    state->rank--;
    state->reduced = -1;
}

static ksub_status read_vectors(constraint *out, pool *memory, const doc *description, ksub_error *error) {
    const doc *array;
    matrix *vectors;
    TRY(doc_require(&array, description, "vectors", error));
    TRY(doc_read_matrix(&vectors, memory, array, out->n, -1, error));
    out->data = vectors;
    return KSUB_OK;
}

static const tracker tracking = {start, fits, add, remove_last, true};
const constraint_kind linear_matroid_kind = {
    "linear", CONSTRAINT_MATROID, (const char *const[]){"type", "vectors", NULL}, read_vectors, &tracking};

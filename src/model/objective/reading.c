#include "base/limits.h"
#include "model/objective/kind.h"

static ksub_status check_entries(size_t count, const doc *place, ksub_error *error) {
    if (count > LIMIT_LIST_ENTRIES)
        return DOC_FAIL(error, KSUB_PAST_LIMIT, place, "past the limit of %d entries", LIMIT_LIST_ENTRIES);
    return KSUB_OK;
}

ksub_status read_array(const doc **out, const doc *description, const char *key, size_t count,
                       ksub_error *error) {
    TRY(doc_require(out, description, key, error));
    TRY(doc_expect_array(*out, count, error));
    return count == DOC_ANY_COUNT ? check_entries(doc_count(*out), *out, error) : KSUB_OK;
}

ksub_status read_array_at(const doc **out, const doc *array, size_t index, size_t count, ksub_error *error) {
    TRY(doc_child(out, array, index, error));
    TRY(doc_expect_array(*out, count, error));
    return check_entries(doc_count(*out), *out, error);
}

ksub_status read_pair_arrays(const doc ***out, int *length, pool *memory, const objective *f,
                             const doc *description, const char *key, ksub_error *error) {
    const doc *items, *row;
    TRY(read_array(&items, description, key, (size_t)f->n, error));
    const doc **arrays = POOL_ARRAY(memory, const doc *, f->n * f->k);
    if (!arrays)
        return OUT_OF_MEMORY(error);
    size_t expected = DOC_ANY_COUNT, entries = 0;
    for (int item = 0; item < f->n; item++) {
        TRY(read_array_at(&row, items, (size_t)item, (size_t)f->k, error));
        for (int column = 0; column < f->k; column++) {
            const doc **array = &arrays[item * f->k + column];
            TRY(read_array_at(array, row, (size_t)column, expected, error));
            entries += doc_count(*array);
            expected = length ? doc_count(*array) : DOC_ANY_COUNT;
        }
    }
    TRY(check_entries(entries, items, error));
    if (length)
        *length = (int)expected;
    *out = arrays;
    return KSUB_OK;
}

ksub_status locate_failure(ksub_status status, const doc *place, ksub_error *error) {
    if (status != KSUB_OK && error) {
        ksub_error cause = *error;
        doc_error(error, place, "%s", cause.message);
    }
    return status;
}

ksub_status read_count(int *out, const doc *node, int limit, ksub_error *error) {
    RATIONAL(count);
    TRY(doc_read_number(count, node, error));
    if (rational_compare_long(count, limit) > 0)
        return DOC_FAIL(error, KSUB_PAST_LIMIT, node, "past the limit of %d", limit);
    return doc_read_int(out, node, 1, limit, error);
}

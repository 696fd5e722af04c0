#include "model/constraint/kind.h"
#include "model/items.h"
#include <limits.h>

ksub_status field_array(const doc **out, const doc *description, const char *key, size_t count,
                        ksub_error *error) {
    TRY(doc_require(out, description, key, error));
    return doc_expect_array(*out, count, error);
}

ksub_status field_capacities(int **out, pool *memory, const doc *description, int count, ksub_error *error) {
    const doc *array;
    TRY(field_array(&array, description, "capacities", (size_t)count, error));
    if (!(*out = POOL_ARRAY(memory, int, count)))
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < count; i++)
        TRY(doc_int_at(*out + i, array, (size_t)i, 0, INT_MAX, error));
    return KSUB_OK;
}

ksub_status field_amounts(mpq_ptr out, const doc *array, int count, const char *what, ksub_error *error) {
    TRY(doc_expect_array(array, (size_t)count, error));
    for (int i = 0; i < count; i++) {
        TRY(doc_number_at(out + i, array, (size_t)i, error));
        if (mpq_sgn(out + i) < 0)
            return DOC_FAIL_AT(error, KSUB_BAD_INPUT, array, (size_t)i, "a %s must not be negative", what);
    }
    return KSUB_OK;
}

ksub_status field_items(item_list *out, pool *memory, const doc *lists, int index, int n, ksub_error *error) {
    TRY(doc_child(&out->place, lists, (size_t)index, error));
    TRY(doc_expect_array(out->place, DOC_ANY_COUNT, error));
    size_t count = doc_count(out->place);
    if (!(out->items = POOL_ARRAY(memory, int, count)))
        return OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        TRY(doc_int_at(out->items + i, out->place, i, 0, n - 1, error));
    items_sort(out->items, (int)count);
    for (size_t i = 1; i < count; i++)
        if (out->items[i] == out->items[i - 1])
            return DOC_FAIL(error, KSUB_BAD_INPUT, out->place, "item %d is listed twice", out->items[i]);
    out->count = (int)count;
    return KSUB_OK;
}

#include "model/constraint.h"

#include "model/constraint/kind.h"

static const constraint_kind *const kinds[] = {&uniform_kind,  &partition_kind,      &laminar_kind,
                                               &graphic_kind,  &linear_matroid_kind, &bases_kind,
                                               &knapsack_kind, &label_size_kind,     &label_knapsack_kind};
enum { KIND_COUNT = sizeof kinds / sizeof(const constraint_kind *) };

static ksub_status find_kind(const constraint_kind **out, const doc *description, ksub_error *error) {
    const char *types[KIND_COUNT + 1] = {NULL};
    for (int i = 0; i < KIND_COUNT; i++)
        types[i] = kinds[i]->type;
    const doc *type;
    int index;
    TRY(doc_expect_object(description, error));
    TRY(doc_require(&type, description, "type", error));
    TRY(doc_read_word(&index, type, types, error));
    *out = kinds[index];
    return KSUB_OK;
}

ksub_status constraint_read(constraint *out, pool *memory, const doc *description, int n, int k,
                            ksub_error *error) {
    const constraint_kind *kind;
    TRY(find_kind(&kind, description, error));
    TRY(doc_allow_keys(description, kind->keys, error));
    *out = (constraint){.kind = kind, .type = kind->type, .family = kind->family, .n = n, .k = k};
    return kind->read(out, memory, description, error);
}

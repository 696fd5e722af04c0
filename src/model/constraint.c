#include "model/constraint.h"

#include "base/text.h"
#include "model/constraint/kind.h"
#include <strings.h>

static const constraint_kind *const kinds[] = {
    &uniform_kind, &partition_kind, &laminar_kind,    &graphic_kind,        &linear_matroid_kind,
    &bases_kind,   &knapsack_kind,  &label_size_kind, &label_knapsack_kind, NULL};

static ksub_status find_kind(const constraint_kind **out, const doc *description, ksub_error *error) {
    const doc *node;
    const char *type;
    if (doc_type_of(description) != DOC_OBJECT)
        return DOC_FAIL(error, KSUB_BAD_INPUT, description, "a constraint is an object with a \"type\"");
    TRY(doc_require(&node, description, "type", error));
    TRY(doc_read_string(&type, node, error));
    for (int i = 0; (*out = kinds[i]); i++)
        if (strcasecmp(kinds[i]->type, type) == 0)
            return KSUB_OK;
    SCOPED_TEXT(known);
    for (int i = 0; kinds[i]; i++)
        text_printf(&known, "%s%s", i ? ", " : "", kinds[i]->type);
    return DOC_FAIL(error, KSUB_BAD_INPUT, node, "\"%.40s\" is not a type of constraint; the types are: %s",
                    type, text_string(&known));
}

ksub_status constraint_read(constraint *out, pool *memory, const doc *description, int n, int k,
                            ksub_error *error) {
    const constraint_kind *kind;
    TRY(find_kind(&kind, description, error));
    TRY(doc_allow_keys(description, kind->keys, error));
    *out = (constraint){.kind = kind, .type = kind->type, .family = kind->family, .n = n, .k = k};
    return kind->read(out, memory, description, error);
}

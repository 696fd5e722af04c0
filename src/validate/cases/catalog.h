/* Fixed cases, each after one kind of fault. They are the traps of `validate` and the rows of `vectors`,
 * whose ids are permanent: add entries, but never change or remove one. */
#ifndef KSUB_VALIDATE_CATALOG_H
#define KSUB_VALIDATE_CATALOG_H

#include "validate/claims.h"

typedef struct {
    const char *name, *fault, *why;
    unsigned ops; /* bit `op` for each operation that it serves */
    short n, k;
    const char *objective, *constraints, *input; /* as build_json takes them; the second without brackets */
    bool exact_only;                             /* doubles cannot tell its numbers apart */
} catalog_entry;

extern const catalog_entry catalog[];
extern const int catalog_count;

static inline bool catalog_serves(const catalog_entry *entry, operation op) {
    return entry->ops >> op & 1;
}

/* Without a seed; NULL when memory runs out. */
doc *catalog_case(pool *memory, const catalog_entry *entry, operation op);

#endif

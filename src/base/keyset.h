/* Numbers distinct byte strings 0, 1, 2, ... in the order in which they are first seen. Zeroed, it is empty.
 */
#ifndef KSUB_BASE_KEYSET_H
#define KSUB_BASE_KEYSET_H

#include "base/vector.h"

typedef struct {
    vector bytes, spans;
    int *slots;
    size_t slot_count;
} keyset;

/* The key's number, new or old; -1 when memory runs out. */
int keyset_add(keyset *set, const void *key, size_t size);
/* The key's number, or -1. */
int keyset_find(const keyset *set, const void *key, size_t size);
int keyset_count(const keyset *set);
/* The key is followed by a NUL, aligned to 8 bytes, and valid until the next keyset_add. `size` may be NULL.
 */
const void *keyset_key(const keyset *set, int number, size_t *size);

void keyset_release(keyset *set);
#define SCOPED_KEYSET(name) keyset name __attribute__((cleanup(keyset_release))) = {.slots = NULL}

#endif

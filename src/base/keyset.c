#include "base/keyset.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t start, size;
} span;

static size_t hash(const unsigned char *key, size_t size) {
    uint64_t mixed = 0xCBF29CE484222325U; /* FNV-1a */
    for (size_t i = 0; i < size; i++)
        mixed = (mixed ^ key[i]) * 0x100000001B3U;
    return mixed ^ mixed >> 29;
}

/* The slot that holds the key's number plus one, or the empty slot where it belongs. */
static int *find_slot(const keyset *set, const void *key, size_t size) {
    for (size_t at = hash(key, size);; at++) {
        int *slot = &set->slots[at & (set->slot_count - 1)];
        if (!*slot)
            return slot;
        size_t stored_size;
        const void *stored = keyset_key(set, *slot - 1, &stored_size);
        if (stored_size == size && (size == 0 || memcmp(stored, key, size) == 0))
            return slot;
    }
}

static bool grow(keyset *set) {
    size_t slot_count = set->slot_count ? 2 * set->slot_count : 16;
    int *slots = slot_count <= INT_MAX ? calloc(slot_count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    free(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    for (int number = 0; number < keyset_count(set); number++) {
        size_t size;
        const void *key = keyset_key(set, number, &size);
        *find_slot(set, key, size) = number + 1;
    }
    return true;
}

int keyset_add(keyset *set, const void *key, size_t size) {
    if (2 * set->spans.count >= set->slot_count && !grow(set))
        return -1;
    int *slot = find_slot(set, key, size);
    if (*slot)
        return *slot - 1;
    size_t start = set->bytes.count;
    char *copy = vector_extend(&set->bytes, size / 8 * 8 + 8, 1);
    span *place = copy ? VECTOR_PUSH(&set->spans, span) : NULL;
    if (!place)
        return -1;
    if (size)
        memcpy(copy, key, size);
    *place = (span){start, size};
    *slot = keyset_count(set);
    return *slot - 1;
}

int keyset_find(const keyset *set, const void *key, size_t size) {
    return set->slots ? *find_slot(set, key, size) - 1 : -1;
}

int keyset_count(const keyset *set) {
    return (int)set->spans.count;
}

const void *keyset_key(const keyset *set, int number, size_t *size) {
    const span *place = (const span *)set->spans.data + number;
    if (size)
        *size = place->size;
    return (const char *)set->bytes.data + place->start;
}

void keyset_release(keyset *set) {
    vector_release(&set->bytes);
    vector_release(&set->spans);
    free(set->slots);
    *set = (keyset){.slots = NULL};
}

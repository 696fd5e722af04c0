/* An array that grows. A zeroed vector is empty. */
#ifndef KSUB_BASE_VECTOR_H
#define KSUB_BASE_VECTOR_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    void *data;
    size_t count, capacity;
} vector;

/* Appends `count` zeroed elements and returns the first, or NULL when memory runs out. Elements may move.
 * `size` is the same in every call. */
void *vector_extend(vector *array, size_t count, size_t size);
#define VECTOR_PUSH(array, type) ((type *)vector_extend((array), 1, sizeof(type)))

/* Extends the array to at least `count` elements; false when memory runs out. */
static inline bool vector_reserve(vector *array, size_t count, size_t size) {
    return count <= array->count || vector_extend(array, count - array->count, size);
}

void vector_release(vector *array);
#define SCOPED_VECTOR(name) vector name __attribute__((cleanup(vector_release))) = {NULL, 0, 0}

#endif

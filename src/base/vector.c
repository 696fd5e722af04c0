#include "base/vector.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *vector_extend(vector *array, size_t count, size_t size) {
    if (!array->data || count > array->capacity - array->count) {
        if (count > PTRDIFF_MAX / 4 / size - array->count)
            return NULL;
        size_t capacity = array->count + array->count / 2 + count + 8;
        void *data = realloc(array->data, capacity * size);
        if (!data)
            return NULL;
        array->data = data;
        array->capacity = capacity;
    }
    void *first = (char *)array->data + array->count * size;
    array->count += count;
    return memset(first, 0, count * size);
}

void vector_release(vector *array) {
    free(array->data);
    *array = (vector){NULL, 0, 0};
}

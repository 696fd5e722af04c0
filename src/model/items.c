#include "model/items.h"

#include <stdlib.h>

static int compare_items(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

void items_sort(int *items, int count) {
    qsort(items, (size_t)count, sizeof *items, compare_items);
}

int items_find(const int *items, int count, int item) {
    const int *found = bsearch(&item, items, (size_t)count, sizeof *items, compare_items);
    return found ? (int)(found - items) : -1;
}

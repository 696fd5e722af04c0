/* Sets of items as increasing arrays. */
#ifndef KSUB_MODEL_ITEMS_H
#define KSUB_MODEL_ITEMS_H

void items_sort(int *items, int count);
/* The item's index, or -1. */
int items_find(const int *items, int count, int item);

#endif

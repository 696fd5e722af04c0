/* A table is a sum of arbitrary k-submodular functions of a few items each, and often of a capped linear
 * function of all the items. */
#include "model/generate/objective.h"
#include "model/table.h"

enum { MOST_PART_ITEMS = 4, MOST_PART_ENTRIES = 256, HEAVIEST = 9 };

typedef struct {
    const objective_request *request;
    size_t size;
    int *values;
    int *amounts; /* n rows of k + 1, from which each entry takes one a row and adds them */
    int *part;
} builder;

/* Adds part[the sum of the entry's amounts] to the entries whose first `item` labels are `index`. */
static void add_part(const builder *b, int item, size_t index, int sum) {
    int k = b->request->k;
    const int *amounts = b->amounts + item * (k + 1);
    index *= (size_t)k + 1;
    for (int label = 0; label <= k; label++) {
        if (item + 1 < b->request->n)
            add_part(b, item + 1, index + (size_t)label, sum + amounts[label]);
        else
            b->values[index + (size_t)label] += b->part[sum + amounts[label]];
    }
}

/* Makes the amounts add up to an index into a table of the items listed. */
static void select_items(const builder *b, const int *items, int count) {
    int base = b->request->k + 1;
    for (int i = 0; i < b->request->n * base; i++)
        b->amounts[i] = 0;
    for (int i = 0, stride = 1; i < count; i++, stride *= base)
        for (int label = 1; label < base; label++)
            b->amounts[items[i] * base + label] = label * stride;
}

static ksub_status add_local_parts(const builder *b, ksub_error *error) {
    const objective_request *request = b->request;
    objective_request local = *request;
    local.n = request->n < MOST_PART_ITEMS ? request->n : MOST_PART_ITEMS;
    while (local.n > 1 && table_size_for(local.n, local.k) > MOST_PART_ENTRIES)
        local.n--;
    /* A part is a run of items, but for the first, which is any item before the rest. */
    for (int first = 0;; first += local.n > 2 ? local.n - 2 : 1) {
        int items[MOST_PART_ITEMS] = {0};
        for (int i = 0; i < local.n; i++)
            items[i] = (first + i) % request->n;
        if (local.n > 1 && first + local.n <= request->n)
            items[0] = draw_between(request, 0, first);
        TRY(draw_from_cone(b->part, &local, error));
        select_items(b, items, local.n);
        add_part(b, 0, 0, 0);
        if (first + local.n >= request->n)
            return KSUB_OK;
    }
}

static void add_capped_part(const builder *b) {
    const objective_request *request = b->request;
    int base = request->k + 1, most = HEAVIEST * request->n, cap = draw_between(request, 1, most * 2 / 3);
    for (int i = 0; i < request->n * base; i++)
        b->amounts[i] = i % base ? draw_between(request, 0, HEAVIEST) : 0;
    for (int sum = 0; sum <= most; sum++)
        b->part[sum] = sum < cap ? sum : cap;
    add_part(b, 0, 0, 0);
}

/* Makes label k lose at the last item when every other item has it. */
static void force_loss(const builder *b) {
    const objective_request *request = b->request;
    int k = request->k, last = request->n - 1;
    int gain = b->values[b->size - 1] - b->values[b->size - 1 - (size_t)k];
    if (gain < 0)
        return;
    int amount = gain + draw_between(request, 1, HEAVIEST);
    /* Either a cut edge to another item, or a linear term that is the same as if that item had label k. */
    bool edge = last > 0 && draw_between(request, 0, 2);
    select_items(b, (int[]){last, edge ? draw_other_item(request, last) : 0}, edge ? 2 : 1);
    for (int entry = 0; entry < (edge ? (k + 1) * (k + 1) : k + 1); entry++) {
        int own = entry % (k + 1), other = edge ? entry / (k + 1) : k;
        b->part[entry] = own == other ? 0 : own && other ? 2 * amount : amount;
    }
    add_part(b, 0, 0, 0);
}

ksub_status make_table(const objective_request *request, ksub_error *error) {
    builder b = {.request = request};
    TRY(generated_table_size(&b.size, request->n, request->k, error));
    SCOPED_POOL(scratch);
    int base = request->k + 1;
    b.values = POOL_ARRAY(&scratch, int, b.size);
    b.amounts = POOL_ARRAY(&scratch, int, request->n *base);
    b.part = POOL_ARRAY(&scratch, int, MOST_PART_ENTRIES + HEAVIEST * request->n + base * base);
    if (!b.values || !b.amounts || !b.part)
        return OUT_OF_MEMORY(error);
    TRY(add_local_parts(&b, error));
    if (draw_between(request, 0, 1))
        add_capped_part(&b);
    if (!request->monotone)
        force_loss(&b);
    int least = b.values[0];
    for (size_t index = 0; index < b.size; index++)
        least = b.values[index] < least ? b.values[index] : least;
    if (draw_between(request, 0, 1))
        least -= draw_between(request, 1, HEAVIEST);
    doc *values = put_array(request, "values");
    for (size_t index = 0; index < b.size; index++)
        doc_push_integer(values, b.values[index] - least);
    return KSUB_OK;
}

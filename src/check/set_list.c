#include "check/set_list.h"

#include "base/number.h"

enum { MOST_SETS = 1 << 15 };

/* A set is the last one listed of one item fewer, plus `item`. */
typedef struct {
    int item, size;
} entry;

struct set_list {
    int n;
    vector entries;
    mpz_ptr weights, totals; /* over one denominator; a total for each size */
};

static ksub_status list_set(sweep *walk, const int *labels, int item, int size, ksub_error *error) {
    (void)labels;
    set_list *sets = walk->data;
    walk->stopped = walk->visited > MOST_SETS;
    if (size == 0)
        return KSUB_OK;
    entry *added = VECTOR_PUSH(&sets->entries, entry);
    if (!added)
        return OUT_OF_MEMORY(error);
    *added = (entry){item, size};
    return KSUB_OK;
}

static void release_entries(void *sets) {
    vector_release(&((set_list *)sets)->entries);
}

ksub_status set_list_new(set_list **out, pool *memory, const scope *family, ksub_error *error) {
    set_list *sets = POOL_ARRAY(memory, set_list, 1);
    if (!sets || !pool_adopt(memory, sets, release_entries))
        return OUT_OF_MEMORY(error);
    sets->n = family->n;
    sets->weights = pool_integers(memory, family->n);
    sets->totals = pool_integers(memory, family->n + 1);
    if (!sets->weights || !sets->totals)
        return OUT_OF_MEMORY(error);
    sweep walk = {.visit = list_set,
                  .data = sets,
                  .most_items = family->n,
                  .unlabelled = true,
                  .tries_left = UINT64_MAX};
    TRY(scope_sweep(&walk, family, error));
    *out = walk.stopped ? NULL : sets;
    return KSUB_OK;
}

void set_list_heaviest(mpq_ptr out, set_list *sets, mpq_srcptr weights) {
    INTEGER(common);
    INTEGER(best);
    denominator_common(common, weights, sets->n);
    for (int item = 0; item < sets->n; item++)
        denominator_apply(sets->weights + item, weights + item, common);
    for (size_t at = 0; at < sets->entries.count; at++) {
        const entry *set = (const entry *)sets->entries.data + at;
        mpz_ptr total = sets->totals + set->size;
        mpz_add(total, total - 1, sets->weights + set->item);
        if (mpz_cmp(total, best) > 0)
            mpz_set(best, total);
    }
    rational_set_quotient(out, best, common);
}

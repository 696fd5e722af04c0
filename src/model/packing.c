#include "model/packing.h"

#include "model/constraint/kind.h"

enum { CALL_COST = 20 };

typedef struct {
    const tracker *methods;
    void *state;
} tracked;

struct packing {
    int n, size, count;
    int *labels, *items, *position; /* items[position[i]] is i, for the items that are in */
    meter *work, watcher;
    uint64_t calls; /* of trackers, not yet charged */
    tracked rules[];
};

ksub_status packing_new(packing **out, pool *memory, const constraint *constraints, int count, int n,
                        ksub_error *error) {
    packing *set = pool_zeroed(memory, 1, sizeof *set + (size_t)count * sizeof(tracked));
    int *arrays = POOL_ARRAY(memory, int, 3 * n);
    if (!set || !arrays)
        return OUT_OF_MEMORY(error);
    *set =
        (packing){.n = n, .count = count, .labels = arrays, .items = arrays + n, .position = arrays + 2 * n};
    for (int c = 0; c < count; c++) {
        const tracker *methods = constraints[c].kind->tracking;
        set->rules[c] = (tracked){methods, methods->start(memory, constraints + c)};
        if (!set->rules[c].state)
            return OUT_OF_MEMORY(error);
    }
    *out = set;
    return KSUB_OK;
}

void packing_attach(packing *set, meter *work) {
    set->work = work;
    set->calls = 0;
    for (const tracked *rule = set->rules; rule < set->rules + set->count; rule++)
        if (rule->methods->attach)
            rule->methods->attach(rule->state, work);
}

void packing_watch(packing *set, const meter *work) {
    set->watcher = meter_part(work, NULL, METER_UNLIMITED);
    packing_attach(set, &set->watcher);
}

meter *packing_meter(const packing *set) {
    return set->work;
}

ksub_status packing_charge(packing *set, uint64_t nanoseconds, ksub_error *error) {
    nanoseconds += CALL_COST * set->calls * (uint64_t)set->count;
    set->calls = 0;
    TRY(meter_charge(set->work, nanoseconds, error));
    return meter_confirm(set->work, error);
}

bool packing_fits(packing *set, int item, int label) {
    set->calls++;
    if (set->labels[item])
        return false;
    for (const tracked *rule = set->rules; rule < set->rules + set->count; rule++)
        if (!rule->methods->fits(rule->state, item, label))
            return false;
    return true;
}

void packing_add(packing *set, int item, int label) {
    for (const tracked *rule = set->rules; rule < set->rules + set->count; rule++)
        rule->methods->add(rule->state, item, label);
    set->calls++;
    set->labels[item] = label;
    set->position[item] = set->size;
    set->items[set->size++] = item;
}

/* Takes off the items down to `gap`, and puts the others back in the order that they are about to have. */
static void remove_from_stack(const tracked *rule, packing *set, int gap) {
    int last = set->size - 1;
    set->calls += (uint64_t)(last - gap);
    for (int at = last; at >= gap; at--)
        rule->methods->remove(rule->state, set->items[at], set->labels[set->items[at]]);
    for (int at = gap; at < last; at++) {
        int item = set->items[at == gap ? last : at];
        rule->methods->add(rule->state, item, set->labels[item]);
    }
}

void packing_remove(packing *set, int item) {
    int gap = set->position[item];
    for (const tracked *rule = set->rules; rule < set->rules + set->count; rule++) {
        if (rule->methods->stacked)
            remove_from_stack(rule, set, gap);
        else
            rule->methods->remove(rule->state, item, set->labels[item]);
    }
    int last = set->items[--set->size];
    set->items[gap] = last;
    set->position[last] = gap;
    set->labels[item] = 0;
}

void packing_clear(packing *set) {
    while (set->size)
        packing_remove(set, set->items[set->size - 1]);
}

bool packing_load(packing *set, const int *labels) {
    packing_clear(set);
    for (int item = 0; item < set->n; item++) {
        if (!labels[item])
            continue;
        if (!packing_fits(set, item, labels[item]))
            return false;
        packing_add(set, item, labels[item]);
    }
    return true;
}

const int *packing_labels(const packing *set) {
    return set->labels;
}

int packing_size(const packing *set) {
    return set->size;
}

const int *packing_items(const packing *set) {
    return set->items;
}

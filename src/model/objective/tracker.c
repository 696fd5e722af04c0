#include "model/objective/kind.h"

tracker *tracker_new(pool *memory, const objective *f) {
    tracker *at = POOL_ARRAY(memory, tracker, 1);
    if (!at)
        return NULL;
    *at = (tracker){.f = f, .labels = POOL_ARRAY(memory, int, f->n), .total = {0, pool_integers(memory, 1)}};
    if (f->kind->start)
        at->state = f->kind->start(memory, f);
    return at->labels && at->total.wide && (at->state || !f->kind->start) ? at : NULL;
}

void tracker_set(tracker *at, int item, int label) {
    int old = at->labels[item];
    if (old == label)
        return;
    at->labels[item] = 0;
    if (old)
        at->f->kind->change(at, item, old, -1);
    if (label)
        at->f->kind->change(at, item, label, 1);
    at->labels[item] = label;
}

ksub_status tracker_value(tally *out, tracker *at, ksub_error *error) {
    tally_clear(out);
    if (at->f->kind->value)
        return at->f->kind->value(out, at, error);
    tally_add(out, &at->total);
    return KSUB_OK;
}

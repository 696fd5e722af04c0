#include "model/cursor.h"

#include "model/objective/callback.h"
#include "model/objective/kind.h"

enum { RATIONAL_COST = 40 };

typedef struct {
    int item, label;
} assignment;

struct cursor {
    const objective *f;
    tracker *at;
    tally numerator;
    uint64_t queries;
    meter *work;
    watch *guard;
    uint64_t gain_cost;
    assignment *assigned; /* room for n, if the kind is stacked */
    /* For a callback: f at the cursor, if `known`, and f with one item unassigned. */
    mpq_ptr value, base;
    bool known;
    uint64_t stamp; /* see callback_gain */
};

ksub_status cursor_new(cursor **out, pool *memory, const objective *f, ksub_error *error) {
    cursor *position = POOL_ARRAY(memory, cursor, 1);
    tracker *at = tracker_new(memory, f);
    mpz_ptr wide = pool_integers(memory, 1);
    mpq_ptr values = pool_rationals(memory, 2);
    if (!position || !at || !wide || !values)
        return OUT_OF_MEMORY(error);
    *position = (cursor){.f = f, .at = at, .numerator = {0, wide}, .value = values, .base = values + 1};
    position->gain_cost = objective_flat_gain_cost(f) + RATIONAL_COST;
    if (f->kind->stacked) {
        position->assigned = POOL_ARRAY(memory, assignment, f->n);
        if (!position->assigned)
            return OUT_OF_MEMORY(error);
    }
    *out = position;
    return KSUB_OK;
}

void cursor_attach(cursor *position, meter *work, watch *guard) {
    position->work = position->at->work = work;
    position->guard = guard;
}

static ksub_status charge(const cursor *position, int gains, ksub_error *error) {
    return meter_charge(position->work, (uint64_t)gains * position->gain_cost, error);
}

const int *cursor_labels(const cursor *position) {
    return position->at->labels;
}

uint64_t cursor_queries(const cursor *position) {
    return position->queries;
}

ksub_status cursor_set(cursor *position, int item, int label, ksub_error *error) {
    if (item < 0 || item >= position->f->n || label < 0 || label > position->f->k)
        return FAIL(error, KSUB_BAD_INPUT, "there is no item %d with label %d", item, label);
    if (position->at->labels[item] != label) {
        position->known = false;
        position->stamp = 0;
    }
    tracker_set(position->at, item, label);
    return KSUB_OK;
}

ksub_status cursor_move_to(cursor *position, const int *labels, ksub_error *error) {
    for (int item = 0; item < position->f->n; item++)
        if (labels[item] != position->at->labels[item])
            TRY(cursor_set(position, item, labels[item], error));
    return KSUB_OK;
}

/* A callback's value with one item at this label. It is not asked twice for the value at the cursor. */
static ksub_status call_with(mpq_ptr out, cursor *position, int item, int label, ksub_error *error) {
    int *labels = position->at->labels, own = labels[item];
    if (label == own) {
        if (!position->known)
            TRY(callback_value(position->value, position->f, labels, error));
        position->known = true;
        mpq_set(out, position->value);
        return KSUB_OK;
    }
    labels[item] = label;
    ksub_status status = callback_value(out, position->f, labels, error);
    labels[item] = own;
    return status;
}

static ksub_status callback_gains(mpq_ptr out, cursor *position, int item, int first, int last,
                                  ksub_error *error) {
    if (callback_has_gains(position->f)) {
        for (int label = first; label <= last; label++, out++)
            TRY(callback_gain(out, position->f, position->at->labels, &position->stamp, item, label, error));
        return KSUB_OK;
    }
    TRY(call_with(position->base, position, item, 0, error));
    for (int label = first; label <= last; label++, out++) {
        TRY(call_with(out, position, item, label, error));
        mpq_sub(out, out, position->base);
    }
    return KSUB_OK;
}

/* The gains of the labels first..last, as rationals or else as words. */
static ksub_status item_gains(mpq_ptr rationals, int64_t *words, cursor *position, int item, int first,
                              int last, ksub_error *error) {
    int own = position->at->labels[item];
    if (own)
        tracker_set(position->at, item, 0);
    ksub_status status = KSUB_OK;
    for (int label = first; label <= last && status == KSUB_OK; label++) {
        status = tracker_gain(&position->numerator, position->at, item, label, error);
        if (words)
            words[label - first] = tally_word(&position->numerator);
        else
            objective_unscale(rationals + label - first, position->f, &position->numerator);
    }
    if (own)
        tracker_set(position->at, item, own);
    return status;
}

static ksub_status rational_gains(mpq_ptr out, cursor *position, int item, int first, int last,
                                  ksub_error *error) {
    TRY(charge(position, last - first + 1, error));
    TRY(position->f->denominator ? item_gains(out, NULL, position, item, first, last, error)
                                 : callback_gains(out, position, item, first, last, error));
    return watch_gains(position->guard, position->at->labels, item, first, last - first + 1, out, error);
}

ksub_status cursor_value(mpq_ptr out, cursor *position, ksub_error *error) {
    position->queries++;
    TRY(charge(position, 1, error));
    if (!position->f->denominator)
        return call_with(out, position, 0, position->at->labels[0], error);
    TRY(tracker_value(&position->numerator, position->at, error));
    objective_unscale(out, position->f, &position->numerator);
    return KSUB_OK;
}

ksub_status cursor_value_word(int64_t *out, cursor *position, ksub_error *error) {
    position->queries++;
    TRY(charge(position, 1, error));
    TRY(tracker_value(&position->numerator, position->at, error));
    *out = tally_word(&position->numerator);
    return KSUB_OK;
}

ksub_status cursor_gain(mpq_ptr out, cursor *position, int item, int label, ksub_error *error) {
    position->queries++;
    if (label)
        return rational_gains(out, position, item, label, label, error);
    mpq_set_ui(out, 0, 1);
    return KSUB_OK;
}

/* All n * k gains go to one of the two. */
typedef struct {
    mpq_ptr rationals;
    int64_t *words;
} gain_rows;

static ksub_status fill_row(gain_rows out, cursor *position, int item, ksub_error *error) {
    int k = position->f->k;
    if (!out.words)
        return rational_gains(out.rationals + item * k, position, item, 1, k, error);
    TRY(charge(position, k, error));
    return item_gains(NULL, out.words + item * k, position, item, 1, k, error);
}

static void set_all(tracker *at, const assignment *pairs, int count, bool assigned) {
    for (int i = 0; i < count; i++) {
        const assignment *pair = &pairs[assigned ? i : count - 1 - i];
        tracker_set(at, pair->item, assigned ? pair->label : 0);
    }
}

/* Fills the row of each of these items while the others have their labels; before and after, none has. By
 * halves, that gives m log m labels, where taking each out of the middle of a stack would give m^2. */
static ksub_status leave_each_out(gain_rows out, cursor *position, const assignment *pairs, int count,
                                  ksub_error *error) {
    if (count <= 1)
        return count ? fill_row(out, position, pairs->item, error) : KSUB_OK;
    const assignment *halves[] = {pairs, pairs + count / 2};
    int counts[] = {count / 2, count - count / 2};
    for (int half = 0; half < 2; half++) {
        set_all(position->at, halves[1 - half], counts[1 - half], true);
        ksub_status status = leave_each_out(out, position, halves[half], counts[half], error);
        set_all(position->at, halves[1 - half], counts[1 - half], false);
        TRY(status);
    }
    return KSUB_OK;
}

static ksub_status fill_rows(gain_rows out, cursor *position, ksub_error *error) {
    const objective *f = position->f;
    position->queries += (uint64_t)f->n * (uint64_t)f->k + 1;
    int put_off = 0;
    for (int item = 0; item < f->n; item++) {
        if (position->assigned && position->at->labels[item])
            position->assigned[put_off++] = (assignment){item, position->at->labels[item]};
        else
            TRY(fill_row(out, position, item, error));
    }
    set_all(position->at, position->assigned, put_off, false);
    ksub_status status = leave_each_out(out, position, position->assigned, put_off, error);
    set_all(position->at, position->assigned, put_off, true);
    return status;
}

ksub_status cursor_gains(matrix *out, cursor *position, ksub_error *error) {
    TRY(fill_rows((gain_rows){.rationals = out->entries}, position, error));
    return watch_remember(position->guard, position->at->labels, out, error);
}

ksub_status cursor_gains_words(int64_t *out, cursor *position, ksub_error *error) {
    return fill_rows((gain_rows){.words = out}, position, error);
}

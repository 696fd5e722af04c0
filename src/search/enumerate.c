#include "search/enumerate.h"

#include "model/cursor.h"
#include "polytope/scope.h"
#include "search/limits.h"
#include "search/record.h"
#include "search/steps.h"
#include <string.h>

enum { FIT_COST = 20, PIECE_BYTES = 1 << 16 };

typedef struct {
    const search_job *job;
    search_result *result;
    packing *set;
    cursor *position;
    mpq_ptr value, baseline, best;
    text *piece; /* NULL without a proof */
    int64_t first, hole;
} enumeration;

static ksub_status note_value(enumeration *walk, ksub_error *error) {
    search_result *out = walk->result;
    int n = walk->job->problem->n;
    const int *labels = packing_labels(walk->set);
    TRY(cursor_value(walk->value, walk->position, error));
    if (!out->nodes++) {
        mpq_set(out->baseline = walk->baseline, walk->value);
        out->value = walk->best;
    }
    int order = out->nodes == 1 ? 1 : mpq_cmp(walk->value, out->value);
    if (order > 0 || (order == 0 && labels_precede(labels, out->labels, n))) {
        mpq_set(out->value, walk->value);
        memcpy(out->labels, labels, (size_t)n * sizeof *labels);
    }
    return KSUB_OK;
}

/* Each piece ends with a hole for the next. */
static ksub_status flush(enumeration *walk, bool last, ksub_error *error) {
    if (!walk->piece || (!last && text_length(walk->piece) < PIECE_BYTES))
        return KSUB_OK;
    int64_t start, hole = last ? 0 : spool_leave_hole(walk->piece);
    TRY(spool_add(&start, walk->job->proof, walk->piece, walk->hole, error));
    text_release(walk->piece);
    walk->first = walk->hole == NO_HOLE ? start : walk->first;
    walk->hole = start + hole;
    if (walk->job->proof->size > LIMIT_SPOOL_BYTES)
        return FAIL(error, KSUB_PAST_LIMIT,
                    "a proof that lists every solution is past the limit of its size");
    return KSUB_OK;
}

/* The pairs of the items before `first` that are not taken are banned. */
static ksub_status descend(enumeration *walk, int first, ksub_error *error) {
    const instance *problem = walk->job->problem;
    TRY(note_value(walk, error));
    TRY(meter_charge(walk->job->work, FIT_COST * (uint64_t)((problem->n - first) * problem->k), error));
    for (int item = first; item < problem->n; item++) {
        for (int label = 1; label <= problem->k; label++) {
            if (!packing_fits(walk->set, item, label))
                continue;
            step_branch(walk->piece, item * problem->k + label - 1);
            packing_add(walk->set, item, label);
            TRY(cursor_set(walk->position, item, label, error));
            TRY(descend(walk, item + 1, error));
            TRY(cursor_set(walk->position, item, 0, error));
            packing_remove(walk->set, item);
        }
    }
    step_word(walk->piece, "full\n");
    return flush(walk, false, error);
}

ksub_status enumeration_run(search_result *out, pool *memory, const search_job *job, ksub_error *error) {
    SCOPED_POOL(scratch);
    SCOPED_TEXT(piece);
    RATIONAL(value);
    scope family = scope_whole(job->problem);
    mpq_ptr numbers = pool_rationals(memory, 2);
    search_moment *end = POOL_ARRAY(memory, search_moment, 1);
    *out = (search_result){.labels = POOL_ARRAY(memory, int, family.n), .history = end};
    if (!numbers || !end || !out->labels)
        return OUT_OF_MEMORY(error);
    enumeration walk = {.job = job,
                        .result = out,
                        .value = value,
                        .baseline = numbers,
                        .best = numbers + 1,
                        .piece = job->proof ? &piece : NULL,
                        .hole = NO_HOLE};
    TRY(scope_packing(&walk.set, &scratch, &family, error));
    TRY(cursor_new(&walk.position, &scratch, job->problem->f, error));
    cursor_attach(walk.position, job->work, NULL);
    TRY(cursor_move_to(walk.position, packing_labels(walk.set), error));
    packing_watch(walk.set, job->work);
    ksub_status status = descend(&walk, 0, error);
    if (status == KSUB_OK)
        status = packing_charge(walk.set, 0, error);
    if (status != KSUB_OK) {
        out->stopped = meter_stopped(job->work);
        return meter_absorb(job->work, status);
    }
    TRY(flush(&walk, true, error));
    if (job->proof)
        job->proof->root = walk.first;
    out->upper_bound = out->value;
    out->finished = true;
    out->moments = 1;
    *end = (search_moment){job->work ? (double)job->work->spent / METER_SECOND : 0, mpq_get_d(out->value),
                           mpq_get_d(out->value)};
    return KSUB_OK;
}

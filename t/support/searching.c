#include "support/searching.h"

#include "base/number.h"
#include "check/proof.h"
#include "search/proof.h"
#include "support/tap.h"
#include <stdlib.h>
#include <string.h>

static ksub_status ask(mpq_ptr value, const int *labels, void *data, ksub_error *error) {
    return objective_value(value, data, labels, error);
}

static bool same(mpq_srcptr a, mpq_srcptr b) {
    return a && b ? mpq_equal(a, b) : a == b;
}

static bool same_labels(const int *a, const int *b, int n) {
    return memcmp(a, b, (size_t)n * sizeof *a) == 0;
}

static bool reaches_gap(const search_result *found, mpq_srcptr gap) {
    RATIONAL(needed);
    RATIONAL(room);
    mpq_set(needed, found->upper_bound);
    mpq_sub(room, found->upper_bound, found->baseline);
    if (gap)
        rational_sub_product(needed, gap, room);
    return mpq_cmp(found->value, needed) >= 0;
}

static const char *judge(const search_result *found, const instance *problem, const search_trial *trial) {
    const search_job *job = &trial->job;
    RATIONAL(value);
    bool feasible;
    MUST(instance_feasible(&feasible, problem, found->labels, &tap_error));
    MUST(objective_value(value, problem->f, found->labels, &tap_error));
    if (!feasible)
        return "the solution is not feasible";
    if (!same(value, found->value))
        return "the value is not that of the solution";
    if (found->upper_bound && mpq_cmp(found->upper_bound, trial->optimum) < 0)
        return "the bound is below the optimum";
    if (job->start) {
        MUST(objective_value(value, problem->f, job->start, &tap_error));
        if (mpq_cmp(found->value, value) < 0)
            return "the value is below that of the start";
    }
    if (!found->finished)
        return job->root_only || (trial->budget != METER_UNLIMITED && found->stopped == STOP_WORK)
                   ? NULL
                   : "it stopped without a cause";
    if (!found->upper_bound || !reaches_gap(found, job->gap))
        return "it finished short of its gap";
    if (job->first_of_ties && !job->gap && !same_labels(found->labels, trial->first_optimum, problem->n))
        return "the solution is not the first optimum";
    return NULL;
}

typedef struct {
    char *bytes;
    size_t length;
} written;

static ksub_status fetch_all(const char **piece, size_t *length, void *data, ksub_error *error) {
    (void)error;
    written *proof = data;
    *piece = proof->bytes;
    *length = proof->length;
    proof->length = 0;
    return KSUB_OK;
}

static const char *judge_proof(const search_result *found, const search_job *job) {
    SCOPED_POOL(memory);
    RATIONAL(no_tolerance);
    written proof = {NULL, 0};
    FILE *stream = open_memstream(&proof.bytes, &proof.length);
    MUST(proof_write(stream, job->proof, job->problem, found, &tap_error));
    fclose(stream);
    pool_adopt(&memory, proof.bytes, free);
    meter work = meter_part(NULL, NULL, METER_UNLIMITED);
    proof_source source = {
        .fetch = fetch_all, .data = &proof, .tolerance = no_tolerance, .threads = 1, .work = &work};
    proof_verdict verdict;
    return proof_check(&verdict, &memory, job->problem, &source, &tap_error) == KSUB_OK ? NULL
                                                                                        : tap_error.message;
}

/* One file serves all searches, since making one takes longer than most of them. */
static proof_spool *new_spool(pool *memory) {
    static FILE *scratch;
    if (!scratch)
        scratch = tmpfile();
    if (!scratch)
        tap_bail_out(__FILE__, __LINE__);
    return spool_new(memory, scratch);
}

const char *searching_fault(search_outcome *out, const instance *problem, const search_trial *trial) {
    SCOPED_POOL(memory);
    instance asked = *problem;
    search_job job = trial->job;
    job.problem = &asked;
    RATIONAL(start_value);
    if (job.start)
        MUST(objective_value(start_value, problem->f, job.start, &tap_error));
    job.start_value = start_value;
    if (trial->as_oracle) {
        objective *f;
        MUST(objective_from_callback(&f, &memory, problem->n, problem->k, ask, (void *)problem->f,
                                     &tap_error));
        mpq_set(f->radius, problem->f->radius);
        asked.f = f;
    }
    /* The checker knows of no defect, and of no rounding in an oracle. */
    bool proving = trial->proving && !job.defect && !(trial->as_oracle && mpq_sgn(problem->f->radius));
    job.proof = proving ? new_spool(&memory) : NULL;
    search_result found[2];
    meter work[2];
    for (int run = 0; run < 2; run++) {
        work[run] = meter_part(NULL, NULL, trial->budget);
        job.work = work + run;
        job.threads = run + 1;

        if (trial->as_oracle)
            MUST(watch_new(&job.guard, &memory, &asked, job.defect, false, &tap_error));
        if (job.guard)
            job.guard->pairwise = false;
        if (search_run(found + run, &memory, &job, &tap_error) != KSUB_OK)
            return tap_error.message;
    }
    *out = (search_outcome){found->nodes, found->finished};
    if (!same_labels(found[0].labels, found[1].labels, problem->n) || found[0].nodes != found[1].nodes ||
        !same(found[0].upper_bound, found[1].upper_bound) || work[0].spent != work[1].spent)
        return "the result depends on the number of threads";
    const char *fault = judge(found, problem, trial);
    return fault || !proving || !found->upper_bound ? fault : judge_proof(found + 1, &job);
}

#include "solve/continuation.h"

#include "base/number.h"
#include "solve/engine.h"

typedef struct {
    mixture *cover;
    int *items;
} cover_builder;

/* Under one matroid each direction is an independent set, so the run writes its own cover. */
static ksub_status add_direction(void *data, const fw_step *step, ksub_error *error) {
    const cover_builder *builder = data;
    int count = 0;
    for (int item = 0; item < step->x->rows; item++)
        if (mpq_sgn(step->direction + item))
            builder->items[count++] = item;
    return mixture_add(builder->cover, builder->items, count, step->delta, error);
}

static ksub_status show_progress(void *data, const fw_step *step, ksub_error *error) {
    (void)error;
    const solver *work = data;
    if (!step->run->family->seed)
        options_progress(work->settings->options, "Frank-Wolfe", (uint64_t)step->index + 1,
                         (uint64_t)step->run->steps);
    return KSUB_OK;
}

ksub_status continuation_mass(mpq_ptr out, polytope *region, int n, ksub_error *error) {
    SCOPED_POOL(memory);
    mpq_ptr ones = pool_rationals(&memory, n);
    if (!ones)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < n; item++)
        mpq_set_ui(ones + item, 1, 1);
    return scope_best_total(out, region, ones, n, error);
}

static ksub_status round_and_offer(solver *work, const rounding *job, int *labels, ksub_error *error) {
    bool random = !job->deterministic || job->method == ROUND_CONTENTION;
    int draws = !random || work->settings->algorithm != ALGORITHM_AUTO ? 1
                : job->seed                                            ? SEEDED_DRAWS
                                                                       : ROOT_DRAWS;
    for (int draw = 0; draw < draws; draw++) {
        TRY(round_point(labels, job, &work->rounding_draws, error));
        TRY(solver_offer(work, &work->rounded, labels, "Frank-Wolfe", error));
    }
    return KSUB_OK;
}

ksub_status continuation_run(solver *work, fw_run run, rounding_method method, mpq_srcptr shares,
                             const fw_observer *observers, ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(mass);
    RATIONAL(value);
    int n = work->problem.n;
    matrix *x = run.root ? work->fractional : matrix_new(&memory, n, work->problem.k);
    cover_builder builder = {mixture_new(&memory), POOL_ARRAY(&memory, int, n)};
    int *labels = POOL_ARRAY(&memory, int, n);
    if (!x || !builder.cover || !builder.items || !labels)
        return OUT_OF_MEMORY(error);
    TRY(continuation_mass(mass, run.region, n, error));
    run.mass = mass;
    run.steps = work->chosen.steps;
    run.source = work->source;

    fw_observer progress = {.step = show_progress, .data = work, .next = observers};
    fw_observer cover = {.step = add_direction, .data = &builder, .next = &progress};
    TRY(frank_wolfe(x, value, work->radius, &run, method == ROUND_SWAP ? &cover : &progress, error));
    work->runs++;
    if (run.root) {
        mpq_set(work->fractional_value, value);
        mpq_set(work->fractional_radius, work->source->value_radius);
    }
    rounding job = {.method = method,
                    .problem = &work->problem,
                    .seed = run.family->seed,
                    .x = x,
                    .cover = builder.cover,
                    .shares = shares,
                    .position = work->position,
                    .prune = method == ROUND_CONTENTION && !work->known->monotone &&
                             (work->source->exact || plan_needs_pruning(&work->facts)),
                    .deterministic = work->deterministic,
                    .source = work->source,
                    .radius = work->radius};
    return round_and_offer(work, &job, labels, error);
}

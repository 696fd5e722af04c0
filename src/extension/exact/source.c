#include "extension/source.h"

#include "extension/exact/exact.h"

typedef struct {
    gradient_source source;
    exact_engine *engine;
} exact_source;

static ksub_status source_gradient(matrix *out, mpq_ptr value, gradient_source *source, const matrix *x,
                                   const bool *wanted, ksub_error *error) {
    exact_source *self = source->data;
    uint64_t before = exact_queries(self->engine);
    TRY(exact_gradient_rows(out, value, self->engine, x, wanted, error));
    source->queries += exact_queries(self->engine) - before;
    return KSUB_OK;
}

static ksub_status source_value(mpq_ptr out, gradient_source *source, const matrix *x, ksub_error *error) {
    exact_source *self = source->data;
    uint64_t before = exact_queries(self->engine);
    TRY(exact_value(out, self->engine, x, error));
    source->queries += exact_queries(self->engine) - before;
    return KSUB_OK;
}

ksub_status source_exact(gradient_source **out, pool *memory, const table *values, int threads,
                         ksub_error *error) {
    exact_source *self = POOL_ARRAY(memory, exact_source, 1);
    mpq_ptr zeros = pool_rationals(memory, 2);
    if (!self || !zeros)
        return OUT_OF_MEMORY(error);
    TRY(exact_new(&self->engine, memory, values, threads, error));
    self->source = (gradient_source){.name = "exact",
                                     .gradient = source_gradient,
                                     .value = source_value,
                                     .exact = true,
                                     .radius = zeros,
                                     .value_radius = zeros + 1,
                                     .cost = 20000 + values->size,
                                     .data = self};
    *out = &self->source;
    return KSUB_OK;
}

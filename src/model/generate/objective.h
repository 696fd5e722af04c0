/* The makers behind generate_objective. Each fills in the fields of one type. */
#ifndef KSUB_MODEL_GENERATE_OBJECTIVE_H
#define KSUB_MODEL_GENERATE_OBJECTIVE_H

#include "model/generate/generate.h"

typedef struct {
    doc *fields;
    pool *memory;
    int n, k;
    bool monotone;
    rng *generator;
} objective_request;

/* Attaches a new array to an array, or to the request's fields. */
static inline doc *push_array(const objective_request *request, doc *array) {
    return doc_push(array, doc_array(request->memory));
}

static inline doc *put_array(const objective_request *request, const char *key) {
    return doc_put(request->fields, key, doc_array(request->memory));
}

static inline int draw_between(const objective_request *request, int low, int high) {
    return rng_between(request->generator, low, high);
}

/* An item other than this one; n is at least 2. */
static inline int draw_other_item(const objective_request *request, int item) {
    return (item + draw_between(request, 1, request->n - 1)) % request->n;
}

/* KSUB_PAST_LIMIT if a generated objective would hold more than LIMIT_GENERATED_NUMBERS numbers. */
ksub_status check_generated_size(size_t numbers, ksub_error *error);
/* The size of a table that may be generated. */
ksub_status generated_table_size(size_t *out, int n, int k, ksub_error *error);

ksub_status make_table(const objective_request *request, ksub_error *error);
ksub_status make_influence(const objective_request *request, ksub_error *error);
ksub_status make_entropy(const objective_request *request, ksub_error *error);
ksub_status make_features(const objective_request *request, ksub_error *error);
ksub_status make_facility(const objective_request *request, ksub_error *error);

/* Sets the (k+1)^n small whole numbers of a random k-submodular function, in table order, by a walk among
 * all such functions. `values` has room for one more. The work grows as the size times (n * k)^2. */
ksub_status draw_from_cone(int *values, const objective_request *request, ksub_error *error);

#endif

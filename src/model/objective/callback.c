#include "model/objective/kind.h"

enum { CALL_COST = 500 }; /* a guess, which the maker of a slower callback may replace in f's costs */

typedef struct {
    objective_value_fn value;
    void *data;
} callback_data;

static void change_nothing(tracker *at, int item, int label, int sign) {
    (void)at;
    (void)item;
    (void)label;
    (void)sign;
}

/* Its values have no common denominator, so its users ask callback_value in place of `value` and `gain`. */
const objective_kind callback_kind = {.type = "callback", .change = change_nothing};

ksub_status objective_from_callback(objective **out, pool *memory, int n, int k, objective_value_fn value,
                                    void *data, ksub_error *error) {
    objective *f = objective_new(memory, &callback_kind, n, k);
    callback_data *call = POOL_ARRAY(memory, callback_data, 1);
    if (!f || !call)
        return OUT_OF_MEMORY(error);
    *call = (callback_data){value, data};
    f->data = call;
    f->denominator = f->bound = NULL;
    f->thread_safe = false;
    f->value_cost = CALL_COST + 4 * (uint64_t)n;
    f->gains_cost = f->value_cost * ((uint64_t)n * (uint64_t)k + 1);
    *out = f;
    return KSUB_OK;
}

ksub_status callback_value(mpq_ptr out, const objective *f, const int *labels, ksub_error *error) {
    const callback_data *call = f->data;
    return call->value(out, labels, call->data, error);
}

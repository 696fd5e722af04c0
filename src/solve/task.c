#include "solve/task.h"

static ksub_status read_from(task *given, pool *memory, const objective *f, ksub_error *error) {
    if (!f)
        return OUT_OF_MEMORY(error);
    if (given->position)
        given->past_queries += cursor_queries(given->position);
    given->problem.f = f;
    TRY(cursor_new(&given->position, memory, f, error));
    cursor_attach(given->position, &given->stage, given->guard);
    return KSUB_OK;
}

ksub_status task_new(task *out, pool *memory, const instance *problem, const premises *known,
                     const solve_settings *settings, ksub_error *error) {
    *out = (task){.problem = *problem, .known = known, .settings = settings};
    bool *allowed = POOL_ARRAY(memory, bool, problem->n);
    if (!allowed)
        return OUT_OF_MEMORY(error);
    TRY(meter_open(&out->whole, memory, settings->options, error));
    task_begin_stage(out, NULL, METER_UNLIMITED);
    out->family = scope_whole(&out->problem);
    TRY(meter_absorb(out->whole, scope_find_fitting(allowed, &out->family, out->whole, error)));
    out->family.allowed = allowed;
    TRY(watch_new(&out->guard, memory, problem, settings->tolerance, known->monotone, error));
    out->described = objective_metered(memory, problem->f, &out->stage, out->guard);
    return read_from(out, memory, out->described, error);
}

ksub_status task_use_table(task *given, pool *memory, const table *values, ksub_error *error) {
    objective *tabulated;
    TRY(objective_from_table(&tabulated, memory, values, error));
    given->values = values;
    given->guard = NULL;
    return read_from(given, memory, tabulated, error);
}

ksub_status task_count_costs_near(task *given, pool *memory, const int *labels, int size, ksub_error *error) {
    const objective *costed = objective_costed_near(memory, given->problem.f, labels, size);
    return costed == given->problem.f ? KSUB_OK : read_from(given, memory, costed, error);
}

meter *task_begin_stage(task *given, const char *phase, uint64_t budget) {
    given->whole->spent += given->stage.spent;
    given->stage = meter_part(given->whole, phase, budget);
    return &given->stage;
}

uint64_t task_spent(const task *given) {
    return given->whole->spent + given->stage.spent;
}

bool task_is_over(const task *given) {
    return meter_stopped(given->whole) != STOP_NONE;
}

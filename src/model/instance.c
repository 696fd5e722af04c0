#include "model/instance.h"

#include "model/packing.h"
#include <stdlib.h>
#include <string.h>

ksub_status instance_check_size(int n, int k, ksub_error *error) {
    if (n < 1 || k < 1)
        return FAIL(error, KSUB_BAD_INPUT, "n and k must be at least 1, not %d and %d", n, k);
    if (n > LIMIT_ITEMS || k > LIMIT_LABELS || (long)n * k > LIMIT_PAIRS)
        return FAIL(error, KSUB_PAST_LIMIT,
                    "n = %d and k = %d are past the limits of %d items, %d labels and n * k = %d", n, k,
                    LIMIT_ITEMS, LIMIT_LABELS, LIMIT_PAIRS);
    return KSUB_OK;
}

ksub_status instance_new(instance **out, int n, int k, ksub_error *error) {
    *out = NULL;
    TRY(instance_check_size(n, k, error));
    *out = calloc(1, sizeof **out);
    if (!*out)
        return OUT_OF_MEMORY(error);
    (*out)->n = n;
    (*out)->k = k;
    return KSUB_OK;
}

void ksub_instance_free(ksub_instance *instance) {
    if (instance)
        pool_release(&instance->memory);
    free(instance);
}

static void release_instance(void *problem) {
    ksub_instance_free(problem);
}

bool instance_adopt(pool *memory, instance *problem) {
    return pool_adopt(memory, problem, release_instance);
}

static ksub_status check_room(const instance *problem, ksub_error *error) {
    if (problem->constraint_count == LIMIT_CONSTRAINTS)
        return FAIL(error, KSUB_PAST_LIMIT, "past the limit of %d constraints", LIMIT_CONSTRAINTS);
    return KSUB_OK;
}

static ksub_status check_fixed(const instance *problem, int index, const int *fixed, ksub_error *error) {
    if (!fixed)
        return KSUB_OK;
    SCOPED_POOL(memory);
    packing *set;
    const constraint *rule = &problem->constraints[index];
    TRY(packing_new(&set, &memory, rule, 1, problem->n, error));
    if (!packing_load(set, fixed))
        return FAIL(error, KSUB_BAD_INPUT, "the fixed items break constraints[%d], of type %s", index,
                    rule->type);
    return KSUB_OK;
}

ksub_status instance_fix(instance *problem, const int *labels, ksub_error *error) {
    bool any = false;
    for (int item = 0; item < problem->n; item++) {
        if (labels[item] < 0 || labels[item] > problem->k)
            return FAIL(error, KSUB_BAD_INPUT, "item %d is fixed to label %d, which is not from 0 to %d",
                        item, labels[item], problem->k);
        any |= labels[item] > 0;
    }
    for (int index = 0; index < problem->constraint_count; index++)
        TRY(check_fixed(problem, index, labels, error));
    int *copy = POOL_ARRAY(&problem->memory, int, problem->n);
    if (!copy)
        return OUT_OF_MEMORY(error);
    problem->fixed = any ? memcpy(copy, labels, (size_t)problem->n * sizeof *labels) : NULL;
    return KSUB_OK;
}

bool instance_keeps_fixed(const instance *problem, const int *labels) {
    for (int item = 0; problem->fixed && item < problem->n; item++)
        if (problem->fixed[item] && labels[item] != problem->fixed[item])
            return false;
    return true;
}

ksub_status instance_add_constraint(instance *problem, const doc *description, ksub_error *error) {
    TRY(check_room(problem, error));
    TRY(constraint_read(&problem->constraints[problem->constraint_count], &problem->memory, description,
                        problem->n, problem->k, error));
    TRY(check_fixed(problem, problem->constraint_count, problem->fixed, error));
    problem->constraint_count++;
    return KSUB_OK;
}

ksub_status instance_add_matroid(instance *problem, ksub_matroid_fn independent, void *data,
                                 ksub_error *error) {
    TRY(check_room(problem, error));
    TRY(constraint_from_callback(&problem->constraints[problem->constraint_count], &problem->memory,
                                 problem->n, problem->k, independent, data, error));
    TRY(check_fixed(problem, problem->constraint_count, problem->fixed, error));
    problem->constraint_count++;
    return KSUB_OK;
}

ksub_status ksub_instance_fix(ksub_instance *instance, const int *labels, ksub_error *error) {
    if (labels)
        return instance_fix(instance, labels, error);
    instance->fixed = NULL;
    return KSUB_OK;
}

int ksub_instance_n(const ksub_instance *instance) {
    return instance->n;
}

int ksub_instance_k(const ksub_instance *instance) {
    return instance->k;
}

static ksub_status check_labels(const ksub_instance *instance, const int *labels, ksub_error *error) {
    for (int item = 0; item < instance->n; item++)
        if (labels[item] < 0 || labels[item] > instance->k)
            return FAIL(error, KSUB_BAD_INPUT, "item %d has label %d, which is not from 0 to %d", item,
                        labels[item], instance->k);
    return KSUB_OK;
}

ksub_status ksub_instance_value(mpq_ptr value, const ksub_instance *instance, const int *labels,
                                ksub_error *error) {
    TRY(check_labels(instance, labels, error));
    return objective_value(value, instance->f, labels, error);
}

int instance_count_family(const instance *problem, constraint_family family) {
    int count = 0;
    for (int i = 0; i < problem->constraint_count; i++)
        count += problem->constraints[i].family == family;
    return count;
}

bool instance_has_callback_matroid(const instance *problem) {
    bool found = false;
    for (int i = 0; i < problem->constraint_count; i++)
        found |= problem->constraints[i].foreign;
    return found;
}

ksub_status instance_feasible(bool *out, const instance *problem, const int *labels, ksub_error *error) {
    SCOPED_POOL(memory);
    packing *set;
    TRY(packing_new(&set, &memory, problem->constraints, problem->constraint_count, problem->n, error));
    *out = instance_keeps_fixed(problem, labels) && packing_load(set, labels);
    return KSUB_OK;
}

ksub_status ksub_instance_feasible(int *out, const ksub_instance *instance, const int *labels,
                                   ksub_error *error) {
    bool feasible = false;
    TRY(check_labels(instance, labels, error));
    TRY(instance_feasible(&feasible, instance, labels, error));
    *out = feasible;
    return KSUB_OK;
}

void instance_item_name(text *out, const instance *problem, int item) {
    if (problem->item_names)
        text_printable(out, problem->item_names[item]);
    else
        text_printf(out, "item %d", item);
}

void instance_label_name(text *out, const instance *problem, int label) {
    if (problem->label_names && label > 0)
        text_printable(out, problem->label_names[label - 1]);
    else
        text_printf(out, "label %d", label);
}

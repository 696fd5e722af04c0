#include "io/input.h"
#include "io/json.h"
#include "model/instance.h"
#include <string.h>

ksub_status ksub_instance_read(ksub_instance **out, const char *path, ksub_error *error) {
    SCOPED_POOL(memory);
    doc *description;
    *out = NULL;
    TRY(json_read_file(&description, &memory, path, error));
    return input_blame(instance_from_doc(out, description, false, error), path, error);
}

ksub_status ksub_instance_parse(ksub_instance **out, const char *json, size_t length, ksub_error *error) {
    SCOPED_POOL(memory);
    doc *description;
    *out = NULL;
    TRY(json_parse(&description, &memory, json, length, error));
    return instance_from_doc(out, description, false, error);
}

ksub_status ksub_instance_add_constraint(ksub_instance *instance, const char *json, ksub_error *error) {
    SCOPED_POOL(memory);
    doc *description;
    if (instance->constraint_count == LIMIT_CONSTRAINTS)
        return FAIL(error, KSUB_PAST_LIMIT, "past the limit of %d constraints", LIMIT_CONSTRAINTS);
    TRY(json_parse(&description, &memory, json, strlen(json), error));
    TRY(constraint_read(&instance->constraints[instance->constraint_count], &instance->memory, description,
                        instance->n, instance->k, error));
    instance->constraint_count++;
    return KSUB_OK;
}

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
    TRY(json_parse(&description, &memory, json, strlen(json), error));
    return instance_add_constraint(instance, description, error);
}

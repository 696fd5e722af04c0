#include "cli/cli.h"

static const flag flags[] = {
    {"op", "OP", "only those for this operation"},
    {"schema", "instance|vectors", "write the JSON Schema of such files instead"},
    {"output", "FILE", "save them there and print a list (also -o)"},
    {NULL},
};

static ksub_status run(invocation *call) {
    return ksub_vectors(&call->report, call->options, &call->error);
}

const command vectors_command = {
    .name = "vectors",
    .usage = "[flags]",
    .summary = "Write test vectors, with their answers, as JSON",
    .details = "Their ids are permanent.",
    .example = "ksub vectors -o vectors.json",
    .flags = flags,
    .makes_instance = true,
    .run = run,
};

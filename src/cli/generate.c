#include "cli/cli.h"

static const flag flags[] = {
    {"n", "N", "items"},
    {"k", "K", "labels"},
    {"monotone", "yes|no", "whether f is to be monotone"},
    {"constraint", "TYPE", "add a constraint of this type; may be repeated"},
    {"size", "M", "about how many items a feasible set may have"},
    FLAG_SEED,
    FLAG_OUTPUT,
    {NULL},
};

static ksub_status run(invocation *call) {
    ksub_status status = KSUB_OK;
    if (call->operand_count)
        status = ksub_options_set(call->options, "objective", call->operands[0], &call->error);
    return status == KSUB_OK ? ksub_generate(&call->report, call->options, &call->error) : status;
}

const command generate_command = {
    .name = "generate",
    .usage = "[OBJECTIVE] [flags]",
    .summary = "Make a seeded random instance",
    .example = "ksub generate coverage --n 8 --k 3 --constraint partition --seed 7 -o instance.json",
    .flags = flags,
    .most_operands = 1,
    .makes_instance = true,
    .run = run,
};

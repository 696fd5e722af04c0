#include "cli/cli.h"

static const flag flags[] = {
    {"n", "N", "items (6)"},
    {"k", "K", "labels (2)"},
    {"monotone", "yes|no", "whether f is to be monotone; table, cut and sum need not be"},
    {"constraint", "TYPE", "add a constraint of this type (uniform), or none; may be repeated"},
    {"size", "M", "about how many items a feasible set may have"},
    {"dimensions", "B", "of a matching (3)"},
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
    .details =
        "OBJECTIVE is table, linear, coverage (the default), cut, facility, influence, entropy, features\n"
        "or sum; matching, the hard case for several matroids; or a fixed bad case for one rule:\n"
        "tight-monotone, tight-nonmonotone or tight-top-two.",
    .example = "ksub generate coverage --n 8 --k 3 --constraint partition --seed 7 -o instance.json",
    .flags = flags,
    .most_operands = 1,
    .makes_instance = true,
    .run = run,
};

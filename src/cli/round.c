#include "cli/cli.h"

static const flag flags[] = {
    FLAG_AT,
    {"distribution", NULL, "list every outcome with its exact probability"},
    {"rounding", "NAME", "auto, deterministic or randomized"},
    FLAG_SEED,
    FLAG_ORACLE,
    {NULL},
};

static ksub_status run(invocation *call) {
    ksub_status status = cli_read_instance_and_point(call);
    if (status != KSUB_OK)
        return status;
    return cli_blame_instance(
        call, ksub_round(&call->report, call->instance, call->point, call->options, &call->error));
}

const command round_command = {
    .name = "round",
    .usage = "FILE --at POINT [flags]",
    .summary = "Round a fractional point to a feasible solution",
    .details =
        "The point is a JSON array of n rows of k numbers, and lies in the polytope of the constraints.",
    .example = "ksub round instance.json --at '[[0.5, 0], [0, 0.5]]' --distribution",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

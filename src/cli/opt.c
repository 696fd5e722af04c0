#include "cli/cli.h"

static const flag flags[] = {FLAG_ORACLE, {NULL}};

static ksub_status run(invocation *call) {
    return cli_run_on_instance(call, ksub_opt);
}

const command opt_command = {
    .name = "opt",
    .usage = "FILE [flags]",
    .summary = "Find the true optimum, by enumeration",
    .details = "Of several optimal solutions it gives the first in table order.",
    .example = "ksub opt instance.json --json",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

#include "cli/cli.h"

static const flag flags[] = {{NULL}};

static ksub_status run(invocation *call) {
    return ksub_errata(&call->report, call->options, &call->error);
}

const command errata_command = {
    .name = "errata",
    .usage = "[--json]",
    .summary = "Run the counterexamples to statements of the paper",
    .details = "For each it prints the claim, the numbers and the correction.",
    .example = "ksub errata",
    .flags = flags,
    .run = run,
};

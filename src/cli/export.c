#include "cli/cli.h"

static const flag flags[] = {FLAG_OUTPUT, FLAG_THREADS, FLAG_ORACLE, {NULL}};

static ksub_status run(invocation *call) {
    return cli_run_on_instance(call, ksub_export);
}

const command export_command = {
    .name = "export",
    .usage = "FILE [flags]",
    .summary = "Rewrite an instance as a table, with matroids as lists of bases",
    .details = "The checker extracted from Coq reads this form. Certificates fit both forms alike.",
    .example = "ksub export instance.json -o table.json",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .makes_instance = true,
    .run = run,
};

#include "cli/cli.h"

static const flag flags[] = {FLAG_TOLERANCE, FLAG_THREADS, FLAG_ORACLE, {NULL}};

static ksub_status run(invocation *call) {
    return cli_run_on_instance(call, ksub_check);
}

const command check_command = {
    .name = "check",
    .usage = "FILE [flags]",
    .summary = "Decide whether f is k-submodular, monotone and non-negative",
    .details = "If f is not k-submodular it prints a witness, and the exit status is 1.",
    .example = "ksub check instance.json",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

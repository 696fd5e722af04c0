#include "cli/cli.h"

#include <string.h>

static const flag flags[] = {FLAG_TOLERANCE, FLAG_THREADS, FLAG_ORACLE, {NULL}};

static ksub_status run(invocation *call) {
    if (strcmp(call->operands[0], "-") == 0 && strcmp(call->operands[1], "-") == 0)
        return cli_misuse(call, "the instance and the certificate cannot both come from standard input");
    ksub_status status = cli_read_instance(call);
    if (status != KSUB_OK)
        return status;
    return ksub_verify(&call->report, call->instance, call->operands[1], call->options, &call->error);
}

const command verify_command = {
    .name = "verify",
    .usage = "FILE CERTIFICATE [flags]",
    .summary = "Check a certificate from solve, without the solver",
    .details = "It prints what the certificate proves, or the first check that fails.\n"
               "The exit status is 1 for a refuted certificate and 2 for an unreadable one.",
    .example = "ksub verify instance.json certificate.json",
    .flags = flags,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};

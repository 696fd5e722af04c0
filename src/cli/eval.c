#include "cli/cli.h"

static const flag flags[] = {
    FLAG_AT,
    {"solution", "FILE", "in place of --at: the output of solve --json, or n labels"},
    {"hessian", NULL, "give the Hessian too"},
    {"engine", "NAME", "exact (default), closed, sampled or auto"},
    {"samples", "S", "samples to draw"},
    {"estimator", "NAME", "coupled (default) or paper"},
    {"eta", "H", "the probability with which the radius may fail"},
    FLAG_SEED,
    FLAG_THREADS,
    FLAG_ORACLE,
    {NULL},
};

static ksub_status run(invocation *call) {
    ksub_status status = call->at ? cli_read_instance_and_point(call) : cli_read_instance(call);
    if (status != KSUB_OK)
        return status;
    return cli_blame_instance(
        call, ksub_eval(&call->report, call->instance, call->point, call->options, &call->error));
}

const command eval_command = {
    .name = "eval",
    .usage = "FILE --at POINT [flags]",
    .summary = "Evaluate the multilinear extension F and its derivatives at a point",
    .details = "A point is a JSON array of n rows of k numbers; each row sums to at most 1.\n"
               "An array may stand in the argument itself.",
    .example = "ksub eval instance.json --at '[[0.5, 0.25], [0, 1]]' --hessian",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

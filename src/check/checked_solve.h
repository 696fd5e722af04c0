/* A solve with its observers: the step checks, the trace and the certificate. */
#ifndef KSUB_CHECK_CHECKED_SOLVE_H
#define KSUB_CHECK_CHECKED_SOLVE_H

#include "check/certificate.h"
#include "check/grounds.h"
#include "check/property.h"
#include "solve/solver.h"

/* Must not move once started. */
typedef struct {
    bool wants_trace, wants_certificate; /* the caller zeroes the rest */

    grounds basis;
    solver work;
    property_tally tally;
    bool steps_checked;
    gradient_source *shadow; /* of the engine `both` */
    long shadow_samples;
    rng shadow_rng;
    choices shadow_draws;
    mpq_ptr optimum; /* NULL where out of reach */
    int *optimal_labels;
    doc *trace;
    const certificate *proof;
} checked_solve;

/* Returns KSUB_OK also if grounds_refuted(&run->basis), in which case nothing was solved, and if a check
 * failed, in which case run->tally.broken is set. */
ksub_status checked_solve_run(checked_solve *run, pool *memory, const instance *problem,
                              const solve_settings *settings, ksub_error *error);

#endif

/* Checking a certificate, with neither the solver nor an LP. The checks are those of proofs/Checker.v, in
 * the same order, and proofs/Soundness.v shows that they imply the certificate's claim. */
#ifndef KSUB_CHECK_VERIFY_H
#define KSUB_CHECK_VERIFY_H

#include "check/certificate.h"

typedef struct ksub_instance instance;

typedef struct {
    mpq_srcptr tolerance; /* by how much f may miss its inequalities, beyond what its rounding explains */
    int threads;
    const struct ksub_options *progress; /* may be NULL, like the tolerance */
} verify_settings;

typedef struct {
    /* Of a refuted certificate: the name of the check, and the step from 1, or 0 if it is about no step. */
    const char *check;
    int step;
    /* Of a valid one: f(0), the largest breach of an inequality that the bound uses, and what that adds to
     * the error term (tolerance_error in proofs/Tolerance.v). */
    mpq_ptr empty_value, breach, extra_error;
} verify_outcome;

/* KSUB_REFUTED, with the reason as the message, at the first check that fails. */
ksub_status verify_certificate(verify_outcome *out, pool *memory, const instance *problem,
                               const certificate *run, const verify_settings *settings, ksub_error *error);

/* For the checks themselves. */
#define REFUTE(outcome, name, error, ...)                                                                    \
    ((outcome)->check = (name), FAIL((error), KSUB_REFUTED, __VA_ARGS__))

#endif

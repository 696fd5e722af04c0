/* Replaying a certificate's run. */
#ifndef KSUB_CHECK_VERIFY_STEPS_H
#define KSUB_CHECK_VERIFY_STEPS_H

#include "check/certificate_subject.h"
#include "check/verify.h"

/* Checks each direction, and sets the n by k point x, which starts at 0, to where the run ends. */
ksub_status verify_steps(matrix *x, mpq_ptr value, verify_outcome *outcome, const subject *about,
                         const certificate *run, const verify_settings *settings, ksub_error *error);

#endif

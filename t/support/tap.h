/* TAP output and seeds for the C tests. */
#ifndef KSUB_T_TAP_H
#define KSUB_T_TAP_H

#include "base/random.h"
#include <ksub/status.h>
#include <stdbool.h>

/* Prints one result and returns `passed`. */
bool tap_ok(bool passed, const char *format, ...) __attribute__((format(printf, 2, 3)));
void tap_skip(const char *name, const char *reason);
/* A comment; takes GMP's formats, such as %Qd. */
void tap_note(const char *format, ...);

/* Compares with a number written as "p/q" or a decimal. */
bool tap_rational(mpq_srcptr got, const char *expected, const char *name);
/* Passes if the status is the one expected and the message contains `words`. */
bool tap_refused(ksub_status got, const ksub_error *error, ksub_status expected, const char *words,
                 const char *name);

/* For set-up that cannot fail in a working library: bails out of the test file if it does. */
extern ksub_error tap_error;
_Noreturn void tap_bail_out(const char *file, int line);
#define MUST(call) ((call) == KSUB_OK ? (void)0 : tap_bail_out(__FILE__, __LINE__))

/* A generator seeded from KSUB_SEED (default 1); prints the seed. */
rng tap_rng(void);
/* `usual` times KSUB_ROUNDS (default 1). */
int tap_rounds(int usual);

/* The path of a file in the source tree, or in the folder of public data; NULL if that one is absent.
 * Valid until the next call. */
const char *tap_source_path(const char *name);
const char *tap_shared_path(const char *name);

/* Prints the plan and returns the exit status. */
int tap_done(void);

#endif

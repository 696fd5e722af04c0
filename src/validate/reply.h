/* Reading a reply of the protocol from memory. */
#ifndef KSUB_VALIDATE_REPLY_H
#define KSUB_VALIDATE_REPLY_H

#include "base/text.h"
#include "validate/claims.h"
#include "validate/verdict.h"
#include <ksub/validate.h>

/* Zeros of the sizes that the operation's result has. */
ksub_status answer_new(ksub_answer *out, pool *memory, operation op, int n, int k, ksub_error *error);

/* Fills an answer made by answer_new. Whatever the bytes are, the result is KSUB_OK, KSUB_REFUTED with the
 * verdict set ("unsupported" included), or KSUB_ENVIRONMENT when memory runs out. */
ksub_status reply_read(const ksub_answer *out, verdict *found, operation op, int n, int k, const char *bytes,
                       size_t length, ksub_error *error);

/* Appends the line that reply_read turns back into this answer. */
ksub_status reply_write(text *out, const ksub_answer *answer, operation op, int n, ksub_error *error);

#endif

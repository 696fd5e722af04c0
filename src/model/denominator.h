/* The limits on writing many rationals over one denominator. */
#ifndef KSUB_MODEL_DENOMINATOR_H
#define KSUB_MODEL_DENOMINATOR_H

#include "base/error.h"
#include <gmp.h>
#include <stddef.h>

/* Makes `common` a multiple of `denominator`. KSUB_PAST_LIMIT past LIMIT_DENOMINATOR_BITS. */
ksub_status denominator_include(mpz_ptr common, mpz_srcptr denominator, ksub_error *error);

/* KSUB_PAST_LIMIT if this many long numerators are past LIMIT_LONG_NUMBER_BYTES. */
ksub_status numerators_check_size(size_t count, size_t bits, ksub_error *error);

/* The least b with |value| < 2^b. */
int integer_bits(mpz_srcptr value);

#endif

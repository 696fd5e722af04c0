/* Exact numbers: scoped temporaries, reading, and the few operations that GMP lacks. */
#ifndef KSUB_BASE_NUMBER_H
#define KSUB_BASE_NUMBER_H

#include "base/error.h"
#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

__extension__ typedef __int128 int128;
__extension__ typedef unsigned __int128 uint128;

_Static_assert(sizeof(long) == 8 && GMP_NUMB_BITS == 64, "ksub needs a 64-bit platform");

void rational_release(mpq_t *number);
void integer_release(mpz_t *number);

/* Declare a number that starts at 0 and is cleared when its scope ends. */
#define RATIONAL(name)                                                                                       \
    mpq_t name __attribute__((cleanup(rational_release)));                                                   \
    mpq_init(name)
#define INTEGER(name)                                                                                        \
    mpz_t name __attribute__((cleanup(integer_release)));                                                    \
    mpz_init(name)

/* Reads all `length` bytes as a decimal with an optional sign and exponent, or as "p/q", exactly.
 * KSUB_PAST_LIMIT beyond LIMIT_DIGITS or LIMIT_EXPONENT. The message gives the text and the cause. */
ksub_status rational_parse(mpq_ptr out, const char *text, size_t length, ksub_error *error);

void integer_set_wide(mpz_ptr out, int128 value);

/* All of these allow `out` to be an operand. */
void rational_set_fraction(mpq_ptr out, long numerator, long denominator);
void rational_set_quotient(mpq_ptr out, mpz_srcptr numerator, mpz_srcptr denominator);
void rational_scale(mpq_ptr out, mpq_srcptr value, long numerator, long denominator);
void rational_add_long(mpq_ptr out, mpq_srcptr value, long addend);
void rational_complement(mpq_ptr out, mpq_srcptr value); /* 1 - value */
void rational_add_product(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b);
void rational_sub_product(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b);
void rational_keep_max(mpq_ptr largest, mpq_srcptr value);
void rational_keep_min(mpq_ptr smallest, mpq_srcptr value);
/* The nearest multiple of 1/denominator below, or above. */
void rational_round_down(mpq_ptr out, mpq_srcptr value, unsigned long denominator);
void rational_round_up(mpq_ptr out, mpq_srcptr value, unsigned long denominator);

/* The sign of value - other. */
int rational_compare_long(mpq_srcptr value, long other);
/* The floor or ceiling of a non-negative value, but at most `cap`. */
long rational_floor(mpq_srcptr value, long cap);
long rational_ceiling(mpq_srcptr value, long cap);

/* The least common denominator, however long it is. */
void denominator_common(mpz_ptr out, mpq_srcptr values, int count);
/* The numerator of `value` over `common`, which is a multiple of its denominator and may be `out`. */
void denominator_apply(mpz_ptr out, mpq_srcptr value, mpz_srcptr common);

/* Sorts indices into `values` by rising value. */
void rationals_order(int *indices, int count, mpq_srcptr values);

#endif

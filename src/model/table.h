/* All (k+1)^n values of f, as integers over one denominator, in the order of Python's itertools.product:
 * item 0 is the most significant digit of an index. */
#ifndef KSUB_MODEL_TABLE_H
#define KSUB_MODEL_TABLE_H

#include "base/error.h"
#include "base/pool.h"
#include <stdint.h>

enum { TABLE_SMALL_BITS = 28, TABLE_MEDIUM_BITS = 60 };

typedef struct {
    int n, k;
    size_t size;
    mpz_ptr denominator; /* positive */
    int bits;            /* every numerator is below 2^bits in absolute value */
    /* Exactly one of the three holds the numerators. */
    int32_t *small;  /* bits <= 28, so that a sum of eight fits */
    int64_t *medium; /* bits <= 60 */
    mp_limb_t *wide; /* otherwise: `limbs` words an entry, lowest first, two's complement, 4 bits to spare */
    int limbs;
} table;

/* (k+1)^n, or 0 if that is past LIMIT_TABLE_ENTRIES. */
size_t table_size_for(int n, int k);

/* The refusal that table_new would give, without allocating. */
ksub_status table_check_size(int n, int k, int bits, ksub_error *error);

/* A table of zeros with room for numerators below 2^bits. KSUB_PAST_LIMIT, naming the sampled engine, past
 * LIMIT_TABLE_ENTRIES or LIMIT_TABLE_BYTES. */
ksub_status table_new(table **out, pool *memory, int n, int k, int bits, mpz_srcptr denominator,
                      ksub_error *error);

/* A table of any rationals: asks for each entry once, in order, and widens as it must. KSUB_PAST_LIMIT also
 * past LIMIT_DENOMINATOR_BITS or LIMIT_LONG_NUMBER_BYTES. */
typedef ksub_status (*table_entry_fn)(mpq_ptr value, size_t index, void *data, ksub_error *error);
ksub_status table_collect(table **out, pool *memory, int n, int k, table_entry_fn entry, void *data,
                          ksub_error *error);

/* Of a table that is not wide. */
static inline int64_t table_word(const table *values, size_t index) {
    return values->small ? values->small[index] : values->medium[index];
}

static inline void table_set_word(table *values, size_t index, int64_t numerator) {
    if (values->small)
        values->small[index] = (int32_t)numerator;
    else
        values->medium[index] = numerator;
}

/* The limbs an entry of a table with these bits: 0 unless it is wide. */
int table_limbs_for(int bits);

void table_set_numerator(table *values, size_t index, mpz_srcptr numerator);
void table_numerator(mpz_ptr out, const table *values, size_t index);
void table_value(mpq_ptr out, const table *values, size_t index);

size_t table_index(const table *values, const int *labels);
void table_labels(int *labels, const table *values, size_t index);
/* The distance between the indices of two labels in a row of this item. */
size_t table_stride(const table *values, int item);

#endif

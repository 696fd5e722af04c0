#include "model/table.h"

#include "base/limits.h"
#include "base/number.h"

enum { SPARE_BITS = 4, CACHE_LINE = 64 };

size_t table_size_for(int n, int k) {
    size_t size = 1;
    for (int item = 0; item < n; item++) {
        size *= (size_t)k + 1;
        if (size > LIMIT_TABLE_ENTRIES)
            return 0;
    }
    return size;
}

int table_limbs_for(int bits) {
    return bits <= TABLE_MEDIUM_BITS ? 0 : (bits + SPARE_BITS + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
}

static size_t entry_bytes(int bits) {
    if (bits <= TABLE_MEDIUM_BITS)
        return bits <= TABLE_SMALL_BITS ? sizeof(int32_t) : sizeof(int64_t);
    return (size_t)table_limbs_for(bits) * sizeof(mp_limb_t);
}

ksub_status table_check_size(int n, int k, int bits, ksub_error *error) {
    size_t size = table_size_for(n, k);
    if (!size)
        return FAIL(error, KSUB_PAST_LIMIT,
                    "a table of %d^%d values is past the limit of %ld; the sampled engine needs no table",
                    k + 1, n, LIMIT_TABLE_ENTRIES);
    if (size * entry_bytes(bits) > LIMIT_TABLE_BYTES)
        return FAIL(error, KSUB_PAST_LIMIT,
                    "a table of %zu values of %d bits is past the limit of %ld MiB; the sampled engine needs "
                    "no table",
                    size, bits, LIMIT_TABLE_BYTES >> 20);
    return KSUB_OK;
}

ksub_status table_new(table **out, pool *memory, int n, int k, int bits, mpz_srcptr denominator,
                      ksub_error *error) {
    TRY(table_check_size(n, k, bits, error));
    size_t size = table_size_for(n, k);
    table *values = POOL_ARRAY(memory, table, 1);
    mpz_ptr below = pool_integers(memory, 1);
    char *block = pool_zeroed(memory, size * entry_bytes(bits) + CACHE_LINE, 1);
    if (!values || !below || !block)
        return OUT_OF_MEMORY(error);
    void *entries =
        block + -(uintptr_t)block % CACHE_LINE; /* vector loads are faster if they split no line */
    mpz_set(below, denominator);
    *values = (table){
        .n = n, .k = k, .size = size, .denominator = below, .bits = bits, .limbs = table_limbs_for(bits)};
    if (bits <= TABLE_SMALL_BITS)
        values->small = entries;
    else if (bits <= TABLE_MEDIUM_BITS)
        values->medium = entries;
    else
        values->wide = entries;
    *out = values;
    return KSUB_OK;
}

void table_set_numerator(table *values, size_t index, mpz_srcptr numerator) {
    if (!values->wide) {
        table_set_word(values, index, mpz_get_si(numerator));
        return;
    }
    mp_limb_t *entry = values->wide + index * (size_t)values->limbs;
    for (int i = 0; i < values->limbs; i++)
        entry[i] = mpz_getlimbn(numerator, i);
    if (mpz_sgn(numerator) < 0)
        mpn_neg(entry, entry, values->limbs);
}

void table_numerator(mpz_ptr out, const table *values, size_t index) {
    if (!values->wide) {
        mpz_set_si(out, table_word(values, index));
        return;
    }
    const mp_limb_t *entry = values->wide + index * (size_t)values->limbs;
    mp_limb_t *limbs = mpz_limbs_write(out, values->limbs);
    bool negative = entry[values->limbs - 1] >> (GMP_NUMB_BITS - 1);
    if (negative)
        mpn_neg(limbs, entry, values->limbs);
    else
        mpn_copyi(limbs, entry, values->limbs);
    mpz_limbs_finish(out, negative ? -values->limbs : values->limbs);
}

void table_value(mpq_ptr out, const table *values, size_t index) {
    table_numerator(mpq_numref(out), values, index);
    mpz_set(mpq_denref(out), values->denominator);
    if (mpz_cmp_ui(values->denominator, 1) != 0)
        mpq_canonicalize(out);
}

size_t table_index(const table *values, const int *labels) {
    size_t index = 0;
    for (int item = 0; item < values->n; item++)
        index = index * ((size_t)values->k + 1) + (size_t)labels[item];
    return index;
}

void table_labels(int *labels, const table *values, size_t index) {
    for (int item = values->n - 1; item >= 0; item--) {
        labels[item] = (int)(index % ((size_t)values->k + 1));
        index /= (size_t)values->k + 1;
    }
}

size_t table_stride(const table *values, int item) {
    return table_size_for(values->n - 1 - item, values->k);
}

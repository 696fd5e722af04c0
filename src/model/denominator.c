#include "model/denominator.h"

#include "base/limits.h"

/* Numerators up to this length cost a bounded multiple of the input, which has limits of its own. */
enum { SHORT_BITS = 256 };

ksub_status denominator_include(mpz_ptr common, mpz_srcptr denominator, ksub_error *error) {
    if (mpz_divisible_p(common, denominator))
        return KSUB_OK;
    mpz_lcm(common, common, denominator);
    if (integer_bits(common) > LIMIT_DENOMINATOR_BITS)
        return FAIL(error, KSUB_PAST_LIMIT, "the numbers' common denominator is past the limit of %d bits",
                    LIMIT_DENOMINATOR_BITS);
    return KSUB_OK;
}

ksub_status numerators_check_size(size_t count, size_t bits, ksub_error *error) {
    if (bits > SHORT_BITS && count * (bits / 8) > LIMIT_LONG_NUMBER_BYTES)
        return FAIL(error, KSUB_PAST_LIMIT,
                    "over their common denominator, %zu numbers of %zu bits are past the limit of %ld MiB",
                    count, bits, LIMIT_LONG_NUMBER_BYTES >> 20);
    return KSUB_OK;
}

int integer_bits(mpz_srcptr value) {
    return mpz_sgn(value) ? (int)mpz_sizeinbase(value, 2) : 0;
}

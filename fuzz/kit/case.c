#include "case.h"

int case_byte(fuzz_case *input) {
    int spare = (int)(rng_next(&input->filler) >> 56); /* drawn always, so that a position keeps its filler */
    return input->used < input->size ? input->bytes[input->used++] : spare;
}

bool case_run(const uint8_t *bytes, size_t size) {
    SCOPED_POOL(memory);
    fuzz_case input = {.bytes = bytes, .size = size, .memory = &memory};
    uint64_t seed = 0;
    while (input.used < size && input.used < 4)
        seed = seed << 8 | bytes[input.used++];
    input.filler = rng_seeded(seed, 0);
    harness_run(&input);
    return input.reached;
}

int case_between(fuzz_case *input, int low, int high) {
    int number = case_byte(input);
    if (high - low > 255)
        number = number << 8 | case_byte(input);
    return low + number % (high - low + 1);
}

bool case_one_in(fuzz_case *input, int times) {
    return case_byte(input) % times == times - 1;
}

int case_border(fuzz_case *input) {
    int border = CASE_PICK(input, int, 28, 31, 32, 60, 63, 64, 124, 128, 188);
    return border + CASE_PICK(input, int, 0, 0, 1, -1);
}

void case_integer(mpz_ptr out, fuzz_case *input, int bits) {
    int style = case_between(input, 0, 5), small = case_between(input, 0, 3);
    mpz_set_si(out, style == 0 ? small : style < 3 ? -1 - small : 0);
    if (style == 3) {
        mpz_setbit(out, (mp_bitcnt_t)case_between(input, 0, bits));
        mpz_sub_ui(out, out, (unsigned long)small % 2);
    }
    for (int have = 0; style > 3 && have < bits; have += 8) {
        mpz_mul_2exp(out, out, 8);
        mpz_add_ui(out, out, (unsigned long)case_byte(input));
    }
    mpz_fdiv_r_2exp(out, out, (mp_bitcnt_t)bits);
}

void case_denominator(mpz_ptr out, fuzz_case *input) {
    mpz_set_si(out, CASE_PICK(input, int, 1, 2, 3, 4, 7, 10, 12, 255, 1000, 0, 0, 0));
    if (mpz_sgn(out))
        return;
    mpz_setbit(out, (mp_bitcnt_t)(case_one_in(input, 2) ? case_border(input) : case_between(input, 2, 40)));
    mpz_sub_ui(out, out, (unsigned long)case_between(input, 0, 2));
}

void case_numbers(mpq_ptr out, int count, fuzz_case *input, bool may_be_negative) {
    enum { TIES, WHOLE, FRACTIONS, FAR_BIT, ANY } style = case_between(input, TIES, ANY);
    int bits = case_border(input);
    for (mpq_ptr number = out; number < out + count; number++) {
        mpq_set_si(number, case_between(input, 0, style == TIES || style == FAR_BIT ? 3 : 12), 1);
        if (style == FRACTIONS)
            rational_scale(number, number, 1, CASE_PICK(input, int, 10, 3, 10, 7));
        if (style == FAR_BIT) {
            mpq_div_2exp(number, number, (mp_bitcnt_t)bits);
            rational_add_long(number, number, case_between(input, 1, 2));
        }
        if (style == ANY)
            case_integer(mpq_numref(number), input, bits);
        if (may_be_negative && case_one_in(input, 6))
            mpq_neg(number, number);
    }
}

uint64_t case_seed(const fuzz_case *input) {
    uint64_t hash = input->size;
    for (size_t at = 0; at < input->size; at++) {
        rng mixer = rng_seeded(hash, input->bytes[at]);
        hash = rng_next(&mixer);
    }
    return hash;
}

void *case_allocated(void *pointer) {
    EXPECT(pointer, "out of memory");
    return pointer;
}

mpq_ptr case_rationals(fuzz_case *input, int count) {
    return case_allocated(pool_rationals(input->memory, count));
}

matrix *case_matrix(fuzz_case *input, int rows, int columns) {
    return case_allocated(matrix_new(input->memory, rows, columns));
}

static void release_options(void *options) {
    ksub_options_free(options);
}

ksub_options *case_options(fuzz_case *input) {
    ksub_options *options;
    MUST(ksub_options_new(&options, &tap_error));
    EXPECT(pool_adopt(input->memory, options, release_options), "out of memory");
    return options;
}

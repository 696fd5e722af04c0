/* One input of a fuzzer, read as a sequence of decisions. Every input is long enough: past its end the
 * decisions come from a generator that its first four bytes seed.
 *
 * Take at most one decision in an expression. C leaves the order open, and a corpus must mean the same to gcc
 * and to clang. */
#ifndef KSUB_FUZZ_CASE_H
#define KSUB_FUZZ_CASE_H

#include "base/doc.h"
#include "base/number.h"
#include "support/tap.h"
#include <ksub/options.h>

typedef struct {
    const uint8_t *bytes;
    size_t size, used;
    rng filler;
    pool *memory; /* released after the case */
    bool reached; /* the harness sets it once it has compared an answer */
} fuzz_case;

/* A harness defines these two. */
extern const char harness_name[];
void harness_run(fuzz_case *input);

/* Runs the harness on these bytes, and returns `reached`. A finding aborts. */
bool case_run(const uint8_t *bytes, size_t size);

int case_byte(fuzz_case *input);
int case_between(fuzz_case *input, int low, int high); /* at most 65536 values */
bool case_one_in(fuzz_case *input, int times);         /* false for a byte of 0 */
#define CASE_PICK(input, type, ...)                                                                          \
    ((type[]){__VA_ARGS__}[case_between((input), 0, (int)(sizeof(type[]){__VA_ARGS__} / sizeof(type)) - 1)])

/* A number of bits at or beside a border between representations. */
int case_border(fuzz_case *input);
/* 0 <= out < 2^bits, often at an end or with long runs of equal bits. */
void case_integer(mpz_ptr out, fuzz_case *input, int bits);
/* Positive: small, or next to a power of 2. */
void case_denominator(mpz_ptr out, fuzz_case *input);
/* `count` numbers in one style: few values with ties, fractions, or values that differ only in a far bit. */
void case_numbers(mpq_ptr out, int count, fuzz_case *input, bool may_be_negative);

/* For draws that are judged statistically: a hash of the whole input. Any change to the input draws afresh,
 * so a fuzzer cannot keep lucky draws and build on them. */
uint64_t case_seed(const fuzz_case *input);
/* The chance of a false alarm that one statistical comparison may take is 2^-FALSE_ALARM_BITS. */
enum { FALSE_ALARM_BITS = 64 };

/* Zeroed and never NULL. */
#define CASE_ARRAY(input, type, count) ((type *)case_allocated(POOL_ARRAY((input)->memory, type, (count))))
void *case_allocated(void *pointer);
mpq_ptr case_rationals(fuzz_case *input, int count);
matrix *case_matrix(fuzz_case *input, int rows, int columns);
ksub_options *case_options(fuzz_case *input);

/* Reports a finding unless the condition holds. The message takes GMP's formats, such as %Qd. */
#define EXPECT(condition, ...) ((condition) ? (void)0 : case_fail(__VA_ARGS__))
_Noreturn void case_fail(const char *format, ...);
void expect_equal(mpq_srcptr got, mpq_srcptr expected, const char *what);
/* Compares the rows that are wanted; NULL wants all. */
void expect_rows(const matrix *got, const matrix *expected, const bool *wanted, const char *what);
bool is_near(mpq_srcptr a, mpq_srcptr b, mpq_srcptr radius);
bool rows_are_near(const matrix *a, const matrix *b, const bool *wanted, mpq_srcptr radius);

/* These do nothing unless KSUB_FUZZ_SAVE names a file. The first two write it. The last prints the ksub
 * command that replays the case on it; `x` may be NULL. Call them before the code under test. */
void case_save(const doc *description);
void case_save_bytes(const char *bytes, size_t length);
void case_command(const char *command, const matrix *x, const char *format, ...);

#endif

#include "base/limits.h"
#include "base/number.h"

#include <string.h>

enum { QUOTED_LENGTH = 40 };

typedef struct {
    const char *at, *end;
    char digits[LIMIT_DIGITS + 1];
    size_t count; /* may pass LIMIT_DIGITS; the digits beyond are not kept */
} scanner;

static bool skip(scanner *input, char wanted) {
    if (input->at == input->end || *input->at != wanted)
        return false;
    input->at++;
    return true;
}

static bool at_digit(const scanner *input) {
    return input->at < input->end && *input->at >= '0' && *input->at <= '9';
}

static bool skip_sign(scanner *input) {
    return !skip(input, '+') && skip(input, '-');
}

static long collect_digits(scanner *input) {
    long found = 0;
    for (; at_digit(input); input->at++, input->count++, found++)
        if (input->count < LIMIT_DIGITS)
            input->digits[input->count] = *input->at;
    return found;
}

static ksub_status take_integer(mpz_ptr out, scanner *input) {
    if (input->count == 0)
        return KSUB_BAD_INPUT;
    if (input->count > LIMIT_DIGITS)
        return KSUB_PAST_LIMIT;
    input->digits[input->count] = '\0';
    input->count = 0;
    mpz_set_str(out, input->digits, 10);
    return KSUB_OK;
}

static ksub_status take_exponent(long *out, scanner *input) {
    *out = 0;
    if (!skip(input, 'e') && !skip(input, 'E'))
        return KSUB_OK;
    bool negative = skip_sign(input);
    if (!at_digit(input))
        return KSUB_BAD_INPUT;
    while (at_digit(input)) {
        *out = *out * 10 + (*input->at++ - '0');
        if (*out > LIMIT_EXPONENT)
            return KSUB_PAST_LIMIT;
    }
    *out = negative ? -*out : *out;
    return KSUB_OK;
}

static ksub_status take_unsigned(mpq_ptr out, scanner *input) {
    collect_digits(input);
    if (skip(input, '/')) {
        TRY(take_integer(mpq_numref(out), input));
        collect_digits(input);
        return take_integer(mpq_denref(out), input);
    }
    long decimals = skip(input, '.') ? collect_digits(input) : 0;
    TRY(take_integer(mpq_numref(out), input));
    long exponent;
    TRY(take_exponent(&exponent, input));
    exponent -= decimals;
    mpz_ui_pow_ui(mpq_denref(out), 10, (unsigned long)(exponent < 0 ? -exponent : exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(out), mpq_numref(out), mpq_denref(out));
        mpz_set_ui(mpq_denref(out), 1);
    }
    return KSUB_OK;
}

ksub_status rational_parse(mpq_ptr out, const char *text, size_t length, ksub_error *error) {
    scanner input;
    input.at = text;
    input.end = text + length;
    input.count = 0;
    bool negative = skip_sign(&input);
    ksub_status status = take_unsigned(out, &input);
    if (status == KSUB_OK && input.at == input.end && mpz_sgn(mpq_denref(out))) {
        mpq_canonicalize(out);
        if (negative)
            mpq_neg(out, out);
        return KSUB_OK;
    }
    bool over_zero = status == KSUB_OK && input.at == input.end;
    mpq_set_ui(out, 0, 1);
    int shown = length > QUOTED_LENGTH ? QUOTED_LENGTH : (int)length;
    const char *cut = length > QUOTED_LENGTH ? "..." : "";
    if (status == KSUB_PAST_LIMIT)
        return FAIL(error, status, "\"%.*s%s\" is past the limit of %d digits and exponents up to %d", shown,
                    text, cut, LIMIT_DIGITS, LIMIT_EXPONENT);
    return FAIL(error, KSUB_BAD_INPUT, "\"%.*s%s\" %s", shown, text, cut,
                over_zero ? "divides by zero" : "is not a number (write 3, 0.25, 1e-3 or 1/3)");
}

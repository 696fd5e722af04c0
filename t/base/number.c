#include "base/number.h"
#include "base/text.h"
#include "support/tap.h"
#include <string.h>

static ksub_status parse(mpq_ptr out, const char *written) {
    return rational_parse(out, written, strlen(written), &tap_error);
}

static void test_reading(void) {
    static const char *const cases[][2] = {
        {"0.1", "1/10"},
        {"-6/4", "-3/2"},
        {"1.83E+01", "183/10"},
        {"+.5", "1/2"},
        {"5.", "5"},
        {"25e-3", "1/40"},
        {"-0", "0"},
        {"007", "7"},
        {"1e3", "1000"},
        {"123456789012345678901234567891", "123456789012345678901234567891"}};
    RATIONAL(number);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        SCOPED_TEXT(written);
        MUST(parse(number, cases[i][0]));
        text_rational(&written, number);
        tap_ok(strcmp(text_string(&written), cases[i][1]) == 0, "%s reads as %s", cases[i][0], cases[i][1]);
    }
}

static void test_refusals(void) {
    static const char *const malformed[] = {"",     "-",   ".",  "1e",   "1/",   "/2",
                                            "1/-2", "NaN", "1 ", "0x10", "1.5/2"};
    RATIONAL(number);
    for (size_t i = 0; i < sizeof malformed / sizeof *malformed; i++)
        tap_ok(parse(number, malformed[i]) == KSUB_BAD_INPUT, "\"%s\" is refused", malformed[i]);
    tap_refused(parse(number, "1/0"), &tap_error, KSUB_BAD_INPUT, "zero", "1/0");
    tap_refused(parse(number, "1e999999999"), &tap_error, KSUB_PAST_LIMIT, "limit", "a huge exponent");
    static char long_number[30000];
    memset(long_number, '7', sizeof long_number - 1);
    tap_refused(parse(number, long_number), &tap_error, KSUB_PAST_LIMIT, "digits", "too many digits");
}

static void test_decimals(void) {
    static const char *const cases[][4] = {/* value, nearest, from below, from above */
                                           {"2/3", "0.666667", "0.666666", "0.666667"},
                                           {"-2/3", "-0.666667", "-0.666667", "-0.666666"},
                                           {"0.1", "0.1", "0.1", "0.1"},
                                           {"0", "0", "0", "0"},
                                           {"1200", "1200", "1200", "1200"},
                                           {"123456789", "123456789", "123456789", "123456789"},
                                           {"0.00125", "0.00125", "0.00125", "0.00125"},
                                           {"1e-16", "1e-16", "1e-16", "1e-16"},
                                           {"1.2345678e400", "1.23457e400", "1.23456e400", "1.23457e400"}};
    RATIONAL(number);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        SCOPED_TEXT(got);
        SCOPED_TEXT(expected);
        MUST(parse(number, cases[i][0]));
        text_decimal(&got, number);
        text_printf(&got, " ");
        text_bound(&got, number, FROM_BELOW);
        text_printf(&got, " ");
        text_bound(&got, number, FROM_ABOVE);
        text_printf(&expected, "%s %s %s", cases[i][1], cases[i][2], cases[i][3]);
        tap_ok(strcmp(text_string(&got), text_string(&expected)) == 0, "%s prints as %s", cases[i][0],
               text_string(&got));
    }
}

static void test_bounds_on_roots(void) {
    RATIONAL(two);
    RATIONAL(root);
    mpq_set_ui(two, 2, 1);
    real_sqrt(root, two, FROM_BELOW);
    mpq_mul(root, root, root);
    tap_ok(mpq_cmp(root, two) < 0, "the root of 2 from below squares to less");
    real_sqrt(root, two, FROM_ABOVE);
    mpq_mul(root, root, root);
    tap_ok(mpq_cmp(root, two) > 0, "and from above to more");
}

int main(void) {
    test_reading();
    test_refusals();
    test_decimals();
    test_bounds_on_roots();
    error_write(&tap_error, "a\033[2Jb\xff\xc3\xa9");
    tap_ok(strcmp(tap_error.message, "a?[2Jb?\xc3\xa9") == 0, "messages keep letters and lose escapes");
    return tap_done();
}

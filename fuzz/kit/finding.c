/* Reporting a finding, and turning it into a file and a command. */
#include <stdarg.h>
#include <stdio.h>

#include "case.h"
#include "io/file.h"
#include "io/json.h"
#include <stdlib.h>
#include <string.h>

void case_fail(const char *format, ...) {
    fprintf(stderr, "FINDING in %s: ", harness_name);
    va_list arguments;
    va_start(arguments, format);
    gmp_vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    abort();
}

void expect_equal(mpq_srcptr got, mpq_srcptr expected, const char *what) {
    EXPECT(mpq_equal(got, expected), "%s is %Qd, not %Qd", what, got, expected);
}

void expect_rows(const matrix *got, const matrix *expected, const bool *wanted, const char *what) {
    EXPECT(got->rows == expected->rows && got->columns == expected->columns, "%s has the wrong shape", what);
    for (int i = 0; i < got->rows * got->columns; i++)
        EXPECT((wanted && !wanted[i / got->columns]) || mpq_equal(got->entries + i, expected->entries + i),
               "%s[%d][%d] is %Qd, not %Qd", what, i / got->columns, i % got->columns, got->entries + i,
               expected->entries + i);
}

bool is_near(mpq_srcptr a, mpq_srcptr b, mpq_srcptr radius) {
    RATIONAL(gap);
    bool above = mpq_cmp(a, b) > 0;
    mpq_sub(gap, above ? a : b, above ? b : a);
    return mpq_cmp(gap, radius) <= 0;
}

bool rows_are_near(const matrix *a, const matrix *b, const bool *wanted, mpq_srcptr radius) {
    bool near = true;
    for (int i = 0; i < a->rows * a->columns; i++)
        near &= (wanted && !wanted[i / a->columns]) || is_near(a->entries + i, b->entries + i, radius);
    return near;
}

static const char *save_path(void) {
    return getenv("KSUB_FUZZ_SAVE");
}

void case_save_bytes(const char *bytes, size_t length) {
    if (!save_path())
        return;
    SCOPED_TEXT(contents);
    text_append(&contents, bytes, length);
    MUST(file_save(save_path(), &contents, &tap_error));
}

void case_save(const doc *description) {
    if (!save_path())
        return;
    SCOPED_TEXT(contents);
    json_write(&contents, description, JSON_PRETTY);
    case_save_bytes(text_string(&contents), text_length(&contents));
}

void case_command(const char *command, const matrix *x, const char *format, ...) {
    static bool shown;
    if (!save_path() || shown)
        return;
    shown = strcmp(command, "eval") != 0; /* which may come with a second point */
    printf("ksub %s '%s' ", command, save_path());
    if (x) {
        SCOPED_POOL(memory);
        SCOPED_TEXT(point);
        json_write(&point, doc_exact_matrix(&memory, x), JSON_LINE);
        printf("--at '%.*s' ", (int)text_length(&point) - 1, text_string(&point));
    }
    va_list arguments;
    va_start(arguments, format);
    gmp_vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
}

#include <stdarg.h>
#include <stdio.h>

#include "base/number.h"
#include "support/tap.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

ksub_error tap_error;
static int results, failures;
static char path[4096];

bool tap_ok(bool passed, const char *format, ...) {
    failures += !passed;
    printf("%sok %d - ", passed ? "" : "not ", ++results);
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
    return passed;
}

void tap_skip(const char *name, const char *reason) {
    tap_ok(true, "%s # SKIP %s", name, reason);
}

void tap_note(const char *format, ...) {
    printf("# ");
    va_list arguments;
    va_start(arguments, format);
    gmp_vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
}

bool tap_rational(mpq_srcptr got, const char *expected, const char *name) {
    RATIONAL(wanted);
    MUST(rational_parse(wanted, expected, strlen(expected), &tap_error));
    if (!mpq_equal(got, wanted))
        tap_note("expected %s, got %Qd", expected, got);
    return tap_ok(mpq_equal(got, wanted), "%s", name);
}

bool tap_refused(ksub_status got, const ksub_error *error, ksub_status expected, const char *words,
                 const char *name) {
    bool passed = got == expected && strstr(error->message, words);
    if (!passed)
        tap_note("expected status %d with \"%s\", got %d: %s", expected, words, got,
                 got == KSUB_OK ? "" : error->message);
    return tap_ok(passed, "%s", name);
}

void tap_bail_out(const char *file, int line) {
    printf("Bail out! %s:%d: %s\n", file, line, tap_error.message);
    exit(1);
}

static const char *setting(const char *name, const char *otherwise) {
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

rng tap_rng(void) {
    unsigned long seed = strtoul(setting("KSUB_SEED", "1"), NULL, 10);
    tap_note("KSUB_SEED=%lu", seed);
    return rng_seeded(seed, 0);
}

int tap_rounds(int usual) {
    return usual * (int)strtol(setting("KSUB_ROUNDS", "1"), NULL, 10);
}

const char *tap_source_path(const char *name) {
    snprintf(path, sizeof path, "%s/%s", setting("srcdir", "."), name);
    return path;
}

const char *tap_shared_path(const char *name) {
    const char *folder = setting("KSUB_SHARED", NULL);
    if (folder)
        snprintf(path, sizeof path, "%s/%s", folder, name);
    else
        snprintf(path, sizeof path, "%s/../shared/%s", setting("srcdir", "."), name);
    return access(path, R_OK) == 0 ? path : NULL;
}

int tap_done(void) {
    printf("1..%d\n", results);
    return failures != 0;
}

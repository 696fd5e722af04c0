/* Text under construction. Running out of memory is remembered, so a writer checks once, at the end. */
#ifndef KSUB_BASE_TEXT_H
#define KSUB_BASE_TEXT_H

#include "base/error.h"
#include "base/real.h"
#include "base/vector.h"
#include <stdbool.h>

typedef struct {
    vector bytes;
    bool failed;
} text;

void text_release(text *out);
#define SCOPED_TEXT(name) text name __attribute__((cleanup(text_release))) = {{NULL, 0, 0}, false}

void text_append(text *out, const char *bytes, size_t length);
void text_printf(text *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A user's string, made harmless for a terminal. */
void text_printable(text *out, const char *string);
/* In lowest terms: "7/2", "3". */
void text_rational(text *out, mpq_srcptr value);
/* For a person, in any locale: six significant digits, and whole numbers below 10^15 in full. */
void text_decimal(text *out, mpq_srcptr value);
/* The same, rounded so that a bound stays one. */
void text_bound(text *out, mpq_srcptr value, real_side side);

/* NUL-terminated, never NULL, and valid until the text changes. */
const char *text_string(const text *source);
size_t text_length(const text *source);
/* KSUB_ENVIRONMENT if any part could not be stored. */
ksub_status text_status(const text *source, ksub_error *error);

#endif

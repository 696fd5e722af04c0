/* Nodes from C values. */
#include "base/doc_node.h"

#include "base/limits.h"
#include "base/number.h"
#include <stdio.h>
#include <string.h>

static doc *spelt(pool *memory, doc_type type, const char *spelling) {
    return doc_scalar(memory, type, spelling, strlen(spelling));
}

doc *doc_null(pool *memory) {
    return spelt(memory, DOC_NULL, "null");
}

doc *doc_bool(pool *memory, bool value) {
    return spelt(memory, DOC_BOOL, value ? "true" : "false");
}

doc *doc_integer(pool *memory, long value) {
    char spelling[DOC_SPELLING_SIZE];
    snprintf(spelling, sizeof spelling, "%ld", value);
    return spelt(memory, DOC_NUMBER, spelling);
}

doc *doc_string(pool *memory, const char *value) {
    return value ? spelt(memory, DOC_STRING, value) : NULL;
}

/* Sets digits to |value| * 10^places, if that is whole for a count of places that can be read back. */
static bool as_decimal(mpz_ptr digits, size_t *places, mpq_srcptr value) {
    INTEGER(five);
    mpz_set_ui(five, 5);
    size_t twos = mpz_scan1(mpq_denref(value), 0);
    mpz_tdiv_q_2exp(digits, mpq_denref(value), twos);
    size_t fives = mpz_remove(digits, digits, five);
    *places = twos > fives ? twos : fives;
    if (mpz_cmp_ui(digits, 1) != 0 || *places >= LIMIT_DIGITS)
        return false;
    mpz_ui_pow_ui(digits, 10, *places);
    denominator_apply(digits, value, digits);
    mpz_abs(digits, digits);
    return *places == 0 || mpz_sizeinbase(digits, 10) <= LIMIT_DIGITS;
}

static doc_type spell_number(text *out, mpq_srcptr value) {
    RATIONAL(digits);
    size_t places;
    if (!as_decimal(mpq_numref(digits), &places, value)) {
        text_rational(out, value);
        return DOC_STRING;
    }
    SCOPED_TEXT(all);
    text_rational(&all, digits);
    out->failed = all.failed;
    size_t length = text_length(&all), whole = length > places ? length - places : 0;
    text_append(out, "-", mpq_sgn(value) < 0);
    text_append(out, whole ? text_string(&all) : "0", whole ? whole : 1);
    text_append(out, ".", places > 0);
    for (size_t zeros = length; zeros < places; zeros++)
        text_append(out, "0", 1);
    text_append(out, text_string(&all) + whole, length - whole);
    return DOC_NUMBER;
}

doc *doc_number(pool *memory, mpq_srcptr value) {
    SCOPED_TEXT(spelling);
    doc_type type = spell_number(&spelling, value);
    return spelling.failed ? NULL : spelt(memory, type, text_string(&spelling));
}

void doc_push_number(doc *array, mpq_srcptr value) {
    if (doc_push_short_decimal(array, value))
        return;
    SCOPED_TEXT(spelling);
    doc_type type = spell_number(&spelling, value);
    if (spelling.failed)
        doc_push(array, NULL);
    else
        doc_push_scalar(array, type, text_string(&spelling), text_length(&spelling));
}

void doc_push_string(doc *array, const char *value) {
    doc_push_scalar(array, DOC_STRING, value, strlen(value));
}

doc *doc_exact(pool *memory, mpq_srcptr value) {
    SCOPED_TEXT(spelling);
    text_rational(&spelling, value);
    doc *node = spelling.failed ? NULL : spelt(memory, DOC_STRING, text_string(&spelling));
    if (node)
        node->canonical = true;
    return node;
}

doc *doc_ints(pool *memory, const int *values, int count) {
    doc *array = doc_array(memory);
    for (int i = 0; i < count; i++)
        doc_push_integer(array, values[i]);
    return array;
}

static void push_exact(doc *array, pool *memory, mpq_srcptr value) {
    SCOPED_TEXT(spelling);
    text_rational(&spelling, value);
    if (spelling.failed || text_length(&spelling) > LIMIT_DIGITS)
        doc_push(array, doc_exact(memory, value));
    else
        doc_push_scalar(array, DOC_STRING, text_string(&spelling), text_length(&spelling));
}

doc *doc_exact_matrix(pool *memory, const matrix *values) {
    doc *rows = doc_array(memory);
    for (int row = 0; row < values->rows; row++) {
        doc *entries = doc_push(rows, doc_array(memory));
        for (int column = 0; column < values->columns; column++)
            push_exact(entries, memory, matrix_at(values, row, column));
    }
    return rows;
}

static void clone_element(doc *copy, pool *memory, const doc *source, size_t index) {
    const doc *element = doc_node_at(source, index);
    if (source->type == DOC_OBJECT) {
        doc_put(copy, doc_key_at(source, index), doc_clone(memory, element));
    } else if (element) {
        doc_push(copy, doc_clone(memory, element));
    } else {
        char room[DOC_SPELLING_SIZE];
        const char *spelling = doc_spelling_at(room, source, index);
        doc_push_scalar(copy, doc_type_at(source, index), spelling, strlen(spelling));
    }
}

doc *doc_clone(pool *memory, const doc *source) {
    if (!source || source->lost)
        return NULL;
    doc *copy = source->type == DOC_OBJECT  ? doc_object(memory)
                : source->type == DOC_ARRAY ? doc_array(memory)
                                            : spelt(memory, doc_type_of(source), source->spelling);
    if (!copy)
        return NULL;
    copy->canonical = source->canonical;
    for (size_t i = 0; i < source->count; i++)
        clone_element(copy, memory, source, i);
    return copy;
}

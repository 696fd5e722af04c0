#include "document.h"

#include "io/json.h"
#include "model/instance.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_SIZE = 40, MOST_SAMPLES = 10000 }; /* beyond these, reading is only slow */

static const char *const tokens[] = {",",
                                     ":",
                                     "[",
                                     "]",
                                     "{",
                                     "}",
                                     "\"",
                                     "-",
                                     ".",
                                     "/",
                                     "e9",
                                     "e-400",
                                     "/0",
                                     "0",
                                     "null",
                                     "true",
                                     "NaN",
                                     "\n",
                                     "\t",
                                     ";",
                                     " ",
                                     "#",
                                     "[]",
                                     "{}",
                                     "\\",
                                     "\r",
                                     "\"\"",
                                     "\\u0",
                                     "\\ud800",
                                     "NA",
                                     "\xe9",
                                     "\xc3\xa9",
                                     "\xff\xfe",
                                     "\xc2\x9b",
                                     "\x1b",
                                     "1e999999999",
                                     "4294967296",
                                     "18446744073709551616",
                                     "{'weight': 2}"};

static void replace_span(text *file, size_t at, size_t length, const char *bytes, size_t count) {
    SCOPED_TEXT(changed);
    text_append(&changed, text_string(file), at);
    text_append(&changed, bytes, count);
    text_append(&changed, text_string(file) + at + length, text_length(file) - at - length);
    text old = *file;
    *file = changed;
    changed = old;
}

static void edit(text *file, fuzz_case *input) {
    const char *old = text_string(file);
    size_t at = (size_t)case_between(input, 0, UINT16_MAX) % (text_length(file) + 1),
           left = text_length(file) - at;
    size_t span = (size_t)case_between(input, 1, 24), to_digit = strcspn(old + at, "0123456789");
    span = span < left ? span : left;
    int byte = case_byte(input);
    const char *token = tokens[(size_t)byte % (sizeof tokens / sizeof *tokens)];
    enum { DIGIT = 3, TOKEN, BYTE, DELETE, REPEAT, CUT } way = case_between(input, 0, CUT);
    if (way <= DIGIT && to_digit < left)
        replace_span(file, at + to_digit, 1, &"0123456789"[byte % 10], 1);
    else if (way == TOKEN)
        replace_span(file, at + to_digit, 0, token, strlen(token));
    else if (way == BYTE)
        replace_span(file, at, left > 0, &(char){(char)byte}, 1);
    else if (way == REPEAT)
        replace_span(file, at, 0, old + at, span);
    else
        replace_span(file, at, way == CUT ? left : span, "", 0);
}

/* As other systems save ASCII text. */
static void recode(text *out, fuzz_case *input, const text *valid) {
    enum {
        PLAIN,
        MARKED,
        LITTLE,
        BIG
    } encoding = CASE_PICK(input, int, PLAIN, PLAIN, PLAIN, MARKED, LITTLE, BIG);
    bool windows = case_one_in(input, 3), unended = case_one_in(input, 4);
    text_printf(out, "%s", (const char *[]){"", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}[encoding]);
    for (const char *at = text_string(valid); *at && !(unended && *at == '\n' && !at[1]); at++)
        for (int unit = windows && *at == '\n' ? 0 : 1; unit < 2; unit++) {
            const char padded[] = {0, (char)(unit ? *at : '\r'), 0};
            text_append(out, padded + (encoding != BIG), encoding >= LITTLE ? 2 : 1);
        }
}

document document_decode(fuzz_case *input, bool raw, const text *valid) {
    SCOPED_TEXT(file);
    int edits = raw ? 0 : CASE_PICK(input, int, 0, 0, 1, 1, 1, 3);
    if (raw && input->used < input->size)
        text_append(&file, (const char *)input->bytes + input->used, input->size - input->used);
    else if (edits)
        text_append(&file, text_string(valid), text_length(valid));
    else if (!raw)
        recode(&file, input, valid);
    for (int done = 0; done < edits; done++)
        edit(&file, input);
    char *bytes = CASE_ARRAY(input, char, text_length(&file));
    memcpy(bytes, text_string(&file), text_length(&file));
    case_save_bytes(bytes, text_length(&file));
    return (document){bytes, text_length(&file), !raw && !edits};
}

static void scale_by_ten(mpq_ptr value, int exponent) {
    for (int done = 0; done < abs(exponent); done++)
        rational_scale(value, value, exponent > 0 ? 10 : 1, exponent > 0 ? 1 : 10);
}

void document_number(mpq_ptr value, text *out, fuzz_case *input, bool may_be_negative, const char *quote) {
    bool negative = may_be_negative && case_one_in(input, 4), fraction = case_one_in(input, 6);
    mpq_set_ui(value, 0, 1);
    case_integer(mpq_numref(value), input, case_one_in(input, 4) ? case_border(input) : 6);
    text_printf(out, "%s%s", fraction ? quote : "", negative ? "-" : "");
    text_rational(out, value);
    if (fraction) {
        RATIONAL(divisor);
        case_denominator(mpq_numref(divisor), input);
        mpq_div(value, value, divisor);
        text_printf(out, "/");
        text_rational(out, divisor);
        text_printf(out, "%s", quote);
    } else {
        int places = CASE_PICK(input, int, 0, 0, 1, 2, 17, 25);
        for (int place = 0; place < places; place++) {
            int digit = case_between(input, 0, 9);
            text_printf(out, place ? "%d" : ".%d", digit);
            scale_by_ten(value, 1);
            rational_add_long(value, value, digit);
        }
        int exponent = case_one_in(input, 4) ? case_between(input, -21, 21) : 0;
        if (exponent)
            text_printf(out, case_one_in(input, 2) ? "e%d" : "E%+03d", exponent);
        scale_by_ten(value, exponent - places);
    }
    if (negative)
        mpq_neg(value, value);
}

matrix *document_matrix(text *out, fuzz_case *input, int rows, int columns) {
    matrix *written = case_matrix(input, rows, columns);
    for (int at = 0; at < rows * columns; at++) {
        text_printf(out, "%s", at == 0 ? "[[" : at % columns ? ", " : "], [");
        document_number(written->entries + at, out, input, true, "\"");
    }
    text_printf(out, "]]");
    return written;
}

bool document_accepted(const document *file, ksub_status status) {
    if (status == KSUB_OK)
        return true;
    EXPECT(!file->intact, "a valid file is refused: %s", tap_error.message);
    EXPECT((status == KSUB_BAD_INPUT || status == KSUB_PAST_LIMIT) && tap_error.message[0],
           "a refusal has status %d and the message \"%s\"", status, tap_error.message);
    for (const unsigned char *at = (const unsigned char *)tap_error.message; *at; at++)
        EXPECT(*at >= ' ' && *at != 0x7f && (*at != 0xc2 || at[1] >= 0xa0),
               "a message has a control character");
    return false;
}

const doc *document_round_trip(fuzz_case *input, const doc *tree) {
    SCOPED_TEXT(written);
    SCOPED_TEXT(before);
    SCOPED_TEXT(after);
    doc *again;
    json_write(&written, tree, case_one_in(input, 2) ? JSON_PRETTY : JSON_LINE);
    MUST(json_parse(&again, input->memory, text_string(&written), text_length(&written), &tap_error));
    json_write(&before, tree, JSON_LINE);
    json_write(&after, again, JSON_LINE);
    EXPECT(strcmp(text_string(&before), text_string(&after)) == 0, "written and read back, %s becomes %s",
           text_string(&before), text_string(&after));
    return again;
}

static bool is_small(const doc *node, const char *key, long most) {
    RATIONAL(size);
    const doc *member = doc_member(node, key);
    return !member || doc_read_number(size, member, NULL) != KSUB_OK ||
           rational_compare_long(size, most) <= 0;
}

static bool is_quick(const doc *node) {
    bool quick = is_small(node, "n", MOST_SIZE) && is_small(node, "k", MOST_SIZE) &&
                 is_small(node, "nodes", MOST_SIZE) && is_small(node, "samples", MOST_SAMPLES);
    const doc *terms = doc_member(node, "terms"), *inner = doc_member(node, "objective");
    for (size_t at = 0; terms && doc_type_of(terms) == DOC_ARRAY && at < doc_count(terms); at++) {
        const doc *term;
        quick &= doc_child(&term, terms, at, NULL) != KSUB_OK || is_quick(term);
    }
    return quick && (!inner || is_quick(inner));
}

bool document_instance(const instance **out, fuzz_case *input, const document *file, const doc *tree) {
    instance *both[2];
    if (!is_quick(tree) || !document_accepted(file, instance_from_doc(both, tree, false, &tap_error)))
        return false;
    MUST(instance_from_doc(both + 1, document_round_trip(input, tree), false, &tap_error));
    EXPECT(instance_adopt(input->memory, both[0]) && instance_adopt(input->memory, both[1]), "out of memory");
    int labels[MOST_SIZE] = {0};
    mpq_ptr values = case_rationals(input, 2);
    for (int step = 0; step < 4; step++) {
        bool feasible[2];
        int item = case_between(input, 0, both[0]->n - 1);
        labels[item] = case_between(input, 1, both[0]->k);
        for (int at = 0; at < 2; at++) {
            MUST(objective_value(values + at, both[at]->f, labels, &tap_error));
            MUST(instance_feasible(feasible + at, both[at], labels, &tap_error));
        }
        expect_equal(values + 1, values, "a value after writing and reading back");
        EXPECT(feasible[0] == feasible[1], "writing and reading back changes what is feasible");
    }
    *out = both[0];
    return true;
}

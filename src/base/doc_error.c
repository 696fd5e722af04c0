/* Messages that name a place in a tree. */
#include "base/doc_node.h"

#include <ksub/options.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_COMPARED = 40 };

static void write_path(text *out, const doc *node) {
    const doc *parent = node->parent;
    if (!parent)
        return;
    write_path(out, parent);
    size_t index = 0;
    while (index < parent->count && doc_node_at(parent, index) != node)
        index++;
    if (parent->type == DOC_ARRAY)
        text_printf(out, "[%zu]", index);
    else if (index < parent->count)
        text_printf(out, "%s%.40s", text_length(out) ? "." : "", doc_key_at(parent, index));
}

static void write_message(ksub_error *error, const doc *place, size_t index, const char *format,
                          va_list arguments) {
    char cause[sizeof error->message];
    vsnprintf(cause, sizeof cause, format, arguments);
    error_write(error, "%s", cause);
    if (!error || !place)
        return;
    if (index < place->count && doc_node_at(place, index)) {
        place = doc_node_at(place, index);
        index = DOC_ANY_COUNT;
    }
    SCOPED_TEXT(where);
    write_path(&where, place);
    if (index != DOC_ANY_COUNT)
        text_printf(&where, "[%zu]", index);
    if (!text_length(&where))
        return;
    if (index != DOC_ANY_COUNT && place->last_line > place->first_line)
        text_printf(&where, " (lines %d to %d)", place->first_line, place->last_line);
    else if (place->first_line)
        text_printf(&where, " (line %d)", place->first_line);
    error_prefix(error, "%s", text_string(&where));
}

void doc_error(ksub_error *error, const doc *place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_message(error, place, DOC_ANY_COUNT, format, arguments);
    va_end(arguments);
}

void doc_error_at(ksub_error *error, const doc *array, size_t index, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_message(error, array, index, format, arguments);
    va_end(arguments);
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Edits between two words, whatever their letter case. */
static int distance(const char *a, const char *b) {
    int row[LONGEST_COMPARED + 1], length = (int)strnlen(b, LONGEST_COMPARED);
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (int i = 0; i < LONGEST_COMPARED && a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 0; j < length; j++) {
            int replaced = diagonal + ((a[i] | ' ') != (b[j] | ' '));
            diagonal = row[j + 1];
            row[j + 1] = smaller(replaced, smaller(row[j], row[j + 1]) + 1);
        }
    }
    return row[length];
}

const char *ksub_nearest_word(const char *word, const char *const *words) {
    const char *nearest = NULL;
    int most = strlen(word) > 3 ? 2 : strlen(word) > 1;
    for (; *words; words++) {
        int edits = distance(word, *words);
        if (edits <= most) {
            nearest = *words;
            most = edits - 1;
        }
    }
    return nearest;
}

static ksub_status refuse_key(const doc *object, const char *key, const char *const *keys,
                              ksub_error *error) {
    SCOPED_TEXT(advice);
    const char *nearest = ksub_nearest_word(key, keys);
    if (nearest)
        text_printf(&advice, "; did you mean \"%s\"?", nearest);
    for (int i = 0; !nearest && keys[i]; i++)
        text_printf(&advice, "%s%s", i ? ", " : "; the keys here are: ", keys[i]);
    return DOC_FAIL(error, KSUB_BAD_INPUT, doc_member(object, key), "unknown key \"%.60s\"%s", key,
                    text_string(&advice));
}

ksub_status doc_allow_keys(const doc *object, const char *const *keys, ksub_error *error) {
    TRY(doc_expect_object(object, error));
    for (size_t i = 0; i < object->count; i++) {
        const char *const *key = keys;
        while (*key && strcmp(*key, doc_key_at(object, i)) != 0)
            key++;
        if (!*key)
            return refuse_key(object, doc_key_at(object, i), keys, error);
    }
    return KSUB_OK;
}

ksub_status doc_require(const doc **out, const doc *object, const char *key, ksub_error *error) {
    *out = doc_member(object, key);
    if (*out)
        return KSUB_OK;
    TRY(doc_expect_object(object, error));
    for (size_t i = 0; i < object->count; i++)
        if (ksub_nearest_word(doc_key_at(object, i), (const char *const[]){key, NULL}))
            return DOC_FAIL(error, KSUB_BAD_INPUT, object, "\"%s\" is missing, but there is \"%.60s\"", key,
                            doc_key_at(object, i));
    return DOC_FAIL(error, KSUB_BAD_INPUT, object, "\"%s\" is missing", key);
}

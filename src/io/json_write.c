#include "io/json.h"

#include "base/doc_node.h"
#include "base/utf8.h"
#include <string.h>

enum { NO_BREAKS = -1 };

static void append(text *out, const char *string) {
    text_append(out, string, strlen(string));
}

/* Beyond what JSON demands: what would steer a terminal, or end a line in JavaScript. */
static bool needs_escape(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

static void write_string(text *out, const char *string) {
    const char *pending = string;
    append(out, "\"");
    while (*string) {
        uint32_t code;
        int size = utf8_decode(&code, string);
        if (size && !needs_escape(code) && code != '"' && code != '\\') {
            string += size;
            continue;
        }
        text_append(out, pending, (size_t)(string - pending));
        if (code == '"' || code == '\\' || code == '\n')
            text_printf(out, "\\%c", code == '\n' ? 'n' : (char)code);
        else
            text_printf(out, "\\u%04x", size ? code : 0xFFFD);
        pending = string += size ? size : 1;
    }
    append(out, pending);
    append(out, "\"");
}

static void write_scalar(text *out, doc_type type, const char *spelling) {
    if (type == DOC_STRING)
        write_string(out, spelling);
    else
        append(out, spelling);
}

static bool is_flat(const doc *container) {
    for (size_t i = 0; i < container->count; i++)
        if (container->type == DOC_OBJECT || doc_type_at(container, i) >= DOC_ARRAY)
            return false;
    return true;
}

static void break_line(text *out, int depth) {
    append(out, "\n");
    for (int level = 0; level < depth; level++)
        append(out, "  ");
}

static void write_node(text *out, const doc *node, int depth) {
    if (node->type < DOC_ARRAY) {
        write_scalar(out, doc_type_of(node), node->spelling);
        return;
    }
    bool breaks = depth != NO_BREAKS && !is_flat(node);
    append(out, node->type == DOC_ARRAY ? "[" : "{");
    for (size_t i = 0; i < node->count; i++) {
        if (i)
            append(out, breaks || depth == NO_BREAKS ? "," : ", ");
        if (breaks)
            break_line(out, depth + 1);
        if (node->type == DOC_OBJECT) {
            write_string(out, doc_key_at(node, i));
            append(out, breaks ? ": " : ":");
        }
        char room[DOC_SPELLING_SIZE];
        if (doc_node_at(node, i))
            write_node(out, doc_node_at(node, i), breaks ? depth + 1 : NO_BREAKS);
        else
            write_scalar(out, doc_type_at(node, i), doc_spelling_at(room, node, i));
    }
    if (breaks)
        break_line(out, depth);
    append(out, node->type == DOC_ARRAY ? "]" : "}");
}

void json_write(text *out, const doc *root, json_style style) {
    if (doc_status(root, NULL) != KSUB_OK) {
        out->failed = true;
        return;
    }
    write_node(out, root, style == JSON_PRETTY ? 0 : NO_BREAKS);
    append(out, "\n");
}

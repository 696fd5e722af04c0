/* JSON to and from trees. Numbers keep their exact value, and a repeated key is an error. */
#ifndef KSUB_IO_JSON_H
#define KSUB_IO_JSON_H

#include "base/doc.h"
#include "io/input.h"

/* Takes the bytes as people save them (byte-order marks, UTF-16). A message gives the line and column. */
ksub_status json_parse(doc **out, pool *memory, const char *bytes, size_t length, ksub_error *error);
/* The same from a file, or standard input for "-"; a message starts with its name. */
ksub_status json_read_file(doc **out, pool *memory, const char *path, ksub_error *error);
/* Either of the two. */
ksub_status json_read(doc **out, pool *memory, const input *source, ksub_error *error);

typedef enum {
    JSON_LINE,  /* no line breaks */
    JSON_PRETTY /* a member a line; arrays of numbers stay on one line */
} json_style;

/* Appends the tree and a newline. */
void json_write(text *out, const doc *root, json_style style);

#endif

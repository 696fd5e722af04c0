/* Keeping users' text harmless on a terminal. */
#ifndef KSUB_BASE_UTF8_H
#define KSUB_BASE_UTF8_H

#include <stdint.h>

/* Decodes one character of a NUL-terminated string and returns its length in bytes; 0 if it is malformed. */
int utf8_decode(uint32_t *code, const char *text);

/* Replaces, in place, control characters, direction overrides and malformed bytes by '?'. */
void utf8_make_printable(char *text);

#endif

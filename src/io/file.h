/* Writing files so that they are whole or absent. */
#ifndef KSUB_IO_FILE_H
#define KSUB_IO_FILE_H

#include "base/text.h"

/* Writes to a temporary name beside `path` and renames it. KSUB_ENVIRONMENT, naming the file, on failure.
 * A symbolic link is followed and kept. A device, a FIFO, /dev/stdout and "-" are written in place. */
ksub_status file_save(const char *path, const text *contents, ksub_error *error);

/* Fails as file_save would if `path` cannot be made, so that a long run need not be lost. */
ksub_status file_check_writable(const char *path, ksub_error *error);

#endif

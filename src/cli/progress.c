#include "cli/cli.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_DELAY_MS = 400, INTERVAL_MS = 100 };

static long next_showing;
static int shown_width;

static long milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void show(const char *phase, uint64_t done, uint64_t total, void *unused) {
    (void)unused;
    if (milliseconds() < next_showing)
        return;
    next_showing = milliseconds() + INTERVAL_MS;
    char line[80];
    if (total)
        snprintf(line, sizeof line, "%.30s: %" PRIu64 " of %" PRIu64, phase, done, total);
    else
        snprintf(line, sizeof line, "%.30s: %" PRIu64, phase, done);
    shown_width = fprintf(stderr, "\r%-*s", shown_width, line) - 1;
}

void cli_progress_start(ksub_options *options) {
    next_showing = milliseconds() + FIRST_DELAY_MS;
    if (isatty(STDERR_FILENO))
        ksub_options_set_progress(options, show, NULL);
}

void cli_progress_end(void) {
    if (shown_width > 0)
        fprintf(stderr, "\r%*s\r", shown_width, "");
    shown_width = 0;
}

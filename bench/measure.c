#include "measure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

/* Long enough for a short run to be repeated with warm caches. */
#define TURN_SECONDS 0.01

ksub_error bench_error;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void take_turn(contestant *one) {
    for (double end = now() + TURN_SECONDS; now() < end;) {
        double start = now();
        one->run(one->data);
        one->seconds = fmin(one->seconds, now() - start);
    }
}

void measure_side_by_side(contestant *all, int count, double seconds) {
    double end = now() + seconds;
    for (int i = 0; i < count; i++)
        all[i].seconds = INFINITY;
    do {
        for (int i = 0; i < count; i++)
            take_turn(all + i);
    } while (now() < end);
}

void print_time_cell(double seconds) {
    if (seconds < 0.9995e-3)
        printf(" %.3g µs |", seconds * 1e6);
    else if (seconds < 0.9995)
        printf(" %.3g ms |", seconds * 1e3);
    else
        printf(" %.3g s |", seconds);
}

double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

void must(ksub_status status) {
    if (status == KSUB_OK)
        return;
    fprintf(stderr, "benchmark failed: %s\n", bench_error.message);
    exit(EXIT_FAILURE);
}

void *must_exist(void *allocated) {
    if (allocated)
        return allocated;
    fputs("benchmark failed: out of memory\n", stderr);
    exit(EXIT_FAILURE);
}

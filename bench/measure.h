/* Timing for the benchmarks. Each prints Markdown on standard output. */
#ifndef KSUB_BENCH_MEASURE_H
#define KSUB_BENCH_MEASURE_H

#include <ksub/status.h>

typedef struct {
    void (*run)(void *data);
    void *data;
    double seconds; /* the shortest run, by the wall clock */
} contestant;

/* Runs them in turns for about `seconds`, and each at least once, so that all meet the same noise. */
void measure_side_by_side(contestant *all, int count, double seconds);

/* Prints a table cell such as " 1.25 ms |". */
void print_time_cell(double seconds);

/* The most memory that this process has held so far. */
double peak_bytes(void);

/* Ends the program with the message unless the call succeeded. */
extern ksub_error bench_error;
void must(ksub_status status);
void *must_exist(void *allocated);

#endif

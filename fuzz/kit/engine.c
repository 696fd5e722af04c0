/* The entry for libFuzzer and AFL++. It stands in for t/support/tap.c, so that a failed MUST is a finding. */
#include "case.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    _Atomic uint64_t inputs, reached;
} counters;

ksub_error tap_error;
static counters unshared, *counts = &unshared;

void tap_bail_out(const char *file, int line) {
    case_fail("%s:%d: %s", file, line, tap_error.message);
}

/* The counts live in the file KSUB_FUZZ_COUNTS, where they add up over jobs and outlast a crash. */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    const char *path = getenv("KSUB_FUZZ_COUNTS");
    if (!path)
        return 0;
    int file = open(path, O_RDWR | O_CREAT, 0666);
    EXPECT(file >= 0 && ftruncate(file, sizeof *counts) == 0, "cannot write %s", path);
    counts = mmap(NULL, sizeof *counts, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    EXPECT(counts != MAP_FAILED, "cannot map %s", path);
    close(file);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    counts->inputs++;
    counts->reached += case_run(bytes, size);
    return 0;
}

/* A harness without a fuzzer. It runs the files named; or else, as a test, its corpus and some new inputs. */
#include <stdio.h>

#include "case.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 16, NEW_INPUTS = 200 };

static uint8_t bytes[MOST_BYTES];

static int run_files(char **paths) {
    for (; *paths; paths++) {
        FILE *file = fopen(*paths, "rb");
        if (!file) {
            perror(*paths);
            return 2;
        }
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        case_run(bytes, size);
    }
    return 0;
}

/* The note shows which input a finding belongs to. */
static bool run_hexadecimal(const char *digits) {
    size_t size = 0;
    tap_note("%.*s", (int)strcspn(digits, "\n"), digits);
    for (; size < MOST_BYTES && digits[0] && digits[1]; digits += 2)
        bytes[size++] = (uint8_t)strtol((char[]){digits[0], digits[1], 0}, NULL, 16);
    return case_run(bytes, size);
}

static void run_corpus(void) {
    static char line[2 * MOST_BYTES + 2];
    snprintf(line, sizeof line, "fuzz/corpus/%s.hex", harness_name);
    FILE *corpus = fopen(tap_source_path(line), "r");
    int count = 0, reached = 0;
    while (corpus && fgets(line, sizeof line, corpus)) {
        if (line[0] == '#')
            continue;
        count++;
        reached += run_hexadecimal(line);
    }
    if (corpus)
        fclose(corpus);
    tap_ok(reached > count / 4, "%s: no finding in the corpus; %d of %d inputs reach a comparison",
           harness_name, reached, count);
}

static void run_new_inputs(void) {
    rng generator = tap_rng();
    int count = tap_rounds(NEW_INPUTS), reached = 0;
    for (int round = 0; round < count; round++) {
        char digits[9];
        snprintf(digits, sizeof digits, "%08x", (unsigned)rng_next(&generator));
        reached += run_hexadecimal(digits);
    }
    tap_ok(reached > count / 4, "%s: no finding in random inputs; %d of %d reach a comparison", harness_name,
           reached, count);
}

int main(int argc, char **argv) {
    if (argc > 1)
        return run_files(argv + 1);
    run_corpus();
    run_new_inputs();
    return tap_done();
}

/* cc own_function.c $(pkg-config --cflags --libs ksub) */
#include <ksub/ksub.h>
#include <stdio.h>

/* Five items, two labels: each labelled item covers some of 16 bits. */
static int bits_covered(mpq_ptr value, const int *labels, void *data) {
    const unsigned(*covers)[3] = data;
    unsigned covered = 0;
    for (int item = 0; item < 5; item++)
        covered |= covers[item][labels[item]];
    mpq_set_si(value, __builtin_popcount(covered), 1);
    return 0;
}

int main(void) {
    unsigned covers[5][3] = {{0, 0xF, 0x33}, {0, 0xF0, 0x3E}, {0, 0xF00, 0x1}, {0, 0x7C0, 0xC000}, {0, 3, 5}};
    ksub_instance *instance = NULL;
    ksub_report *report = NULL;
    ksub_error error;
    ksub_status status = ksub_instance_new(&instance, 5, 2, bits_covered, covers, &error);
    if (status == KSUB_OK)
        status = ksub_instance_add_constraint(instance, "{\"type\": \"uniform\", \"rank\": 3}", &error);
    if (status == KSUB_OK)
        status = ksub_solve(&report, instance, NULL, &error);
    puts(report ? ksub_report_text(report) : error.message);
    ksub_report_free(report);
    ksub_instance_free(instance);
    return (int)status;
}

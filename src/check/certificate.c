#include "check/certificate.h"

const char *const certified_rule_names[] = {"monotone", "nonmonotone", "top-two", NULL};

certificate *certificate_new(pool *memory, int n, int k) {
    certificate *run = POOL_ARRAY(memory, certificate, 1);
    mpq_ptr numbers = pool_rationals(memory, 6);
    int *solution = POOL_ARRAY(memory, int, n);
    if (!run || !numbers || !solution)
        return NULL;
    *run = (certificate){.n = n,
                         .k = k,
                         .constant = numbers,
                         .ratio = numbers + 1,
                         .mass = numbers + 2,
                         .error = numbers + 3,
                         .fractional_value = numbers + 4,
                         .value = numbers + 5,
                         .solution = solution};
    return run;
}

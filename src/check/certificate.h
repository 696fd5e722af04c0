/* The record of one exact Frank-Wolfe run, and of the solution that the solver returned. It claims
 *     z - f(0) >= ratio * (f(o) - f(0)) - error   for every feasible o,
 * where z is F(fractional), and also `value` if `claims_solution`. docs/certificates.md has the format. */
#ifndef KSUB_CHECK_CERTIFICATE_H
#define KSUB_CHECK_CERTIFICATE_H

#include "base/matrix.h"
#include <stdint.h>

/* Apart from the solver's own list of rules, so that the checker shares nothing with it. */
typedef enum { CERTIFIED_MONOTONE, CERTIFIED_NONMONOTONE, CERTIFIED_TOP_TWO } certified_rule;

/* Their names, ending in NULL. */
extern const char *const certified_rule_names[];

typedef struct {
    int n, k;
    uint64_t fingerprint; /* of the instance */
    certified_rule rule;
    mpq_ptr constant, ratio, mass, error; /* c, 1 / (1 + c), r, and M r^2 / N */
    matrix *directions;                   /* N rows of n masses */
    matrix *fractional;
    mpq_ptr fractional_value;
    int *solution;
    mpq_ptr value;
    bool claims_solution;
} certificate;

/* Zeros, without the two matrices; NULL when memory runs out. */
certificate *certificate_new(pool *memory, int n, int k);

#endif

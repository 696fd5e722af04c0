/* Set MY_FAULT to "gradient" or "solver" in the environment to see a finding. */
#include "mine.h"

#include <stdlib.h>
#include <string.h>

static bool has_fault(const char *name) {
    const char *fault = getenv("MY_FAULT");
    return fault && strcmp(fault, name) == 0;
}

static int power(int base, int exponent) {
    return exponent ? base * power(base, exponent - 1) : 1;
}

static double chance(const double *row, int k, int label, bool faulty) {
    double unassigned = 1;
    for (int j = 0; j < k; j++)
        unassigned -= faulty ? unassigned * row[j] : row[j]; /* as if the labels were independent */
    return label ? row[label - 1] : unassigned;
}

void my_gradient(double *gradient, const double *f, const double *x, int n, int k) {
    bool faulty = has_fault("gradient");
    memset(gradient, 0, (size_t)(n * k) * sizeof *gradient);
    for (int item = 0; item < n; item++) {
        int stride = power(k + 1, n - 1 - item);
        for (int index = 0; index < power(k + 1, n); index++) {
            double weight = index / stride % (k + 1) == 0;
            for (int other = n - 1, rest = index; other >= 0; other--, rest /= k + 1)
                weight *= other == item ? 1 : chance(x + other * k, k, rest % (k + 1), faulty);
            for (int j = 0; j < k && weight != 0; j++)
                gradient[item * k + j] += weight * (f[index + (j + 1) * stride] - f[index]);
        }
    }
}

void my_solve(int *labels, const double *f, int n, int k, my_constraint fits, const void *data) {
    int usable = has_fault("solver") && k > 1 ? k - 1 : k; /* a loop that ends one label early */
    memset(labels, 0, (size_t)n * sizeof *labels);
    for (int index = 0;;) {
        int best = index, chosen = -1;
        for (int pair = 0; pair < n * usable; pair++) {
            int item = pair / usable, next = index + (pair % usable + 1) * power(k + 1, n - 1 - item);
            if (labels[item])
                continue;
            labels[item] = pair % usable + 1;
            if (f[next] > f[best] && fits(labels, data)) {
                best = next;
                chosen = pair;
            }
            labels[item] = 0;
        }
        if (chosen < 0)
            return;
        labels[chosen / usable] = chosen % usable + 1;
        index = best;
    }
}

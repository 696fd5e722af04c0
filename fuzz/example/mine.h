/* Stands for your own code, which knows nothing of ksub. f is a table in the order of an instance file. */
#ifndef MINE_H
#define MINE_H

#include <stdbool.h>

/* x and the gradient are n rows of k. */
void my_gradient(double *gradient, const double *f, const double *x, int n, int k);

/* Sets n labels, of which at most those that `fits` accepts are used. Claims 1/2 for a monotone f under one
 * matroid. */
typedef bool (*my_constraint)(const int *labels, const void *data);
void my_solve(int *labels, const double *f, int n, int k, my_constraint fits, const void *data);

#endif

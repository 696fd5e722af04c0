/* The inside of source_closed_float. Its doubles are in a unit of 2^exponent. */
#ifndef KSUB_EXTENSION_CLOSED_FLOAT_H
#define KSUB_EXTENSION_CLOSED_FLOAT_H

#include "extension/closed/form.h"
#include "extension/source.h"

typedef struct {
    gradient_source source;
    term_list list;
    int n, k;
    mpz_srcptr denominator; /* of every value of f */
    long exponent;          /* of the unit */
    double roundings;
    bool drops_weights, dropped_mass;
    double *sizes; /* for each pair */
    double *gradient;
    float_point point;
} float_source;

/* Results of one size are rounded to multiples of 2^exponent. */
typedef struct {
    double per_step;
    long exponent;
} grid;

grid grid_for(const float_source *self, double size);
void grid_round(mpq_ptr out, double value, grid steps);

/* value / 2^unit_exponent, which must not be huge; 0 if it is tiny. */
double float_of(mpq_srcptr value, long unit_exponent);

/* Bounds the error of a result of this size, its rounding to the grid included. */
double float_radius(const float_source *self, double size);

#endif

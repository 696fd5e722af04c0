/* Confidence radii of means. With level L, Hoeffding's radius fails with probability at most 2e^-L and
 * Bernstein's with 4e^-L, both sides counted. */
#ifndef KSUB_EXTENSION_SAMPLED_RADIUS_H
#define KSUB_EXTENSION_SAMPLED_RADIUS_H

#include <gmp.h>

/* The level at which both radii hold for all of `estimates` means, but for the chance `failure`. */
void radius_level(mpq_ptr out, long estimates, mpq_srcptr failure);

/* `spread` is the square of the width of one sample's range. By McDiarmid's form of the inequality it may
 * also be the sum, over the independent draws in one sample, of the square of what each can change. */
void radius_hoeffding(mpq_ptr out, mpq_srcptr spread, mpq_srcptr level, long samples);

/* The empirical Bernstein bound of Maurer and Pontil, from the unbiased variance; samples >= 2. */
void radius_bernstein(mpq_ptr out, mpq_srcptr variance, mpq_srcptr width, mpq_srcptr level, long samples);

#endif

/* Rational bounds on irrational numbers, by MPFR. The caller names the side that keeps its statement true. */
#ifndef KSUB_BASE_REAL_H
#define KSUB_BASE_REAL_H

#include <gmp.h>

typedef enum { FROM_BELOW, FROM_ABOVE } real_side;

/* Each bound has 64 significant bits. `out` may be the operand. */
void real_sqrt(mpq_ptr out, mpq_srcptr value, real_side side); /* value >= 0 */
void real_log(mpq_ptr out, mpq_srcptr value, real_side side);  /* value > 0 */
void real_exp(mpq_ptr out, mpq_srcptr value, real_side side);  /* |value| <= 10^6 */

#endif

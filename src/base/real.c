#include "base/real.h"

#include <mpfr.h>

/* The three functions increase, so rounding the operand and the result the same way gives a bound. */
static void bound(mpq_ptr out, mpq_srcptr value, real_side side,
                  int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) {
    mpfr_rnd_t direction = side == FROM_BELOW ? MPFR_RNDD : MPFR_RNDU;
    mpfr_t real;
    mpfr_init2(real, 64);
    mpfr_set_q(real, value, direction);
    function(real, real, direction);
    mpfr_get_q(out, real);
    mpfr_clear(real);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* a thread that ends would leak it */
}

void real_sqrt(mpq_ptr out, mpq_srcptr value, real_side side) {
    bound(out, value, side, mpfr_sqrt);
}

void real_log(mpq_ptr out, mpq_srcptr value, real_side side) {
    bound(out, value, side, mpfr_log);
}

void real_exp(mpq_ptr out, mpq_srcptr value, real_side side) {
    bound(out, value, side, mpfr_exp);
}

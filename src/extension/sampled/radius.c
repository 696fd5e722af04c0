#include "extension/sampled/radius.h"

#include "base/number.h"
#include "base/real.h"

void radius_level(mpq_ptr out, long estimates, mpq_srcptr failure) {
    mpq_inv(out, failure);
    rational_scale(out, out, 6 * estimates, 1);
    real_log(out, out, FROM_ABOVE);
}

void radius_hoeffding(mpq_ptr out, mpq_srcptr spread, mpq_srcptr level, long samples) {
    mpq_mul(out, spread, level);
    rational_scale(out, out, 1, 2 * samples);
    real_sqrt(out, out, FROM_ABOVE);
}

void radius_bernstein(mpq_ptr out, mpq_srcptr variance, mpq_srcptr width, mpq_srcptr level, long samples) {
    RATIONAL(per_width);
    rational_scale(per_width, level, 7, 3 * (samples - 1));
    mpq_mul(out, variance, level);
    rational_scale(out, out, 2, samples);
    real_sqrt(out, out, FROM_ABOVE);
    rational_add_product(out, per_width, width);
}

/* An upper bound on a linear function of the pairs over any constraints, without a linear program. */
#ifndef KSUB_BOUND_RELAX_H
#define KSUB_BOUND_RELAX_H

#include "base/matrix.h"
#include "polytope/scope.h"

/* At least the total weight of the pairs that any solution of the family adds to its seed. Under one
 * matroid it is that maximum, and under one budget the maximum of the linear relaxation, but for rounding
 * up by a hair. If the meter stops, `out` is the best bound so far, at worst one from the number of items
 * alone. */
ksub_status relax_bound(mpq_ptr out, const matrix *weights, const scope *family, meter *work,
                        ksub_error *error);

#endif

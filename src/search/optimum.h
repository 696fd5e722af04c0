/* The true optimum, by enumeration. Of several optimal solutions, the first in table order. */
#ifndef KSUB_SEARCH_OPTIMUM_H
#define KSUB_SEARCH_OPTIMUM_H

#include "polytope/scope.h"

/* `labels` gets the n labels. For a whole instance the family is scope_whole(problem). */
ksub_status optimum_in_table(int *labels, mpq_ptr value, const scope *family, const table *values,
                             meter *work, ksub_error *error);

/* Needs no table, so it also reaches large instances with few feasible solutions. KSUB_PAST_LIMIT, before f
 * is asked anything, where that would take more than `most_work` counted nanoseconds or `most_queries`
 * values. */
ksub_status optimum_by_queries(int *labels, mpq_ptr value, const instance *problem, uint64_t most_work,
                               uint64_t most_queries, meter *work, ksub_error *error);

#endif

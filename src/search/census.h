/* Whether enumeration would end in reasonable time. */
#ifndef KSUB_SEARCH_CENSUS_H
#define KSUB_SEARCH_CENSUS_H

#include "model/instance.h"

/* How many feasible solutions there are, or at most, where they are few enough to visit; else 0. */
ksub_status census_take(uint64_t *out, const instance *problem, meter *work, ksub_error *error);

/* The number of feasible solutions; or 0 if listing them, or valuing them at `value_cost` each, would take
 * more than `most_work` counted nanoseconds. */
ksub_status census_count(uint64_t *out, const instance *problem, uint64_t value_cost, uint64_t most_work,
                         meter *work, ksub_error *error);

#endif

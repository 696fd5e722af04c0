/* Methods K and R: a run after every small feasible set. */
#ifndef KSUB_SOLVE_SEEDS_H
#define KSUB_SOLVE_SEEDS_H

#include "solve/solver.h"

/* Offers to work->rounded every seed, every single item, and what the runs after the seeds give. A run is
 * skipped when a bound shows that nothing within its reach beats a solution already known. */
ksub_status seeds_search(solver *work, const fw_observer *observers, ksub_error *error);

#endif
